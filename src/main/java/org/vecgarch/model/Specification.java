package org.vecgarch.model;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.Breadth;

/**
 * What a model is made of, beside its family: its mean, margins and distribution, and the value of
 * each {@link Option} of those parts. Immutable.
 *
 * @param values as users write them, by key. An option that is not among them has its default
 */
public record Specification(SortedMap<String, String> values) {
  /** Every option at its default. */
  public static final Specification STANDARD = new Specification(new TreeMap<>());

  /** The model of the mean. */
  public static final Option<String> MEAN =
      Option.part(
          "mean",
          "zero",
          "The mean: ar takes each asset's own lags, var all assets', and arma also its own"
              + " shocks");

  /** The lags of an autoregressive mean, or {@link FitOptions#LAGS_BY_BIC}. */
  public static final Option<Integer> LAGS =
      new Option<>(
          "lags",
          "P|bic",
          "1",
          "How many lags of the returns, or none, or bic to choose",
          Specification::lags);

  /** The distribution of the shocks. */
  public static final Option<String> DISTRIBUTION =
      Option.part("distribution", "normal", "The shocks");

  /** The model of each series' variance, for a family that lists this option. */
  public static final Option<String> MARGINS =
      Option.part("margins", "garch", "Each asset's or factor's variance");

  /** The distribution of each series alone, for a family that lists this option. */
  public static final Option<String> MARGIN_DISTRIBUTION =
      Option.part("margin-distribution", "normal", "Each asset's own shocks, in the first step");

  /** The regressors that enter the variance and not the mean, for a part that lists this option. */
  public static final Option<List<String>> VARIANCE_REGRESSORS =
      columns(
          "variance-regressors",
          "The columns of --regressors that enter each variance, or a BEKK's constant");

  /** Those that enter the correlations, for a family that lists this option. */
  public static final Option<List<String>> CORRELATION_REGRESSORS =
      columns(
          "correlation-regressors",
          "The columns of --regressors that shift the correlations' target");

  /** Those that enter the mean. */
  public static final Option<List<String>> MEAN_REGRESSORS =
      columns(
          "mean-regressors",
          "The columns of --regressors that enter the mean, or none (default: all that nothing else"
              + " takes)");

  /**
   * The name of the panel's measure of each day's variance, for a family that lists this option.
   */
  public static final Option<String> MEASURE =
      new Option<>(
          "measure",
          "range|realised|FILE",
          Measures.NONE,
          "A measure of each day's variance: from the open, high and low, from intraday prices, or"
              + " from a file of realised variances",
          Measures::name);

  /** Whether all parameters are fitted together. */
  public static final Option<Boolean> JOINT =
      Option.flag("joint", "Fits all parameters together, where a correlation model takes steps");

  /** In place of a number of lags, or of a list of regressors. */
  public static final String NO_LAGS = "none";

  /** The estimators of the mean. */
  public enum MeanEstimator {
    /** Least squares above 50 assets or 2,000 coefficients, unless the fit is joint. */
    AUTO,
    LIKELIHOOD,
    LEAST_SQUARES
  }

  /** How the mean is estimated. */
  public static final Option<MeanEstimator> MEAN_ESTIMATOR =
      Option.choice(
          "mean-estimator",
          MeanEstimator.AUTO,
          "How the mean is fitted. auto takes least squares above 50 assets or 2,000"
              + " coefficients");

  /** The parameters that get standard errors, where some cost far more than the fit. */
  public enum Errors {
    /** All, up to 50 assets. */
    AUTO,
    ALL,
    /** Only those that each series' own likelihood gives. */
    MARGINS;

    /** Whether those that need the series' joint likelihood are wanted. */
    public boolean areJoint(int dimension) {
      return this == ALL || (this == AUTO && !Breadth.isWide(dimension));
    }
  }

  /** Which standard errors are worked out, for a family that lists this option. */
  public static final Option<Errors> ERRORS =
      Option.choice(
          "errors",
          Errors.AUTO,
          "Which standard errors to work out. auto takes only the margins' above 50 assets");

  private static final int MOST_LAGS = 24;

  /** Copies the values. */
  public Specification {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  private static Option<List<String>> columns(String key, String help) {
    return new Option<>(
        key,
        "A,B",
        "",
        help,
        text -> text.isEmpty() ? List.of() : Names.split(text).stream().distinct().toList());
  }

  /** The regressors of the dynamics: the variance's, and then the correlations'. */
  public List<String> regressors() {
    return Stream.concat(get(VARIANCE_REGRESSORS).stream(), get(CORRELATION_REGRESSORS).stream())
        .toList();
  }

  private static int lags(String text) {
    if (text.equalsIgnoreCase("bic")) {
      return FitOptions.LAGS_BY_BIC;
    }
    if (text.equals(NO_LAGS)) {
      return 0;
    }
    int lags = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
    if (lags < 1 || lags > MOST_LAGS) {
      throw new InputException(
          "lags must be a whole number from 1 to %s, or bic, not '%s'".formatted(MOST_LAGS, text));
    }
    return lags;
  }

  /** An option's value, or its default. */
  public <T> T get(Option<T> option) {
    return option.read(text(option));
  }

  /** The same as a user would write it. */
  public String text(Option<?> option) {
    return values.getOrDefault(option.key(), option.standard());
  }

  /** Whether an option has another value than its default. */
  public boolean sets(Option<?> option) {
    return !get(option).equals(option.read(option.standard()));
  }

  /** Sets an option by its key. The fit checks both. */
  public Specification with(String key, String text) {
    SortedMap<String, String> changed = new TreeMap<>(values);
    changed.put(key, text.strip());
    return new Specification(changed);
  }

  /** Sets an option, and checks its value at once. */
  public Specification with(Option<?> option, String text) {
    Specification changed = with(option.key(), text);
    return changed.sets(option) ? changed : without(option.key());
  }

  /** Returns an option to its default. */
  public Specification without(String key) {
    SortedMap<String, String> changed = new TreeMap<>(values);
    changed.remove(key);
    return new Specification(changed);
  }
}
