package org.vecgarch.model.internal.vec;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.likelihood.Theta;

/**
 * Each day's score of the VEC likelihood, by the paper's forward recursions (Proposition 3.3),
 * which Proposition 3.4 lets us truncate.
 */
public final class ForwardScores {
  private ForwardScores() {}

  /**
   * The gradient in θ of each day's log-density, one day a row.
   *
   * @param lags the paper's k: how many lags of the recursion to keep, or 0 for all
   */
  static DMatrixRMaj of(DMatrixRMaj returns, double[] theta, Distribution distribution, int lags) {
    Theta layout = new Theta(Vech.of(returns.numCols));
    int length = layout.length();
    LinearLikelihood.Evaluation evaluation =
        LinearLikelihood.of(returns)
            .at(theta, LawChoice.fixed(distribution), Density.Need.GRADIENT);
    DMatrixRMaj regressors = evaluation.regressors();
    DMatrixRMaj memory = layout.memoryLoading(theta);
    DMatrixRMaj identity = CommonOps_DDRM.identity(length);
    boolean truncated = lags > 0 && lags < returns.numRows;
    DMatrixRMaj expired = truncated ? Matrices.power(memory, lags) : identity;
    DMatrixRMaj scores = new DMatrixRMaj(returns.numRows, layout.size());
    // The derivative of h_t in θ: the transpose of the paper's c_t, A_t and B_t, side by side.
    DMatrixRMaj tangent = new DMatrixRMaj(length, layout.size());
    DMatrixRMaj next = tangent.createLike();
    for (int t = 1; t < returns.numRows; t++) {
      next.zero();
      Kernels.best().multiplyAdd(1, Block.of(memory), Block.of(tangent), Block.of(next));
      addKronecker(1, regressors, t - 1, identity, next);
      if (truncated && t > lags) {
        addKronecker(-1, regressors, t - 1 - lags, expired, next);
      }
      tangent.setTo(next);
      Kernels.best()
          .multiplyAdd(
              -1,
              evaluation.density().slopes().rowRange(t, t + 1),
              Block.of(tangent),
              Block.of(scores).rowRange(t, t + 1));
    }
    return scores;
  }

  /** Adds sign·(x' ⊗ m), where x is one day's regressors. */
  private static void addKronecker(
      double sign, DMatrixRMaj regressors, int day, DMatrixRMaj m, DMatrixRMaj out) {
    for (int i = 0; i < m.numRows; i++) {
      for (int s = 0; s < regressors.numCols; s++) {
        for (int r = 0; r < m.numCols; r++) {
          out.add(i, s * m.numCols + r, sign * regressors.get(day, s) * m.get(i, r));
        }
      }
    }
  }

  /**
   * The paper's bound on k: lags enough for an expected truncation error below {@code tolerance} in
   * the derivative of H_t. It takes the model's own distances from the constraints as the ε, and
   * ‖c‖ where the paper's last formula has ε_c, as its inequalities require.
   */
  public static int lagBound(LinearDynamics dynamics, double tolerance) {
    double memoryGap = 1 - NormOps_DDRM.inducedP2(dynamics.memoryLoading());
    double stationarityGap = 1 - NormOps_DDRM.inducedP2(dynamics.transition());
    double allowed =
        memoryGap
            * tolerance
            / 2
            * Math.min(1, stationarityGap / Vectors.norm(dynamics.intercept()));
    return (int) Math.max(1, Math.ceil(Math.log(allowed) / Math.log1p(-memoryGap)));
  }
}
