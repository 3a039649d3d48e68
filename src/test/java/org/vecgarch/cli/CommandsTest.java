package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** The commands that need no Spark, and the refusals that come before it. */
class CommandsTest {
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir private Path folder;

  @Test
  void fitPrintsTheSameObjectEveryTime() {
    String[] args = {
      "fit",
      SAMPLE,
      "--first",
      "2",
      "--starts",
      "interior,dcc",
      "--standard-errors",
      "--diagnostics",
      "--json"
    };
    Outcome outcome = Outcome.of(args);
    JsonNode fit = outcome.json();
    assertThat(Outcome.of(args).out()).isEqualTo(outcome.out()).doesNotContain("NaN");
    assertThat(fit.fieldNames())
        .toIterable()
        .contains(
            "model",
            "assets",
            "observations",
            "log_likelihood",
            "converged",
            "gradient_calls",
            "aic",
            "bic",
            "persistence",
            "stationary_covariance",
            "active_constraints");
    assertThat(fit.get("parameters").fieldNames()).toIterable().containsExactly("c", "A", "B");
    assertThat(fit.at("/parameters/A/2")).hasSize(3);
    assertThat(fit.get("starts")).hasSize(2);
    assertThat(fit.at("/diagnostics/standardised_residuals")).hasSize(1258);
    assertThat(fit.at("/diagnostics/impulse_responses")).hasSize(2);
    assertThat(outcome.err()).contains("Read 2 asset(s)", "Fitted in");
  }

  @ParameterizedTest
  @MethodSource("org.vecgarch.model.ModelsTest#names")
  void everyModelPrintsSavesForecastsAndSimulates(String name) throws IOException {
    String model = folder.resolve("m.json").toString();
    assertThat(
            Outcome.of(
                    "fit",
                    SAMPLE,
                    "--assets",
                    "SIM3,SIM1",
                    "--to",
                    "2006-12-31",
                    "--model",
                    name,
                    "--standard-errors",
                    "--diagnostics",
                    "--save",
                    model)
                .succeeded()
                .out())
        .contains("in sample", "Persistence", "Portmanteau")
        .doesNotContain("NaN");
    JsonNode forecast =
        Outcome.of(
                "forecast",
                model,
                SAMPLE,
                "--horizon",
                "3",
                "--paths",
                "1000",
                "--weights",
                "SIM1=1",
                "--risk",
                "model",
                "--json")
            .json();
    assertThat(forecast.get("covariances")).hasSize(3);
    assertThat(forecast.at("/portfolio/steps/0/value_at_risk").asDouble())
        .isCloseTo(2.3263478740 * forecast.at("/volatilities/0/1").asDouble(), within(1e-10));
    assertThat(
            Outcome.of(
                    "forecast",
                    model,
                    SAMPLE,
                    "--horizon",
                    "2",
                    "--paths",
                    "1000",
                    "--risk",
                    "historical")
                .succeeded()
                .out())
        .contains("summed", "VaR");
    Path prices =
        Files.writeString(
            folder.resolve("p.csv"),
            Outcome.of("simulate", model, "--observations", "50", "--seed", "4", "--start=long-run")
                .succeeded()
                .out());
    // The prices have ten digits.
    assertThat(PanelReader.read(prices, ReadOptions.standard()).panel().returns().data)
        .containsExactly(
            ModelFile.read(Path.of(model)).simulate(50, 0, 4).returns().returns().data,
            within(2e-9));
  }

  @Test
  void theSampleIsWhatSimulatePrints() throws IOException {
    Path again =
        Files.writeString(
            folder.resolve("p.csv"),
            Outcome.of("simulate", "conf/sample-model.json", "--observations", "1258")
                .succeeded()
                .out());
    Checks.assertClose(
        PanelReader.read(again, ReadOptions.standard()).panel().returns(),
        Samples.shipped(8, 1258).returns(),
        1e-8);
  }

  @Test
  void aFitThatDidNotConvergeSaysSo() {
    Outcome outcome =
        Outcome.of("fit", SAMPLE, "--first", "2", "--set", "vec.max-steps=3", "--standard-errors");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("NOT CONVERGED", "No standard errors");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit nowhere.csv|nowhere.csv: no such file",
        "fit S --model vex|did you mean 'vec'",
        "fit S --first 9|has 8",
        "fit S --first 0|from 1",
        "fit S --first 2 --assets SIM1|not both",
        "fit S --starts dc|unknown start",
        "fit S --frist 2|--first",
        "fit S --from 2030-01-01|too few rows",
        "fit S --save S|will not overwrite",
        "fit S --save OUT/m.json|no such folder",
        "fit S --set seed=1|under 'vec'",
        "fit S --out pom.xml/x|is a file",
        "fit S --out hdfs://x/y|on this machine",
        "fit S --long-only|give that too",
        "fit S --out OUT --pairs SIM1,X|unknown asset 'X'",
        "describe S --format pdf|unknown format",
        "fitt|did you mean",
        "simulate S --observations 5|not valid JSON",
        "forecast conf/sample-model.json S --horizon 0|from 1",
        "forecast conf/sample-model.json S --weights 1,2|one finite weight",
        "forecast conf/truth-vec.json S|unknown asset 'X'",
        "run nowhere.conf|nowhere.conf",
        "run conf/paper.conf --out OUT --data nowhere.csv|nowhere.csv",
        "run conf/paper.conf --out OUT --set modles=dcc|did you mean 'models'",
        "run conf/paper.conf --out OUT --set dimensions=9|has 8",
        "run conf/paper.conf --out OUT --master mars|unknown master",
        "run conf/backtest.conf --out OUT --set backtest.window=5000|too few",
        "run conf/paper.conf --out conf|holds no study",
        "run conf/paper.conf --out pom.xml|is a file",
        "run conf/paper.conf --out nofs://x/y|cannot reach",
        "status OUT|not a result folder",
        "report conf|not a result folder",
        "sql OUT select|not a result folder"
      })
  void badInputGetsOneMessageAndWritesNothing(String command, String message) {
    Outcome.of(
            Arrays.stream(command.split(" "))
                .map(word -> word.equals("S") ? SAMPLE : word.replace("OUT", folder + "/out"))
                .toArray(String[]::new))
        .assertRefused(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDryRunWritesNothing() {
    assertThat(
            Outcome.of("run", "conf/monte-carlo.conf", "--dry-run", "--out", folder + "/out")
                .succeeded()
                .out())
        .contains("Tasks: 403", "core-hours", "Memory per executor");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"run", "status", "sql", "report", "describe", "fit", "forecast", "simulate"})
  void helpGivesAnExample(String command) {
    assertThat(Outcome.of(command, "--help").succeeded().out())
        .containsPattern("Examples?:\n  vecgarch " + command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "csv|date,'=1+1,0700,Nestlé,'@A,'-x,''+y",
        "excel|\uFEFFdate,\"=\"\"=1+1\"\"\",\"=\"\"0700\"\"\",Nestlé,\"=\"\"@A\"\"\",\"=\"\"-x\"\"\",\"=\"\"'+y\"\"\""
      })
  void namesStayTextInASpreadsheetAndAreReadBack(String format, String header) throws IOException {
    List<String> names = List.of("=1+1", "0700", "Nestlé", "@A", "-x", "'+y");
    Panel panel = Panel.of(names, List.of(), Samples.shipped(6, 100).returns(), false);
    Path model = folder.resolve("m.json");
    ModelFile.write(Models.fit("ewma", panel, FitOptions.standard()).model(), model);
    String csv =
        Outcome.of("simulate", model.toString(), "--observations", "40", "--format", format)
            .succeeded()
            .out();
    assertThat(csv).startsWith(header + "\n2005-01-03,100,100,");
    assertThat(
            PanelReader.read(
                    Files.writeString(folder.resolve("p.csv"), csv), ReadOptions.standard())
                .panel()
                .assets())
        .isEqualTo(names);
  }

  @Test
  void inspectShowsColumnsAndRowsOrWhatItFoundBeforeRefusing() {
    assertThat(
            Outcome.of("inspect", "src/test/resources/inputs/hourly-newest-first.csv")
                .succeeded()
                .out())
        .containsPattern("Unix Timestamp +ignored")
        .containsPattern("Close +the prices of ALFAUSD")
        .containsPattern("2031-03-03T00:00 +120\n")
        .containsPattern("2031-03-05T22:00 +125.85\n");
    Outcome refused = Outcome.of("inspect", "src/test/resources/inputs/negative-price.csv");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.out()).contains("the prices of BRAV");
  }

  @Test
  void aWeeklyModelSpeaksOfWeeksAndRefusesDays() {
    String model = folder.resolve("m.json").toString();
    Outcome fit =
        Outcome.of(
                "fit",
                SAMPLE,
                "--first",
                "2",
                "--model",
                "scalar-bekk",
                "--frequency",
                "weekly",
                "--diagnostics",
                "--save",
                model)
            .succeeded();
    assertThat(fit.out() + fit.err())
        .contains("weekly returns", "weeks later")
        .doesNotContain("day");
    Outcome.of("forecast", model, SAMPLE).assertRefused("--frequency weekly");
    assertThat(Outcome.of("forecast", model, SAMPLE, "--frequency", "weekly").succeeded().out())
        .contains("of weekly returns");
    assertThat(Outcome.of("simulate", model, "--observations", "1").succeeded().out())
        .contains("\n2009-10-30,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--first 7 --set vec.max-steps=14",
        "--model dcc",
        "--model dcc-nl --distribution t",
        "--model multiscale",
        "--model bekk --first 2"
      })
  void threadsChangeNoDigit(String options) {
    Function<Integer, String> fit =
        threads ->
            Outcome.of(
                    Launch.join(
                        List.of("fit", SAMPLE, "--json", "--threads=" + threads),
                        options.split(" ")))
                .out();
    assertThat(fit.apply(3)).contains("log_likelihood").isEqualTo(fit.apply(1));
  }
}
