package org.vecgarch.report.internal.fit;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vecgarch.analysis.Coefficient;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.analysis.internal.Exceedances;
import org.vecgarch.analysis.internal.Nesting;
import org.vecgarch.analysis.internal.Refitted;
import org.vecgarch.data.Note;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Fit;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.internal.Parallel;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/** Fits side by side. Each is tested against the largest of the others that it holds. */
public final class ComparedFits {
  private final List<String> names;
  private final List<Refitted> fits;
  private final Consumer<Note> notes;
  private final List<Fit> scores;

  /** {@code draws} is 0 for χ². */
  private record Test(int model, int against, Nesting nesting, double pValue, int draws) {
    String method() {
      return nesting.doubt().isEmpty() ? "chi-squared" : "bootstrap";
    }
  }

  public ComparedFits(List<String> names, List<Refitted> fits, Consumer<Note> notes) {
    this.names = names;
    this.fits = fits;
    this.notes = notes;
    scores =
        fits.stream()
            .map(
                own ->
                    new Fit(
                        own.model(),
                        own.panel().days(),
                        own.logLikelihood(),
                        own.model().memory().converged(),
                        Effort.NONE,
                        List.of(),
                        List.of()))
            .toList();
    if (!places().allMatch(k -> shareData(k, 0))) {
      notes.accept(
          Note.warning(
              "other-data",
              "the fits are not all of the same returns, so their likelihoods cannot be"
                  + " compared."));
    }
    places()
        .filter(k -> !scores.get(k).converged())
        .forEach(
            k ->
                notes.accept(
                    Note.warning(
                        "not-converged",
                        "the fit of " + names.get(k) + " did not converge, so it is in no test.")));
  }

  private IntStream places() {
    return IntStream.range(0, fits.size());
  }

  private boolean shareData(int one, int other) {
    return fits.get(one).panel().hash().equals(fits.get(other).panel().hash());
  }

  private Optional<Test> test(int model, int draws, long seed) {
    return places()
        .filter(
            k -> shareData(k, model) && scores.get(k).converged() && scores.get(model).converged())
        .boxed()
        .flatMap(
            k ->
                Nesting.of(fits.get(k), fits.get(model))
                    .map(nesting -> new Test(model, k, nesting, Double.NaN, 0))
                    .stream())
        .min(Comparator.comparingInt(own -> own.nesting.degreesOfFreedom()))
        .map(own -> withPValue(own, draws, seed));
  }

  private Test withPValue(Test test, int draws, long seed) {
    Nesting nesting = test.nesting;
    if (nesting.doubt().isEmpty()) {
      return new Test(
          test.model,
          test.against,
          nesting,
          TestResult.chiSquared(Math.max(0, nesting.statistic()), nesting.degreesOfFreedom())
              .pValue(),
          0);
    }
    double[] found = Gaps.known(Vectors.of(Parallel.map(draws, k -> nesting.draw(seed, k))));
    if (found.length < draws - draws / 20) {
      notes.accept(
          Note.warning(
              "refits",
              "only %s of %s refits of %s converged, and those that were lost may be the odd ones."
                  .formatted(found.length, draws, names.get(test.model))));
    }
    return new Test(
        test.model,
        test.against,
        nesting,
        Exceedances.pValue(nesting.statistic(), found),
        found.length);
  }

  public Result result(int draws, long seed) {
    List<Test> tests =
        places()
            .mapToObj(
                k ->
                    Progress.inTurn(
                        Math.max(0, k - 1), fits.size() - 1, () -> test(k, draws, seed)))
            .flatMap(Optional::stream)
            .toList();
    Supplier<List<Estimates>> estimates =
        new Lazy<>(
            () ->
                places()
                    .mapToObj(
                        k ->
                            new Estimates(
                                fits.get(k).model(),
                                Models.standardErrors(
                                    scores.get(k), fits.get(k).panel(), fits.get(k).options())))
                    .toList());
    Supplier<Table<?>> table =
        () -> PaperTables.byModel(names, estimates.get(), scores, footer(tests));
    Result result = new Result().troubled(scores.stream().anyMatch(fit -> !fit.converged()));
    result.put("sample", "Always in: every figure of a fit is in sample.", "in");
    result.put("fits", "Each fit's log-likelihood and criteria.", criteria());
    result.put(
        "tests",
        "Each likelihood ratio test, with its method and the reason for a bootstrap.",
        tests(tests));
    result.put(
        "p_value",
        "That of the last test; empty if no fit holds another.",
        tests.isEmpty() ? Double.NaN : tests.get(tests.size() - 1).pValue);
    result.add(
        "estimates",
        "Each fit's estimates, with their standard errors.",
        () -> estimates(estimates.get()));
    Supplier<Page> page =
        () -> {
          Page own =
              new Page("Fits compared, in sample", "Data: " + fits.get(0).panel().describe() + ".");
          tests.forEach(test -> own.say(verdict(test)));
          return own.say(
                  tests.isEmpty()
                      ? "No fit holds another, so there is no likelihood ratio test. A backtest"
                          + " compares any models."
                      : "")
              .add(table.get());
        };
    return result
        .layout(Format.TEXT, page)
        .layout(Format.HTML, page)
        .layout(Format.LATEX, table)
        .layout(Format.CSV, () -> estimates(estimates.get()));
  }

  private String verdict(Test test) {
    String outcome =
        Double.isNaN(test.pValue)
            ? "is not tested against"
            : test.pValue <= 0.05 ? "is rejected in favour of" : "is not rejected in favour of";
    return "%s %s %s: the likelihood ratio is %s, and its p-value %s. %s"
        .formatted(
            names.get(test.against),
            outcome,
            names.get(test.model),
            Numbers.fixed(test.nesting.statistic(), 2),
            Numbers.pValue(test.pValue),
            test.nesting.doubt().isEmpty()
                ? "That is by χ² with %s degree(s) of freedom."
                    .formatted(test.nesting.degreesOfFreedom())
                : "That is from %s bootstrap samples, since %s."
                    .formatted(test.draws, test.nesting.doubt()));
  }

  private Map<String, IntFunction<String>> footer(List<Test> tests) {
    Function<Function<Test, String>, IntFunction<String>> row =
        cell ->
            k -> tests.stream().filter(test -> test.model == k).findFirst().map(cell).orElse("");
    Map<String, IntFunction<String>> rows = new LinkedHashMap<>();
    if (!tests.isEmpty()) {
      rows.put("Tested against", row.apply(test -> names.get(test.against)));
      rows.put("Likelihood ratio", row.apply(test -> Numbers.fixed(test.nesting.statistic(), 2)));
      rows.put("p-value", row.apply(test -> Numbers.pValue(test.pValue)));
      rows.put(
          "By",
          row.apply(
              test ->
                  test.nesting.doubt().isEmpty()
                      ? "χ²(" + test.nesting.degreesOfFreedom() + ")"
                      : test.method()));
    }
    return rows;
  }

  private Table<Integer> criteria() {
    return Table.of("", fits.size())
        .field("name", names::get)
        .key("name")
        .field("model", k -> fits.get(k).model().name())
        .field("converged", k -> scores.get(k).converged())
        .field("observations", k -> scores.get(k).observations())
        .field("free_parameters", k -> fits.get(k).model().freeParameters())
        .field("log_likelihood", k -> scores.get(k).logLikelihood())
        .field("aic", k -> scores.get(k).aic())
        .field("bic", k -> scores.get(k).bic());
  }

  private Table<Test> tests(List<Test> tests) {
    return Table.of("", tests)
        .field("model", test -> names.get(test.model))
        .field("against", test -> names.get(test.against))
        .field("statistic", test -> test.nesting.statistic())
        .field("degrees_of_freedom", test -> test.nesting.degreesOfFreedom())
        .field("p_value", Test::pValue)
        .field("method", Test::method)
        .field("draws", Test::draws)
        .field("reason", test -> test.nesting.doubt());
  }

  private Table<Map.Entry<String, Coefficient>> estimates(List<Estimates> all) {
    return Table.of(
            "",
            places()
                .boxed()
                .flatMap(
                    k ->
                        all.get(k).coefficients().stream().map(one -> Map.entry(names.get(k), one)))
                .toList())
        .field("model", Map.Entry::getKey)
        .field("label", row -> row.getValue().label())
        .field("estimate", row -> row.getValue().value())
        .field("standard_error", row -> row.getValue().standardError())
        .field("p_value", row -> row.getValue().pValue());
  }
}
