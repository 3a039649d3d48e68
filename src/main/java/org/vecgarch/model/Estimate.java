package org.vecgarch.model;

import java.util.List;
import java.util.function.Function;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Step;

/**
 * What an {@link Estimator} found.
 *
 * @param steps the trust-region steps, for the families that take them
 * @param lowerOptima the other local optima that the search reached, the most likely first
 */
public record Estimate(
    Dynamics dynamics,
    boolean converged,
    Effort effort,
    List<Step> steps,
    List<Dynamics> lowerOptima) {
  private static final int MOST_OPTIMA = 6;

  /** With no other optima. */
  public Estimate(Dynamics dynamics, boolean converged, Effort effort, List<Step> steps) {
    this(dynamics, converged, effort, steps, List.of());
  }

  /** With the outcome of one search. */
  public static Estimate of(Dynamics dynamics, Solution solution) {
    return new Estimate(dynamics, solution.converged(), solution.effort(), solution.steps());
  }

  /** The best of some searches, at the cost of all. */
  public static Estimate best(List<Solution> found, Function<double[], Dynamics> dynamics) {
    Solution best = Solution.best(found);
    return new Estimate(
        dynamics.apply(best.point()),
        best.converged(),
        best.effort(),
        best.steps(),
        Solution.distinct(found, MOST_OPTIMA).stream()
            .filter(other -> other.value() > best.value() + Solution.AGREEMENT)
            .map(other -> dynamics.apply(other.point()))
            .toList());
  }

  /** Counts in an earlier stage that this estimate rests on. */
  public Estimate after(boolean stageConverged, Effort stageEffort) {
    return new Estimate(
        dynamics, converged && stageConverged, effort.plus(stageEffort), steps, lowerOptima);
  }
}
