package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.cli.internal.ForecastCommand;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.forecast.Hindsight;
import org.vecgarch.report.internal.forecast.ForecastData;
import org.vecgarch.report.internal.forecast.ForecastText;
import org.vecgarch.report.internal.forecast.ForecastView;

/** A forecast's values. */
final class Forecasts {
  private Forecasts() {}

  static Result forecast(Request request, Client client) {
    ForecastCommand command =
        request.parse(new ForecastCommand(client), request.model(), request.data());
    return command.watched(() -> of(command, request, client));
  }

  private static Result of(ForecastCommand command, Request request, Client client) {
    List<String> notes = new ArrayList<>();
    ForecastView view = command.forecast(notes);
    notes.forEach(client::note);
    Forecast forecast = view.forecast();
    Panel panel = view.panel().inUnits(view.model().basis().percent());
    ForecastData data = new ForecastData(view);
    List<String> names = forecast.assets();
    JsonNode assets = Values.assets(names);
    JsonNode steps =
        Values.column("step", IntStream.rangeClosed(1, forecast.horizon()).boxed().toList());
    Result result = new Result().of(panel, request);
    result
        .values()
        .put("model", view.model().name())
        .put("sample", Names.of(Hindsight.of(view.model(), panel)))
        .put("origin", panel.label(panel.days() - 1).orElse(null))
        .put("horizon", forecast.horizon())
        .set("assets", Json.of(names));
    view.exposure()
        .ifPresent(
            held ->
                add(result, held.level(), forecast.summedRisk(held.weights(), held.level()))
                    .part("weights", () -> Values.array(held.weights(), assets))
                    .part("risk", () -> Values.keyed(data.risks(held))));
    view.desk()
        .ifPresent(
            desk -> {
              result.part("book", () -> Values.table(desk.toListing()));
              if (!desk.risks().isEmpty()) {
                add(result, desk.level(), desk.risks().get(desk.risks().size() - 1).total());
              }
            });
    if (panel.quantity() == Quantity.RETURNS) {
      result.part(
          "minimum_variance_weights",
          () -> Values.array(view.leastVariance(1).orElseThrow(), assets));
    }
    return result
        .part("means", () -> Values.rows(steps, assets, k -> forecast.mean(k + 1)))
        .part("volatilities", () -> Values.rows(steps, assets, k -> forecast.volatilities(k + 1)))
        .part(
            "covariance_matrices",
            () -> Values.matrices(steps, names, k -> forecast.covariance(k + 1)))
        .part(
            "correlation_matrices",
            () -> Values.matrices(steps, names, k -> forecast.correlation(k + 1)))
        .part("mean", () -> Values.array(forecast.summedMean(), assets))
        .part("covariance", () -> Values.matrix(forecast.summedCovariance(), assets, assets))
        .part("details", () -> Values.json(data.toJson(notes)))
        .part("summary", () -> Values.text(request.wording().of(new ForecastText(view).print())))
        .part("html", () -> Values.text(new ForecastText(view).toHtml(notes)));
  }

  /** The risk over the whole horizon. */
  private static Result add(Result result, double level, Risk risk) {
    return result
        .number("level", level)
        .number("volatility", risk.volatility())
        .number("value_at_risk", risk.valueAtRisk())
        .number("expected_shortfall", risk.expectedShortfall());
  }
}
