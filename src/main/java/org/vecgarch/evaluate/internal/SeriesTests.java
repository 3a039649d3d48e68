package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Tests of one series. A series too short or too regular for one gets {@link TestResult#UNDEFINED}.
 */
public final class SeriesTests {
  public static final int SIGN_TERMS = 3;

  /** A regression needs this many rows for each of its coefficients. */
  private static final int ROWS_PER_TERM = 3;

  /**
   * MacKinnon's 1994 approximation for a constant and no trend: the p-value's normal quantile as a
   * polynomial.
   */
  private static final double[] LOWER_TAIL = {2.1659, 1.4412, 0.038269};

  private static final double[] UPPER_TAIL = {1.7339, 0.93202, -0.12745, -0.010368};

  @FunctionalInterface
  private interface Variables {
    double at(int day, int term);
  }

  private SeriesTests() {}

  /** The augmented Dickey–Fuller test of a unit root, with a constant. */
  public static TestResult dickeyFuller(double[] series, int lags) {
    double[] x = standardised(series);
    IntToDoubleFunction change = t -> x[t] - x[t - 1];
    return regress(
        lags + 1,
        x.length,
        change,
        lags + 1,
        (t, k) -> k == 0 ? x[t - 1] : change.applyAsDouble(t - k),
        regression -> {
          double statistic =
              regression.estimateRegressionParameters()[1]
                  / regression.estimateRegressionParametersStandardErrors()[1];
          // Beyond these ends the polynomials turn back.
          double inside = Math.max(-18.83, Math.min(2.74, statistic));
          return new TestResult(
              statistic,
              new NormalDistribution()
                  .cumulativeProbability(
                      new PolynomialFunction(inside <= -1.61 ? LOWER_TAIL : UPPER_TAIL)
                          .value(inside)));
        });
  }

  public static TestResult jarqueBera(double[] series) {
    Diagnostics.Shape shape = Diagnostics.shape(series);
    double excess = shape.kurtosis() - 3;
    return TestResult.chiSquared(
        series.length * (shape.skewness() * shape.skewness() + excess * excess / 4) / 6, 2);
  }

  /** From lag 1 on. */
  public static double[] autocorrelations(double[] series, int lags) {
    double[] x = standardised(series);
    return IntStream.range(1, Math.min(lags + 1, x.length))
        .mapToDouble(lag -> Vectors.dot(Arrays.copyOfRange(x, lag, x.length), x) / (x.length - 1))
        .toArray();
  }

  /**
   * {@code fitted} is the number of autoregressive coefficients that the series is the residual of.
   */
  public static TestResult ljungBox(double[] series, int lags, int fitted) {
    int days = series.length;
    double[] squares = squares(autocorrelations(series, lags));
    double sum =
        IntStream.range(0, squares.length).mapToDouble(k -> squares[k] / (days - k - 1)).sum();
    return days < 2 * lags
        ? TestResult.UNDEFINED
        : TestResult.chiSquared(days * (days + 2.0) * sum, lags - fitted);
  }

  /**
   * Diebold's form of it, in which each autocovariance has its own variance. So it keeps its size
   * under GARCH effects.
   */
  public static TestResult robustLjungBox(double[] series, int lags) {
    double[] x = standardised(series);
    double sum =
        IntStream.rangeClosed(1, lags)
            .mapToDouble(
                lag -> {
                  double[] products =
                      IntStream.range(lag, x.length).mapToDouble(t -> x[t] * x[t - lag]).toArray();
                  return Math.pow(Vectors.sum(products), 2) / Vectors.dot(products, products);
                })
            .sum();
    return x.length < 2 * lags ? TestResult.UNDEFINED : TestResult.chiSquared(sum, lags);
  }

  /**
   * Engle and Ng's joint test that neither the sign nor the size of a standardised residual
   * foretells the next one's square.
   */
  public static TestResult signBias(double[] residuals) {
    return regress(
        1,
        residuals.length,
        t -> residuals[t] * residuals[t],
        SIGN_TERMS,
        (t, k) -> {
          double last = residuals[t - 1];
          return k == 0 ? (last < 0 ? 1 : 0) : k == 1 ? Math.min(last, 0) : Math.max(last, 0);
        },
        regression ->
            TestResult.chiSquared(
                (residuals.length - 1) * regression.calculateRSquared(), SIGN_TERMS));
  }

  /** Granger's test that one series' lags add nothing to another's own, with White's variance. */
  public static TestResult granger(double[] sender, double[] receiver, int lags) {
    int rows = receiver.length - lags;
    DMatrixRMaj own = new DMatrixRMaj(rows, lags + 1);
    DMatrixRMaj others = new DMatrixRMaj(rows, lags + 1);
    Arrays.setAll(
        own.data, e -> e % (lags + 1) == 0 ? 1 : receiver[lags + e / (lags + 1) - e % (lags + 1)]);
    Arrays.setAll(
        others.data,
        e -> (e % (lags + 1) == 0 ? receiver : sender)[lags + e / (lags + 1) - e % (lags + 1)]);
    DMatrixRMaj fitted =
        Matrices.times(
            own,
            Matrices.inverse(Matrices.transposedTimes(own, own)),
            Matrices.transposedTimes(own, others));
    DMatrixRMaj rest = Matrices.plus(others, -1, fitted);
    DMatrixRMaj scores = CommonOps_DDRM.extract(rest, 0, rows, 1, lags + 1);
    CommonOps_DDRM.multRows(Matrices.column(rest, 0), scores);
    return TestResult.wald(Matrices.columnSums(scores), Matrices.transposedTimes(scores, scores));
  }

  /** Engle's test for ARCH effects in the series less its mean. */
  public static TestResult archLm(double[] series, int lags) {
    double[] squares = squares(standardised(series));
    return regress(
        lags,
        squares.length,
        t -> squares[t],
        lags,
        (t, k) -> squares[t - 1 - k],
        regression ->
            TestResult.chiSquared((squares.length - lags) * regression.calculateRSquared(), lags));
  }

  public static double[] squares(double[] series) {
    return Arrays.stream(series).map(value -> value * value).toArray();
  }

  private static double[] standardised(double[] series) {
    double mean = Vectors.mean(series);
    double deviation = Math.sqrt(Vectors.variance(series));
    return Arrays.stream(series).map(value -> (value - mean) / deviation).toArray();
  }

  private static TestResult regress(
      int from,
      int to,
      IntToDoubleFunction response,
      int terms,
      Variables variables,
      Function<OLSMultipleLinearRegression, TestResult> test) {
    if (to - from < ROWS_PER_TERM * (terms + 1)) {
      return TestResult.UNDEFINED;
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(1e-8);
    double[][] rows = new double[to - from][terms];
    for (int t = from; t < to; t++) {
      for (int k = 0; k < terms; k++) {
        rows[t - from][k] = variables.at(t, k);
      }
    }
    regression.newSampleData(IntStream.range(from, to).mapToDouble(response).toArray(), rows);
    try {
      return test.apply(regression);
    } catch (MathIllegalArgumentException singular) {
      return TestResult.UNDEFINED;
    }
  }
}
