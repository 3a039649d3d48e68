package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** The default risk figures on real markets, out of sample. docs/evidence.md gives the results. */
@Tag("slow")
class CalibrationTest {
  private static final List<String> FILES =
      List.of(
          "stocks30-2000-2019.csv",
          "uk30-2000-2023.csv",
          "etf18-2006-2022.csv",
          "fx6-1999-2026.csv",
          "indices10-2010-2025.csv");

  private static Stream<Panel> baskets() {
    return FILES.stream()
        .flatMap(
            file -> {
              List<String> all = SharedData.read(file).assets();
              return IntStream.range(0, all.size() / 6)
                  .mapToObj(
                      k ->
                          PanelReader.read(
                                  SharedData.file(file),
                                  ReadOptions.standard().withAssets(all.subList(6 * k, 6 * k + 6)))
                              .panel());
            });
  }

  private static List<RiskRow> forecasts(Panel panel, String... settings) {
    return MemoryRun.of(
            panel,
            Stream.concat(
                    Stream.of(
                        "study=backtest",
                        "backtest.refit=500",
                        "backtest.risk=[historical]",
                        "backtest.horizons=[10]",
                        "backtest.paths=2000",
                        "backtest.covariances=false"),
                    Stream.of(settings))
                .toArray(String[]::new))
        .list(RiskRow.class);
  }

  @ParameterizedTest
  @CsvSource({"multiscale, false", "multiscale, true", "dcc, false", "dcc, true"})
  void valueAtRiskIsBreachedOnOneDayInAHundred(String model, boolean shorts) {
    Random random = new Random(1);
    List<RiskRow> all =
        baskets()
            .flatMap(
                basket ->
                    forecasts(
                        basket,
                        "models=" + model,
                        "backtest.weights=\""
                            + (shorts
                                ? Arrays.stream(Samples.gaussian(6, 1, random).data)
                                    .mapToObj(Double::toString)
                                    .collect(Collectors.joining(","))
                                : "")
                            + "\"")
                        .stream())
            .toList();
    for (int horizon : new int[] {10, 1}) {
      List<RiskRow> own = all.stream().filter(row -> row.measure().horizon() == horizon).toList();
      List<RiskRow> breaches = own.stream().filter(row -> row.breach()).toList();
      double rate = 100.0 * breaches.size() / own.size();
      double ratio =
          breaches.stream()
              .mapToDouble(row -> -row.portfolioReturn() / row.expectedShortfall())
              .average()
              .orElseThrow();
      System.out.printf(
          "%s, shorts %s, %s day(s): %s periods, %.2f%% breached, shortfall ratio %.3f%n",
          model, shorts, horizon, own.size(), rate, ratio);
      if (horizon == 1) {
        assertThat(rate).isBetween(0.85, 1.15);
        assertThat(ratio).isCloseTo(1, within(0.12));
      }
    }
  }

  @Test
  void tenDaysOfMarketsInSeveralZonesHaveTheirForecastVolatility() {
    double[] z =
        forecasts(SharedData.read("indices10-2010-2025.csv"), "models=multiscale").stream()
            .filter(row -> row.measure().horizon() == 10)
            .mapToDouble(row -> row.portfolioReturn() / row.volatility())
            .toArray();
    assertThat(Math.sqrt(Vectors.variance(z))).isBetween(0.9, 1.1);
  }
}
