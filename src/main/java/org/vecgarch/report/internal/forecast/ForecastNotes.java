package org.vecgarch.report.internal.forecast;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.Hindsight;

/** What the reader of a forecast must know before acting on it. */
public final class ForecastNotes {
  private ForecastNotes() {}

  public static void tell(Forecast forecast, Panel panel, Consumer<Note> notes) {
    Model model = forecast.forecaster().model();
    Hindsight sample = Hindsight.of(model, panel);
    if (sample == Hindsight.IN) {
      notes.accept(
          Note.warning(
              "in-sample",
              "the model was fitted to data up to %s, after this forecast's origin, so the forecast is in sample."
                  .formatted(Names.of(model.basis().sample().orElseThrow().to()))));
    } else if (sample == Hindsight.UNKNOWN) {
      notes.accept(
          Note.notice(
              "undated",
              "The model file or the data has no dates of its sample, so nothing tells whether the"
                  + " forecast is out of sample."
                  + (model.withHistory(panel).days() > panel.days()
                      ? " The rows were taken to follow the fit's own."
                      : "")));
    }
    if (!model.memory().converged()) {
      notes.accept(Note.warning("not-converged", "the model's fit did not converge."));
    }
    List<String> alive = panel.alive();
    List<String> gone =
        model.assets().stream()
            .filter(asset -> !alive.contains(asset) && !forecast.assets().contains(asset))
            .toList();
    if (!gone.isEmpty()) {
      notes.accept(
          Note.notice(
              "assets-left-out",
              "No forecast for %s asset(s) that are not quoted at the end of the data: %s."
                  .formatted(gone.size(), Names.list(gone))));
    }
    ToIntFunction<String> pause =
        asset -> forecast.forecaster().pause(model.assets().indexOf(asset));
    List<String> paused =
        forecast.assets().stream()
            .filter(asset -> model.assets().contains(asset) && pause.applyAsInt(asset) > 0)
            .map(asset -> asset + " (" + pause.applyAsInt(asset) + ")")
            .toList();
    if (!paused.isEmpty()) {
      notes.accept(
          Note.notice(
              "paused",
              "The first step holds the moves since the last quote of %s; in brackets are the rows without one."
                  .formatted(Names.list(paused))));
    }
    int lag = panel.regressors().lag();
    int known = panel.regressors().rows() - panel.days();
    if (!model.regressors().isEmpty() && forecast.horizon() > lag && known > lag) {
      notes.accept(
          Note.notice(
              "regressors",
              "The forecasts are conditional on the regressors' values in the periods forecast."));
    }
    if (!model.varianceRegressors().isEmpty() && forecast.horizon() > known) {
      notes.accept(
          Note.warning(
              "regressors",
              "the variance's regressors have no values from step %s on, and are taken at their means in the fit's sample. Add a row for each period to their file, or fit with --regressor-lag."
                  .formatted(known + 1)));
    }
  }
}
