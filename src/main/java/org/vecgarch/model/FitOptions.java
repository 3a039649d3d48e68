package org.vecgarch.model;

/**
 * The choices that a fit leaves to the user.
 *
 * @param seed for FastICA and random starts
 */
public record FitOptions(Mean mean, Shocks shocks, long seed, Start start, VecSettings vec) {

  /** The models of the mean. */
  public enum Mean {
    ZERO,
    CONSTANT
  }

  /** The distributions of the shocks. */
  public enum Shocks {
    NORMAL,
    T
  }

  public static FitOptions standard() {
    return new FitOptions(Mean.ZERO, Shocks.NORMAL, 1, Start.INTERIOR, VecSettings.standard());
  }

  public FitOptions withMean(Mean other) {
    return new FitOptions(other, shocks, seed, start, vec);
  }

  public FitOptions withShocks(Shocks other) {
    return new FitOptions(mean, other, seed, start, vec);
  }

  public FitOptions withStart(Start other) {
    return new FitOptions(mean, shocks, seed, other, vec);
  }

  public FitOptions withVec(VecSettings other) {
    return new FitOptions(mean, shocks, seed, start, other);
  }
}
