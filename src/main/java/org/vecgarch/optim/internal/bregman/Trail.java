package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The centred points of earlier searches. A search that comes near one would end where that one
 * did.
 */
public final class Trail {
  /**
   * A squared distance in the barrier's metric. Paths to different optima are much further apart.
   */
  private static final double NEAR = 10;

  /** Values of μ within this share of each other have nearly the same centre. */
  private static final double SAME_MU = 0.15;

  /**
   * A first centring that takes this many times the first search's steps hardly ever leads to a
   * better optimum.
   */
  private static final double PATIENCE = 2.5;

  /** Where a search was centred at one μ. */
  record Centre(double mu, Barrier barrier) {}

  private final List<Centre> centres = new ArrayList<>();

  private double patience = Double.POSITIVE_INFINITY;

  /** Takes the centres of a search that converged in so many steps. */
  void add(List<Centre> found, int steps) {
    patience = centres.isEmpty() ? PATIENCE * steps : patience;
    centres.addAll(found);
  }

  /** Whether a search that has not yet been centred should give up. */
  boolean isLost(int steps) {
    return steps > patience;
  }

  boolean passes(double mu, double[] point) {
    return centres.stream()
        .filter(centre -> Math.abs(centre.mu - mu) < SAME_MU * mu)
        .anyMatch(
            centre -> {
              double[] gap = Vectors.plus(point, -1, centre.barrier.point());
              return Vectors.dot(gap, centre.barrier.times(gap)) < NEAR;
            });
  }
}
