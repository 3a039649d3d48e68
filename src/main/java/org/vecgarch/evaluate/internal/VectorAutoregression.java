package org.vecgarch.evaluate.internal;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;

/**
 * A VAR with a constant, by least squares given its first rows.
 *
 * @param coefficients the lags' matrices side by side
 * @param covariance of the residuals
 */
public record VectorAutoregression(DMatrixRMaj coefficients, DMatrixRMaj covariance) {
  private static final int MOST_CHOSEN_LAGS = 10;

  /** A series that the others explain but for this share of its variance is one of them. */
  private static final double REDUNDANT = 1e-10;

  /** With fewer, the residuals' covariance is singular or nearly all noise. */
  public static int fewestRows(int series, int lags) {
    return (series + 1) * (lags + 1) + 10;
  }

  /** Empty if a series is constant, or is a combination of others. */
  public static Optional<VectorAutoregression> fit(DMatrixRMaj rows, int lags) {
    int n = rows.numCols;
    int days = rows.numRows - lags;
    // With the lags first and the day itself last, one Cholesky factor holds the whole regression.
    DMatrixRMaj design = new DMatrixRMaj(days, n * (lags + 1));
    for (int lag = 0; lag <= lags; lag++) {
      CommonOps_DDRM.extract(
          rows, lags - lag, lags - lag + days, 0, n, design, 0, n * (lag == 0 ? lags : lag - 1));
    }
    DMatrixRMaj moment = Matrices.secondMoment(Matrices.centred(design));
    int[] past = IntStream.range(0, n * lags).toArray();
    int[] today = IntStream.range(n * lags, design.numCols).toArray();
    return Matrices.cholesky(moment)
        .filter(
            root ->
                IntStream.range(0, root.numRows)
                    .allMatch(
                        k ->
                            Math.pow(root.get(k, k), 2)
                                > REDUNDANT
                                    * (moment.get(k, k)
                                        + REDUNDANT * Math.pow(design.get(0, k), 2))))
        .map(
            root -> {
              DMatrixRMaj left = Matrices.part(root, today, today);
              return new VectorAutoregression(
                  Matrices.times(
                      Matrices.part(root, today, past),
                      Matrices.invertLower(Matrices.part(root, past, past))),
                  Matrices.timesTransposed(left, left));
            });
  }

  /** From 1, each scored on the same rows. */
  public static int lagsByBic(DMatrixRMaj rows) {
    int n = rows.numCols;
    int most = Math.max(1, Math.min(MOST_CHOSEN_LAGS, rows.numRows / (2 * (n + 1)) - 1));
    double days = rows.numRows - most;
    double[] scores =
        IntStream.rangeClosed(1, most)
            .mapToDouble(
                lags ->
                    fit(Matrices.rows(rows, most - lags, rows.numRows), lags)
                        .map(
                            var ->
                                Matrices.logDeterminantFromRoot(Matrices.root(var.covariance))
                                    + Math.log(days) / days * lags * n * n)
                        .orElse(Double.POSITIVE_INFINITY))
            .toArray();
    return 1
        + IntStream.range(0, most)
            .boxed()
            .min(Comparator.comparingDouble(k -> scores[k]))
            .orElseThrow();
  }

  /** With each series of its rows on its own lags alone, and the same shocks. */
  public VectorAutoregression withOwnLags(DMatrixRMaj rows) {
    int n = rows.numCols;
    DMatrixRMaj own = coefficients.createLike();
    for (int i = 0; i < n; i++) {
      double[] lags =
          fit(Matrices.columns(rows, new int[] {i}), coefficients.numCols / n)
              .orElseThrow()
              .coefficients
              .data;
      for (int k = 0; k < lags.length; k++) {
        own.set(i, k * n + i, lags[k]);
      }
    }
    return new VectorAutoregression(own, covariance);
  }

  public DMatrixRMaj shares(Decomposition form, int horizon) {
    return form.shares(coefficients, covariance, horizon);
  }

  /** The size of its largest root, which is below one if it is stationary. */
  public double persistence() {
    int n = coefficients.numRows;
    DMatrixRMaj companion = new DMatrixRMaj(coefficients.numCols, coefficients.numCols);
    CommonOps_DDRM.insert(coefficients, companion, 0, 0);
    IntStream.range(n, companion.numRows).forEach(k -> companion.set(k, k - n, 1));
    return Matrices.spectralRadius(companion);
  }
}
