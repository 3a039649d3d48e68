package org.vecgarch.model.internal.shrunk;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.vec.VecDynamics;
import org.vecgarch.model.internal.vec.VecEstimator;
import org.vecgarch.optim.Effort;

/** The shrunk VEC, fitted on standardised assets, with λ chosen inside the training window. */
public final class ShrunkEstimator implements Estimator {
  /** Tried in turn until one scores worse. A wider range only adds noise to the choice. */
  private static final double[] STRENGTHS = {20, 10, 5};

  /** The share of the window that is fitted while λ is chosen on the rest. */
  private static final double FITTED_SHARE = 0.75;

  @Override
  public String id() {
    return "vec-shrunk";
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    LawChoice tails = LawChoice.of(options);
    int fitted = (int) (FITTED_SHARE * shocks.numRows);
    DMatrixRMaj early = Matrices.rows(shocks, 0, fitted);
    double chosen = STRENGTHS[0];
    Effort effort = Effort.NONE;
    // An asset that stands still through the first part leaves nothing to choose λ with.
    if (Matrices.cholesky(Matrices.secondMoment(early)).isPresent()) {
      ShrunkSearch trial = new ShrunkSearch(early, tails);
      effort = trial.anchorEffort();
      double best = Double.POSITIVE_INFINITY;
      for (double strength : STRENGTHS) {
        Estimate estimate = trial.fit(strength);
        effort = effort.plus(estimate.effort());
        Block later =
            Block.of(CovariancePath.of(estimate.dynamics(), shocks).vechRows())
                .rowRange(fitted, shocks.numRows);
        double loss =
            Density.of(
                    Matrices.rows(shocks, fitted, shocks.numRows), later, tails, Density.Need.VALUE)
                .value();
        if (!(loss < best)) {
          break;
        }
        best = loss;
        chosen = strength;
      }
    }
    ShrunkSearch search = new ShrunkSearch(shocks, tails);
    return search.fit(chosen).after(true, effort.plus(search.anchorEffort()));
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    return new ShrunkDynamics(VecDynamics.restore(saved), saved.scalar("lambda"));
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note(
        "No standard errors: shrinkage biases the estimates on purpose, so the usual theory does"
            + " not apply.");
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return new VecEstimator().parameterEntries(dimension, options) + 1;
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    double cells = Math.pow(dimension, 4);
    return LinearLikelihood.cost(600, dimension, days)
        .plus(new Cost(3e-7 * cells * dimension * dimension, 800 * cells));
  }

  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return false;
  }

  @Override
  public boolean hasPrior() {
    return true;
  }
}
