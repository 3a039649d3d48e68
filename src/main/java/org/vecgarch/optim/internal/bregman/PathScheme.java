package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Progress;

/**
 * Chrétien and Ortega's Bregman-proximal trust-region method, along the central path of f + μ·φ.
 * With μ = 0 it is the {@link PaperScheme}, which meets the boundary early and then advances slowly
 * along it.
 *
 * <p>It has three parts: the {@link TrustRegion} takes the steps, the {@link Schedule} lowers μ,
 * and the {@link Preconditioner} decides what to factor, and when.
 */
public final class PathScheme {
  /**
   * Where the path starts and ends.
   *
   * @param gap the most that the last μ may cost in the objective, μ·ν
   * @param splits the unknowns at which the preconditioner is cut into diagonal blocks
   * @param stages the finer cuts that serve before those, in their order
   */
  public record Settings(
      double firstMu, double gap, int maxSteps, List<Integer> splits, List<Stage> stages) {
    public Settings(double firstMu, double gap, int maxSteps, List<Integer> splits) {
      this(firstMu, gap, maxSteps, splits, List.of());
    }
  }

  /**
   * Cuts of the preconditioner that serve while the barrier's weight, μ + L/2, is above a level.
   */
  public record Stage(double above, List<Integer> splits) {}

  private PathScheme() {}

  public static Solution minimise(
      Objective objective, List<Constraint> constraints, double[] start, Settings settings) {
    return minimise(objective, constraints, start, settings, new Trail());
  }

  /**
   * Gives up, with an infinite value, if it meets the trail of an earlier search or takes far
   * longer to be centred. If it converges, it adds its own.
   */
  public static Solution minimise(
      Objective objective,
      List<Constraint> constraints,
      double[] start,
      Settings settings,
      Trail trail) {
    Iterate first = Iterate.start(objective, constraints, start);
    Schedule schedule =
        new Schedule(
            settings.firstMu, settings.gap / first.barrier().degree(), !settings.splits.isEmpty());
    Preconditioner preconditioner = new Preconditioner(start.length, settings, schedule);
    TrustRegion region = new TrustRegion(objective, first, schedule, preconditioner);
    List<Trail.Centre> centres = new ArrayList<>();
    // Some rounds change the penalty without trying a point, so they need a bound of their own.
    for (int round = 0;
        region.steps() < settings.maxSteps && round < 3L * settings.maxSteps;
        round++) {
      Progress.listener().accept(progress(settings, schedule, region.steps()));
      TrustRegion.Outcome outcome = region.advance();
      if (trail.passes(schedule.mu(), region.here().point())
          || (centres.isEmpty() && trail.isLost(region.steps()))) {
        return region.solution(Double.POSITIVE_INFINITY, false);
      }
      if (schedule.isAtEnd() && outcome != TrustRegion.Outcome.OTHER) {
        trail.add(centres, region.steps());
        return region.solution(region.here().value(), true);
      }
      if (outcome == TrustRegion.Outcome.CENTRED) {
        centres.add(new Trail.Centre(schedule.mu(), region.here().barrier()));
        region.scalePenalty(schedule.fall());
      } else if (schedule.riseIfSlow()) {
        preconditioner.expire();
      }
    }
    return region.solution(region.here().value(), false);
  }

  /** For the progress bar. The first μ takes about 18 steps, which are cheaper with finer cuts. */
  private static double progress(Settings settings, Schedule schedule, int steps) {
    double opening =
        settings.stages.stream().anyMatch(stage -> stage.above < settings.firstMu) ? 0.15 : 0.4;
    return schedule.share() == 0
        ? opening * Math.min(1, steps / 18.0)
        : opening + (0.98 - opening) * schedule.share();
  }
}
