package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.Series;
import org.vecgarch.analysis.internal.Lazy;
import org.vecgarch.cli.internal.FilteredRows;
import org.vecgarch.cli.internal.ModelOnData;
import org.vecgarch.cli.internal.PathOptions;
import org.vecgarch.cli.internal.SimulateCommand;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.forecast.Hindsight;
import org.vecgarch.optim.Effort;
import org.vecgarch.report.internal.fit.FitListings;
import org.vecgarch.report.internal.render.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A model's paths: on the data of its fit, on other data, or on data that it draws. */
final class Histories {
  private Histories() {}

  @Command
  private static final class Filter {
    @Mixin private ModelOnData inputs;
    @Mixin private PathOptions paths;
  }

  /**
   * Adds the paths to a result, on the last days of their panel, and returns the history that they
   * share.
   */
  static Supplier<History> add(
      Result result, Analysis analysis, Panel shown, PathOptions options, Request request) {
    Supplier<History> history = new Lazy<>(() -> options.history(analysis));
    Panel panel = analysis.panel();
    Model model = analysis.model();
    List<String> paired = options.paired().orElse(model.assets());
    // A report shows only the leading pairs of many assets.
    Supplier<History> whole =
        new Lazy<>(
            () -> {
              Values.requireRoom(panel.days(), paired.size());
              return history.get().paired().equals(paired)
                  ? history.get()
                  : analysis.history(paired);
            });
    Supplier<JsonNode> days = new Lazy<>(() -> Values.days(shown, request.zone()));
    int first = panel.days() - shown.days();
    UnaryOperator<DMatrixRMaj> last = rows -> Matrices.rows(rows, first, panel.days());
    BiConsumer<String, Supplier<DMatrixRMaj>> byAsset =
        (name, rows) ->
            result.part(
                name,
                () ->
                    Values.matrix(
                        last.apply(rows.get()), days.get(), Values.assets(model.assets())));
    BiConsumer<String, Function<History, Series>> byPair =
        (name, path) ->
            result.part(
                name,
                () -> {
                  Series series = path.apply(whole.get());
                  return Values.matrix(
                      last.apply(series.values()),
                      days.get(),
                      Values.texts("pair", series.names()));
                });
    BiConsumer<String, UnaryOperator<DMatrixRMaj>> matrices =
        (name, form) ->
            result.part(
                name,
                () ->
                    Values.matrices(
                        days.get(),
                        paired,
                        t -> form.apply(whole.get().path().covariance(first + t))));
    Supplier<DMatrixRMaj> returns = () -> panel.inUnits(model.basis().percent()).returns();
    byAsset.accept("returns", returns);
    byAsset.accept(
        "means", () -> CommonOps_DDRM.subtract(returns.get(), model.shocks(panel), null));
    byAsset.accept("shocks", () -> model.shocks(panel));
    byAsset.accept("residuals", analysis::residuals);
    byAsset.accept("volatilities", () -> history.get().volatilities().values());
    if (panel.quantity() == Quantity.RETURNS) {
      byAsset.accept("weights", () -> history.get().weights(options.isLongOnly()).values());
    }
    byPair.accept("correlations", History::correlations);
    byPair.accept("covariances", History::covariances);
    byPair.accept("hedge_ratios", History::hedgeRatios);
    if (panel.quantity() == Quantity.RETURNS) {
      byPair.accept("pair_weights", History::pairWeights);
    }
    matrices.accept("covariance_matrices", UnaryOperator.identity());
    matrices.accept("correlation_matrices", Matrices::correlation);
    result.part("hedges", () -> Values.table(FitListings.hedges(whole.get())));
    return history;
  }

  static Result filter(Request request, Client client) {
    Filter command = request.parse(new Filter(), request.model(), request.data());
    Model model = command.inputs.model(client);
    FilteredRows rows = command.inputs.rows(model, client);
    Panel panel = rows.shown();
    command.paths.requireFor(panel);
    double[] densities =
        Arrays.copyOfRange(model.logDensities(rows.all()), rows.first(), rows.all().days());
    double total = Vectors.sum(densities);
    List<Hindsight> samples =
        IntStream.range(0, panel.days()).mapToObj(t -> Hindsight.ofRow(model, panel, t)).toList();
    List<String> labels = samples.stream().map(Names::of).toList();
    String sample = labels.stream().distinct().collect(Collectors.joining(" and "));
    Result result =
        new Result()
            .of(panel.inUnits(model.basis().percent()), request)
            .number("log_likelihood", total);
    result
        .values()
        .put("model", model.name())
        .put("sample", sample)
        .put("free_parameters", model.freeParameters());
    add(
        result,
        Analysis.of(
            new Fit(model, panel.days(), total, true, Effort.NONE, List.of(), List.of()),
            rows.all(),
            FitOptions.standard()),
        panel,
        command.paths,
        request);
    return result
        .part(
            "scores",
            () ->
                Values.keyed(
                    Values.days(panel, request.zone()),
                    Values.column("sample", labels),
                    Values.column("log_likelihood", Arrays.stream(densities).boxed().toList())))
        .part(
            "summary",
            () ->
                Values.text(
                    "The %s model on %s: %s.\nLog-likelihood: %s.\n"
                        .formatted(
                            model.name(),
                            panel.describe(),
                            samples.stream()
                                .distinct()
                                .map(own -> Collections.frequency(samples, own) + " " + own.label())
                                .collect(Collectors.joining(", ")),
                            Numbers.fixed(total, 3))));
  }

  static Result simulate(Request request, Client client) {
    SimulateCommand.Draws draws =
        request.parse(new SimulateCommand(client), request.model()).simulate();
    Panel panel = draws.sample().returns();
    JsonNode assets = Values.assets(panel.assets());
    List<LocalDate> dates = draws.dates();
    JsonNode days = Values.column("date", dates.subList(dates.size() - panel.days(), dates.size()));
    Supplier<CovariancePath> path =
        new Lazy<>(() -> CovariancePath.follow(draws.sample().first(), draws.sample().shocks()));
    Result result = new Result().of(panel, request);
    result.values().put("frequency", Names.of(draws.frequency()));
    return result
        .part("prices", () -> Values.matrix(draws.rows(), Values.column("date", dates), assets))
        .part("returns", () -> Values.matrix(panel.returns(), days, assets))
        .part("measures", () -> Values.matrix(draws.measures(), days, assets))
        .part(
            "volatilities",
            () -> Values.rows(days, assets, t -> Matrices.deviations(path.get().covariance(t))))
        .part(
            "covariance_matrices",
            () -> Values.matrices(days, panel.assets(), path.get()::covariance))
        .part("summary", () -> Values.text("Simulated: " + panel.describe() + ".\n"));
  }
}
