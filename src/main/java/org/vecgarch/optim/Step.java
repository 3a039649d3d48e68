package org.vecgarch.optim;

/**
 * One step of an optimiser.
 *
 * @param objective the objective at the trial point, or where the step began if that is not finite
 * @param adequacyRatio ρ, the actual fall over the predicted one
 * @param penalty L, the weight of the Bregman divergence
 */
public record Step(double objective, double adequacyRatio, double penalty, boolean accepted) {
  static final double REJECT_BELOW = 0.01;
  static final double RELAX_ABOVE = 0.9;

  /** Applies the paper's acceptance rule. */
  public static Step judge(double before, double after, double adequacyRatio, double penalty) {
    boolean usable = Double.isFinite(after) && Double.isFinite(adequacyRatio);
    return usable
        ? new Step(after, adequacyRatio, penalty, adequacyRatio >= REJECT_BELOW)
        : new Step(before, 0, penalty, false);
  }

  /** The penalty that the paper's rule gives the next step. */
  public double nextPenalty() {
    if (!accepted) {
      return 2 * penalty;
    }
    return adequacyRatio > RELAX_ABOVE ? penalty / 2 : penalty;
  }
}
