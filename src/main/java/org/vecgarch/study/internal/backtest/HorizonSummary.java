package org.vecgarch.study.internal.backtest;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Coverage;
import org.vecgarch.evaluate.internal.LossComparison;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.Shortfall;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.LightRow;
import org.vecgarch.study.internal.table.BacktestRows.Measure;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.Dated;
import org.vecgarch.study.internal.table.TableReader;

/**
 * One dimension's tests at each horizon and level, on the periods that every one of the models has
 * a forecast for.
 */
record HorizonSummary(Settings settings, int dimension, List<String> models, TableReader rows) {
  /** Without the rivals, where they take no part. */
  private <R extends Dated> Aligned<R> aligned(List<R> all) {
    return Aligned.of(
        settings.forecasting(models, all.stream().map(row -> row.key().model())), all);
  }

  /** A note on the periods that some model could not forecast, if there are any. */
  private String leftOut(List<HorizonLossRow> all, int horizon) {
    List<HorizonLossRow> failed =
        all.stream()
            .filter(
                row ->
                    row.horizon() == horizon
                        && !Double.isFinite(row.qlike())
                        && models.contains(row.key().model()))
            .toList();
    List<String> culprits =
        failed.stream().map(row -> row.key().model()).distinct().sorted().toList();
    return failed.isEmpty()
        ? ""
        : "%s period(s) are left out, in which the covariances of %s exploded or were singular"
            .formatted(
                failed.stream().map(HorizonLossRow::day).distinct().count(), Names.list(culprits));
  }

  private static String joined(String note, String more) {
    return note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
  }

  void writeScores(Consumer<Record> out) {
    List<HorizonLossRow> all = rows.list(HorizonLossRow.class);
    for (int horizon : settings.backtest().risks().horizons()) {
      Aligned<HorizonLossRow> own =
          aligned(
              all.stream()
                  .filter(row -> row.horizon() == horizon && Double.isFinite(row.qlike()))
                  .toList());
      LossComparison losses = new LossComparison(own.series(HorizonLossRow::qlike));
      for (int m = 0; m < own.models().size(); m++) {
        String note =
            joined(
                losses.areTied(m, losses.best()) ? "the best" : losses.tooFew(),
                leftOut(all, horizon));
        out.accept(
            new HorizonScoreRow(
                dimension,
                own.models().get(m),
                horizon,
                losses.days(),
                losses.mean(m),
                losses.between(m, losses.best()).test().pValue(),
                note));
      }
    }
  }

  /** Of the main level, with its traffic lights. */
  void writeCoverage(List<ForecastRow> forecasts, Consumer<Record> out) {
    double level = settings.backtest().level();
    for (String model : aligned(forecasts).models()) {
      List<ForecastRow> own =
          forecasts.stream().filter(row -> row.key().model().equals(model)).toList();
      List<Boolean> breached = own.stream().map(ForecastRow::breach).toList();
      Coverage tests = coverage(breached, level);
      out.accept(
          new CoverageRow(
              dimension,
              model,
              level,
              own.size(),
              tests.breaches(),
              (double) tests.breaches() / own.size(),
              tests.unconditional().pValue(),
              tests.independence().pValue(),
              tests.conditional().pValue(),
              bias(own.stream().mapToDouble(row -> row.portfolioReturn() / row.volatility())),
              LossComparison.tooFew(own.size())));
      for (int end = TrafficLight.DAYS; end <= own.size(); end++) {
        int breaches = Collections.frequency(breached.subList(end - TrafficLight.DAYS, end), true);
        out.accept(
            new LightRow(
                dimension,
                model,
                level,
                own.get(end - 1).day(),
                breaches,
                TrafficLight.of(breaches, level)));
      }
    }
  }

  private static Coverage coverage(List<Boolean> breached, double level) {
    Coverage all = Coverage.of(breached, 1 - level);
    TestResult none = TestResult.UNDEFINED;
    return breached.size() < LossComparison.FEWEST_DAYS
        ? new Coverage(all.breaches(), none, none, none)
        : all;
  }

  void writeRiskTests(Consumer<Record> out) {
    Map<Measure, List<RiskRow>> all = Groups.of(rows.list(RiskRow.class), RiskRow::measure);
    List<HorizonLossRow> losses = rows.list(HorizonLossRow.class, row -> row.horizon() > 1);
    Settings.Risks plan = settings.backtest().risks();
    for (int horizon : plan.horizons()) {
      for (double level : plan.levels()) {
        for (ForecastOptions.Method method : plan.methods()) {
          Measure measure = new Measure(horizon, level, method);
          Aligned<RiskRow> own = aligned(all.getOrDefault(measure, List.of()));
          LossComparison scores =
              new LossComparison(
                  own.series(
                      row ->
                          Losses.fisslerZiegel(
                              -row.portfolioReturn(),
                              row.valueAtRisk(),
                              row.expectedShortfall(),
                              level)));
          for (int m = 0; m < own.models().size(); m++) {
            out.accept(
                test(
                    own.models().get(m),
                    measure,
                    own.rows().get(m),
                    scores.mean(m),
                    scores.between(m, scores.best()).test().pValue(),
                    leftOut(losses, horizon)));
          }
        }
      }
    }
  }

  private RiskTestRow test(
      String model,
      Measure measure,
      List<RiskRow> forecasts,
      double score,
      double scorePValue,
      String leftOut) {
    Coverage coverage = coverage(forecasts.stream().map(RiskRow::breach).toList(), measure.level());
    List<RiskRow> breaches = forecasts.stream().filter(RiskRow::breach).toList();
    double[] lost =
        breaches.stream().mapToDouble(row -> -row.portfolioReturn() / row.volatility()).toArray();
    double[] expected =
        breaches.stream().mapToDouble(row -> row.expectedShortfall() / row.volatility()).toArray();
    String note =
        forecasts.isEmpty() && leftOut.isEmpty()
            ? "there are no forecasts: the window or the paths are too few for this level"
            : LossComparison.tooFew(forecasts.size());
    TestResult shortfall =
        note.isEmpty()
            ? Shortfall.test(
                Vectors.plus(lost, -1, expected),
                settings.backtest().resamples(),
                Digest.random(settings.fit().seed(), "shortfall"))
            : TestResult.UNDEFINED;
    if (note.isEmpty() && Double.isNaN(shortfall.pValue())) {
      note = "the test of expected shortfall needs " + Shortfall.FEWEST_BREACHES + " breaches";
    }
    return new RiskTestRow(
        dimension,
        model,
        measure,
        forecasts.size(),
        breaches.size(),
        (double) breaches.size() / forecasts.size(),
        coverage.unconditional().pValue(),
        coverage.conditional().pValue(),
        Vectors.sum(lost) / Vectors.sum(expected),
        shortfall.pValue(),
        bias(forecasts.stream().mapToDouble(row -> row.portfolioReturn() / row.volatility())),
        score,
        scorePValue,
        joined(note, leftOut));
  }

  private static double bias(DoubleStream standardised) {
    double[] all = standardised.toArray();
    return all.length < 2 ? Double.NaN : Math.sqrt(Vectors.variance(all));
  }
}
