package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Step;
import org.vecgarch.optim.internal.Progress;

/**
 * The Bregman-proximal trust-region method along the central path of f + μ·φ, with μ falling to
 * almost nothing.
 *
 * <p>While the proximal term outweighs the barrier, curvature comes from the objective's cheap
 * model and damped BFGS updates. After that it is the exact Hessian, and the factored cheap model
 * is only a preconditioner.
 */
public final class PathScheme {
  private static final double FIRST_PENALTY = 100;
  private static final double SHRINK = 0.3;

  /**
   * Below this share of the first μ the optimum is chosen and the path nearly straight, so μ falls
   * faster where factoring is dear.
   */
  private static final double STRAIGHT = 0.1;

  private static final double LATE_SHRINK = 0.15;

  /** The last fall in μ. The tangent step alone covers it: so near its end the path is straight. */
  private static final double LAST_SHRINK = 0.05;

  /** The same where a tangent step that is cut short is followed by another. */
  private static final double BRISK_LAST_SHRINK = 0.005;

  /** Nothing after the last fall corrects its starting point, so that must be better centred. */
  private static final double LAST_CENTRING = 0.2;

  /** After this many steps at one μ, it is raised by a factor, but only so often. */
  private static final int CRAWL = 20;

  private static final double RETREAT = 10;
  private static final int MOST_RETREATS = 60;

  /**
   * After so many retreats, μ stays until the valley is crossed: a step along it has a decrement
   * near μ.
   */
  private static final int PATIENT_AFTER = 8;

  private static final double PATIENT_CENTRING = 0.1;

  /** The conjugate gradients' tolerance, and what it becomes once the search has had to retreat. */
  private static final double TOLERANCE = 0.1;

  private static final double CAREFUL_TOLERANCE = 0.02;

  /** The first μ's share of the work, and what it becomes if finer cuts serve throughout it. */
  private static final double OPENING = 0.4;

  private static final double CHEAP_OPENING = 0.15;
  private static final int OPENING_STEPS = 18;
  private static final int MOST_BFGS_STEPS = 40;
  private static final int STAGNATION_WINDOW = 10;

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

  private final Objective objective;
  private final Preconditioner preconditioner;
  private final boolean split;
  private final List<Step> steps = new ArrayList<>();
  private final List<Double> merits = new ArrayList<>();
  private final DampedBfgs bfgs = new DampedBfgs();
  private Iterate here;
  private boolean exact;
  private boolean tookWholeStep;
  private double mu;
  private double penalty;
  private double lead;
  private int retreats;
  private int products;

  private PathScheme(Objective objective, Iterate start, Settings settings) {
    this.objective = objective;
    here = start;
    split = !settings.splits.isEmpty();
    mu = settings.firstMu;
    penalty = FIRST_PENALTY * mu;
    preconditioner = new Preconditioner(start.point().length, settings);
  }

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
    return new PathScheme(objective, Iterate.start(objective, constraints, start), settings)
        .follow(settings, trail);
  }

  private Solution follow(Settings settings, Trail trail) {
    List<Trail.Centre> centres = new ArrayList<>();
    double lastMu = settings.gap / here.barrier().degree();
    boolean converged = false;
    // Some rounds change the penalty without trying a point, so they need a bound of their own.
    for (int round = 0;
        !converged && steps.size() < settings.maxSteps && round < 3L * settings.maxSteps;
        round++) {
      Progress.listener().accept(share(settings, lastMu));
      boolean leading = isLeadingFreely();
      boolean last = (isBrisk() ? BRISK_LAST_SHRINK : LAST_SHRINK) * mu <= lastMu;
      boolean centred = advance(centring(last));
      converged = mu <= lastMu && (centred || (leading && tookWholeStep));
      if (trail.passes(mu, here.point()) || (centres.isEmpty() && trail.isLost(steps.size()))) {
        return solution(Double.POSITIVE_INFINITY, false);
      }
      if (centred && !converged) {
        centres.add(new Trail.Centre(mu, here.barrier()));
        lower(last ? lastMu : shrink(settings.firstMu) * mu);
      } else if (isCrawling(settings.firstMu)) {
        retreat();
      }
    }
    if (converged) {
      trail.add(centres, steps.size());
    }
    return solution(here.value(), converged);
  }

  /** A penalty holds a tangent step back, so that even a whole one ends short of the new μ. */
  private boolean isLeadingFreely() {
    return lead > 0 && penalty < 2 * mu;
  }

  private double shrink(double firstMu) {
    return isBrisk() && mu < STRAIGHT * firstMu ? LATE_SHRINK : SHRINK;
  }

  private boolean isCrawling(double firstMu) {
    return merits.size() > CRAWL && retreats < MOST_RETREATS && RETREAT * mu < firstMu;
  }

  private Solution solution(double value, boolean converged) {
    return new Solution(
        here.point(),
        value,
        converged,
        new Effort(steps.size() + 1, products, preconditioner.factorisations()),
        steps);
  }

  /**
   * Along a curved boundary a step gains about μ, so a long valley is crossed faster further
   * inside.
   */
  private void retreat() {
    retreats++;
    mu *= RETREAT;
    merits.clear();
    preconditioner.spoil();
  }

  private double centring(boolean last) {
    if (retreats > PATIENT_AFTER) {
      return PATIENT_CENTRING;
    }
    return last ? LAST_CENTRING : 1;
  }

  /** Some of the work is done at the first μ, and the rest evenly in its logarithm. */
  private double share(Settings settings, double lastMu) {
    double firstMu = settings.firstMu;
    boolean cheap = settings.stages.stream().anyMatch(stage -> stage.above < firstMu);
    double opening = cheap ? CHEAP_OPENING : OPENING;
    return mu >= firstMu
        ? opening * Math.min(1, (double) steps.size() / OPENING_STEPS)
        : opening + (0.98 - opening) * Math.log(firstMu / mu) / Math.log(firstMu / lastMu);
  }

  private void lower(double nextMu) {
    lead = mu - nextMu;
    penalty *= nextMu / mu;
    mu = nextMu;
    merits.clear();
  }

  /**
   * Takes or rejects one step, and tells whether the decrement was below a multiple of μ: centred.
   */
  private boolean advance(double centring) {
    exact |= penalty < mu || steps.size() > MOST_BFGS_STEPS;
    refresh();
    LocalModel model =
        new LocalModel(
            here,
            curvature(),
            mu,
            penalty,
            lead,
            preconditioner,
            retreats > 0 ? CAREFUL_TOLERANCE : TOLERANCE);
    preconditioner.served(model.newtonSteps());
    if (lead > 0) {
      preconditioner.spoil();
    }
    boolean centred =
        model.isConvex() && lead == 0 && penalty < 2 * mu && model.decrement() < centring * mu;
    Optional<LocalModel.Trial> trial = model.isConvex() ? model.search(exact) : Optional.empty();
    products += exact ? model.products() : 0;
    tookWholeStep = false;
    if (trial.isPresent()) {
      judge(trial.get());
      lead = steps.get(steps.size() - 1).accepted() ? leadAfter(trial.get().length()) : 0;
    } else if (model.isConvex() && model.decrement() < 1e-3 * mu) {
      lead = 0;
      penalty /= 2; // Too small a gain to tell from rounding.
    } else {
      penalty = Math.max(2 * penalty, mu);
      if (model.isConvex()) {
        preconditioner.spoil();
      }
    }
    return centred || isStagnant();
  }

  /**
   * A tangent step that was cut short has made only part of the fall in μ. A Newton step from there
   * would crawl, so the rest is another tangent step.
   */
  private double leadAfter(double length) {
    double left = lead * (1 - length);
    return isBrisk() && left > 0.1 * mu ? left : 0;
  }

  /** Where factoring is dear, the search takes short cuts until it has had to retreat. */
  private boolean isBrisk() {
    return split && retreats == 0;
  }

  /**
   * Whether the preconditioner may be a poorer and cheaper one. No retreat can end a crawl at the
   * first μ, but better steps may.
   */
  private boolean isThrifty() {
    return isBrisk() && merits.size() <= 2 * CRAWL;
  }

  private SymmetricMap curvature() {
    return exact
        ? here.objective()
            .hessian(retreats > 0 ? Objective.Precision.DOUBLE : Objective.Precision.SINGLE)
        : bfgs;
  }

  private void refresh() {
    double weight = mu + lead + penalty / 2;
    if (preconditioner.isStale(here, weight, isThrifty())) {
      SymmetricForm approximate = here.objective().approximateHessian();
      preconditioner.factor(here, approximate, weight, isThrifty());
      if (!exact) {
        bfgs.rebase(approximate);
      }
    }
  }

  private void judge(LocalModel.Trial trial) {
    Objective.Point there = objective.at(trial.barrier().point());
    double change =
        there.value() - here.value() + mu * (trial.barrier().value() - here.barrier().value());
    Step step = Step.judge(here.value(), there.value(), change / trial.predicted(), penalty);
    steps.add(step);
    penalty = step.accepted() ? step.nextPenalty() : Math.max(step.nextPenalty(), mu);
    if (step.accepted()) {
      Iterate next = Iterate.of(trial.barrier(), there);
      if (!exact) {
        bfgs.update(
            Vectors.plus(next.point(), -1, here.point()),
            Vectors.plus(next.gradient(), -1, here.gradient()));
      }
      here = next;
      tookWholeStep = trial.length() == 1;
      merits.add(here.value() + mu * here.barrier().value());
    }
  }

  /** On a flat ridge the decrement need not fall, but nothing is left to gain at this μ either. */
  private boolean isStagnant() {
    int count = merits.size();
    return count > STAGNATION_WINDOW
        && penalty < 4 * mu
        && merits.get(count - 1 - STAGNATION_WINDOW) - merits.get(count - 1) < 0.5 * mu;
  }
}
