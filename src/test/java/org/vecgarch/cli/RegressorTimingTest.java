package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/** Which of a regressor's rows go with a return. */
class RegressorTimingTest {
  @TempDir private Path folder;

  private String funds;
  private String market;

  @BeforeEach
  void writeTheMarketsDailyReturns() throws IOException {
    funds = SharedData.file("etf18-2006-2022.csv").toString();
    Panel index = SharedData.read("etf18-2006-2022.csv").select(List.of("VTI"));
    double[] returns = index.returns().data;
    market =
        Files.writeString(
                folder.resolve("market.csv"),
                IntStream.range(0, returns.length)
                    .mapToObj(t -> index.label(t).orElseThrow() + "," + returns[t])
                    .collect(Collectors.joining("\n", "date,market\n", "\n")))
            .toString();
  }

  private Outcome fit(String asset, String... options) {
    return Outcome.of(
        Launch.join(
            List.of(
                "fit",
                funds,
                "--model=garch",
                "--json",
                "--from=2012-01-01",
                "--assets",
                asset,
                "--regressors",
                market),
            options));
  }

  @Test
  void aFinerRegressorMustBeAggregated() {
    fit("XLK", "--frequency=monthly").assertRefused("--regressor-aggregation");
    assertThat(
            fit("XLK", "--frequency=monthly", "--regressor-aggregation=sum")
                .json()
                .at("/parameters/delta/0/0")
                .asDouble())
        .isCloseTo(1.06, within(0.05));
    assertThat(
            fit("XLK", "--frequency=monthly", "--regressor-aggregation=last")
                .json()
                .at("/parameters/delta/0/0")
                .asDouble())
        .isLessThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"daily", "weekly", "monthly", "quarterly"})
  void theSumsAreThePeriodsOwnReturns(String frequency) {
    Panel panel =
        PanelReader.read(
                Path.of(funds),
                ReadOptions.standard()
                    .with("from", "2012-01-01")
                    .with("frequency", frequency)
                    .withAssets(List.of("VTI")))
            .panel();
    Regressors sums =
        RegressorFile.read(
                Source.of(Path.of(market)),
                new RegressorFile.Timing(RegressorFile.Aggregation.SUM, 0),
                note -> {})
            .joinTo(panel)
            .regressors();
    assertThat(IntStream.range(0, panel.days()).mapToDouble(t -> sums.get(t, 0)).toArray())
        .containsExactly(panel.returns().data, within(1e-12));
  }

  @Test
  void aLaggedRegressorIsKnownForTheNextStepAndCannotBeSwappedForAnother() {
    String model = folder.resolve("model.json").toString();
    double loading =
        fit("XLK", "--regressor-lag=1", "--save", model)
            .json()
            .at("/parameters/delta/0/0")
            .asDouble();
    assertThat(loading).isBetween(-0.2, 0.2);
    Panel index = SharedData.read("etf18-2006-2022.csv").select(List.of("VTI"));
    assertThat(
            Outcome.of(
                    "forecast", model, funds, "--regressors", market, "--regressor-lag=1", "--json")
                .json()
                .at("/means/0/0")
                .asDouble())
        .isCloseTo(loading * index.returns().get(index.days() - 1), within(1e-12));
    Outcome.of("forecast", model, funds, "--regressors", market).assertRefused("market (lag 1)");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aBacktestSaysWhenItKnowsEachDaysRegressors(int lag) {
    String report =
        MemoryRun.report(
            "study=backtest",
            "models=ewma",
            "data.path=" + funds,
            "data.assets=XLK,XLF",
            "data.from=2019-01-01",
            "backtest.window=600",
            "regressors=" + market,
            "regressor-lag=" + lag);
    assertThat(report.contains("conditional on the regressors' same-day values"))
        .isEqualTo(lag == 0);
  }
}
