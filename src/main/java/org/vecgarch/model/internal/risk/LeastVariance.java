package org.vecgarch.model.internal.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** The portfolio with the least variance whose weights add up to one. */
public final class LeastVariance {
  /** How often all wrong assets may change sides without their number falling. */
  private static final int PATIENCE = 3;

  private static final double ROUNDING = 1e-10;

  private LeastVariance() {}

  public static double[] weights(DMatrixRMaj covariance, boolean longOnly) {
    double[] raw =
        longOnly
            ? withoutShorts(covariance)
            : Matrices.solve(covariance, Vectors.filled(covariance.numRows, 1));
    return Vectors.scaled(1 / Vectors.sum(raw), raw);
  }

  /** With short sales, from a vech. The root is room to work in. */
  public static double[] weights(double[] covariance, CholeskyRoot root) {
    double[] raw = Matrices.solve(covariance, Vectors.filled(root.order(), 1), root);
    return Vectors.scaled(1 / Vectors.sum(raw), raw);
  }

  /** Of some of the assets alone, with one value for each of the others. */
  public static double[] weights(
      DMatrixRMaj covariance, int[] assets, boolean longOnly, double others) {
    return assets.length == covariance.numRows
        ? weights(covariance, longOnly)
        : Vectors.spread(
            weights(Matrices.part(covariance, assets, assets), longOnly),
            assets,
            covariance.numRows,
            others);
  }

  /**
   * Minimises v'Hv/2 − Σv over v ≥ 0 by Júdice and Pires's block pivoting, which ends on the exact
   * answer.
   */
  private static double[] withoutShorts(DMatrixRMaj covariance) {
    int n = covariance.numRows;
    BitSet held = new BitSet();
    held.set(0, n);
    int fewest = n + 1;
    int patience = PATIENCE;
    for (int round = 0; round < 100 * n; round++) {
      int[] places = held.stream().toArray();
      double[] v = new double[n];
      if (places.length > 0) {
        double[] part =
            Matrices.solve(
                CommonOps_DDRM.extract(
                    covariance, places, places.length, places, places.length, null),
                Vectors.filled(places.length, 1));
        IntStream.range(0, places.length).forEach(k -> v[places[k]] = part[k]);
      }
      double[] risks = Matrices.times(covariance, v);
      int[] wrong =
          IntStream.range(0, n)
              .filter(i -> held.get(i) ? v[i] < 0 : risks[i] < 1 - ROUNDING)
              .toArray();
      if (wrong.length == 0) {
        return v;
      }
      patience = wrong.length < fewest ? PATIENCE : patience - 1;
      fewest = Math.min(fewest, wrong.length);
      Arrays.stream(wrong, patience < 0 ? wrong.length - 1 : 0, wrong.length).forEach(held::flip);
    }
    throw new ArithmeticException("the long-only portfolio was not found");
  }
}
