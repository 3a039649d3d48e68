package org.vecgarch.evaluate;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.LinearDynamics;

/** Checks of a fitted model against its own data. */
public final class Diagnostics {
  /** Beyond this many series, the test's own covariance matrix is too noisy to invert. */
  private static final double MOST_SERIES_PER_DAY = 0.25;

  /** The portmanteau test of what volatility clustering is left. */
  public record Portmanteau(int lags, long degreesOfFreedom, TestResult result) {}

  /** The first four moments of a series; a Gaussian has a kurtosis of 3. */
  public record Shape(double mean, double variance, double skewness, double kurtosis) {}

  private Diagnostics() {}

  /** The moments of a series. */
  public static Shape shape(double[] series) {
    double mean = Vectors.mean(series);
    IntToDoubleFunction moment =
        power ->
            Arrays.stream(series).map(value -> Math.pow(value - mean, power)).sum() / series.length;
    double variance = moment.applyAsDouble(2);
    return new Shape(
        mean,
        variance,
        moment.applyAsDouble(3) / Math.pow(variance, 1.5),
        moment.applyAsDouble(4) / (variance * variance));
  }

  /**
   * H_t^(−1/2)·z_t with the symmetric root, so that the order of the assets does not matter. Shocks
   * that are NaN are left out.
   */
  public static DMatrixRMaj standardisedResiduals(DMatrixRMaj shocks, CovariancePath path) {
    double[][] rows = new double[shocks.numRows][];
    Arrays.setAll(
        rows,
        t -> {
          double[] shock = Matrices.row(shocks, t);
          int[] seen = Gaps.seen(shock);
          return seen.length == 0
              ? shock
              : Vectors.spread(
                  Matrices.times(
                      Spectrum.of(Matrices.part(path.covariance(t), seen, seen))
                          .map(value -> 1 / Math.sqrt(value)),
                      Vectors.at(shock, seen)),
                  seen,
                  shock.length,
                  Double.NaN);
        });
    return new DMatrixRMaj(rows);
  }

  /**
   * Hosking's test on the ranks of the residuals' squares and cross-products, unless the days are
   * too few for it. The products themselves have such heavy tails that the test would reject a true
   * model a third of the time.
   */
  public static Optional<Portmanteau> portmanteau(DMatrixRMaj residuals, int lags) {
    int days = residuals.numRows;
    int length = Vech.length(residuals.numCols);
    if (length > MOST_SERIES_PER_DAY * days) {
      return Optional.empty();
    }
    DMatrixRMaj outers = ranks(Vech.of(residuals.numCols).outerRows(residuals));
    DMatrixRMaj centred = Matrices.centred(outers);
    return Matrices.cholesky(Matrices.secondMoment(centred))
        .map(
            root -> {
              Block white = Block.of(Matrices.timesTransposed(centred, Matrices.invertLower(root)));
              double statistic = 0;
              for (int lag = 1; lag <= lags; lag++) {
                double[] cross =
                    Matrices.times(
                            white.rowRange(lag, days).transpose(), white.rowRange(0, days - lag))
                        .data;
                statistic += Vectors.dot(cross, cross) / (days - lag);
              }
              long degrees = (long) lags * length * length;
              return new Portmanteau(
                  lags, degrees, TestResult.chiSquared(statistic, (double) degrees));
            });
  }

  private static DMatrixRMaj ranks(DMatrixRMaj columns) {
    NaturalRanking ranking = new NaturalRanking();
    return Matrices.transpose(
        new DMatrixRMaj(
            IntStream.range(0, columns.numCols)
                .mapToObj(j -> ranking.rank(Matrices.column(columns, j)))
                .toArray(double[][]::new)));
  }

  /**
   * Hafner and Herwartz's volatility impulse response: how much a shock z on a day with covariance
   * H raises the expected covariance of each later day, (A+B)^(k−1)·A·vech(z z' − H).
   */
  public static CovariancePath impulseResponse(
      LinearDynamics dynamics, DMatrixRMaj covariance, double[] shock, int horizon) {
    Vech vech = Vech.of(shock.length);
    DMatrixRMaj transition = dynamics.transition();
    double[][] rows = new double[horizon][];
    rows[0] =
        Matrices.times(
            dynamics.shockLoading(), Vectors.plus(vech.outer(shock), -1, vech.vech(covariance)));
    for (int k = 1; k < horizon; k++) {
      rows[k] = Matrices.times(transition, rows[k - 1]);
    }
    return CovariancePath.of(shock.length, new DMatrixRMaj(rows));
  }
}
