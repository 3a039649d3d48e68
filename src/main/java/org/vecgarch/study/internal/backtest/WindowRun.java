package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.Holdings;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.DailyRows;
import org.vecgarch.study.internal.fitting.Filtered;
import org.vecgarch.study.internal.fitting.FittedRow;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.Measure;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.Sample;

/** One model at one origin: its fit, and its forecasts up to the next refit. */
record WindowRun(
    Settings settings, Fitting fitting, DailyRows daily, Window window, Consumer<Record> out) {
  /**
   * A rival: what makes its model of a universe, and how many days before the origin give its
   * tails.
   */
  record Given(Function<Panel, Model> model, int history) {}

  /**
   * {@code all} has the window's assets on every day, and the holdings are theirs. A rival's model
   * is {@code given} for the universe.
   */
  void write(Panel all, Optional<Holdings> holdings, Optional<Given> given) {
    Key key = window.key(all);
    List<String> universe = window.universe(all, settings).assets();
    if (universe.isEmpty()) {
      return;
    }
    Panel data = all.select(universe);
    Panel training = data.rows(window.from(), window.origin());
    Optional<Model> found =
        given
            .map(rival -> rival.model.apply(data))
            .or(() -> fit(key, data.rows(window.from(), window.to()), training));
    if (found.isEmpty()) {
      return;
    }
    Model model = found.get();
    if (given.isEmpty() && window.isKept(settings)) {
      out.accept(FittedRow.of(key, model));
    }
    Settings.Risks plan =
        settings.isGiven(key.model())
            ? settings
                .backtest()
                .risks()
                .ofCovariances(given.map(rival -> rival.history > 0).orElse(true))
            : settings.backtest().risks();
    // What a paused asset earns is known at its next quote, which may come after the next refit.
    Filtered.Cursor cursor =
        fitting.cursor(
            key,
            model,
            data.rows(
                window.from(),
                data.hasGaps() || plan.horizons().size() > 1 ? data.days() : window.to()),
            window.from(),
            out);
    WindowRisks risks = new WindowRisks(plan, settings.fit().seed(), window, model, all, holdings);
    int known = window.origin() - given.map(Given::history).orElse(training.days());
    Criteria fitted =
        cursor.advance(
            training.days(),
            days ->
                IntStream.range(0, days.path().days())
                    .filter(t -> days.day(t).day() > known)
                    .forEach(
                        t -> risks.learn(Matrices.row(days.shocks(), t), days.path().vech(t))));
    if (given.isEmpty()) {
      out.accept(new WindowScoreRow(key, Sample.IN, fitted));
    }
    writePeriods(key, risks, plan.horizons(), cursor, data);
    out.accept(
        new WindowScoreRow(
            key,
            Sample.OUT,
            cursor.advance(
                window.to() - window.from(),
                days -> {
                  daily.write(key, all.assets(), days, out);
                  writeLosses(key, days);
                  writeDays(key, risks, days);
                  writeLongOnly(key, DailyRows.places(all.assets(), days), days);
                })));
  }

  private Optional<Model> fit(Key key, Panel all, Panel training) {
    Optional<Fit> best = fitting.fit(key, all, training.days(), out);
    best.ifPresent(fit -> fitting.parameters(key, fit, training, Optional.empty(), out));
    return best.map(Fit::model);
  }

  private void writeLongOnly(Key key, int[] places, Filtered days) {
    List<MinimumVariance> bound =
        settings.omit().containsAll(List.of("long_only", "portfolio_scores"))
            ? List.of()
            : days.portfolio(true);
    for (int t = 0; t < bound.size(); t++) {
      out.accept(new LongOnlyRow(key, days.day(t), DailyRows.spread(bound.get(t), places)));
    }
  }

  private void writeLosses(Key key, Filtered days) {
    List<Loss> all = Loss.of(settings, Loss.Reach.DAILY);
    boolean contests =
        Contest.isHeld(key.dimension()) && days.path().dimension() == key.dimension();
    for (int t = 0; t < days.path().days(); t++) {
      Map<String, Double> losses = new HashMap<>();
      for (Loss loss : all) {
        losses.put(loss.name(), days.of(loss)[t]);
      }
      out.accept(new LossRow(key, days.day(t), losses));
      out.accept(new HorizonLossRow(key, days.day(t), 1, days.of(Loss.QLIKE)[t]));
      if (contests && !Gaps.any(Matrices.row(days.shocks(), t))) {
        out.accept(
            new Backtest.PathRow(
                key.model(),
                days.day(t).day(),
                Arrays.stream(days.path().vech(t)).boxed().toList()));
      }
    }
  }

  private void writeDays(Key key, WindowRisks risks, Filtered days) {
    Measure main =
        new Measure(1, settings.backtest().level(), settings.backtest().risks().methods().get(0));
    for (int t = 0; t < days.path().days(); t++) {
      Day day = days.day(t);
      Outlook outlook = risks.day(day.day() - 1, days.path().vech(t));
      writeRisks(key, day, outlook);
      Risk risk = outlook.risks().get(main);
      if (risk != null && Double.isFinite(risk.valueAtRisk())) {
        out.accept(
            new ForecastRow(
                key,
                day,
                risk.volatility(),
                risk.valueAtRisk(),
                risk.expectedShortfall(),
                outlook.profit(),
                outlook.profit() < -risk.valueAtRisk()));
      }
      risks.learn(Matrices.row(days.shocks(), t), outlook.covariance());
    }
  }

  private void writeRisks(Key key, Day day, Outlook outlook) {
    outlook
        .risks()
        .forEach(
            (measure, risk) -> {
              if (Double.isFinite(risk.valueAtRisk()) && risk.volatility() > 0) {
                out.accept(
                    new RiskRow(
                        key,
                        day,
                        measure,
                        risk.volatility(),
                        risk.valueAtRisk(),
                        risk.expectedShortfall(),
                        outlook.profit(),
                        outlook.profit() < -risk.valueAtRisk()));
              }
            });
  }

  /**
   * Forecasts the periods of several days that begin before the next refit. Those of one horizon
   * follow each other without overlap from the study's first forecast, so that their breaches and
   * losses can be tested as a day's are.
   *
   * @param cursor at the end of the window
   */
  private void writePeriods(
      Key key, WindowRisks risks, List<Integer> horizons, Filtered.Cursor cursor, Panel data) {
    if (horizons.size() == 1) {
      return;
    }
    cursor.preview(
        window.to() - window.from(),
        (state, place) -> {
          int row = window.from() + place;
          for (int horizon : horizons) {
            if (horizon > 1
                && (row - settings.backtest().window()) % horizon == 0
                && row + horizon <= data.days()) {
              writePeriod(
                  key,
                  Day.of(data, row, 0),
                  risks.period(row, state, horizon),
                  cursor.holdings(place, place + horizon));
            }
          }
        });
  }

  /**
   * A period that cannot be simulated has an empty loss and no risks, and so drops out of every
   * model's tests.
   */
  private void writePeriod(Key key, Day day, Outlook outlook, DMatrixRMaj outcomes) {
    int[] assets = Gaps.seen(Matrices.row(outcomes, 0));
    if (assets.length == 0) {
      return;
    }
    writeRisks(key, day, outlook);
    double[] summed =
        Matrices.columnSums(
            DMatrixRMaj.wrap(outcomes.numRows, outcomes.numCols, Gaps.orZero(outcomes.data)));
    DMatrixRMaj errors =
        DMatrixRMaj.wrap(
            1, assets.length, Vectors.at(Vectors.plus(summed, -1, outlook.means()), assets));
    double[] own = Vectors.at(outlook.covariance(), Vech.of(summed.length).positions(assets));
    out.accept(
        new HorizonLossRow(
            key,
            day,
            outcomes.numRows,
            Gaps.any(own)
                ? Double.NaN
                : Losses.qlike(
                    errors, CovariancePath.of(assets.length, DMatrixRMaj.wrap(1, own.length, own)))[
                    0]));
  }
}
