package org.vecgarch.study.internal.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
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
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.model.internal.risk.Tail;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Filtered;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.Measure;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;

/**
 * One fit's forecasts of the portfolio's risk, from the days after its window. A day's historical
 * tail is that of the window and the days since; a longer period's is the window's.
 */
final class WindowRisks {
  private final Settings settings;
  private final Settings.Risks plan;
  private final Key key;
  private final TestedBook book;
  private final Panel data;
  private final Window window;

  /** The expected returns on each day from the window's first. */
  private final DMatrixRMaj means;

  private final Forecaster forecaster;
  private final Consumer<Record> out;

  /** The model's risk at a volatility of one, by level. */
  private final Map<Double, Risk> units = new HashMap<>();

  /** The portfolio's standardised returns so far, and those of equal weights. */
  private final List<Double> history = new ArrayList<>();

  private final List<Double> market = new ArrayList<>();

  WindowRisks(
      Settings settings,
      Settings.Risks plan,
      Key key,
      Model model,
      TestedBook book,
      Consumer<Record> out) {
    this.settings = settings;
    this.key = key;
    this.out = out;
    this.book = book;
    this.plan = plan;
    data = book.modelled();
    window = book.window();
    forecaster =
        new Forecaster(
            model,
            data.rows(window.from(), window.origin()),
            new ForecastOptions(plan.methods().get(0), plan.paths(), settings.fit().seed()));
    means = forecaster.means(data.rows(window.from(), window.to()));
  }

  /** Adds some days of the window to the tails, from a row of the data on. */
  void learn(Filtered days, int from) {
    IntStream.range(0, days.path().days())
        .filter(t -> days.day(t).day() > from)
        .forEach(t -> learnDay(days, t));
  }

  private void learnDay(Filtered days, int t) {
    double[] shocks = Matrices.row(days.shocks(), t);
    double[] today = days.path().vech(t);
    history.add(Forecaster.standardised(book.ofModel(), shocks, today));
    market.add(Forecaster.standardised(Vectors.filled(shocks.length, 1), shocks, today));
  }

  /** A portfolio of young assets alone borrows the tails of all. */
  private Optional<ParetoTail> tail() {
    return ParetoTail.of(Vectors.of(history), () -> Vectors.of(market));
  }

  void writeDays(Filtered days) {
    for (int t = 0; t < days.path().days(); t++) {
      writeDay(days.day(t), days.path().vech(t));
      learnDay(days, t);
    }
  }

  private void writeDay(Day day, double[] covariance) {
    int row = day.day() - 1;
    TestedBook.Held held = book.at(row, covariance);
    double[] weights = held.weights();
    if (Vectors.norm(weights) == 0) {
      return;
    }
    double volatility = Math.sqrt(Vech.of(weights.length).variance(covariance, weights));
    double[] expected = Matrices.row(means, row - window.from());
    double mean = Vectors.dot(weights, Gaps.orZero(expected));
    double profit = book.profit(row, 1);
    for (ForecastOptions.Method method : plan.methods()) {
      DoubleFunction<Risk> linear;
      if (method == ForecastOptions.Method.HISTORICAL) {
        Optional<ParetoTail> tail = tail();
        linear =
            level ->
                tail.map(own -> Risk.of(own, 0, 1, level))
                    .orElse(new Risk(1, Double.NaN, Double.NaN))
                    .rescaled(mean, volatility);
      } else if (forecaster.hasUnitRisk(method)) {
        linear =
            level ->
                units
                    .computeIfAbsent(level, any -> forecaster.unitRisk(weights, level, method))
                    .rescaled(mean, volatility);
      } else {
        Tail simulated = forecaster.day(covariance, weights, "" + day.day());
        linear = level -> Risk.of(simulated, mean, volatility, level);
      }
      for (double level : plan.levels()) {
        Risk risk = book.risk(held, linear.apply(level), expected, covariance, 1);
        write(day, new Measure(1, level, method), risk, profit);
        if (method == settings.backtest().risks().methods().get(0)
            && level == plan.levels().get(0)
            && Double.isFinite(risk.valueAtRisk())) {
          out.accept(
              new ForecastRow(
                  key,
                  day,
                  risk.volatility(),
                  risk.valueAtRisk(),
                  risk.expectedShortfall(),
                  profit,
                  profit < -risk.valueAtRisk()));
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
    TestedBook.Held held = book.at(day.day() - 1, state.covariance());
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
      for (ForecastOptions.Method method : plan.methods()) {
        plan.levels()
            .forEach(
                level ->
                    risks.put(
                        new Measure(horizon, level, method),
                        forecast.summedRisk(held.weights(), level, method)));
      }
      covariance = Vech.of(summed.length).vech(forecast.summedCovariance());
    } catch (InputException explodedOrSingular) {
      out.accept(new HorizonLossRow(key, day, horizon, Double.NaN));
      return;
    }
    double profit = book.profit(day.day() - 1, horizon);
    risks.forEach(
        (measure, risk) ->
            write(
                day,
                measure,
                book.risk(held, risk, forecast.summedMean(), covariance, horizon),
                profit));
    DMatrixRMaj errors =
        DMatrixRMaj.wrap(
            1, assets.length, Vectors.at(Vectors.plus(summed, -1, forecast.summedMean()), assets));
    double[] own = Vectors.at(covariance, Vech.of(summed.length).positions(assets));
    out.accept(
        new HorizonLossRow(
            key,
            day,
            horizon,
            Losses.qlike(
                errors, CovariancePath.of(assets.length, DMatrixRMaj.wrap(1, own.length, own)))[
                0]));
  }
}
