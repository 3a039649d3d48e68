package org.vecgarch.study.internal.backtest;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.forecast.EmpiricalTail;
import org.vecgarch.model.internal.forecast.Forecaster;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Filtered;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.Measure;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;

/**
 * One fit's forecasts of the portfolio's risk, from the days after its window. Historical
 * simulation draws on that window alone.
 */
final class WindowRisks {

  private final Settings settings;
  private final Settings.Risks plan;
  private final Key key;
  private final Model model;
  private final Panel data;
  private final Backtest.Window window;

  /** The portfolio's expected return on each day from the window's first. */
  private final double[] means;

  private final double[] weights;
  private final Forecaster forecaster;
  private final Consumer<Record> out;

  /** One day's risk at a volatility of one, the main measure first. */
  private final Map<Measure, Risk> units = new LinkedHashMap<>();

  WindowRisks(
      Settings settings,
      Key key,
      Model model,
      Panel data,
      Backtest.Window window,
      double[] weights,
      Consumer<Record> out) {
    this.settings = settings;
    this.key = key;
    this.model = model;
    this.weights = weights;
    this.out = out;
    this.data = data;
    this.window = window;
    plan = settings.backtest().risks();
    Panel training = data.rows(window.from(), window.origin());
    forecaster =
        new Forecaster(
            model,
            training,
            new ForecastOptions(plan.methods().get(0), plan.paths(), settings.fit().seed()));
    means = Matrices.times(forecaster.means(data.rows(window.from(), window.to())), weights);
    for (ForecastOptions.Method method : plan.methods()) {
      for (double level : plan.levels()) {
        if (method == ForecastOptions.Method.MODEL || Forecaster.reaches(training.days(), level)) {
          units.put(new Measure(1, level, method), forecaster.unitRisk(weights, level, method));
        }
      }
    }
  }

  void writeDays(Filtered days) {

    double[] returns = Matrices.times(days.panel().returns(), weights);
    Vech vech = Vech.of(weights.length);
    double[] outer = vech.outer(weights);
    boolean simulates = !plan.methods().stream().allMatch(forecaster::hasUnitRisk);
    Measure main = units.keySet().iterator().next();
    for (int t = 0; t < returns.length; t++) {
      double volatility = Math.sqrt(vech.inner(outer, days.path().vech(t)));
      double mean = means[days.day(t).day() - 1 - window.from()];
      Optional<EmpiricalTail> simulated =
          simulates
              ? Optional.of(forecaster.day(days.path().vech(t), weights, "" + days.day(t).day()))
              : Optional.empty();
      for (Map.Entry<Measure, Risk> unit : units.entrySet()) {
        Risk risk =
            forecaster.hasUnitRisk(unit.getKey().risk())
                ? unit.getValue().rescaled(mean, volatility)
                : Risk.of(simulated.orElseThrow(), mean, volatility, unit.getKey().level());
        write(days.day(t), unit.getKey(), risk, returns[t]);
        if (unit.getKey().equals(main)) {
          out.accept(
              new ForecastRow(
                  key,
                  days.day(t),
                  volatility,
                  risk.valueAtRisk(),
                  risk.expectedShortfall(),
                  returns[t],
                  returns[t] < -risk.valueAtRisk()));
        }
      }
    }
  }

  private void write(Day day, Measure measure, Risk risk, double outcome) {
    if (Double.isFinite(risk.valueAtRisk())) {
      out.accept(
          new RiskRow(
              key,
              day,
              measure,
              risk.volatility(),
              risk.valueAtRisk(),
              risk.expectedShortfall(),
              outcome,
              outcome < -risk.valueAtRisk()));
    }
  }

  /**
   * Forecasts the periods of several days that begin before the next refit. Those of one horizon
   * follow each other without overlap from the study's first forecast, so that their breaches and
   * losses can be tested as a day's are.
   *
   * @param state the model's after its window
   */
  void writePeriods(Recursion state) {
    int from = window.from();
    if (plan.horizons().size() == 1) {
      return;
    }
    DMatrixRMaj shocks = model.shocks(data.rows(from, window.to()));
    for (int row = window.origin(); row < window.to(); row++) {
      for (int horizon : plan.horizons()) {
        if (horizon > 1
            && (row - settings.backtest().window()) % horizon == 0
            && row + horizon <= data.days()) {
          writePeriod(
              state,
              data.rows(from, row),
              Day.of(data, row, 0),
              data.rows(row, row + horizon).returns());
        }
      }
      state.observe(Matrices.row(shocks, row - from));
    }
  }

  /**
   * A period that cannot be simulated has an empty loss and no risks, and so drops out of every
   * model's tests.
   */
  private void writePeriod(Recursion state, Panel past, Day day, DMatrixRMaj outcomes) {
    int horizon = outcomes.numRows;
    double[] summed = Matrices.columnSums(outcomes);
    Forecast forecast = forecaster.from(state, past, horizon, day.day() + "/" + horizon);
    Map<Measure, Risk> risks = new LinkedHashMap<>();
    double[] covariance;
    try {
      for (Measure measure : units.keySet()) {
        risks.put(
            new Measure(horizon, measure.level(), measure.risk()),
            Forecaster.summedRisk(forecast, weights, measure.level(), measure.risk()));
      }
      covariance = Vech.of(summed.length).vech(forecast.summedCovariance());
    } catch (InputException explodedOrSingular) {
      out.accept(new HorizonLossRow(key, day, horizon, Double.NaN));
      return;
    }
    risks.forEach((measure, risk) -> write(day, measure, risk, Vectors.dot(weights, summed)));
    DMatrixRMaj errors =
        DMatrixRMaj.wrap(1, summed.length, Vectors.plus(summed, -1, forecast.summedMean()));

    out.accept(
        new HorizonLossRow(
            key,
            day,
            horizon,
            Losses.qlike(
                errors,
                CovariancePath.of(
                    summed.length, DMatrixRMaj.wrap(1, covariance.length, covariance)))[0]));
  }
}
