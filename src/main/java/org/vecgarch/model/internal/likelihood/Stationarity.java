package org.vecgarch.model.internal.likelihood;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.Differentiable;

/**
 * A smooth barrier against a spectral radius of one, for a transition M = A + B that keeps
 * covariances positive semidefinite.
 *
 * <p>Such an M is stable exactly if X = I + M(X) has a positive definite solution. The barrier is
 * log tr X, which is smooth even where the largest eigenvalue is repeated.
 */
public final class Stationarity {
  private Stationarity() {}

  /** A function of θ, plus a multiple of the barrier. */
  public static Differentiable guard(Differentiable function, Theta layout, double weight) {
    return (theta, gradient) -> {
      DMatrixRMaj transition =
          Matrices.plus(layout.shockLoading(theta), 1, layout.memoryLoading(theta));
      DMatrixRMaj slope = transition.createLike();
      double barrier = barrier(layout.vech(), transition, slope);
      if (!Double.isFinite(barrier)) {
        return Double.POSITIVE_INFINITY;
      }
      double value = function.evaluate(theta, gradient);
      Vectors.add(weight, layout.pack(slope, slope, new double[layout.length()]), gradient);
      return value + weight * barrier;
    };
  }

  private static double barrier(Vech vech, DMatrixRMaj transition, DMatrixRMaj gradient) {
    DMatrixRMaj gain = Matrices.shifted(1, -1, transition);
    if (!CommonOps_DDRM.invert(gain)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] identity = vech.vech(CommonOps_DDRM.identity(vech.dimension()));
    double[] level = Matrices.times(gain, identity);
    if (Matrices.cholesky(vech.math(level)).isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double trace = Vectors.dot(identity, level);
    gradient.setTo(
        Matrices.outer(
            Matrices.times(Matrices.transpose(gain), identity), Vectors.scaled(1 / trace, level)));
    return Math.log(trace);
  }
}
