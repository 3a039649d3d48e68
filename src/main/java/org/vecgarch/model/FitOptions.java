package org.vecgarch.model;

import java.util.List;
import org.vecgarch.Internal;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;

/**
 * The choices that a fit leaves to the user: what the model is made of, and how its estimate is
 * searched for. The mean, the margins and the distribution combine with any model that has a place
 * for them.
 *
 * @param specification the parts and their options
 * @param seed for FastICA and random starts
 * @param start where the search begins, in a family that has a choice
 * @param vec the constants of the VEC estimator
 * @param regressors those of the variance, with a row for each day that is fitted. A fit fills them
 *     in for its estimator
 */
public record FitOptions(
    Specification specification, long seed, Start start, VecSettings vec, Regressors regressors) {
  /** As the number of lags: BIC chooses it. */
  public static final int LAGS_BY_BIC = -1;

  /** The models of the mean. */
  public enum Mean {
    ZERO,
    CONSTANT,
    /** Each asset on its own lags. */
    AR,
    /** Each asset on every asset's lags. */
    VAR;

    /** Whether it is an autoregression. */
    public boolean hasLags() {
      return this == AR || this == VAR;
    }
  }

  /** The elliptical distributions. {@link #with} names any other. */
  public enum Shocks {
    NORMAL,
    T
  }

  /** The first-order models of one variance. {@link #with} names any other. */
  public enum Margins {
    GARCH,
    GJR,
    EGARCH
  }

  /** For a model of any parts. */
  public FitOptions(Specification specification, long seed, Start start, VecSettings vec) {
    this(specification, seed, start, vec, Regressors.NONE);
  }

  /** With GARCH margins, and one lag if the mean has any. */
  public FitOptions(Mean mean, Shocks shocks, long seed, Start start, VecSettings vec) {
    this(mean, shocks, seed, start, vec, 1, Margins.GARCH, Shocks.NORMAL, false);
  }

  /** With each of the options that have a method here. */
  public FitOptions(
      Mean mean,
      Shocks shocks,
      long seed,
      Start start,
      VecSettings vec,
      int lags,
      Margins margins,
      Shocks marginShocks,
      boolean joint) {
    this(
        new FitOptions(Specification.STANDARD, seed, start, vec)
            .withMean(mean)
            .withShocks(shocks)
            .withLags(lags)
            .withMargins(margins)
            .withMarginShocks(marginShocks)
            .withJoint(joint)
            .specification,
        seed,
        start,
        vec);
  }

  /** The defaults: a mean of zero, GARCH margins and Gaussian shocks. */
  public static FitOptions standard() {
    return new FitOptions(Specification.STANDARD, 1, Start.DEFAULT, VecSettings.standard());
  }

  /** An option's value, or its default. */
  public <T> T get(Option<T> option) {
    return specification.get(option);
  }

  /**
   * Sets any part's option as {@code fit --key text} does, such as {@code with("margins",
   * "aparch")}.
   */
  public FitOptions with(String key, String text) {
    return withSpecification(specification.with(key, text));
  }

  /** The same search for another model. */
  public FitOptions withSpecification(Specification other) {
    return new FitOptions(other, seed, start, vec, regressors);
  }

  /** With another start of the search. */
  public FitOptions withStart(Start other) {
    return new FitOptions(specification, seed, other, vec, regressors);
  }

  /** With other constants for the VEC estimator. */
  public FitOptions withVec(VecSettings other) {
    return new FitOptions(specification, seed, start, other, regressors);
  }

  /**
   * With the {@link #regressors} of a panel. Those of later days are left out, so that no fit can
   * look ahead.
   */
  public FitOptions on(Panel panel) {
    List<String> known = panel.regressors().names();
    // A regressor's lag and aggregation follow its heading in its name.
    List<String> names =
        get(Specification.VARIANCE_REGRESSORS).stream()
            .map(
                name ->
                    known.contains(name)
                        ? name
                        : known.stream()
                            .filter(full -> full.startsWith(name + " ("))
                            .findFirst()
                            .orElse(name))
            .toList();
    Regressors values = panel.regressors().select(names).first(panel.days());
    return new FitOptions(
        specification.with(Specification.VARIANCE_REGRESSORS, Choices.listed(names)),
        seed,
        start,
        vec,
        specification.sets(Specification.MEASURE)
            ? values.withMeasure(panel.measure(get(Specification.MEASURE)))
            : values);
  }

  @Internal
  public FitOptions withRegressors(Regressors others) {
    return new FitOptions(specification, seed, start, vec, others);
  }

  private FitOptions set(Option<?> option, String text) {
    return withSpecification(specification.with(option, text));
  }

  /** The model of the mean. */
  public Mean mean() {
    return get(Specification.MEAN);
  }

  /** With another {@link #mean}. */
  public FitOptions withMean(Mean other) {
    return set(Specification.MEAN, Names.of(other));
  }

  /** The lags of an autoregressive mean, or {@link #LAGS_BY_BIC}. */
  public int lags() {
    return get(Specification.LAGS);
  }

  /** With other {@link #lags}. */
  public FitOptions withLags(int other) {
    return set(
        Specification.LAGS,
        other == LAGS_BY_BIC
            ? "bic"
            : other == 0 ? Specification.NO_LAGS : Integer.toString(other));
  }

  /**
   * The elliptical law that the dynamics are fitted under: Gaussian, unless the shocks are
   * Student-t.
   */
  public Shocks shocks() {
    return elliptical(Specification.DISTRIBUTION);
  }

  /** With other {@link #shocks}. */
  public FitOptions withShocks(Shocks other) {
    return set(Specification.DISTRIBUTION, Names.of(other));
  }

  /** The same for the first step of a correlation model. */
  public Shocks marginShocks() {
    return elliptical(Specification.MARGIN_DISTRIBUTION);
  }

  /** With other {@link #marginShocks}. */
  public FitOptions withMarginShocks(Shocks other) {
    return set(Specification.MARGIN_DISTRIBUTION, Names.of(other));
  }

  private Shocks elliptical(Option<String> option) {
    return get(option).equals(Names.of(Shocks.T)) ? Shocks.T : Shocks.NORMAL;
  }

  /** The margins, which must be one of these constants. {@link #get} gives the name of any. */
  public Margins margins() {
    return Names.choose("margins", get(Specification.MARGINS), Margins.class);
  }

  /** With other {@link #margins}. */
  public FitOptions withMargins(Margins other) {
    return set(Specification.MARGINS, Names.of(other));
  }

  /** Whether all parameters are fitted together, where a model would take steps. */
  public boolean joint() {
    return get(Specification.JOINT);
  }

  /** With or without a {@link #joint} fit. */
  public FitOptions withJoint(boolean other) {
    return set(Specification.JOINT, Boolean.toString(other));
  }
}
