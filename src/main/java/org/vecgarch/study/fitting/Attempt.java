package org.vecgarch.study.fitting;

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
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.Rows.FitRow;
import org.vecgarch.study.table.Rows.Status;

/** One fit from one start, which may have failed. */
public record Attempt(FitRow row, Optional<Fit> fit) {

  /** Fits, turning a breakdown into a failed row. */
  public static Attempt run(Key key, String model, Panel panel, FitOptions options) {
    long began = System.nanoTime();
    try {
      double bytes = Models.estimator(model).cost(panel.dimension(), panel.days(), options).bytes();
      Fit fit = MemoryGate.within(bytes, () -> Models.fit(model, panel, options));
      String message =
          Stream.of(
                  Stream.of("the search stopped before it converged")
                      .filter(text -> !fit.converged()),
                  fit.model().notes().stream(),
                  LocalOptima.of(fit))
              .flatMap(clauses -> clauses)
              .collect(Collectors.joining("; "));
      return new Attempt(
          row(
              key,
              model,
              options,
              fit.converged() ? Status.CONVERGED : Status.NOT_CONVERGED,
              message,
              fit.logLikelihood(),
              fit.effort(),
              began),
          Optional.of(fit));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return failed(key, model, options, e, began);
    }
  }

  public static Attempt failed(
      Key key, String model, FitOptions options, RuntimeException cause, long began) {
    String message =
        cause instanceof InputException || cause instanceof ArithmeticException
            ? cause.getMessage()
            : cause.toString();
    return new Attempt(
        row(key, model, options, Status.FAILED, message, Double.NaN, Effort.NONE, began),
        Optional.empty());
  }

  private static FitRow row(
      Key key,
      String model,
      FitOptions options,
      Status status,
      String message,
      double logLikelihood,
      Effort effort,
      long began) {
    Estimator estimator = Models.estimator(model);
    return new FitRow(
        key,
        estimator.starts(List.of(options.start())).get(0).name(),
        estimator.hasSchemes() ? Names.of(options.vec().scheme()) : "default",
        status,
        message,
        false,
        logLikelihood,
        effort.gradientCalls(),
        effort.hessianProducts(),
        effort.factorisations(),
        (System.nanoTime() - began) / 1e9);
  }

  /** The same attempts with the most likely one marked, and told if the others ended elsewhere. */
  public static List<Attempt> markBest(List<Attempt> attempts) {
    List<Attempt> fitted = attempts.stream().filter(attempt -> attempt.fit.isPresent()).toList();
    if (fitted.isEmpty()) {
      return attempts;
    }
    Attempt best =
        Collections.max(fitted, Comparator.comparingDouble(attempt -> attempt.row.logLikelihood()));
    String message =
        Stream.of(
                best.row.message(),
                disagreement(fitted.stream().map(Attempt::row).toList())
                    .map(text -> text + "; " + spillover(best, fitted))
                    .orElse(""))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    List<Attempt> marked = new ArrayList<>(attempts);
    marked.set(attempts.indexOf(best), new Attempt(best.row.best(message), best.fit));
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
                        && fit.logLikelihood() < best.row.logLikelihood() - Solution.AGREEMENT)
            .sorted(Comparator.comparingDouble(fit -> -fit.logLikelihood()))
            .toList());
  }

  public static Optional<Attempt> best(List<Attempt> marked) {
    return marked.stream().filter(attempt -> attempt.row.isBest()).findFirst();
  }

  /**
   * In words, how far apart the converged fits of one model and scheme ended, if they did not
   * agree.
   */
  public static Optional<String> disagreement(List<FitRow> rows) {
    List<FitRow> converged =
        rows.stream()
            .filter(row -> row.status() == Status.CONVERGED)
            .sorted(Comparator.comparingDouble(row -> -row.logLikelihood()))
            .toList();
    if (converged.isEmpty()) {
      return Optional.empty();
    }
    FitRow best = converged.get(0);
    List<String> worse =
        converged.stream()
            .filter(
                row ->
                    row.scheme().equals(best.scheme())
                        && row.logLikelihood() < best.logLikelihood() - Solution.AGREEMENT)
            .map(
                row ->
                    String.format(
                        Locale.ROOT,
                        "%s by %.2f",
                        row.start(),
                        best.logLikelihood() - row.logLikelihood()))
            .toList();
    return worse.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the starts disagree: %s is best, and ahead in log-likelihood of %s"
                .formatted(best.start(), String.join(", ", worse)));
  }
}
