package org.vecgarch.report.internal.forecast;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Hindsight;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.book.Distress;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/**
 * Every value of a forecast. A figure in the singular is of the whole horizon, and one in the
 * plural has a row for each step.
 */
public final class ForecastResult {
  public static final OutputFolder FOLDER =
      new OutputFolder(
          "forecast",
          List.of(
              "forecast.json report.html steps.csv levels.csv positions.csv groups.csv breaches.csv scenarios.csv scenario_moves.csv distress.csv profits.csv"
                  .split(" ")),
          folder -> OutputFolder.holds(folder.resolve("forecast.json"), "\"leads_and_lags\""));
  private final ForecastView view;
  private final Forecast forecast;
  private final Index assets;
  private final Index steps;
  private final Result result;

  private ForecastResult(ForecastView view) {
    this.view = view;
    forecast = view.forecast();
    assets = Index.assets(forecast.assets());
    steps = Index.of("step", view.steps().boxed().toList());
    result = new Result().about(view.panel().inUnits(view.model().basis().percent()));
  }

  /** The notes go into the JSON and the page, since those are passed on without them otherwise. */
  public static Result of(ForecastView view, List<Note> notes) {
    ForecastResult all = new ForecastResult(view);
    all.describe(notes);
    all.addMoments();
    all.addPortfolios();
    ForecastPage page = new ForecastPage(view);
    view.index()
        .ifPresent(
            any -> {
              Supplier<Table<Distress>> distress = new Lazy<>(page::distress);
              all.result
                  .file("distress.csv", distress)
                  .add(
                      "distress",
                      "With an index: each asset's beta, marginal expected shortfall and CoVaR.",
                      distress);
            });
    all.result
        .file("forecast.json", all.result::toJson)
        .file("report.html", () -> page.report(notes))
        .file("steps.csv", all::rows);
    return all.result
        .layout(Format.TEXT, page::summary)
        .layout(Format.HTML, () -> page.report(notes))
        .layout(Format.CSV, () -> view.book().map(book -> book.table(true)).orElseGet(all::rows));
  }

  private void describe(List<Note> notes) {
    Panel panel = view.panel();
    result.put("model", "The model's name.", view.model().name());
    result.put("assets", "The assets that are forecast.", forecast.assets());
    result.put(
        "sample",
        "out, or in if the model was fitted to later data, or unknown without dates.",
        Hindsight.of(view.model(), panel));
    result.put("origin", "The last date of the data.", panel.label(panel.days() - 1).orElse(null));
    result.put("horizon", "The number of steps.", forecast.horizon());
    result.detail("quantity", panel::quantity);
    result.detail("leads_and_lags", forecast::hasLeadsAndLags);
    view.gap().ifPresent(text -> result.detail("note", () -> text));
    result.detail(
        "warnings",
        () -> notes.stream().filter(note -> note.level() == Note.Level.WARNING).toList());
    if (forecast.paths() > 0) {
      result.detail("paths", forecast::paths);
      result.detail("seed", view.options()::seed);
    }
  }

  private void addMoments() {
    List<String> names = forecast.assets();
    result.add(
        "means",
        "Each step's expected returns.",
        () -> Array.rows(steps, assets, k -> forecast.mean(k + 1)));
    result.add(
        "volatilities",
        "Each step's volatilities.",
        () -> Array.rows(steps, assets, k -> forecast.volatilities(k + 1)));
    result
        .add(
            "covariance_matrices",
            "A matrix for each step.",
            () -> Array.matrices(steps, names, k -> forecast.covariance(k + 1)))
        .key("covariances");
    result
        .add(
            "correlation_matrices",
            "A matrix for each step.",
            () -> Array.matrices(steps, names, k -> forecast.correlation(k + 1)))
        .key("correlations");
    result
        .add(
            "mean",
            "The expected returns, summed over the horizon.",
            () -> Array.of(forecast.summedMean(), assets))
        .key("summed_means");
    result
        .add(
            "covariance",
            "The covariance of the returns summed over the horizon.",
            () -> Array.of(forecast.summedCovariance().data, assets, assets))
        .key("summed_covariance");
    result.detail("summed_correlation", () -> Matrices.correlation(forecast.summedCovariance()));
    result.detail("summed_volatilities", () -> Matrices.deviations(forecast.summedCovariance()));
    if (forecast.simulatesCovariances()) {
      result.detail(
          "covariance_errors", () -> view.steps().mapToObj(forecast::covarianceError).toList());
      result.detail("summed_covariance_error", forecast::summedCovarianceError);
    }
  }

  private void addPortfolios() {
    if (view.exposure().isPresent()) {
      Exposure held = view.exposure().get();
      addRisk(held.level(), held.risk(Exposure.SUMMED));
      result
          .add("weights", "The portfolio's weights.", () -> Array.of(held.weights(), assets))
          .key("portfolio.weights");
      result
          .add(
              "risk",
              "The portfolio's risk on each step, with the standard errors of its losses.",
              () -> risks(Table.of("", view.steps().boxed().toList()).key(steps), "volatility"))
          .key("portfolio.steps");
      result.detail(
          "portfolio.summed",
          () -> risks(Table.of("", List.of(Exposure.SUMMED)), "volatility").toJson().get(0));
      result
          .file("levels.csv", held::limits)
          .add("levels", "The value at risk and expected shortfall at each level.", held::limits);
      addProfits(held::profits);
      result.detail("portfolio.level", held::level);
      result.detail("portfolio.risk", view.options()::method);
    }
    view.book()
        .ifPresent(
            book -> {
              book.addTo(result);
              new BookTables(book, view.panel()).addTo(result);
            });
    view.book()
        .filter(Book::isMoney)
        .map(book -> book.main(forecast.horizon()))
        .ifPresent(
            risk -> {
              addRisk(risk.level(), risk.total());
              addProfits(risk::profits);
            });
    if (view.hasPortfolios()) {
      Supplier<double[]> least = new Lazy<>(() -> view.leastVariance(1).orElseThrow());
      result
          .add(
              "minimum_variance_weights",
              "For the first step.",
              () -> Array.of(least.get(), assets))
          .key("minimum_variance.weights");
      result.detail("minimum_variance.long_only", view::longOnly);
      result.detail("minimum_variance.volatility", () -> view.volatility(least.get()));
    }
  }

  private void addProfits(Supplier<double[]> draw) {
    Supplier<double[]> profits = new Lazy<>(draw);
    result.part(
        "profits",
        "Each simulated path's profit over the horizon, in the units of the value at risk.",
        () ->
            Array.of(
                profits.get(),
                Index.of("path", IntStream.rangeClosed(1, profits.get().length).boxed().toList())));
    result.file(
        "profits.csv",
        () -> Table.of("", profits.get().length).field("profit", path -> profits.get()[path]));
  }

  private void addRisk(double level, Risk risk) {
    result.put("level", "The level of the value at risk.", level).key("");
    result.put("volatility", "The portfolio's, over the horizon.", risk.volatility()).key("");
    result
        .put(
            "value_at_risk",
            "A loss over the horizon, in the returns' units, or with positions in money.",
            risk.valueAtRisk())
        .key("");
    result
        .put(
            "expected_shortfall",
            "The mean loss beyond the value at risk.",
            risk.expectedShortfall())
        .key("");
  }

  private Table<Integer> risks(Table<Integer> table, String volatility) {
    view.exposure()
        .ifPresent(
            held ->
                table
                    .field(volatility, step -> held.risk(step).volatility())
                    .field("value_at_risk", step -> held.risk(step).valueAtRisk())
                    .field("expected_shortfall", step -> held.risk(step).expectedShortfall())
                    .field("value_at_risk_error", step -> held.error(step).valueAtRisk())
                    .field(
                        "expected_shortfall_error", step -> held.error(step).expectedShortfall()));
    return table;
  }

  /**
   * A row for each step, then one for their sum. Each has the minimum-variance weights of its own
   * covariance.
   */
  private Table<Integer> rows() {
    List<String> names = forecast.assets();
    List<Integer> rows = forecast.horizon() > 1 ? view.rows() : List.of(1);
    Table<Integer> table =
        risks(Table.of("", rows).field("step", Exposure::label), "portfolio_volatility");
    Columns columns =
        (prefix, labels, row) -> {
          Map<Integer, double[]> numbers =
              rows.stream().collect(Collectors.toMap(step -> step, row::apply));
          table.numbers(
              labels.stream().map(prefix::concat).toList(),
              Numbers.USUAL,
              (step, k) -> numbers.get(step)[k]);
        };
    columns.add(
        "mean_",
        names,
        step -> step == Exposure.SUMMED ? forecast.summedMean() : forecast.mean(step));
    columns.add("volatility_", names, step -> Matrices.deviations(view.covariance(step)));
    if (view.hasPortfolios()) {
      columns.add(
          "minimum_variance_weight_", names, step -> view.leastVariance(step).orElseThrow());
    }
    List<Pair> pairs = Pair.among(names.size());
    columns.add(
        "correlation_",
        pairs.stream().map(pair -> pair.name(names)).toList(),
        step -> {
          DMatrixRMaj correlation = Matrices.correlation(view.covariance(step));
          return pairs.stream()
              .mapToDouble(pair -> correlation.get(pair.first(), pair.second()))
              .toArray();
        });
    columns.add(
        "covariance_",
        Pair.withOwn(names.size()).stream().map(pair -> pair.name(names)).toList(),
        step -> Vech.of(names.size()).vech(view.covariance(step)));
    return table;
  }

  private interface Columns {
    void add(String prefix, List<String> labels, IntFunction<double[]> row);
  }
}
