package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Bars;
import org.vecgarch.support.Outcome;

class MeasureCommandsTest {
  private static final String ADVICE = "With --measure range";

  @TempDir Path folder;
  private String bars;
  private String model;

  @BeforeEach
  void write() throws IOException {
    bars = Bars.file(folder, 2, 400).toString();
    model = folder.resolve("model.json").toString();
  }

  @Test
  void unusedRangesArePointedOut() {
    assertThat(Outcome.of("inspect", bars).succeeded().out()).contains(ADVICE);
    assertThat(Outcome.of("inspect", bars, "--measure", "range").succeeded().out())
        .contains("part of the range")
        .doesNotContain(ADVICE);
    assertThat(Outcome.of("inspect", "conf/simulated-prices.csv").succeeded().out())
        .doesNotContain(ADVICE);
    assertThat(Outcome.of("fit", bars, "--model", "dcc", "--save", model).succeeded().err())
        .contains(ADVICE);
    assertThat(Outcome.of("forecast", model, bars, "--format", "html").succeeded().out())
        .contains(ADVICE);
    Outcome.of("forecast", model, bars, "--measure", "range")
        .assertRefused("fitted without a measure");
  }

  @Test
  void aForecastReadsTheModelsOwnMeasure() {
    assertThat(
            Outcome.of(
                    "fit",
                    bars,
                    "--model",
                    "multiscale",
                    "--measure",
                    "range",
                    "--save",
                    model,
                    "--json")
                .json()
                .get("measure")
                .asText())
        .isEqualTo("range");
    JsonNode with = Outcome.of("forecast", model, bars, "--json").json();
    JsonNode without = Outcome.of("forecast", model, bars, "--measure", "none", "--json").json();
    assertThat(without.get("volatilities")).isNotEqualTo(with.get("volatilities"));
    assertThat(without.get("warnings").toString()).contains("forecasts worse without it");
  }

  @Test
  void intradayPricesAreSummedAgainForAForecast() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("conf", "simulated-prices.csv"));
    String ticks =
        Files.write(
                folder.resolve("ticks.csv"),
                IntStream.range(0, 1201)
                    .mapToObj(
                        k ->
                            k == 0
                                ? lines.get(0)
                                : lines.get(1 + (k - 1) / 6).substring(0, 10)
                                    + " 1"
                                    + (k - 1) % 6
                                    + ":00"
                                    + lines.get(k).substring(10))
                    .toList())
            .toString();
    Outcome.of(
            "fit",
            ticks,
            "--first",
            "2",
            "--model",
            "multiscale",
            "--measure",
            "realised",
            "--frequency",
            "daily",
            "--save",
            model)
        .succeeded();
    assertThat(Outcome.of("forecast", model, ticks, "--json").json())
        .isEqualTo(Outcome.of("forecast", model, ticks, "--frequency", "daily", "--json").json());
  }

  @Test
  void drawnPricesAndVariancesCanBeFittedAgain() throws IOException {
    Outcome.of("fit", bars, "--model", "dcc", "--measure", "range", "--save", model).succeeded();
    String prices =
        Files.writeString(
                folder.resolve("prices.csv"),
                Outcome.of("simulate", model, "--observations", "300").succeeded().out())
            .toString();
    String variances =
        Files.writeString(
                folder.resolve("rv.csv"),
                Outcome.of("simulate", model, "--observations", "300", "--measures")
                    .succeeded()
                    .out())
            .toString();
    Outcome.of("forecast", model, prices).assertRefused("high and low");
    assertThat(
            Outcome.of("fit", prices, "--model", "dcc", "--measure", variances, "--save", model)
                .succeeded()
                .err())
        .doesNotContain("no measure");
    Outcome.of("forecast", model, prices).assertRefused("--measure FILE");
    JsonNode first = Outcome.of("forecast", model, prices, "--measure", variances, "--json").json();
    String moved = Files.move(Path.of(variances), folder.resolve("moved.csv")).toString();
    assertThat(
            Outcome.of("forecast", model, prices, "--measure", moved, "--json")
                .json()
                .get("covariances"))
        .isEqualTo(first.get("covariances"));
  }
}
