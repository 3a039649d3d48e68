package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** How correlated shocks are told apart, to share out the variance of a forecast's error. */
public enum Decomposition {
  /** Pesaran and Shin's: the others move with a shock as its correlations imply, in any order. */
  GENERALISED,
  /** A shock moves only the assets after it on its own day. */
  CHOLESKY;

  /** A column for each asset: what a shock to it of one standard deviation moves on its day. */
  DMatrixRMaj impacts(DMatrixRMaj covariance) {
    return this == CHOLESKY
        ? Matrices.root(covariance)
        : Matrices.divideColumns(covariance, Matrices.deviations(covariance));
  }

  /**
   * Diebold and Yilmaz's shares for a VAR, in per cent.
   *
   * @param companion the lags' matrices side by side, in its first rows
   */
  public DMatrixRMaj shares(DMatrixRMaj companion, DMatrixRMaj covariance, int horizon) {
    int n = covariance.numRows;
    DMatrixRMaj lags = Matrices.rows(companion, 0, n);
    DMatrixRMaj recent = new DMatrixRMaj(lags.numCols, n);
    DMatrixRMaj response = impacts(covariance);
    DMatrixRMaj squares = covariance.createLike();
    for (int step = 0; step < horizon; step++) {
      Vectors.add(1, SeriesTests.squares(response.data), squares.data);
      if (lags.numCols == 0) {
        break;
      }
      System.arraycopy(recent.data, 0, recent.data, n * n, recent.data.length - n * n);
      CommonOps_DDRM.insert(response, recent, 0, 0);
      response = Matrices.times(lags, recent);
    }
    return inPerCent(squares);
  }

  /** Each row over its sum. An asset that responds to nothing gets nothing from the others. */
  static DMatrixRMaj inPerCent(DMatrixRMaj squares) {
    double[] sums = CommonOps_DDRM.sumRows(squares, null).data;
    int n = sums.length;
    DMatrixRMaj shares = squares.createLike();
    Arrays.setAll(
        shares.data,
        e -> sums[e / n] == 0 ? (e / n == e % n ? 100 : 0) : 100 * squares.data[e] / sums[e / n]);
    return shares;
  }
}
