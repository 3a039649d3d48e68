package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Step;

/**
 * The steps of the {@link PathScheme} at a given μ. Each minimises a {@link LocalModel}, and the
 * paper's adequacy ratio (its equation 4.24) then accepts it and sets the penalty L.
 *
 * <p>While L outweighs μ, curvature comes from the objective's cheap model with damped BFGS
 * updates, as in the paper's equation 4.20. After that it is the exact Hessian.
 */
final class TrustRegion {
  /** The first L, as a multiple of μ. */
  private static final double FIRST_PENALTY = 100;

  private static final int MOST_BFGS_STEPS = 40;

  private final Objective objective;
  private final Schedule schedule;
  private final Preconditioner preconditioner;
  private final DampedBfgs bfgs = new DampedBfgs();
  private final List<Step> steps = new ArrayList<>();
  private Iterate here;
  private double penalty;
  private boolean exact;
  private int products;

  /** What one call of {@link #advance} found. */
  enum Outcome {
    /** The point is near the central path at this μ. */
    CENTRED,
    /** A whole tangent step has reached this μ. */
    FOLLOWED_TANGENT,
    OTHER
  }

  TrustRegion(
      Objective objective, Iterate start, Schedule schedule, Preconditioner preconditioner) {
    this.objective = objective;
    this.schedule = schedule;
    this.preconditioner = preconditioner;
    here = start;
    penalty = FIRST_PENALTY * schedule.mu();
  }

  Iterate here() {
    return here;
  }

  int steps() {
    return steps.size();
  }

  /** L falls with μ, so that the region keeps its size. */
  void scalePenalty(double factor) {
    penalty *= factor;
  }

  Solution solution(double value, boolean converged) {
    return new Solution(
        here.point(),
        value,
        converged,
        new Effort(steps.size() + 1, products, preconditioner.factorisations()),
        steps);
  }

  /** Takes or rejects one step. */
  Outcome advance() {
    double mu = schedule.mu();
    boolean tangent = schedule.pendingFall() > 0;
    // A larger L holds a step back, so that its size says little of the distance to the path.
    boolean unrestrained = penalty < 2 * mu;
    LocalModel model = localModel();
    boolean centred =
        model.isConvex() && !tangent && unrestrained && model.decrement() < schedule.centredBelow();
    Optional<LocalModel.Trial> trial = model.search(exact);
    products += exact ? model.products() : 0;
    boolean whole = trial.isPresent() && accepts(trial.get()) && trial.get().length() == 1;
    if (trial.isEmpty()) {
      findNoStep(model);
    }
    if (centred || (penalty < 4 * mu && schedule.isOnRidge())) {
      return Outcome.CENTRED;
    }
    return tangent && unrestrained && whole && !model.isCutShort()
        ? Outcome.FOLLOWED_TANGENT
        : Outcome.OTHER;
  }

  private LocalModel localModel() {
    exact |= penalty < schedule.mu() || steps.size() > MOST_BFGS_STEPS;
    Optional<SymmetricForm> renewed =
        preconditioner.renew(here, schedule.mu() + schedule.pendingFall() + penalty / 2);
    renewed.filter(any -> !exact).ifPresent(bfgs::rebase);
    SymmetricMap curvature =
        exact
            ? here.objective()
                .hessian(
                    schedule.hasRisen() ? Objective.Precision.DOUBLE : Objective.Precision.SINGLE)
            : bfgs;
    LocalModel model =
        new LocalModel(
            here,
            curvature,
            schedule.mu(),
            penalty,
            schedule.pendingFall(),
            preconditioner,
            preconditioner.tolerance());
    preconditioner.served(model.newton());
    return model;
  }

  private void findNoStep(LocalModel model) {
    if (model.isConvex() && model.decrement() < 1e-3 * schedule.mu()) {
      // Too small a gain to tell from rounding.
      schedule.dropTangent();
      penalty /= 2;
      return;
    }
    penalty = Math.max(2 * penalty, schedule.mu());
    preconditioner.expire();
  }

  private boolean accepts(LocalModel.Trial trial) {
    double mu = schedule.mu();
    Objective.Point there = objective.at(trial.barrier().point());
    double change =
        there.value() - here.value() + mu * (trial.barrier().value() - here.barrier().value());
    Step step = Step.judge(here.value(), there.value(), change / trial.predicted(), penalty);
    steps.add(step);
    if (!step.accepted()) {
      penalty = Math.max(step.nextPenalty(), mu);
      schedule.dropTangent();
      return false;
    }
    penalty = step.nextPenalty();
    Iterate next = Iterate.of(trial.barrier(), there);
    if (!exact) {
      bfgs.update(
          Vectors.plus(next.point(), -1, here.point()),
          Vectors.plus(next.gradient(), -1, here.gradient()));
    }
    here = next;
    schedule.accept(here.value() + mu * here.barrier().value(), trial.length());
    return true;
  }
}
