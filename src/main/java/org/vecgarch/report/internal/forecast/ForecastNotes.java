package org.vecgarch.report.internal.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.forecast.Forecaster;
import org.vecgarch.model.internal.forecast.Hindsight;

/** What the reader of a forecast must know before acting on it. */
public final class ForecastNotes {

  private ForecastNotes() {}

  public static List<String> of(Forecast forecast, Panel panel) {
    Model model = forecast.forecaster().model();
    int horizon = forecast.horizon();
    return Stream.of(
            sample(model, panel),
            uncovered(forecast, panel),
            paused(forecast),
            regressors(model, panel, horizon),
            unknown(model, panel, horizon))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> sample(Model model, Panel panel) {
    return switch (Hindsight.of(model, panel)) {
      case OUT -> Optional.empty();
      case IN ->
          Optional.of(
              "Warning: the model was fitted to data up to %s, after this forecast's origin, so the forecast is in sample."
                  .formatted(Names.of(model.basis().sample().orElseThrow().to())));
      case UNKNOWN ->
          Optional.of(
              "The model file or the data has no dates of its sample, so nothing tells whether the"
                  + " forecast is out of sample."
                  + (model.withHistory(panel).days() > panel.days()
                      ? " The rows were taken to follow the fit's own."
                      : ""));
    };
  }

  private static Optional<String> uncovered(Forecast forecast, Panel panel) {
    List<String> alive = panel.alive();
    List<String> gone =
        forecast.forecaster().model().assets().stream()
            .filter(asset -> !alive.contains(asset) && !forecast.assets().contains(asset))
            .toList();
    return Optional.of(gone)
        .filter(Predicate.not(List::isEmpty))
        .map(
            any ->
                "No forecast for %s asset(s) that are not quoted at the end of the data: %s."
                    .formatted(gone.size(), Names.list(gone)));
  }

  private static Optional<String> paused(Forecast forecast) {
    Forecaster forecaster = forecast.forecaster();
    ToIntFunction<String> rows =
        asset -> forecaster.pause(forecaster.model().assets().indexOf(asset));
    return Optional.of(
            forecast.assets().stream()
                .filter(asset -> rows.applyAsInt(asset) > 0)
                .map(asset -> asset + " (" + rows.applyAsInt(asset) + ")")
                .toList())
        .filter(Predicate.not(List::isEmpty))
        .map(
            names ->
                "The first step holds the moves since the last quote of %s; in brackets are the rows without one."
                    .formatted(Names.list(names)));
  }

  private static Optional<String> regressors(Model model, Panel panel, int horizon) {
    int known = panel.regressors().lag();
    return Optional.of(
            "The forecasts are conditional on the regressors' values in the periods forecast.")
        .filter(
            any ->
                !model.regressors().isEmpty()
                    && horizon > known
                    && panel.regressors().rows() > panel.days() + known);
  }

  private static Optional<String> unknown(Model model, Panel panel, int horizon) {
    int known = panel.regressors().rows() - panel.days();
    return Optional.of(
            "Warning: the variance's regressors have no values from step %s on, and are taken at their means in the fit's sample. Add a row for each period to their file, or fit with --regressor-lag."
                .formatted(known + 1))
        .filter(any -> !model.varianceRegressors().isEmpty() && horizon > known);
  }
}
