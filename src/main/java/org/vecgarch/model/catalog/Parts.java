package org.vecgarch.model.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Start;
import org.vecgarch.model.internal.mean.MeanFit;

/** Which of the choices of mean, margins and steps each family has a place for. Internal. */
public final class Parts {
  static final int MOST_LAGS = 24;

  /** A choice that would be ignored, by its key. */
  public record Misfit(String key, String reason) {
    public InputException refusal() {
      return new InputException(reason);
    }
  }

  private Parts() {}

  public static int lags(String text) {
    if (text.strip().equalsIgnoreCase("bic")) {
      return FitOptions.LAGS_BY_BIC;
    }
    int lags = text.strip().matches("[0-9]{1,4}") ? Integer.parseInt(text.strip()) : 0;
    if (lags < 1 || lags > MOST_LAGS) {
      throw new InputException(
          "lags must be a whole number from 1 to %s, or bic, not '%s'".formatted(MOST_LAGS, text));
    }
    return lags;
  }

  public static List<Misfit> misfits(String model, FitOptions options) {
    List<Misfit> found = new ArrayList<>();
    BiConsumer<String, Predicate<Estimator>> require =
        (key, takes) -> misfit(model, key, "'" + key + "'", takes).ifPresent(found::add);
    if (options.margins() != FitOptions.Margins.GARCH) {
      require.accept("margins", Estimator::hasMargins);
    }
    if (options.marginShocks() != FitOptions.Shocks.NORMAL) {
      require.accept("margin-distribution", Estimator::hasFirstStep);
    }
    if (options.joint()) {
      require.accept("joint", estimator -> estimator.isJoint(2, options));
    }
    if (options.lags() != 1 && !options.mean().hasLags()) {
      found.add(new Misfit("lags", "'lags' needs the mean ar or var; choose one, or leave it out"));
    }
    return found;
  }

  /** Refuses a start that a family does not have. */
  public static void requireStart(String model, Start start) {
    Predicate<Estimator> takes = estimator -> !estimator.starts(start).isEmpty();
    if (!start.equals(Start.DEFAULT)) {
      refuse(misfit(model, "starts", "the start '" + start.name() + "'", takes));
    }
  }

  /** Refuses a family that has no schemes to choose from. */
  public static void requireSchemes(String model) {
    refuse(misfit(model, "scheme", "'scheme'", Estimator::hasSchemes));
  }

  public static void refuse(Optional<Misfit> misfit) {
    if (misfit.isPresent()) {
      throw misfit.get().refusal();
    }
  }

  private static Optional<Misfit> misfit(
      String model, String key, String choice, Predicate<Estimator> takes) {
    if (takes.test(Models.estimator(model))) {
      return Optional.empty();
    }
    List<String> takers =
        Models.names().stream().filter(name -> takes.test(Models.estimator(name))).toList();
    return Optional.of(
        new Misfit(
            key,
            "%s has no place for %s; leave it out, or take %s%s"
                .formatted(
                    model, choice, takers.size() > 1 ? "one of " : "", String.join(", ", takers))));
  }

  /** The same options without their {@link #misfits}. */
  public static FitOptions suited(String model, FitOptions options) {
    FitOptions out = options;
    for (Misfit misfit : misfits(model, options)) {
      out =
          switch (misfit.key) {
            case "margins" -> out.withMargins(FitOptions.Margins.GARCH);
            case "margin-distribution" -> out.withMarginShocks(FitOptions.Shocks.NORMAL);
            case "joint" -> out.withJoint(false);
            default -> out.withLags(1);
          };
    }
    return out;
  }

  /** Whether a fit is a maximum in all its parameters together, as AIC and BIC assume. */
  public static boolean isJoint(String model, int dimension, FitOptions options) {
    return Models.estimator(model).isJoint(dimension, options)
        && (options.mean() == FitOptions.Mean.ZERO
            || !MeanFit.staysAtLeastSquares(dimension, options));
  }
}
