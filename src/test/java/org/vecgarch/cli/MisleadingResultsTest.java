package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/** Figures that looked right and were not, each with its right value. */
class MisleadingResultsTest {
  @Test
  void onTheStationarityBoundThereIsNoLongRun() {
    JsonNode fit =
        Outcome.of(
                "fit",
                SharedData.file("stocks30-2000-2019.csv").toString(),
                "--model",
                "bekk",
                "--assets",
                "ABMD,AJG",
                "--starts=interior",
                "--to",
                "2009-12-10",
                "--diagnostics",
                "--json")
            .json();
    assertThat(fit.get("stationary_covariance").isNull()).isTrue();
    assertThat(fit.at("/diagnostics/impulse_responses/1/covariance_changes/0/1/1").asDouble())
        .isCloseTo(0.000677, within(0.000005));
  }

  @Test
  void namedAssetsWinAndWhatIsLeftOutIsSaid() {
    assertThat(
            Outcome.of(
                    "run",
                    "conf/backtest.conf",
                    "--dry-run",
                    "--assets",
                    "SIM1,SIM2,SIM3,SIM4,SIM5,SIM6,SIM7,SIM8")
                .succeeded()
                .err())
        .contains("Read 8 asset(s)")
        .doesNotContain("Left out");
    assertThat(Outcome.of("run", "conf/backtest.conf", "--dry-run").succeeded().err())
        .contains("Left out 2 of 8 assets", "data.first", "SIM7, SIM8");
  }

  @Test
  void theBestOptimumMayHaveNoMemory() {
    JsonNode fit =
        Outcome.of(
                "fit",
                SharedData.file("stocks200-2003-2018.csv").toString(),
                "--model=garch",
                "--assets=GILD",
                "--from=2009-10-02",
                "--to=2014-10-02",
                "--json")
            .json();
    assertThat(fit.get("log_likelihood").asDouble()).isCloseTo(3238.268, within(0.002));
    assertThat(fit.at("/parameters/beta/0").asDouble()).isCloseTo(0, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"garch, BRAV", "dcc, BRAV", "scalar-bekk, 'ALFA,BRAV'", "bekk, BRAV", "vec, BRAV"})
  void withoutGarchEffectsTheVarianceIsConstant(String model, String assets, @TempDir Path folder)
      throws IOException {
    // Calm and wild days take turns, so that any response to shocks makes a fit worse.
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("ALFA,BRAV\n");
    for (int t = 0; t < 600; t++) {
      double size = t % 2 == 0 ? 0.005 : 0.015;
      text.append(
          size * Math.cos(random.nextDouble(7))
              + ","
              + size * Math.cos(random.nextDouble(7))
              + "\n");
    }
    JsonNode fit =
        Outcome.of(
                "fit",
                Files.writeString(folder.resolve("returns.csv"), text).toString(),
                "--kind=returns",
                "--model=" + model,
                "--assets=" + assets,
                "--json")
            .json();
    assertThat(fit.get("message").asText()).contains("no GARCH effect");
    assertThat(fit.get("persistence").asDouble()).isZero();
    assertThat(fit.get("stationary_covariance").isNull()).isFalse();
  }

  @Test
  void aFitInStepsIsMarkedAndAChoiceWithoutAPlaceIsRefused() {
    String file = SharedData.file("stocks8-2005-2009.csv").toString();
    assertThat(Outcome.of("fit", file, "--first=2", "--model=dcc").succeeded().out())
        .contains("not at a joint maximum");
    assertThat(
            Outcome.of("fit", file, "--first=2", "--model=dcc", "--joint", "--json")
                .json()
                .get("joint_maximum")
                .asBoolean())
        .isTrue();
    Outcome.of("fit", file, "--model=bekk", "--margins=gjr")
        .assertRefused("bekk has no place for 'margins'");
    Outcome.of("fit", file, "--model=ica", "--joint").assertRefused("ica has no place for 'joint'");
    Outcome.of("fit", file, "--lags=2").assertRefused("'lags' is an option of the means ar, var");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit FILE --model multiscale --set vec.bound=2|'vec.bound' has no effect",
        "fit FILE --set vec.tolerance=0.1|only the schemes paper",
        "fit FILE --model dcc --starts all|dcc has no place for the start 'all'",
        "fit FILE --model diagonal-bekk --starts auto|take one of bekk, asymmetric-bekk, vec",
        "fit FILE --model bekk --scheme paper|bekk has no place for 'scheme'",
        "describe FILE --json --format csv|not both",
        "run conf/backtest.conf --dry-run --set starts=all|none of the models has the start 'all'",
        "run conf/backtest.conf --dry-run --set vec.bound=3|only the model vec"
      })
  void anOptionThatWouldDoNothingIsRefused(String command, String message) {
    Outcome.of(command.replace("FILE", "conf/simulated-prices.csv").split(" "))
        .assertRefused(message);
  }

  @Test
  void aStudyFilesKeyThatDoesNothingGetsAWarning() {
    assertThat(
            Outcome.of(
                    "run",
                    "conf/effort.conf",
                    "--dry-run",
                    "--set",
                    "models=dcc",
                    "--set",
                    "backtest.window=500")
                .succeeded()
                .err())
        .contains(
            "'schemes' has no effect",
            "'vec.max-steps' has no effect",
            "'backtest.window' has no effect");
  }

  @Test
  void theDryRunPricesTheBekksStarts() {
    ToDoubleFunction<String> hours =
        starts ->
            Double.parseDouble(
                Outcome.of(
                        "run",
                        "conf/monte-carlo.conf",
                        "--dry-run",
                        "--set=models=bekk",
                        "--set=starts=" + starts)
                    .succeeded()
                    .out()
                    .replaceFirst("(?s).*core-hours: (\\S+).*", "$1"));
    assertThat(hours.applyAsDouble("default")).isGreaterThan(10 * hours.applyAsDouble("interior"));
  }

  @Test
  void aReportNamesTheWholeModelAndWhatIsConnected(@TempDir Path folder) throws IOException {
    Outcome.of(
            "fit",
            "conf/simulated-prices.csv",
            "--first=2",
            "--model=dcc",
            "--mean=var",
            "--margins=gjr",
            "--distribution=t",
            "--out=" + folder)
        .succeeded();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "Fit of dcc with a VAR(1) mean, GJR margins, Student-t shocks",
            "Connectedness of returns");
  }

  @Test
  void aFullDiskIsNoBadInput() {
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")), "needs Linux's /dev/full");
    Outcome full =
        Outcome.of(
            "fit", "conf/simulated-prices.csv", "--model=ewma", "--first=2", "--save=/dev/full");
    assertThat(full.err()).contains("No space left");
    assertThat(full.code()).isEqualTo(1);
  }
}
