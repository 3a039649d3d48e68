package org.vecgarch.optim.internal.bregman;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.linalg.internal.Vectors;

/** The factored cheap model of a path's Newton systems: how it is cut, and when it is renewed. */
final class Preconditioner implements Consumer<double[]> {
  /**
   * A factor is stale after a solve of more steps than its order over this, within these bounds.
   * The larger it is, the more solves it costs.
   */
  private static final int ORDER_PER_STEP = 50;

  private static final int FEWEST_STEPS = 16;
  private static final int MOST_STEPS = 49;

  /**
   * A symmetrised Bregman divergence of the barrier. So near the last factor, slow solves come from
   * the cheap model itself, and a new factor would not help.
   */
  private static final double NEAR = 5;

  private final int size;
  private final PathScheme.Settings settings;
  private final Schedule schedule;
  private final RecentDirections recent = new RecentDirections();
  private int stage = -1;
  private BlockSolver workspace;
  private Consumer<double[]> solver;
  private Iterate anchor;
  private double anchorWeight;
  private boolean expired = true;
  private boolean slow;
  private int factorisations;

  Preconditioner(int size, PathScheme.Settings settings, Schedule schedule) {
    this.schedule = schedule;
    this.size = size;
    this.settings = settings;
  }

  /** The share of their first residual at which conjugate gradients stop. */
  double tolerance() {
    return schedule.hasRisen() ? 0.02 : 0.1;
  }

  /**
   * Factors the objective's cheap model plus a multiple of the barrier's Hessian, if the last
   * factor will not do. It then returns that model.
   */
  Optional<SymmetricForm> renew(Iterate here, double weight) {
    boolean cheap = schedule.allowsCheapSolves();
    int next = stageAt(weight, cheap);
    Optional<SymmetricForm> model = Optional.empty();
    if (expired || next != stage || (slow && !(cheap && isNear(here, weight)))) {
      model = Optional.of(here.objective().approximateHessian());
      factor(here, model.get(), weight, next);
    }
    // A tangent step goes far, and to another μ.
    expired = !learns() && schedule.pendingFall() > 0;
    return model;
  }

  private boolean isNear(Iterate here, double weight) {
    double drift =
        Vectors.dot(
            Vectors.plus(here.point(), -1, anchor.point()),
            Vectors.plus(here.barrierGradient(), -1, anchor.barrierGradient()));
    return drift < NEAR && anchorWeight < 2 * weight;
  }

  /** No stage returns. The one after the last has the settings' own splits. */
  private int stageAt(double weight, boolean cheap) {
    List<PathScheme.Stage> stages = settings.stages();
    int next = Math.max(stage, 0);
    while (next < stages.size() && !(cheap && weight > stages.get(next).above())) {
      next++;
    }
    return next;
  }

  private void factor(Iterate here, SymmetricForm approximate, double weight, int next) {
    if (next != stage) {
      stage = next;
      // The old blocks go first, or the heap would need room for both.
      solver = null;
      workspace = null;
      workspace =
          new BlockSolver(
              size,
              stage < settings.stages().size()
                  ? settings.stages().get(stage).splits()
                  : settings.splits());
    }
    solver = workspace.factor(new FormSum().add(1, approximate).add(weight, here.barrier()));
    anchor = here;
    anchorWeight = weight;

    factorisations++;
  }

  /** Learns from the solve of the last system. */
  void served(ConjugateGradient.Result solve) {
    int order = schedule.allowsCheapSolves() && !learns() ? 0 : workspace.largestOrder();
    slow = solve.steps() > Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, order / ORDER_PER_STEP));
    if (learns()) {
      recent.add(solve.followed());
    } else {
      recent.clear();
    }
  }

  /**
   * Whether recent directions stand in for new factors. They would change which optimum a start
   * reaches, so they wait until a staged search is first centred.
   */
  private boolean learns() {
    return schedule.allowsCheapSolves() && !settings.stages().isEmpty() && schedule.share() > 0;
  }

  /** Asks for a new factor, however few steps the old one took. */
  void expire() {
    expired = true;
  }

  int factorisations() {
    return factorisations;
  }

  @Override
  public void accept(double[] x) {
    recent.solve(solver, x);
  }
}
