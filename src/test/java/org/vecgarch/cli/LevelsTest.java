package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/** Series that have no log-returns. */
class LevelsTest {
  private static final String YIELDS = "src/test/resources/inputs/yields.csv";

  @TempDir private Path folder;

  private static Panel read(Path file, String kind) {
    return PanelReader.read(file, ReadOptions.standard().with("kind", kind)).panel();
  }

  @Test
  void levelsGiveTheirDifferencesAndValuesThemselves() {
    assertThat(Arrays.copyOf(read(Path.of(YIELDS), "levels").returns().data, 4))
        .containsExactly(new double[] {-0.03, -0.03, 0.01, 0}, within(1e-12));
    Panel values = read(SharedData.file("log-variances4-1999-2010.csv"), "values");
    assertThat(values.returns().get(0)).isEqualTo(-9.89199839089659);
    assertThat(values.label(0)).contains("1999-01-25");
    assertThat(values.isPercent()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"levels", "values"})
  void aFitAndItsForecastHaveNoPricesPerCentOrPortfolios(String kind) throws IOException {
    Outcome.of(
            "fit", YIELDS, "--kind", kind, "--model=dcc", "--mean=ar", "--out", folder.toString())
        .succeeded();
    assertThat(folder.resolve("weights.csv")).doesNotExist();
    assertThat(Files.readString(folder.resolve("report.html"))).doesNotContain("% a day");
    String model = folder.resolve("model.json").toString();
    JsonNode forecast = Outcome.of("forecast", model, YIELDS, "--json").json();
    assertThat(forecast.get("units").asText()).isEqualTo("own");
    assertThat(forecast.has("portfolio") || forecast.has("minimum_variance")).isFalse();
    assertThat(Outcome.of("forecast", model, YIELDS).succeeded().out())
        .doesNotContain("VaR", "weights", "fractions");
    assertThat(
            Outcome.of("forecast", model, YIELDS, "--weights=1,0", "--json")
                .json()
                .at("/portfolio/summed/volatility"))
        .isEqualTo(forecast.at("/volatilities/0/0"));
    Outcome.of("forecast", model, YIELDS, "--long-only").assertRefused("no portfolios");
    Outcome.of("forecast", model, YIELDS, "--kind", kind.equals("levels") ? "values" : "levels")
        .assertRefused("--kind " + kind);
    Path simulated =
        Files.writeString(
            folder.resolve("s.csv"),
            Outcome.of("simulate", model, "--observations=40", "--start=long-run")
                .succeeded()
                .out());
    assertThat(read(simulated, kind).returns().data)
        .containsExactly(
            ModelFile.read(Path.of(model)).simulate(40, 0, 1).returns().returns().data,
            within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "comparison|portfolios=50|wins",
        "backtest|backtest={window = 120, refit = 40}|QLIKE loss",
        "monte-carlo|monte-carlo={truth = ccc, observations = [100], replications = 3}|out of"
            + " sample",
        "bootstrap|bootstrap.replications=3|ccc"
      })
  void soDoesAStudy(String study, String setting, String answer) {
    assertThat(
            MemoryRun.report(
                "study=" + study,
                setting,
                "models=ewma,ccc",
                "data.path=" + YIELDS,
                "data.kind=levels"))
        .contains("198 changes of Y2, Y10", answer)
        .doesNotContain(
            "% a day",
            "\"Prices\"",
            "lowest portfolio variance",
            "with the lowest variance",
            "Minimum-variance portfolios");
  }
}
