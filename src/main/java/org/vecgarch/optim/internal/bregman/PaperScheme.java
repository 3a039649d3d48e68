package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Step;

/**
 * The Bregman-proximal trust-region method as Chrétien and Ortega give it, with no barrier term:
 * the local problem 4.20 with BFGS or 4.5 without, solved by the Newton–Raphson steps 4.22, and
 * judged by the ratio 4.24.
 */
public final class PaperScheme {

  /**
   * The paper's constants.
   *
   * @param weights the first L_i, one for each constraint; the trust-region rule scales them
   *     together
   * @param tolerance the fall in the objective below which a step is the last
   */
  public record Settings(boolean bfgs, List<Double> weights, double tolerance, int maxSteps) {}

  private PaperScheme() {}

  public static Solution minimise(
      Objective objective, List<Constraint> constraints, double[] start, Settings settings) {
    Iterate here = Iterate.start(objective, constraints, start);
    Optional<DenseBfgs> bfgs =
        settings.bfgs ? Optional.of(new DenseBfgs(start.length)) : Optional.empty();
    SymmetricForm curvature = bfgs.isPresent() ? bfgs.get() : new FormSum();
    double[] weights = settings.weights.stream().mapToDouble(Double::doubleValue).toArray();
    double penalty = weights[0];
    BlockSolver workspace = new BlockSolver(start.length, List.of());
    List<Step> steps = new ArrayList<>();
    int factorisations = 0;
    boolean converged = false;
    while (!converged && steps.size() < settings.maxSteps && Double.isFinite(penalty)) {
      Cancellation.check();
      BurgModel model =
          new BurgModel(here, curvature, Vectors.scaled(penalty / weights[0] / 2, weights));
      Barrier trial = model.minimise(workspace);
      factorisations += model.factorisations();
      Objective.Point there = objective.at(trial.point());
      double fall = here.value() - there.value();
      double predicted = -model.value(trial);
      Step step = Step.judge(here.value(), there.value(), fall / predicted, penalty);
      steps.add(step);
      penalty = step.nextPenalty();
      converged = step.accepted() ? fall < settings.tolerance : predicted == 0;
      if (step.accepted()) {
        Iterate next = Iterate.of(trial, there);
        if (bfgs.isPresent()) {
          bfgs.get()
              .update(
                  Vectors.plus(next.point(), -1, here.point()),
                  Vectors.plus(next.gradient(), -1, here.gradient()));
        }
        here = next;
      }
    }
    return new Solution(
        here.point(),
        here.value(),
        converged,
        new Effort(steps.size() + 1, 0, factorisations),
        steps);
  }
}
