package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Json;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** "Out of sample", "tomorrow" and a standard error are claims. */
class ForecastClaimsTest {
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir private Path folder;

  private String fit(String file, String... options) {
    String model = folder.resolve("model.json").toString();
    Outcome.of(Launch.join(List.of("fit", file, "--model=dcc", "--save", model), options))
        .succeeded();
    return model;
  }

  private static JsonNode forecast(String model, String file, String... options) {
    return Outcome.of(Launch.join(List.of("forecast", model, file, "--json"), options)).json();
  }

  @Test
  void theLabelFollowsTheModelsSample() {
    String model = fit(SAMPLE, "--first=2", "--to=2008-12-31");
    assertThat(forecast(model, SAMPLE).get("sample").asText()).isEqualTo("out");
    assertThat(forecast(model, SAMPLE, "--to=2008-12-31").get("sample").asText()).isEqualTo("out");
    assertThat(forecast(model, SAMPLE, "--to=2008-12-30").get("sample").asText()).isEqualTo("in");
    assertThat(Outcome.of("forecast", model, SAMPLE, "--to=2007-01-01").succeeded().out())
        .contains("(in sample)")
        .doesNotContain("out of sample");
  }

  @Test
  void anOlderModelFileIsOutOfSampleOnlyAfterItsOwnData() throws IOException {
    Path model = Path.of(fit(SAMPLE, "--first=2", "--to=2008-12-31"));
    Files.writeString(
        model,
        Json.print(
            ((ObjectNode) Json.parse(Files.readString(model), "a model")).without("sample")));
    assertThat(forecast(model.toString(), SAMPLE).get("sample").asText()).isEqualTo("out");
    assertThat(forecast(model.toString(), SAMPLE, "--to=2007-01-01").get("sample").asText())
        .isEqualTo("unknown");
  }

  @Test
  void theErrorsOfAShortHistoryCountItsDays() {
    Panel panel = SharedData.paper(2);
    ToDoubleFunction<Panel> error =
        days -> {
          Forecast forecast =
              Models.fit("ewma", days, FitOptions.standard()).model().forecast(days, 1);
          double[] weights = {0.5, 0.5};
          return forecast.riskError(weights, 0.99, 1).valueAtRisk()
              / forecast.risk(weights, 0.99, 1).valueAtRisk();
        };
    assertThat(error.applyAsDouble(panel.rows(1000, 1258)))
        .isGreaterThan(0.1)
        .isGreaterThan(1.5 * error.applyAsDouble(panel));
  }

  @Test
  void theErrorsOfHistoricalSimulationAreItsSpreadOverSamples() {
    Model truth =
        Samples.model(
            "ccc",
            "'omega': [1, 1], 'alpha': [0, 0], 'beta': [0, 0], 'target': [[1, 0.4], [0.4, 1]],"
                + " 'nu': 6");
    double[] weights = {0.5, 0.5};
    List<Forecast> forecasts =
        IntStream.range(0, 400)
            .mapToObj(
                seed ->
                    truth.forecast(
                        truth.simulate(1000, 0, seed).returns(),
                        1,
                        new ForecastOptions(ForecastOptions.Method.HISTORICAL, 0, 1)))
            .toList();
    for (ToDoubleFunction<Risk> loss :
        List.<ToDoubleFunction<Risk>>of(Risk::valueAtRisk, Risk::expectedShortfall)) {
      double spread =
          Math.sqrt(
              Vectors.variance(
                  forecasts.stream()
                      .map(one -> one.risk(weights, 0.99, 1))
                      .mapToDouble(loss)
                      .toArray()));
      assertThat(
              Vectors.mean(
                  forecasts.stream()
                      .map(one -> one.riskError(weights, 0.99, 1))
                      .mapToDouble(loss)
                      .toArray()))
          .isBetween(0.8 * spread, 1.4 * spread);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1, the next step is the night", "5, 1, ''", "5, 8, step 6 is the night"})
  void aForecastAcrossTheNightIsRefused(int before, int horizon, String refusal)
      throws IOException {
    List<String> prices = Files.readAllLines(Path.of(SAMPLE));
    StringBuilder text = new StringBuilder("time,A,B\n");
    for (int t = 0; t < 10 * 78 - before; t++) {
      String[] cells = prices.get(t + 1).split(",", -1);
      text.append(
          LocalDateTime.of(2024, 1, 1 + t / 78, 9, 35).plusMinutes(5L * (t % 78))
              + ","
              + Double.parseDouble(cells[1]) * (t / 78 % 2 == 0 ? 1 : 1.1)
              + ","
              + cells[2]
              + "\n");
    }
    String file = Files.writeString(folder.resolve("bars.csv"), text).toString();
    Outcome outcome =
        Outcome.of("forecast", fit(file), file, "--horizon=" + horizon, "--paths=1000");
    if (refusal.isEmpty()) {
      assertThat(outcome.succeeded().err()).doesNotContain("night");
    } else {
      outcome.assertRefused(refusal);
    }
  }

  @Test
  void anAssetThatEndsEarlyDoesNotHoldBackTheOrigin() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(SAMPLE)));
    int last = lines.size() - 33;
    IntStream.range(last + 1, lines.size())
        .forEach(t -> lines.set(t, lines.get(t).replaceFirst("[^,]*$", "")));
    String file = Files.write(folder.resolve("stale.csv"), lines).toString();
    for (String gaps : List.of("auto", "drop")) {
      assertThat(
              forecast(fit(SAMPLE), file, "--weights=SIM1=1", "--gaps=" + gaps)
                  .get("origin")
                  .asText())
          .isEqualTo("2009-10-29");
    }
  }
}
