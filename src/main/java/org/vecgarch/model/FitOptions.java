package org.vecgarch.model;

/**
 * The choices that a fit leaves to the user. The mean, the margins and the distribution combine
 * with any model that has a place for them.
 *
 * @param seed for FastICA and random starts
 * @param lags of an autoregressive mean, or {@link #LAGS_BY_BIC}
 * @param marginShocks the law under which a correlation model's margins are fitted in its first
 *     step
 * @param joint whether all parameters are fitted together, where a model would take steps
 */
public record FitOptions(
    Mean mean,
    Shocks shocks,
    long seed,
    Start start,
    VecSettings vec,
    int lags,
    Margins margins,
    Shocks marginShocks,
    boolean joint) {
  public static final int LAGS_BY_BIC = -1;

  /** The models of the mean. */
  public enum Mean {
    ZERO,
    CONSTANT,
    /** Each asset on its own lags. */
    AR,
    /** Each asset on every asset's lags. */
    VAR;

    public boolean hasLags() {
      return this == AR || this == VAR;
    }
  }

  /** The distributions of the shocks. */
  public enum Shocks {
    NORMAL,
    T
  }

  /** The models of one asset's or one factor's variance. */
  public enum Margins {
    GARCH,
    GJR,
    EGARCH
  }

  public FitOptions(Mean mean, Shocks shocks, long seed, Start start, VecSettings vec) {
    this(mean, shocks, seed, start, vec, 1, Margins.GARCH, Shocks.NORMAL, false);
  }

  public static FitOptions standard() {
    return new FitOptions(Mean.ZERO, Shocks.NORMAL, 1, Start.DEFAULT, VecSettings.standard());
  }

  public FitOptions withMean(Mean other) {
    return new FitOptions(other, shocks, seed, start, vec, lags, margins, marginShocks, joint);
  }

  public FitOptions withShocks(Shocks other) {
    return new FitOptions(mean, other, seed, start, vec, lags, margins, marginShocks, joint);
  }

  public FitOptions withStart(Start other) {
    return new FitOptions(mean, shocks, seed, other, vec, lags, margins, marginShocks, joint);
  }

  public FitOptions withVec(VecSettings other) {
    return new FitOptions(mean, shocks, seed, start, other, lags, margins, marginShocks, joint);
  }

  public FitOptions withLags(int other) {
    return new FitOptions(mean, shocks, seed, start, vec, other, margins, marginShocks, joint);
  }

  public FitOptions withMargins(Margins other) {
    return new FitOptions(mean, shocks, seed, start, vec, lags, other, marginShocks, joint);
  }

  public FitOptions withMarginShocks(Shocks other) {
    return new FitOptions(mean, shocks, seed, start, vec, lags, margins, other, joint);
  }

  public FitOptions withJoint(boolean other) {
    return new FitOptions(mean, shocks, seed, start, vec, lags, margins, marginShocks, other);
  }
}
