package org.vecgarch.optim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Where an optimiser ended, and how. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
public record Solution(
    double[] point, double value, boolean converged, Effort effort, List<Step> steps) {

  /** Searches whose values are further apart than this found different optima. */
  public static final double AGREEMENT = 0.05;

  /** The best few of the different optima that some searches converged to, the lowest first. */
  public static List<Solution> distinct(List<Solution> found, int most) {
    List<Solution> kept = new ArrayList<>();
    for (Solution next :
        found.stream().sorted(Comparator.comparingDouble(Solution::value)).toList()) {
      if (next.converged
          && kept.size() < most
          && (kept.isEmpty() || next.value > kept.get(kept.size() - 1).value + AGREEMENT)) {
        kept.add(next);
      }
    }
    return kept;
  }

  /** The best of some searches, at the cost of all. */
  public static Solution best(List<Solution> found) {
    return found.stream().reduce(Solution::orBetter).orElseThrow();
  }

  /** The same solution at another cost. */
  public Solution costing(Effort other) {
    return new Solution(point, value, converged, other, steps);
  }

  /** The same solution in other coordinates. */
  public Solution at(double[] other) {
    return new Solution(other, value, converged, effort, steps);
  }

  /** The lower of two solutions, at the cost of both. A tie goes to the one that converged. */
  public Solution orBetter(Solution other) {
    boolean tied = Math.abs(other.value - value) < 1e-6 && converged != other.converged;
    Solution best = (tied ? other.converged : other.value < value) ? other : this;
    return new Solution(
        best.point, best.value, best.converged, effort.plus(other.effort), best.steps);
  }
}
