package org.vecgarch.model;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.model.internal.Streaming;

/** One family of covariance dynamics: how to fit it, and how to bring a saved one back. */
public interface Estimator extends Part {
  @Override
  String id();

  /** Fits returns whose mean has been taken off, one day a row. */
  Estimate estimate(DMatrixRMaj shocks, FitOptions options);

  /**
   * Whether {@link #estimate} takes shocks with {@link org.vecgarch.data.Panel#withGaps gaps}. If
   * not, it is given the days that all assets share. Its dynamics still filter and forecast through
   * gaps.
   */
  default boolean fitsGaps(FitOptions options) {
    return false;
  }

  /** The fewest days that a fit of so many assets needs. */
  default int fewestDays(int dimension) {
    return Fittable.fewestDays(dimension);
  }

  /** The same after a small move of the mean, given the optima that were found before it. */
  default Estimate refit(List<Dynamics> optima, DMatrixRMaj shocks, FitOptions options) {
    return estimate(shocks, options);
  }

  /**
   * The dynamics that have these {@link Dynamics#parameters}. It throws an InputException if it
   * cannot use them.
   */
  Dynamics restore(SavedParameters parameters);

  /** The standard errors of a model of this family, on the shocks that it was fitted to. */
  default StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note(
        "No standard errors: "
            + id()
            + " does not give any. A bootstrap study gives intervals for any model.");
  }

  /** A rough cost of one fit, to order tasks and to refuse what cannot fit in memory. */
  default Cost cost(int dimension, int days, FitOptions options) {
    return Cost.ofStreaming(100, dimension, days, options);
  }

  /** About how long a {@link #refit} takes. */
  default double refitSeconds(int dimension, int days, FitOptions options) {
    return cost(dimension, days, options).seconds();
  }

  /** How many numbers the parameters of the dynamics hold, free or not. */
  default long parameterEntries(int dimension, FitOptions options) {
    return (long) dimension * dimension;
  }

  /** Whether it reads {@link Specification#MARGINS}. */
  default boolean hasMargins() {
    return options().contains(Specification.MARGINS);
  }

  /** Whether it reads {@link Specification#MARGIN_DISTRIBUTION}. */
  default boolean hasFirstStep() {
    return options().contains(Specification.MARGIN_DISTRIBUTION);
  }

  /** Its colour in charts, such as #0072b2. Without one, it takes a spare colour. */
  default Optional<String> colour() {
    return Optional.empty();
  }

  /**
   * Whether a fit with these options maximises the likelihood in all of the dynamics' parameters
   * and ν together.
   */
  default boolean isJoint(int dimension, FitOptions options) {
    return true;
  }

  /** False if a fit with these options brings a {@link Dynamics#law} of its own. */
  default boolean isElliptical(FitOptions options) {
    return true;
  }

  /** The constraints that a model of this family, fitted with these options, rests on. */
  default List<String> activeConstraints(Model model, FitOptions options) {
    return model.dynamics().activeConstraints(model.assets());
  }

  /**
   * How many parameters the data alone must pin down, in a family where they can outnumber the
   * days.
   */
  default long unpenalisedParameters(int dimension) {
    return 0;
  }

  /** A sentence for the user, if the days are too few for this family. */
  default Optional<String> warning(int dimension, int days) {
    long parameters = unpenalisedParameters(dimension);
    return parameters <= days
        ? Optional.empty()
        : Optional.of(
            "%s on %s assets has more parameters (%s) than observations (%s), so it will fit noise; multiscale forecasts better."
                .formatted(id(), dimension, parameters, days));
  }

  /** The starts that one in a user's list stands for: none, if this family has no such start. */
  default List<Start> starts(Start asked) {
    return List.of();
  }

  /** Those of a list that this family has, or else its default. */
  default List<Start> starts(List<Start> asked) {
    List<Start> own = asked.stream().flatMap(start -> starts(start).stream()).distinct().toList();
    if (!own.isEmpty()) {
      return own;
    }
    return hasStarts() ? starts(Start.DEFAULT) : List.of(Start.DEFAULT);
  }

  /** Whether {@link FitOptions#start} matters. */
  default boolean hasStarts() {
    return !starts(Start.DEFAULT).isEmpty();
  }

  /** A sentence for the user of this start alone, where that is often not enough. */
  default Optional<String> advice(int dimension, String start) {
    return Optional.empty();
  }

  /**
   * Whether its correlations are one parameter, {@code target}, so that a study's truth can put a
   * path in its place.
   */
  default boolean hasConstantCorrelations() {
    return false;
  }

  /** Whether {@link FitOptions#vec} matters. */
  default boolean hasSchemes() {
    return false;
  }

  /** The time on one core and the peak memory of a fit. */
  record Cost(double seconds, double bytes) {
    /** For a fit that holds a few paths and whose evaluations each invert every day's matrix. */
    public static Cost ofEvaluations(double evaluations, int dimension, int days) {
      double n = dimension;
      return new Cost(
          evaluations * days * (3e-8 + 6e-9 * n * n + 1e-10 * n * n * n), 40 * days * n * (n + 3));
    }

    /** The same for a fit that, on a wide panel, holds a few days at a time unless it is joint. */
    public static Cost ofStreaming(
        double evaluations, int dimension, int days, FitOptions options) {
      double n = dimension;
      return Streaming.isNeeded(dimension) && !options.joint()
          ? new Cost(
              evaluations * days * n * n * (4e-9 + 2e-11 * n), 1e8 + 400 * n * n + 200 * n * days)
          : ofEvaluations(evaluations, dimension, days);
    }

    /** The cost of both. */
    public Cost plus(Cost other) {
      return new Cost(seconds + other.seconds, bytes + other.bytes);
    }
  }

  /** Whether a prior pulls the estimates away from the likelihood's maximum. */
  default boolean hasPrior() {
    return false;
  }
}
