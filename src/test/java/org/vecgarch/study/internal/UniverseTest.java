package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.table.BacktestRows;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class UniverseTest {
  @TempDir Path folder;

  private static MemoryRun run(Panel panel, String... more) {
    return MemoryRun.of(
        panel,
        Stream.concat(
                Stream.of(
                    "study=backtest",
                    "data.gaps=keep",
                    "models=multiscale,adcc,scalar-bekk",
                    "backtest.window=200",
                    "backtest.refit=50",
                    "backtest.least-history=40",
                    "backtest.horizons=5",
                    "backtest.paths=200",
                    "portfolios=20"),
                Arrays.stream(more))
            .toArray(String[]::new));
  }

  /** The second asset has its first return on day 251, and the third its last on day 260. */
  private Panel book(BiPredicate<Integer, Integer> also) throws IOException {
    return Samples.kept(
        Samples.prices(
            folder,
            5,
            400,
            also.and((row, asset) -> asset == 2 ? row <= 260 : Samples.isQuoted(row, asset, 350))));
  }

  @Test
  void anAssetJoinsAtARefitAndDropsOutWhenItLeaves() throws IOException {
    Panel panel = book((row, asset) -> true);
    MemoryRun run = run(panel);
    assertThat(
            run.list(BacktestRows.UniverseRow.class).stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.key().originDay(),
                        Collectors.mapping(row -> row.asset().substring(3), Collectors.joining()))))
        .isEqualTo(Map.of(200, "1345", 250, "1345", 300, "1245", 350, "1245"));
    assertThat(run.list(Rows.ScoreRow.class))
        .hasSize(3)
        .allMatch(row -> row.criteria().days() == 200 && row.criteria().portfolioVariance() > 0);
    assertThat(run.list(Rows.PortfolioRow.class))
        .hasSize(600)
        .allSatisfy(
            row -> {
              assertThat(row.portfolio().weights().stream().mapToDouble(w -> w).sum())
                  .isCloseTo(1, within(1e-12));
              assertThat(row.portfolio().weights().get(1) != 0).isEqualTo(row.day().day() > 300);
              assertThat(row.portfolio().weights().get(2) != 0).isEqualTo(row.day().day() <= 261);
            });
    List<String> held = List.of("SIM1", "SIM2", "SIM4", "SIM5");
    Model model =
        Models.fit("adcc", panel.select(held).rows(100, 300), FitOptions.standard()).model();
    assertThat(
            run.list(
                    BacktestRows.ForecastRow.class,
                    row -> row.day().day() == 321 && row.key().model().equals("adcc"))
                .get(0)
                .valueAtRisk())
        .isCloseTo(
            Checks.simpleValueAtRisk(
                model.forecast(panel.rows(100, 320), 1), Vectors.filled(4, 0.25), 0.99),
            within(1e-14));
  }

  @Test
  void whoLeavesLaterChangesNoEarlierForecast() throws IOException {
    MemoryRun before = run(book((row, asset) -> true));
    MemoryRun after = run(book((row, asset) -> row <= 310 || asset != 4));
    IntFunction<Function<MemoryRun, List<Object>>> upTo =
        day ->
            run ->
                Stream.<List<?>>of(
                        run.list(
                            BacktestRows.UniverseRow.class, row -> row.key().originDay() < day),
                        run.list(Rows.ParameterRow.class, row -> row.key().originDay() < day),
                        run.list(Rows.CovarianceRow.class, row -> row.day().day() <= day),
                        run.list(Rows.PortfolioRow.class, row -> row.day().day() <= day).stream()
                            .map(row -> row.portfolio().weights())
                            .toList(),
                        run.list(BacktestRows.RiskRow.class, row -> row.day().day() <= day).stream()
                            .map(BacktestRows.RiskRow::valueAtRisk)
                            .toList())
                    .<Object>flatMap(List::stream)
                    .toList();
    assertThat(upTo.apply(311).apply(after))
        .hasSizeGreaterThan(4000)
        .isEqualTo(upTo.apply(311).apply(before));
    assertThat(upTo.apply(312).apply(after).equals(upTo.apply(312).apply(before))).isFalse();
  }

  @Test
  void everyOtherStudyTakesGaps() throws IOException {
    String data = "data.path=" + Samples.book(folder, 4, 300);
    for (String study : List.of("comparison", "bootstrap", "monte-carlo")) {
      assertThat(
              MemoryRun.report(
                      "study=" + study,
                      data,
                      "data.gaps=keep",
                      "models=dcc,ewma",
                      "portfolios=20",
                      "bootstrap.replications=3",
                      "monte-carlo.truth=dcc",
                      "monte-carlo.replications=1",
                      "monte-carlo.observations=100")
                  .split("<!DOCTYPE")[0])
          .contains("dcc")
          .doesNotContain("failed:", "NaN");
    }
  }

  @Test
  void theTrafficLightHasBaselsZones() {
    assertThat(
            IntStream.of(0, 4, 5, 9, 10)
                .mapToObj(breaches -> TrafficLight.of(breaches, 0.99).name()))
        .containsExactly("GREEN", "GREEN", "YELLOW", "YELLOW", "RED");
    MemoryRun run = run(Samples.shipped(2, 460), "models=ewma", "backtest.horizons=1");
    List<BacktestRows.LightRow> lights = run.list(BacktestRows.LightRow.class);
    assertThat(lights)
        .extracting(row -> row.day().day())
        .isEqualTo(IntStream.rangeClosed(450, 460).boxed().toList());
    assertThat(lights.get(10).breaches())
        .isPositive()
        .isEqualTo(
            run.list(BacktestRows.ForecastRow.class, row -> row.day().day() > 210 && row.breach())
                .size());
  }

  @Test
  void aBacktestOfWeightsHoldsItsYoungAssets() throws IOException {
    Panel panel = book((row, asset) -> true);
    List<BacktestRows.ForecastRow> rows =
        run(panel, "models=dcc", "backtest.weights=\"SIM1=0.5,SIM2=0.5\"")
            .list(
                BacktestRows.ForecastRow.class,
                row -> row.day().day() > 252 && row.day().day() <= 300);
    DMatrixRMaj returns = panel.returns();
    assertThat(rows)
        .hasSize(48)
        .allSatisfy(
            row ->
                assertThat(row.portfolioReturn())
                    .isCloseTo(
                        (Math.expm1(returns.get(row.day().day() - 1, 0))
                                + Math.expm1(returns.get(row.day().day() - 1, 1)))
                            / 2,
                        within(1e-12)));
  }

  @Test
  void aReportSaysWhyItHasNoWinRate() throws IOException {
    assertThat(
            MemoryRun.report(
                "study=backtest",
                "models=dcc,ewma",
                "portfolios=20",
                "backtest.window=200",
                "data.path="
                    + Samples.prices(
                        folder,
                        3,
                        400,
                        (row, asset) -> asset == 0 || (asset == 1 ? row <= 210 : row > 100))))
        .contains("There is no win rate where");
  }
}
