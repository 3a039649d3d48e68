package org.vecgarch.evaluate.internal.starts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.SharedDays;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;

/** One fit from one start, which may have failed. */
public record Attempt(
    String start,
    String scheme,
    Status status,
    String message,
    boolean isBest,
    double logLikelihood,
    Effort effort,
    double seconds,
    Optional<Fit> fit) {
  /** How a fit ended. */
  public enum Status {
    CONVERGED,
    NOT_CONVERGED,
    FAILED
  }

  /** Fits, turning a breakdown into a failed attempt. */
  public static Attempt run(String model, Panel panel, FitOptions options) {
    long began = System.nanoTime();
    try {
      double bytes = Models.estimator(model).cost(panel.dimension(), panel.days(), options).bytes();
      Fit fit = MemoryGate.within(bytes, () -> Models.fit(model, panel, options));
      String message =
          Stream.of(
                  Stream.of("the search stopped before it converged")
                      .filter(text -> !fit.converged()),
                  fit.model().notes().stream(),
                  SharedDays.of(Models.estimator(model), panel, options)
                      .map(days -> days.describe(panel))
                      .stream(),
                  LocalOptima.of(fit))
              .flatMap(clauses -> clauses)
              .collect(Collectors.joining("; "));
      return of(Models.estimator(model), options, message, Optional.of(fit), began);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return failed(Models.estimator(model), options, e, began);
    }
  }

  public static Attempt failed(
      Estimator family, FitOptions options, RuntimeException cause, long began) {
    String message =
        cause instanceof InputException || cause instanceof ArithmeticException
            ? cause.getMessage()
            : cause.toString();
    return of(family, options, message, Optional.empty(), began);
  }

  public static Attempt of(
      Estimator estimator, FitOptions options, String message, Optional<Fit> fit, long began) {
    return new Attempt(
        estimator.starts(List.of(options.start())).get(0).name(),
        estimator.hasSchemes() ? Names.of(options.vec().scheme()) : "default",
        fit.map(found -> found.converged() ? Status.CONVERGED : Status.NOT_CONVERGED)
            .orElse(Status.FAILED),
        message,
        false,
        fit.map(Fit::logLikelihood).orElse(Double.NaN),
        fit.map(Fit::effort).orElse(Effort.NONE),
        (System.nanoTime() - began) / 1e9,
        fit);
  }

  /** The same attempts with the most likely one marked, and told if the others ended elsewhere. */
  public static List<Attempt> markBest(List<Attempt> attempts) {
    List<Attempt> fitted = attempts.stream().filter(attempt -> attempt.fit.isPresent()).toList();
    if (fitted.isEmpty()) {
      return attempts;
    }
    Attempt best = Collections.max(fitted, Comparator.comparingDouble(Attempt::logLikelihood));
    String message =
        Stream.of(
                best.message(),
                disagreement(fitted).map(text -> text + "; " + spillover(best, fitted)).orElse(""))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    List<Attempt> marked = new ArrayList<>(attempts);
    marked.set(
        attempts.indexOf(best),
        new Attempt(
            best.start,
            best.scheme,
            best.status,
            message,
            true,
            best.logLikelihood,
            best.effort,
            best.seconds,
            best.fit));
    return marked;
  }

  private static String spillover(Attempt best, List<Attempt> fitted) {
    return LocalOptima.spillover(
        best.fit.orElseThrow(),
        fitted.stream()
            .flatMap(attempt -> attempt.fit.stream())
            .filter(
                fit ->
                    fit.converged()
                        && fit.logLikelihood() < best.logLikelihood() - Solution.AGREEMENT)
            .sorted(Comparator.comparingDouble(fit -> -fit.logLikelihood()))
            .toList());
  }

  public static Optional<Attempt> best(List<Attempt> marked) {
    return marked.stream().filter(Attempt::isBest).findFirst();
  }

  /**
   * In words, how far apart the converged fits of one model and scheme ended, if they did not
   * agree.
   */
  public static Optional<String> disagreement(List<Attempt> attempts) {
    List<Attempt> converged =
        attempts.stream()
            .filter(one -> one.status() == Status.CONVERGED)
            .sorted(Comparator.comparingDouble(one -> -one.logLikelihood()))
            .toList();
    if (converged.isEmpty()) {
      return Optional.empty();
    }
    Attempt best = converged.get(0);
    List<String> worse =
        converged.stream()
            .filter(
                one ->
                    one.scheme().equals(best.scheme())
                        && one.logLikelihood() < best.logLikelihood() - Solution.AGREEMENT)
            .map(
                one ->
                    String.format(
                        Locale.ROOT,
                        "%s by %.2f",
                        one.start(),
                        best.logLikelihood() - one.logLikelihood()))
            .toList();
    return worse.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the starts disagree: %s is best, and ahead in log-likelihood of %s"
                .formatted(best.start(), String.join(", ", worse)));
  }
}
