package org.vecgarch.model.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/** Hyvärinen's symmetric FastICA with the log-cosh contrast. */
final class FastIca {
  private static final int MOST_STEPS = 750;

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
    return settle(Matrices.times(white, rotation), rotation);
  }

  /**
   * A source that the contrast cannot tell from a Gaussian changes its sign from step to step, and
   * the steps never end. With the signs held, the same fixed points are the minima of a function,
   * here of the Cayley transform of a skew matrix.
   */
  private static Result settle(DMatrixRMaj sources, DMatrixRMaj rotation) {
    int n = sources.numCols;
    double[] signs = signs(update(sources));
    Differentiable contrast =
        (x, gradient) -> {
          DMatrixRMaj turn = cayley(x, n);
          DMatrixRMaj slopes = Matrices.times(sources, turn);
          double value = 0;
          for (int e = 0; e < slopes.data.length; e++) {
            double size = Math.abs(slopes.data[e]);
            value -= signs[e % n] * (size + Math.log1p(Math.exp(-2 * size)));
            slopes.data[e] = -signs[e % n] * Math.tanh(slopes.data[e]);
          }
          DMatrixRMaj side = Matrices.transpose(Matrices.shifted(1, 1, turn));
          DMatrixRMaj inSkew =
              Matrices.times(side, Matrices.transposedTimes(sources, slopes), side);
          Vectors.add(0.5, Matrices.plus(inSkew, -1, Matrices.transpose(inSkew)).data, gradient);
          return value;
        };
    Solution found =
        QuasiNewton.minimise(
            contrast,
            new double[n * n],
            Vectors.filled(n * n, 1 / Math.sqrt(sources.numRows)),
            new QuasiNewton.Settings(1e-8, 2000, 30));
    return new Result(
        orthogonal(Matrices.times(rotation, cayley(found.point(), n))), found.converged());
  }

  private static DMatrixRMaj cayley(double[] x, int n) {
    DMatrixRMaj square = DMatrixRMaj.wrap(n, n, x);
    return Matrices.shifted(
        -1,
        2,
        Matrices.inverse(
            Matrices.shifted(1, -1, Matrices.plus(square, -1, Matrices.transpose(square)))));
  }

  private static double[] signs(DMatrixRMaj update) {
    return IntStream.range(0, update.numRows)
        .mapToDouble(k -> Math.copySign(1, update.get(k, k)))
        .toArray();
  }

  /** The fixed-point update in the sources' own coordinates, with signs that keep it near I. */
  private static DMatrixRMaj turn(DMatrixRMaj sources) {
    DMatrixRMaj update = update(sources);
    return orthogonal(Matrices.divideColumns(update, signs(update)));
  }

  private static DMatrixRMaj update(DMatrixRMaj sources) {
    int n = sources.numCols;
    DMatrixRMaj contrast = sources.createLike();
    double[] slopes = new double[n];
    for (int e = 0; e < contrast.data.length; e++) {
      double tanh = 1 - 2 / (1 + Math.exp(2 * sources.data[e]));
      contrast.data[e] = tanh;
      slopes[e % n] += 1 - tanh * tanh;
    }
    return Matrices.plus(
        Matrices.transposedTimes(sources, contrast), -1, CommonOps_DDRM.diag(slopes));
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
