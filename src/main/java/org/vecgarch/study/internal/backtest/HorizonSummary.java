package org.vecgarch.study.internal.backtest;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Coverage;
import org.vecgarch.evaluate.internal.DieboldMariano;
import org.vecgarch.evaluate.internal.Shortfall;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.Measure;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.TableReader;

/**
 * One dimension's tests at each horizon and level, on the periods that every one of the models has
 * a forecast for.
 */
record HorizonSummary(Settings settings, int dimension, List<String> models, TableReader rows) {
  /** Without the rivals, where they take no part. */
  private HorizonSummary of(Stream<Key> forecasts) {
    return new HorizonSummary(
        settings, dimension, settings.forecasting(models, forecasts.map(Key::model)), rows);
  }

  /** The rows of each model, in the order of {@link #models}. */
  private <R> List<List<R>> shared(List<R> all, Function<R, Key> key, Function<R, Day> day) {
    Map<Day, Long> counts =
        all.stream()
            .filter(row -> models.contains(key.apply(row).model()))
            .collect(Collectors.groupingBy(day, Collectors.counting()));
    return models.stream()
        .map(
            model ->
                all.stream()
                    .filter(
                        row ->
                            key.apply(row).model().equals(model)
                                && counts.get(day.apply(row)) == models.size())
                    .toList())
        .toList();
  }

  /** For each horizon that has any, a note on the periods that some model could not forecast. */
  private Map<Integer, String> leftOut() {
    return rows
        .list(
            HorizonLossRow.class,
            row -> !Double.isFinite(row.qlike()) && models.contains(row.key().model()))
        .stream()
        .collect(
            Collectors.groupingBy(
                HorizonLossRow::horizon,
                Collectors.collectingAndThen(
                    Collectors.toList(),
                    failed ->
                        "%s period(s) are left out, in which the covariances of %s exploded or were singular"
                            .formatted(
                                failed.stream().map(HorizonLossRow::day).distinct().count(),
                                Names.list(
                                    failed.stream()
                                        .map(row -> row.key().model())
                                        .distinct()
                                        .sorted()
                                        .toList())))));
  }

  private static String joined(String note, String more) {
    return note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
  }

  void writeScores(Consumer<Record> out) {
    Map<Integer, String> leftOut = leftOut();
    List<HorizonLossRow> all = rows.list(HorizonLossRow.class, row -> Double.isFinite(row.qlike()));
    for (int horizon : settings.backtest().risks().horizons()) {
      of(all.stream().filter(row -> row.horizon() == horizon).map(HorizonLossRow::key))
          .writeScores(horizon, all, leftOut.getOrDefault(horizon, ""), out);
    }
  }

  private void writeScores(
      int horizon, List<HorizonLossRow> all, String leftOut, Consumer<Record> out) {
    List<double[]> losses =
        shared(
                all.stream().filter(row -> row.horizon() == horizon).toList(),
                HorizonLossRow::key,
                HorizonLossRow::day)
            .stream()
            .map(own -> own.stream().mapToDouble(HorizonLossRow::qlike).toArray())
            .toList();
    double[] best =
        losses.stream().min(Comparator.comparingDouble(Vectors::sum)).orElse(new double[0]);
    for (int m = 0; m < models.size(); m++) {
      double[] own = losses.get(m);
      String note =
          own.length > 0 && Ties.between(own, best)
              ? "the best"
              : BacktestSummary.tooFew(own.length);
      out.accept(
          new HorizonScoreRow(
              dimension,
              models.get(m),
              horizon,
              own.length,
              Vectors.mean(own),
              note.isEmpty()
                  ? DieboldMariano.test(Vectors.plus(own, -1, best)).pValue()
                  : Double.NaN,
              joined(note, leftOut)));
    }
  }

  void writeRiskTests(Consumer<Record> out) {
    Map<Measure, List<RiskRow>> all =
        rows.list(RiskRow.class).stream().collect(Collectors.groupingBy(RiskRow::measure));
    Settings.Risks plan = settings.backtest().risks();
    Map<Integer, String> leftOut = leftOut();
    for (int horizon : plan.horizons()) {
      for (double level : plan.levels()) {
        for (ForecastOptions.Method method : plan.methods()) {
          Measure measure = new Measure(horizon, level, method);
          HorizonSummary own = of(all.getOrDefault(measure, List.of()).stream().map(RiskRow::key));
          List<List<RiskRow>> byModel =
              own.shared(all.getOrDefault(measure, List.of()), RiskRow::key, RiskRow::day);
          IntStream.range(0, byModel.size())
              .forEach(
                  m ->
                      out.accept(
                          test(
                              own.models.get(m),
                              measure,
                              byModel.get(m),
                              horizon == 1 ? "" : leftOut.getOrDefault(horizon, ""))));
        }
      }
    }
  }

  private RiskTestRow test(String model, Measure measure, List<RiskRow> forecasts, String leftOut) {
    Coverage coverage =
        Coverage.of(forecasts.stream().map(RiskRow::breach).toList(), 1 - measure.level());
    List<RiskRow> breaches = forecasts.stream().filter(RiskRow::breach).toList();
    TestResult shortfall =
        Shortfall.test(
            breaches.stream()
                .mapToDouble(
                    row -> (-row.portfolioReturn() - row.expectedShortfall()) / row.volatility())
                .toArray(),
            settings.backtest().resamples(),
            Digest.random(settings.fit().seed(), "shortfall"));
    String tooFew =
        forecasts.isEmpty() && leftOut.isEmpty()
            ? "there are no forecasts: the window or the paths are too few for this level"
            : BacktestSummary.tooFew(forecasts.size());
    ToDoubleFunction<TestResult> p = test -> tooFew.isEmpty() ? test.pValue() : Double.NaN;
    return new RiskTestRow(
        dimension,
        model,
        measure,
        forecasts.size(),
        breaches.size(),
        (double) breaches.size() / forecasts.size(),
        p.applyAsDouble(coverage.unconditional()),
        p.applyAsDouble(coverage.conditional()),
        -breaches.stream().mapToDouble(row -> row.portfolioReturn() / row.volatility()).sum()
            / breaches.stream()
                .mapToDouble(row -> row.expectedShortfall() / row.volatility())
                .sum(),
        p.applyAsDouble(shortfall),
        joined(
            tooFew.isEmpty() && Double.isNaN(shortfall.pValue())
                ? "the test of expected shortfall needs " + Shortfall.FEWEST_BREACHES + " breaches"
                : tooFew,
            leftOut));
  }
}
