package org.vecgarch.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Choices;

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

  /** The defaults: a mean of zero, GARCH margins and Gaussian shocks. */
  public static FitOptions standard() {
    return new FitOptions(
        Specification.STANDARD, 1, Start.DEFAULT, VecSettings.standard(), Regressors.NONE);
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
    UnaryOperator<String> full =
        name ->
            known.contains(name)
                ? name
                : known.stream()
                    .filter(own -> own.startsWith(name + " ("))
                    .findFirst()
                    .orElse(name);
    Specification named = specification;
    for (Option<List<String>> option :
        List.of(
            Specification.VARIANCE_REGRESSORS,
            Specification.CORRELATION_REGRESSORS,
            Specification.MEAN_REGRESSORS)) {
      named = named.with(option, Choices.listed(get(option).stream().map(full).toList()));
    }
    Regressors values = panel.regressors().select(named.regressors()).first(panel.days());
    return new FitOptions(
        named,
        seed,
        start,
        vec,
        specification.sets(Specification.MEASURE)
            ? values.withMeasure(panel.measure(get(Specification.MEASURE)))
            : values);
  }

  public FitOptions withRegressors(Regressors others) {
    return new FitOptions(specification, seed, start, vec, others);
  }

  /** Sets an option, and checks its value at once. */
  public FitOptions with(Option<?> option, String text) {
    return withSpecification(specification.with(option, text));
  }

  /** The lags of an autoregressive mean, or {@link #LAGS_BY_BIC}. */
  public int lags() {
    return get(Specification.LAGS);
  }

  /** Whether the dynamics are fitted under a Student-t, and not under the Gaussian. */
  public boolean isStudent() {
    return get(Specification.DISTRIBUTION).equals("t");
  }

  /** The same for the first step of a correlation model. */
  public boolean hasStudentMargins() {
    return get(Specification.MARGIN_DISTRIBUTION).equals("t");
  }

  /** Whether all parameters are fitted together, where a model would take steps. */
  public boolean joint() {
    return get(Specification.JOINT);
  }
}
