package org.vecgarch.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.regression.SimpleRegression;
import org.vecgarch.analysis.HypothesisTest.Kind;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.SeriesTests;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The table that opens a paper: each asset's moments and tests, and the correlations of the
 * returns.
 */
public record Description(List<Asset> assets, DMatrixRMaj correlations) {
  static final int REGRESSION_LAGS = 5;

  /**
   * One asset's returns, in the data's units.
   *
   * @param deviation the standard deviation, with divisor T − 1
   * @param kurtosis 3 for a Gaussian
   * @param tests ADF, Jarque–Bera, Ljung–Box of the returns and of their squares, and ARCH-LM
   */
  public record Asset(
      String name,
      int observations,
      double mean,
      double deviation,
      double minimum,
      double median,
      double maximum,
      double skewness,
      double kurtosis,
      List<HypothesisTest> tests) {}

  /**
   * Describes each asset of a panel. With gaps, each figure rests on the returns of one day that it
   * can use.
   */
  public static Description of(Panel panel) {
    if (panel.days() < 2) {
      throw new InputException("too few rows: a description needs at least 2 returns");
    }
    double[][] series = Matrices.toArrays(Matrices.transpose(Gaps.ofOneDay(panel.returns())));
    List<Asset> assets =
        IntStream.range(0, series.length)
            .mapToObj(i -> asset(panel.assets().get(i), Gaps.known(series[i])))
            .toList();
    int n = assets.size();
    DMatrixRMaj correlations =
        panel.hasGaps()
            ? pairwise(series)
            : Matrices.correlation(Matrices.secondMoment(Matrices.centred(panel.returns())));
    Arrays.setAll(
        correlations.data,
        e ->
            assets.get(e / n).deviation * assets.get(e % n).deviation > 0
                ? correlations.data[e]
                : Double.NaN);
    return new Description(assets, correlations);
  }

  /** Each pair on its common days, so the matrix need not be positive definite. */
  private static DMatrixRMaj pairwise(double[][] series) {
    DMatrixRMaj out = CommonOps_DDRM.identity(series.length);
    for (Pair pair : Pair.among(series.length)) {
      SimpleRegression common = new SimpleRegression();
      double[] x = series[pair.first()];
      double[] y = series[pair.second()];
      IntStream.range(0, x.length)
          .filter(t -> !Double.isNaN(x[t] + y[t]))
          .forEach(t -> common.addData(x[t], y[t]));
      double value = common.getN() < Fittable.FEWEST_OWN ? Double.NaN : common.getR();
      out.set(pair.first(), pair.second(), value);
      out.set(pair.second(), pair.first(), value);
    }
    return out;
  }

  private static Asset asset(String name, double[] returns) {
    DoubleSummaryStatistics range = Arrays.stream(returns).summaryStatistics();
    // What rounding leaves of a constant series has no shape.
    boolean constant =
        !(Vectors.variance(returns) > 1e-14 * range.getAverage() * range.getAverage());
    double[] series = constant ? new double[returns.length] : returns;
    Diagnostics.Shape shape = Diagnostics.shape(series);
    int lags = Analysis.LAGS;
    return new Asset(
        name,
        returns.length,
        returns.length == 0 ? Double.NaN : range.getAverage(),
        returns.length < 2 ? Double.NaN : Math.sqrt(Vectors.variance(series)),
        range.getMin(),
        new Percentile(50).evaluate(returns),
        range.getMax(),
        shape.skewness(),
        shape.kurtosis(),
        List.of(
            HypothesisTest.of(
                Kind.UNIT_ROOT,
                "ADF(" + REGRESSION_LAGS + ")",
                "a unit root",
                SeriesTests.dickeyFuller(series, REGRESSION_LAGS),
                0,
                ""),
            HypothesisTest.of(
                Kind.NORMALITY,
                "Jarque-Bera",
                "normal returns",
                SeriesTests.jarqueBera(series),
                2,
                ""),
            HypothesisTest.of(
                Kind.AUTOCORRELATION,
                "Ljung-Box(" + lags + ")",
                "no autocorrelation",
                SeriesTests.robustLjungBox(series, lags),
                lags,
                ""),
            HypothesisTest.of(
                Kind.ARCH,
                "Ljung-Box(" + lags + ") of squares",
                "no autocorrelation of the squares",
                SeriesTests.ljungBox(SeriesTests.squares(series), lags, 0),
                lags,
                ""),
            HypothesisTest.of(
                Kind.ARCH,
                "ARCH-LM(" + REGRESSION_LAGS + ")",
                "no ARCH effect",
                SeriesTests.archLm(series, REGRESSION_LAGS),
                REGRESSION_LAGS,
                "")));
  }
}
