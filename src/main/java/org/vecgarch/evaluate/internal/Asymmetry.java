package org.vecgarch.evaluate.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.internal.margin.FirstOrder;
import org.vecgarch.model.internal.margin.MarginSet;

/**
 * The score test of no leverage effect in each asset's GARCH(1,1): GJR's γ = 0. It rests on the
 * symmetric fit alone, so it holds where an asymmetric one ends on a bound or, as a BEKK's G = 0,
 * cannot be tested by its estimate.
 */
public final class Asymmetry {
  private final double[] scores;
  private final DMatrixRMaj covariance;

  /** {@code margins} are the symmetric fits of the shocks' columns. */
  public Asymmetry(MarginSet margins, DMatrixRMaj shocks) {
    DMatrixRMaj surprises = shocks.createLike();
    DMatrixRMaj directions = shocks.createLike();
    scores = new double[shocks.numCols];
    for (int i = 0; i < scores.length; i++) {
      double[] own = Matrices.column(shocks, i);
      VarianceScores margin = new VarianceScores((FirstOrder) margins.get(i), own);
      double[] direction = margin.direction(t -> own[t] < 0 ? own[t] * own[t] : 0);
      double[] squares = margin.squares();
      for (int t = 0; t < shocks.numRows; t++) {
        surprises.set(t, i, squares[t] - 1);
        directions.set(t, i, direction[t]);
        scores[i] += surprises.get(t, i) * direction[t];
      }
    }
    covariance =
        CommonOps_DDRM.elementMult(
            Matrices.secondMoment(surprises),
            Matrices.transposedTimes(directions, directions),
            null);
  }

  public TestResult of(int asset) {
    return TestResult.chiSquared(scores[asset] * scores[asset] / covariance.get(asset, asset), 1);
  }

  public TestResult jointly() {
    return TestResult.wald(scores, covariance);
  }
}
