package org.vecgarch.report.internal.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.Series;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.Hindsight;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/**
 * A model's paths, as values of a result.
 *
 * @param paired the assets whose pairs are wanted, if not all
 * @param shown the last days of the analysis. Those before them only lead up to them
 */
public record PathResult(
    Analysis analysis, Optional<List<String>> paired, boolean longOnly, Panel shown) {
  private static final int DIGITS = 12;

  /** Those of a fit. A report shows only the leading pairs of many assets. */
  History history() {
    return paired.map(analysis::history).orElseGet(analysis::history);
  }

  /** A model on rows that it need not have been fitted to. */
  public Result filtered() {
    Model model = analysis.model();
    double[] all = model.logDensities(analysis.panel());
    double[] densities = Arrays.copyOfRange(all, first(), all.length);
    List<Hindsight> samples =
        IntStream.range(0, shown.days()).mapToObj(t -> Hindsight.ofRow(model, shown, t)).toList();
    double total = Vectors.sum(densities);
    Result result = new Result().about(shown.inUnits(model.basis().percent()));
    result.put("model", "The model's name.", model.name());
    result.put("log_likelihood", "The sum over the rows.", total);
    result.put(
        "sample",
        "in, out, in and out, or unknown without dates.",
        samples.stream().distinct().map(Names::of).collect(Collectors.joining(" and ")));
    result.put("free_parameters", "How many numbers were estimated.", model.freeParameters());
    result.part(
        "scores",
        "Each day's log-likelihood, and whether it is in or out of sample.",
        () ->
            Table.of("", shown.days())
                .key(Index.days(shown))
                .field("sample", t -> Names.of(samples.get(t)))
                .field("log_likelihood", t -> densities[t]));
    addTo(result, new Lazy<>(this::history));
    String counts =
        samples.stream()
            .distinct()
            .map(own -> Collections.frequency(samples, own) + " " + own.label())
            .collect(Collectors.joining(", "));
    return result.layout(
        Format.TEXT,
        () ->
            Page.of()
                .say("The %s model on %s: %s.".formatted(model.name(), shown.describe(), counts))
                .say("Log-likelihood: " + Numbers.fixed(total, 3) + "."));
  }

  void addTo(Result result, Supplier<History> history) {
    Panel panel = analysis.panel();
    Model model = analysis.model();
    Supplier<DMatrixRMaj> returns = () -> panel.inUnits(model.basis().percent()).returns();
    byAsset(result, "returns", "The log-returns, a row for each day.", returns);
    byAsset(
        result,
        "means",
        "Each day's expected returns.",
        () -> CommonOps_DDRM.subtract(returns.get(), model.shocks(panel), null));
    byAsset(result, "shocks", "The returns less their means.", () -> model.shocks(panel));
    byAsset(result, "residuals", "The standardised shocks.", analysis::residuals);
    byAsset(
        result,
        "volatilities",
        "Each day's volatilities, from the days before it.",
        () -> history.get().volatilities().values());
    List<String> all = paired.orElse(model.assets());
    Supplier<History> whole =
        new Lazy<>(
            () -> {
              Array.requireRoom(panel.days(), all.size());
              return history.get().paired().equals(all) ? history.get() : analysis.history(all);
            });
    Pairs pairs =
        (name, help, path) -> {
          result.part(name, help, () -> ofPairs(path.apply(whole.get())));
          if (all.size() > 1 || name.equals("covariances")) {
            result.file(name + ".csv", () -> ofPairs(path.apply(history.get())));
          }
        };
    pairs.add("correlations", "A column A:B for each pair.", History::correlations);
    pairs.add("covariances", "The same, with the variances A:A.", History::covariances);
    pairs.add(
        "hedge_ratios", "For A:B, the units of B to sell against one of A.", History::hedgeRatios);
    if (panel.quantity() == Quantity.RETURNS) {
      byAsset(
          result,
          "weights",
          "Each day's minimum-variance portfolio.",
          () -> history.get().weights(longOnly).values());
      pairs.add(
          "pair_weights",
          "For A:B, the weight of A in the pair's long-only portfolio of lowest variance.",
          History::pairWeights);
    }
    IntFunction<DMatrixRMaj> matrix = t -> whole.get().path().covariance(first() + t);
    result.part(
        "covariance_matrices", "A matrix for each day.", () -> Array.matrices(days(), all, matrix));
    result.part(
        "correlation_matrices",
        "A matrix for each day.",
        () -> Array.matrices(days(), all, t -> Matrices.correlation(matrix.apply(t))));
    result.part(
        "hedges",
        "Each hedge's mean ratio and its effectiveness.",
        () -> FitTables.hedges(whole.get()));
  }

  private interface Pairs {
    void add(String name, String help, Function<History, Series> path);
  }

  private void byAsset(Result result, String name, String help, Supplier<DMatrixRMaj> rows) {
    Supplier<Array> array = () -> dated(rows.get(), Index.assets(analysis.model().assets()));
    result.part(name, help, array);
    result.file(name + ".csv", array);
  }

  private Array ofPairs(Series series) {
    return dated(series.values(), Index.of("pair", series.names()));
  }

  private Array dated(DMatrixRMaj rows, Index columns) {
    return Array.of(Matrices.rows(rows, first(), rows.numRows).data, days(), columns)
        .rounded(DIGITS);
  }

  private Index days() {
    return Index.days(shown);
  }

  private int first() {
    return analysis.panel().days() - shown.days();
  }
}
