package org.vecgarch.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.table.BacktestRows.FrontierRow;
import org.vecgarch.support.SharedData;

/**
 * Panels of six assets, out of sample: fit 1,258 days, then score the next 500 with frozen
 * parameters.
 */
final class PanelBenchmark {
  private static final int FITTED = 1258;
  private static final int SCORED = 500;
  private static final List<String> MARKETS =
      List.of("stocks30-2000-2019", "uk30-2000-2023", "etf18-2006-2022", "fx6-1999-2026");

  /**
   * The last two are the shares of days beyond the 99% limits of the model's own distribution, and
   * of historical simulation.
   */
  private record Score(
      double logLikelihood, double logVariance, double breached, double breachedHistorically) {}

  private PanelBenchmark() {}

  /** Assets k, k + g, …, from every first row that is a multiple of a step. */
  private static List<Panel> panels(String market, int step) {
    Panel all = SharedData.read(market + ".csv");
    int groups = all.dimension() / 6;
    return IntStream.range(0, groups)
        .mapToObj(
            k ->
                all.select(
                    IntStream.range(0, 6).mapToObj(i -> all.assets().get(k + groups * i)).toList()))
        .flatMap(
            group ->
                IntStream.iterate(
                        0, first -> first + FITTED + SCORED <= all.days(), first -> first + step)
                    .mapToObj(first -> group.rows(first, first + FITTED + SCORED)))
        .toList();
  }

  /** The four-market test, its value at risk, and shorter windows. */
  static void markets() {
    List<Score> pooled = new ArrayList<>();
    for (String market : MARKETS) {
      List<Panel> panels = panels(market, 500);
      List<Score> own = scores("multiscale", panels, FITTED);
      print("multiscale, " + market, own, scores("dcc", panels, FITTED));
      pooled.addAll(own);
    }
    System.out.printf(
        Locale.ROOT,
        "Its 99%% one-day VaR is breached on %.2f%% of days, and by historical simulation on"
            + " %.2f%%%n",
        100 * mean(pooled, Score::breached),
        100 * mean(pooled, Score::breachedHistorically));
    for (int days : List.of(100, 250, 500)) {
      List<Panel> panels =
          MARKETS.stream()
              .flatMap(market -> panels(market, 1000).stream())
              .map(panel -> panel.rows(FITTED - days, FITTED + SCORED))
              .toList();
      print(
          "multiscale, fitted to " + days + " days",
          scores("multiscale", panels, days),
          scores("dcc", panels, days));
    }
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> part) {
    return scores.stream().mapToDouble(part).average().orElseThrow();
  }

  private static void print(String label, List<Score> own, List<Score> dcc) {
    System.out.printf(
        Locale.ROOT,
        "%-32s %+7.1f  %2d of %d  %+5.1f%%%n",
        label,
        mean(own, Score::logLikelihood) - mean(dcc, Score::logLikelihood),
        IntStream.range(0, own.size())
            .filter(p -> own.get(p).logLikelihood > dcc.get(p).logLikelihood)
            .count(),
        own.size(),
        100 * (mean(own, Score::logVariance) - mean(dcc, Score::logVariance)));
  }

  private static List<Score> scores(String model, List<Panel> panels, int fitted) {
    return panels.parallelStream().map(panel -> score(model, panel, fitted)).toList();
  }

  private static Score score(String name, Panel panel, int fitted) {
    Fit fit = Models.fit(name, panel.rows(0, fitted), FitOptions.standard());
    if (!fit.converged()) {
      System.out.println(
          name + " did not converge on " + panel.assets() + " from " + panel.date(0).orElseThrow());
    }
    CovariancePath path = fit.model().filter(panel).days(fitted, panel.days());
    Panel later = panel.rows(fitted, panel.days());
    double[] weights = Vectors.filled(6, 1.0 / 6);
    double[] returns = Matrices.times(later.returns(), weights);
    Forecaster forecaster =
        new Forecaster(fit.model(), panel.rows(0, fitted), ForecastOptions.standard());
    ToDoubleFunction<ForecastOptions.Method> breached =
        method -> {
          double limit = forecaster.unitRisk(weights, 0.99, method).valueAtRisk();
          return IntStream.range(0, SCORED)
              .map(
                  t ->
                      returns[t]
                              < -limit
                                  * Math.sqrt(
                                      Vectors.dot(
                                          weights, Matrices.times(path.covariance(t), weights)))
                          ? 1
                          : 0)
              .average()
              .orElseThrow();
        };
    return new Score(
        -Vectors.sum(Losses.qlike(later.returns(), path)),
        Math.log(MinimumVariance.variance(MinimumVariance.of(later, path))),
        breached.applyAsDouble(ForecastOptions.Method.MODEL),
        breached.applyAsDouble(ForecastOptions.Method.HISTORICAL));
  }

  /** The variance of multiscale's portfolio against the slow EWMA's, at a yearly turnover of 4. */
  static void trading() throws IOException {
    String study = Files.readString(Path.of("conf/trading.conf"));
    List<String> files =
        List.of(
            "stocks30-2000-2019.csv",
            "uk30-2000-2023.csv",
            "ohlc-india30-2007-2022.csv.gz",
            "stocks200-2003-2018.csv");
    double[] gains =
        files.parallelStream()
            .mapToDouble(
                file -> {
                  Map<String, Double> variances =
                      MemoryRun.of(
                              MemoryRun.read(
                                  study,
                                  "data.path=" + SharedData.file(file),
                                  "data.first=50",
                                  "models=multiscale, { name = slow-ewma, model = ewma, half-life ="
                                      + " 63 }"))
                          .list(FrontierRow.class, row -> row.yearlyTurnover() == 4)
                          .stream()
                          .collect(
                              Collectors.toMap(FrontierRow::model, FrontierRow::yearlyVariance));
                  double gain =
                      100 * (variances.get("multiscale") / variances.get("slow-ewma") - 1);
                  System.out.printf(
                      Locale.ROOT,
                      "%-32s %.2f%% against %.2f%% a year: %+.1f%% in variance%n",
                      file,
                      100 * Math.sqrt(variances.get("multiscale")),
                      100 * Math.sqrt(variances.get("slow-ewma")),
                      gain);
                  return gain;
                })
            .toArray();
    System.out.printf(Locale.ROOT, "mean: %+.1f%%%n", Vectors.mean(gains));
  }
}
