package org.vecgarch.optim;

import java.util.List;

/** Where an optimiser ended, and how. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
public record Solution(
    double[] point, double value, boolean converged, Effort effort, List<Step> steps) {

  /** The lower of two solutions, at the cost of both. A tie goes to the one that converged. */
  public Solution orBetter(Solution other) {
    boolean tied = Math.abs(other.value - value) < 1e-6 && converged != other.converged;
    Solution best = (tied ? other.converged : other.value < value) ? other : this;
    return new Solution(
        best.point, best.value, best.converged, effort.plus(other.effort), best.steps);
  }
}
