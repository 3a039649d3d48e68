package org.vecgarch.evaluate.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.margin.FirstOrder;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.internal.margin.OwnHistories;

/**
 * The score test of no leverage effect in each asset's GARCH(1,1): GJR's γ = 0. It rests on the
 * symmetric fit alone, so it holds where an asymmetric one ends on a bound or, as a BEKK's G = 0,
 * cannot be tested by its estimate.
 */
public final class Asymmetry {
  private final double[] scores;
  private final DMatrixRMaj covariance;

  /** {@code margins} are the symmetric fits of the histories. */
  public Asymmetry(MarginSet margins, OwnHistories histories) {
    int n = margins.size();
    double[][] surprises = new double[n][];
    double[][] directions = new double[n][];
    double[][] presence = new double[n][];
    scores = new double[n];
    for (int i = 0; i < n; i++) {
      double[] own = histories.series(i);
      VarianceScores margin = new VarianceScores((FirstOrder) margins.get(i), own);
      directions[i] =
          margin.direction(t -> own[t] < 0 ? own[t] * own[t] : 0, Double.POSITIVE_INFINITY);
      surprises[i] = margin.surprises();
      presence[i] = margin.presence();
      scores[i] = histories.borrows(i) ? Double.NaN : Vectors.dot(surprises[i], directions[i]);
    }
    DMatrixRMaj rows = new DMatrixRMaj(directions);
    covariance =
        CommonOps_DDRM.elementMult(
            VarianceScores.meanProducts(new DMatrixRMaj(surprises), new DMatrixRMaj(presence)),
            Matrices.timesTransposed(rows, rows),
            null);
  }

  public TestResult of(int asset) {
    return TestResult.chiSquared(scores[asset] * scores[asset] / covariance.get(asset, asset), 1);
  }

  /** How many assets have a margin of their own to test. */
  public int tested() {
    return Gaps.seen(scores).length;
  }

  public TestResult jointly() {
    int[] own = Gaps.seen(scores);
    return TestResult.wald(Vectors.at(scores, own), Matrices.part(covariance, own, own));
  }
}
