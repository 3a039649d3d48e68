package org.vecgarch.study.internal.backtest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.book.DailyRisk;
import org.vecgarch.model.internal.book.HeldBook;
import org.vecgarch.model.internal.book.Holdings;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.Measure;

/**
 * One fit's forecasts from the days after its window. A day's historical tail is that of the window
 * and the days since; a longer period's is the window's.
 */
final class WindowRisks {
  private final Settings.Risks plan;
  private final Window window;
  private final Panel data;
  private final HeldBook book;
  private final Forecaster forecaster;
  private final DailyRisk daily;

  /** The expected returns on each day from the window's first. */
  private final DMatrixRMaj means;

  /** {@code all} has the window's assets on every day. */
  WindowRisks(
      Settings.Risks plan,
      long seed,
      Window window,
      Model model,
      Panel all,
      Optional<Holdings> holdings) {
    this.plan = plan;
    this.window = window;
    data = all.select(model.assets());
    book =
        new HeldBook(
            all, model.assets(), holdings, name -> IntStream.range(0, data.dimension()).toArray());
    forecaster =
        new Forecaster(
            model,
            data.rows(window.from(), window.origin()),
            new ForecastOptions(plan.methods().get(0), plan.paths(), seed));
    means = forecaster.means(data.rows(window.from(), window.to()));
    daily = new DailyRisk(forecaster, book, window.origin(), window.to());
  }

  /** Adds a day to the tails. */
  void learn(double[] shocks, double[] covariance) {
    daily.learn(shocks, covariance);
  }

  Outlook day(int row, double[] covariance) {
    double[] expected = Matrices.row(means, row - window.from());
    Map<Measure, Risk> risks = new LinkedHashMap<>();
    for (ForecastOptions.Method method : plan.methods()) {
      daily
          .on(row, expected, covariance, method)
          .ifPresent(
              risk ->
                  plan.levels()
                      .forEach(
                          level -> risks.put(new Measure(1, level, method), risk.apply(level))));
    }
    return new Outlook(
        row, data.assets(), expected, covariance.clone(), risks, book.profit(row, 1));
  }

  /** {@code state} is the model's before the row. */
  Outlook period(int row, Recursion state, int horizon) {
    HeldBook.Held held = book.at(row, state.covariance());
    Forecast forecast =
        forecaster.from(state, data.rows(window.from(), row), horizon, (row + 1) + "/" + horizon);
    Map<Measure, Risk> risks = new LinkedHashMap<>();
    double[] covariance;
    try {
      for (ForecastOptions.Method method :
          held.isEmpty() ? List.<ForecastOptions.Method>of() : plan.methods()) {
        plan.levels()
            .forEach(
                level ->
                    risks.put(
                        new Measure(horizon, level, method),
                        forecast.summedRisk(held.weights(), level, method)));
      }
      covariance = Vech.of(data.dimension()).vech(forecast.summedCovariance());
    } catch (InputException explodedOrSingular) {
      return new Outlook(
          row,
          data.assets(),
          forecast.summedMean(),
          Vectors.filled(Vech.length(data.dimension()), Double.NaN),
          Map.of(),
          book.profit(row, horizon));
    }
    risks.replaceAll(
        (measure, risk) -> book.risk(held, risk, forecast.summedMean(), covariance, horizon));
    return new Outlook(
        row, data.assets(), forecast.summedMean(), covariance, risks, book.profit(row, horizon));
  }
}
