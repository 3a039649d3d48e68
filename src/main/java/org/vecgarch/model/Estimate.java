package org.vecgarch.model;

import java.util.List;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Step;

/**
 * What an {@link Estimator} found.
 *
 * @param steps the trust-region steps, for the families that take them
 */
public record Estimate(Dynamics dynamics, boolean converged, Effort effort, List<Step> steps) {

  public static Estimate of(Dynamics dynamics, Solution solution) {
    return new Estimate(dynamics, solution.converged(), solution.effort(), solution.steps());
  }

  /** Counts in an earlier stage that this estimate rests on. */
  public Estimate after(boolean stageConverged, Effort stageEffort) {
    return new Estimate(dynamics, converged && stageConverged, effort.plus(stageEffort), steps);
  }
}
