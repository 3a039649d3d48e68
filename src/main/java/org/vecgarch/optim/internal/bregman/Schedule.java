package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;

/**
 * The barrier's weight μ along the central path. It falls whenever the search is centred. It rises
 * again if centring takes long, since a step along a curved boundary gains only about μ.
 */
final class Schedule {
  /**
   * The factors by which μ falls.
   *
   * @param late once μ is below a tenth of its first value, where the path is nearly straight
   * @param last the largest fall to the final μ, which the tangent step covers alone
   */
  private record Falls(double early, double late, double last) {}

  private static final Falls SHORT = new Falls(0.3, 0.3, 0.05);
  private static final Falls LONG = new Falls(0.3, 0.15, 0.005);

  /** After so many steps at one μ it rises tenfold, up to so many times. */
  private static final int STEPS_BEFORE_RISE = 20;

  private static final int MOST_RISES = 60;

  /** After so many rises the search is in a long valley, where a step's decrement is near μ. */
  private static final int RISES_IN_A_VALLEY = 8;

  /** So many steps that together gain less than μ/2 are on a flat ridge. */
  private static final int RIDGE_STEPS = 10;

  private final double first;
  private final double last;
  private final boolean large;

  /** The values of f + μ·φ after each step at this μ. */
  private final List<Double> merits = new ArrayList<>();

  private double mu;
  private double pending;
  private int rises;

  /** {@code large} problems take longer falls, since each costs a factorisation. */
  Schedule(double first, double last, boolean large) {
    this.first = first;
    this.last = last;
    this.large = large;
    mu = first;
  }

  double mu() {
    return mu;
  }

  /**
   * The part of μ's last fall that no step has followed yet. While it is positive, a step is the
   * path's tangent.
   */
  double pendingFall() {
    return pending;
  }

  boolean isAtEnd() {
    return mu <= last;
  }

  /** A rise shows an ill-conditioned problem, which needs exact solves. */
  boolean hasRisen() {
    return rises > 0;
  }

  private Falls falls() {
    return large && !hasRisen() ? LONG : SHORT;
  }

  private boolean isBeforeLastFall() {
    return falls().last * mu <= last;
  }

  /**
   * Whether a large problem has gone well so far. At the first μ, which cannot rise, only the count
   * of steps tells.
   */
  boolean allowsCheapSolves() {
    return falls().equals(LONG) && merits.size() <= 2 * STEPS_BEFORE_RISE;
  }

  /**
   * The Newton decrement below which the search is centred. Nothing corrects the point from which
   * the last fall starts.
   */
  double centredBelow() {
    return (rises > RISES_IN_A_VALLEY ? 0.1 : isBeforeLastFall() ? 0.2 : 1) * mu;
  }

  /** On a flat ridge the decrement need not fall, but nothing is left to gain at this μ either. */
  boolean isOnRidge() {
    int count = merits.size();
    return count > RIDGE_STEPS
        && merits.get(count - 1 - RIDGE_STEPS) - merits.get(count - 1) < 0.5 * mu;
  }

  /**
   * Notes a step that went this share of its way. The rest of a long fall takes another tangent
   * step.
   */
  void accept(double merit, double length) {
    merits.add(merit);
    double left = pending * (1 - length);
    pending = falls().equals(LONG) && left > 0.1 * mu ? left : 0;
  }

  /** Gives up the tangent, for a Newton step at the present μ. */
  void dropTangent() {
    pending = 0;
  }

  /** Lowers μ, and returns the factor. */
  double fall() {
    double before = mu;
    mu = isBeforeLastFall() ? last : (mu < 0.1 * first ? falls().late : falls().early) * mu;
    pending = before - mu;
    merits.clear();
    return mu / before;
  }

  /** Raises μ if centring has taken too long, and tells whether it did. */
  boolean riseIfSlow() {
    boolean slow = merits.size() > STEPS_BEFORE_RISE && rises < MOST_RISES && 10 * mu < first;
    if (slow) {
      rises++;
      mu *= 10;
      merits.clear();
    }
    return slow;
  }

  /** How far μ has come, from 0 to 1, in its logarithm. */
  double share() {
    return mu >= first ? 0 : Math.log(first / mu) / Math.log(first / last);
  }
}
