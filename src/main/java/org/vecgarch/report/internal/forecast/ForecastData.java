package org.vecgarch.report.internal.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.forecast.Hindsight;
import org.vecgarch.report.internal.render.Listing;
import org.vecgarch.report.internal.render.Table;

/** A forecast for programs: as JSON or CSV. */
public record ForecastData(ForecastView view) {
  private static final List<String> RISKS =
      List.of(
          "volatility",
          "value_at_risk",
          "expected_shortfall",
          "value_at_risk_error",
          "expected_shortfall_error");

  private static double[] risks(Exposure exposure, int step) {
    Risk risk = exposure.risk(step);
    Risk error = exposure.error(step);
    return new double[] {
      risk.volatility(),
      risk.valueAtRisk(),
      risk.expectedShortfall(),
      error.valueAtRisk(),
      error.expectedShortfall()
    };
  }

  private static ObjectNode json(Exposure exposure, int step) {
    ObjectNode out = Json.object();
    double[] values = risks(exposure, step);
    IntStream.range(0, values.length).forEach(k -> out.put(RISKS.get(k), values[k]));
    return out;
  }

  private ArrayNode each(IntFunction<JsonNode> value) {
    return Json.array().addAll(view.steps().mapToObj(value).toList());
  }

  /** The warnings among the notes go into it, since a program may not read standard error. */
  public ObjectNode toJson(List<String> notes) {
    Model model = view.model();
    Panel panel = view.panel();
    Forecast forecast = view.forecast();
    ObjectNode root = Json.object().put("model", model.name());
    root.set("assets", Json.of(forecast.assets()));
    root.put("quantity", model.basis().quantity().noun())
        .put("units", model.basis().quantity().units(model.basis().percent()))
        .put("sample", Names.of(Hindsight.of(model, panel)))
        .put("origin", panel.label(panel.days() - 1).orElse(null))
        .put("frequency", Names.of(panel.frequency()))
        .put("horizon", forecast.horizon());
    root.put("leads_and_lags", forecast.hasLeadsAndLags());
    view.gap().ifPresent(text -> root.put("note", text));
    root.set(
        "warnings", Json.of(notes.stream().filter(note -> note.startsWith("Warning")).toList()));
    root.set("means", each(step -> Json.of(forecast.mean(step))));
    root.set("summed_means", Json.of(forecast.summedMean()));
    root.set("covariances", each(step -> Json.of(forecast.covariance(step))));
    root.set("correlations", each(step -> Json.of(forecast.correlation(step))));
    root.set("volatilities", each(step -> Json.of(forecast.volatilities(step))));
    DMatrixRMaj summed = forecast.summedCovariance();
    root.set("summed_covariance", Json.of(summed));
    root.set("summed_correlation", Json.of(Matrices.correlation(summed)));
    root.set("summed_volatilities", Json.of(Matrices.deviations(summed)));
    if (forecast.paths() > 0) {
      root.put("paths", forecast.paths()).put("seed", view.options().seed());
    }
    if (forecast.simulatesCovariances()) {
      root.set("covariance_errors", each(step -> Json.of(forecast.covarianceError(step))));
      root.set("summed_covariance_error", Json.of(forecast.summedCovarianceError()));
    }
    view.exposure()
        .ifPresent(
            exposure -> {
              ObjectNode portfolio =
                  root.putObject("portfolio")
                      .put("level", exposure.level())
                      .put("risk", Names.of(view.options().method()));
              portfolio.set("weights", Json.of(exposure.weights()));
              portfolio.set("steps", each(step -> json(exposure, step)));
              portfolio.set("summed", json(exposure, Exposure.SUMMED));
            });
    view.desk().ifPresent(desk -> root.set("book", desk.toJson()));
    view.leastVariance(1)
        .ifPresent(
            least ->
                root.putObject("minimum_variance")
                    .put("long_only", view.longOnly())
                    .put("volatility", view.volatility(least))
                    .set("weights", Json.of(least)));
    return root;
  }

  /**
   * A row for each step, then one for their sum. Each has the minimum-variance weights of its own
   * covariance. A desk has a row for each position instead.
   */
  public Listing toListing() {
    return view.desk().map(Desk::toListing).orElseGet(this::steps);
  }

  /** The portfolio's risk on each step. */
  public Listing risks(Exposure exposure) {
    return Listing.of(
        Table.prefixed("step", RISKS.stream()),
        view.steps().mapToObj(step -> Listing.row(Stream.of(step), risks(exposure, step))));
  }

  private Listing steps() {
    List<String> assets = view.forecast().assets();
    int n = assets.size();
    BiFunction<String, List<Pair>, Stream<String>> paired =
        (prefix, pairs) -> pairs.stream().map(pair -> prefix + pair.name(assets));
    return Listing.of(
        Stream.of(
                Stream.of("step"),
                RISKS.stream()
                    .filter(any -> view.exposure().isPresent())
                    .map(name -> name.equals("volatility") ? "portfolio_volatility" : name),
                Stream.of("mean_", "volatility_", "minimum_variance_weight_")
                    .limit(view.hasPortfolios() ? 3 : 2)
                    .flatMap(prefix -> assets.stream().map(asset -> prefix + asset)),
                paired.apply("correlation_", Pair.among(n)),
                paired.apply("covariance_", Pair.withOwn(n)))
            .flatMap(names -> names)
            .toList(),
        IntStream.concat(
                view.steps(),
                IntStream.of(Exposure.SUMMED).filter(any -> view.forecast().horizon() > 1))
            .mapToObj(this::row));
  }

  private List<?> row(int step) {
    boolean summed = step == Exposure.SUMMED;
    double[] means = summed ? view.forecast().summedMean() : view.forecast().mean(step);
    DMatrixRMaj covariance = view.covariance(step);
    DMatrixRMaj correlation = Matrices.correlation(covariance);
    double[] numbers =
        Vectors.concatenate(
            view.exposure().map(exposure -> risks(exposure, step)).orElse(new double[0]),
            means,
            Matrices.deviations(covariance),
            view.leastVariance(step).orElse(new double[0]),
            Pair.among(means.length).stream()
                .mapToDouble(pair -> correlation.get(pair.first(), pair.second()))
                .toArray(),
            Vech.of(means.length).vech(covariance));
    Serializable label = summed ? "summed" : step;
    return Listing.row(Stream.of(label), numbers);
  }
}
