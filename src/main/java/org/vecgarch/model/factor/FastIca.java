package org.vecgarch.model.factor;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.Digest;
import org.vecgarch.linalg.Matrices;

/** Hyvärinen's symmetric FastICA with the log-cosh contrast. */
final class FastIca {
  private static final int MOST_STEPS = 2000;

  /** Full steps can cycle when two sources are nearly Gaussian; shorter ones settle. */
  private static final int STEPS_PER_HALVING = 150;

  private static final double TOLERANCE = 1e-12;

  /** A rotation R whose sources are the columns of white·R. */
  record Result(DMatrixRMaj rotation, boolean converged) {}

  private FastIca() {}

  static Result rotate(DMatrixRMaj white, long seed) {
    int n = white.numCols;
    RandomGenerator random = Digest.random(seed, "ica");
    DMatrixRMaj rotation = new DMatrixRMaj(n, n);
    Arrays.setAll(rotation.data, e -> random.nextGaussian());
    rotation = orthogonal(rotation);
    for (int step = 0; step < MOST_STEPS; step++) {
      DMatrixRMaj turn = turn(Matrices.times(white, rotation));
      double length = Math.scalb(1.0, -Math.min(4, step / STEPS_PER_HALVING));
      rotation = Matrices.times(rotation, orthogonal(Matrices.shifted(1 - length, length, turn)));
      if (n - CommonOps_DDRM.trace(turn) < n * TOLERANCE) {
        return new Result(orthogonal(rotation), true);
      }
    }
    return new Result(orthogonal(rotation), false);
  }

  /** The fixed-point update in the sources' own coordinates, with signs that keep it near I. */
  private static DMatrixRMaj turn(DMatrixRMaj sources) {
    int n = sources.numCols;
    DMatrixRMaj contrast = sources.createLike();
    double[] slopes = new double[n];
    for (int e = 0; e < contrast.data.length; e++) {
      double tanh = 1 - 2 / (1 + Math.exp(2 * sources.data[e]));
      contrast.data[e] = tanh;
      slopes[e % n] += 1 - tanh * tanh;
    }
    DMatrixRMaj update =
        Matrices.plus(Matrices.transposedTimes(sources, contrast), -1, CommonOps_DDRM.diag(slopes));
    double[] signs = new double[n];
    Arrays.setAll(signs, k -> Math.copySign(1, update.get(k, k)));
    return orthogonal(Matrices.divideColumns(update, signs));
  }

  /** The nearest orthogonal matrix. */
  private static DMatrixRMaj orthogonal(DMatrixRMaj matrix) {
    var svd = DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, false);
    if (!svd.decompose(matrix.copy())) {
      throw new ArithmeticException("FastICA broke down");
    }
    return Matrices.times(svd.getU(null, false), svd.getV(null, true));
  }
}
