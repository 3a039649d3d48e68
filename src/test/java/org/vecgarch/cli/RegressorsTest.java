package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** A known shift in the mean, from files through every command. */
class RegressorsTest {
  private static final LocalDate FIRST = LocalDate.of(2020, 1, 1);
  private static final int DAYS = 600;

  @TempDir Path folder;

  private static int crisis(int day) {
    return day % 100 >= 70 || day == DAYS ? 1 : 0;
  }

  private String write(String name, String heading, IntStream days, IntFunction<String> cells)
      throws IOException {
    return Files.writeString(
            folder.resolve(name),
            days.mapToObj(day -> FIRST.plusDays(day) + "," + cells.apply(day))
                .collect(Collectors.joining("\n", heading + "\n", "\n")))
        .toString();
  }

  private String returns() throws IOException {
    double[] noise = Samples.garch(DAYS, 1, 0.1, 0.8, new Random(1)).data;
    return write(
        "returns.csv",
        "date,A",
        IntStream.range(0, DAYS),
        day -> "" + (0.005 * noise[day] - 0.02 * crisis(day)));
  }

  @Test
  void theShiftIsFoundAndForecastAsFarAsTheFileGoes() throws IOException {
    String returns = returns();
    // Newest first, and from before the returns: only the dates can join them.
    String dummies =
        write(
            "x.csv",
            "date,crisis,never,trend,remark",
            IntStream.range(-20, DAYS + 2).map(day -> DAYS - 19 - day),
            day -> crisis(day) + ",0," + day + ",checked");
    String model = folder.resolve("model.json").toString();
    JsonNode fit =
        Outcome.of(
                "fit",
                returns,
                "--kind=returns",
                "--model=garch",
                "--mean=constant",
                "--regressors",
                dummies,
                "--save",
                model,
                "--standard-errors",
                "--json")
            .json();
    assertThat(fit.at("/parameters/delta/0/0").asDouble())
        .isCloseTo(-0.02, within(3 * fit.at("/standard_errors/sandwich/delta/0/0").asDouble()));
    assertThat(fit.get("message").asText()).contains("'never' does not vary");
    JsonNode forecast =
        Outcome.of(
                "forecast",
                model,
                returns,
                "--kind=returns",
                "--regressors",
                dummies,
                "--horizon=3",
                "--json")
            .json();
    assertThat(forecast.at("/means/0/0").asDouble() - forecast.at("/means/1/0").asDouble())
        .isCloseTo(
            fit.at("/parameters/delta/0/0").asDouble() - fit.at("/parameters/delta/0/2").asDouble(),
            within(1e-12));
    assertThat(forecast.at("/portfolio/steps/2/value_at_risk").isNull()).isTrue();
    assertThat(forecast.get("note").asText()).contains("from step 3 on");
    Outcome.of("forecast", model, returns, "--kind=returns").assertRefused("--regressors FILE");
    Outcome.of("simulate", model, "--observations=10").assertRefused("--regressors FILE");
    Outcome.of("simulate", model, "--observations=1000", "--regressors", dummies)
        .assertRefused("have 622 rows");
    assertThat(
            Outcome.of("simulate", model, "--observations=10", "--regressors", dummies)
                .succeeded()
                .out()
                .lines())
        .hasSize(12);
  }

  @Test
  void aMissingDateIsRefused() throws IOException {
    String dummies =
        write(
            "x.csv",
            "date,crisis",
            IntStream.range(0, DAYS).filter(day -> day != 40),
            day -> "" + crisis(day));
    Outcome.of("fit", returns(), "--kind=returns", "--regressors", dummies)
        .assertRefused("'crisis' has no value for 2020-02-10");
  }
}
