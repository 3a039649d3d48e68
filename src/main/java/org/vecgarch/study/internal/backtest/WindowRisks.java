package org.vecgarch.study.internal.backtest;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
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

  private final Panel data;
  private final Window window;

  /** The expected returns on each day from the window's first. */
  private final DMatrixRMaj means;

  private final double[] weights;
  private final Forecaster forecaster;
  private final Consumer<Record> out;

  /** One day's risk at a volatility of one. */
  private final Map<Measure, Risk> units = new LinkedHashMap<>();

  WindowRisks(
      Settings settings,
      Settings.Risks plan,
      Key key,
      Model model,
      Panel data,
      Window window,
      double[] weights,
      Consumer<Record> out) {
    this.settings = settings;
    this.key = key;

    this.out = out;
    this.data = data;
    this.window = window;
    this.plan = plan;
    this.weights =
        plan.weights().isEmpty() ? Vectors.filled(weights.length, 1.0 / weights.length) : weights;
    Panel training = data.rows(window.from(), window.origin());
    forecaster =
        new Forecaster(
            model,
            training,
            new ForecastOptions(plan.methods().get(0), plan.paths(), settings.fit().seed()));
    means = forecaster.means(data.rows(window.from(), window.to()));
    for (ForecastOptions.Method method : plan.methods()) {
      for (double level : plan.levels()) {
        if (method == ForecastOptions.Method.MODEL || Forecaster.reaches(training.days(), level)) {
          units.put(
              new Measure(1, level, method), forecaster.unitRisk(this.weights, level, method));
        }
      }
    }
  }

  /**
   * Those of the assets that can be held. Equal ones still add up to one, and a user's are not
   * rescaled.
   */
  private double[] held(double[] holdings) {
    int[] assets = Gaps.seen(holdings);
    return Gaps.only(
        plan.weights().isEmpty() ? Vectors.filled(weights.length, 1.0 / assets.length) : weights,
        assets);
  }

  private static double weighted(double[] values, double[] weights) {
    return Matrices.times(DMatrixRMaj.wrap(1, values.length, Gaps.orZero(values)), weights)[0];
  }

  void writeDays(Filtered days) {
    DMatrixRMaj holdings = days.holdings();
    Vech vech = Vech.of(weights.length);
    boolean simulates = !plan.methods().stream().allMatch(forecaster::hasUnitRisk);
    Measure main =
        new Measure(1, plan.levels().get(0), settings.backtest().risks().methods().get(0));
    for (int t = 0; t < holdings.numRows; t++) {
      double[] held = held(Matrices.row(holdings, t));
      if (Vectors.norm(held) == 0) {
        continue;
      }
      double outcome = weighted(Matrices.row(holdings, t), held);
      double volatility = Math.sqrt(vech.inner(vech.outer(held), days.path().vech(t)));
      double mean = weighted(Matrices.row(means, days.day(t).day() - 1 - window.from()), held);
      Optional<EmpiricalTail> simulated =
          simulates
              ? Optional.of(forecaster.day(days.path().vech(t), held, "" + days.day(t).day()))
              : Optional.empty();
      for (Map.Entry<Measure, Risk> unit : units.entrySet()) {
        Risk risk =
            forecaster.hasUnitRisk(unit.getKey().risk())
                ? unit.getValue().rescaled(mean, volatility)
                : Risk.of(simulated.orElseThrow(), mean, volatility, unit.getKey().level());
        write(days.day(t), unit.getKey(), risk, outcome);
        if (unit.getKey().equals(main)) {
          out.accept(
              new ForecastRow(
                  key,
                  days.day(t),
                  volatility,
                  risk.valueAtRisk(),
                  risk.expectedShortfall(),
                  outcome,
                  outcome < -risk.valueAtRisk()));
        }
      }
    }
  }

  private void write(Day day, Measure measure, Risk risk, double outcome) {
    if (Double.isFinite(risk.valueAtRisk()) && risk.volatility() > 0) {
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
   * @param cursor at the end of the window
   */
  void writePeriods(Filtered.Cursor cursor) {
    int from = window.from();
    if (plan.horizons().size() == 1) {
      return;
    }
    cursor.preview(
        window.to() - from,
        (state, place) -> {
          int row = from + place;
          for (int horizon : plan.horizons()) {
            if (horizon > 1
                && (row - settings.backtest().window()) % horizon == 0
                && row + horizon <= data.days()) {
              writePeriod(
                  state,
                  data.rows(from, row),
                  Day.of(data, row, 0),
                  cursor.holdings(place, place + horizon));
            }
          }
        });
  }

  /**
   * A period that cannot be simulated has an empty loss and no risks, and so drops out of every
   * model's tests.
   */
  private void writePeriod(Recursion state, Panel past, Day day, DMatrixRMaj outcomes) {
    int horizon = outcomes.numRows;
    int[] assets = Gaps.seen(Matrices.row(outcomes, 0));
    double[] held = held(Matrices.row(outcomes, 0));
    if (assets.length == 0) {
      return;
    }
    double[] summed =
        Matrices.columnSums(
            DMatrixRMaj.wrap(horizon, outcomes.numCols, Gaps.orZero(outcomes.data)));
    Forecast forecast = forecaster.from(state, past, horizon, day.day() + "/" + horizon);
    Map<Measure, Risk> risks = new LinkedHashMap<>();
    double[] covariance;
    try {
      for (Measure measure : units.keySet()) {
        risks.put(
            new Measure(horizon, measure.level(), measure.risk()),
            Forecaster.summedRisk(forecast, held, measure.level(), measure.risk()));
      }
      covariance =
          Vech.of(assets.length).vech(Matrices.part(forecast.summedCovariance(), assets, assets));
    } catch (InputException explodedOrSingular) {
      out.accept(new HorizonLossRow(key, day, horizon, Double.NaN));
      return;
    }
    risks.forEach((measure, risk) -> write(day, measure, risk, Vectors.dot(held, summed)));
    DMatrixRMaj errors =
        DMatrixRMaj.wrap(
            1, assets.length, Vectors.at(Vectors.plus(summed, -1, forecast.summedMean()), assets));

    out.accept(
        new HorizonLossRow(
            key,
            day,
            horizon,
            Losses.qlike(
                errors,
                CovariancePath.of(
                    assets.length, DMatrixRMaj.wrap(1, covariance.length, covariance)))[0]));
  }
}
