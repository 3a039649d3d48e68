package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.risk.LeastVariance;
import org.vecgarch.report.FitFolder;
import org.vecgarch.report.internal.fit.FitResult;
import org.vecgarch.report.internal.fit.PathResult;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.support.Browser;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** What one fit writes, and the other commands that answer an everyday question. */
class FitFolderTest {
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir private Path root;

  private Path fit(String file, String... more) {
    Outcome.of(Launch.join(List.of("fit", file, "--out", root + "/out"), more)).succeeded();
    return root.resolve("out");
  }

  private static List<org.apache.commons.csv.CSVRecord> rows(String text) throws IOException {
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  private static double cell(Path file, int row, String column) throws IOException {
    return Double.parseDouble(rows(Files.readString(file)).get(row).get(column));
  }

  @Test
  void theFilesHoldTheSavedModelsPaths() throws IOException {
    Path out = fit(SAMPLE, "--model", "dcc", "--first", "3");
    Panel panel = Samples.shipped(3, 1258);
    DMatrixRMaj h = ModelFile.read(out.resolve("model.json")).filter(panel).covariance(700);
    assertThat(Files.readAllLines(out.resolve("correlations.csv")))
        .hasSize(1259)
        .startsWith("date,SIM1:SIM2,SIM1:SIM3,SIM2:SIM3")
        .element(701)
        .asString()
        .startsWith(panel.label(700).orElseThrow());
    Checks.assertClose(
        new double[] {
          cell(out.resolve("correlations.csv"), 700, "SIM2:SIM3"),
          cell(out.resolve("hedge_ratios.csv"), 700, "SIM1:SIM2"),
          1e4 * cell(out.resolve("covariances.csv"), 700, "SIM1:SIM3"),
          1e2 * cell(out.resolve("volatilities.csv"), 700, "SIM2")
        },
        new double[] {
          Matrices.correlation(h).get(1, 2),
          h.get(0, 1) / h.get(1, 1),
          1e4 * h.get(0, 2),
          1e2 * Math.sqrt(h.get(1, 1))
        },
        1e-11);
    assertThat(rows(Files.readString(out.resolve("estimates.csv"))))
        .anySatisfy(
            row -> {
              assertThat(row.get("label")).isEqualTo("beta[SIM1]");
              assertThat(Double.parseDouble(row.get("t_statistic"))).isGreaterThan(5);
            });
    JsonNode json = Json.parse(Files.readString(out.resolve("fit.json")), "the fit");
    assertThat(json.at("/standard_errors/covariance"))
        .hasSameSizeAs(json.at("/standard_errors/labels"))
        .isNotEmpty();
    assertThat(json.get("tests"))
        .hasSize(21)
        .allMatch(test -> test.get("p_value").isNumber() && test.get("statistic").isNumber());
  }

  @Test
  void aPapersTablesHaveDegreesOfFreedomAndPairWeights() throws IOException {
    Path out = fit(SAMPLE, "--model", "dcc", "--first", "3");
    DMatrixRMaj h =
        ModelFile.read(out.resolve("model.json")).filter(Samples.shipped(3, 1258)).covariance(700);
    int[] pair = {0, 2};
    double[] weights = LeastVariance.weights(Matrices.part(h, pair, pair), true);
    Path file = out.resolve("pair_weights.csv");
    Checks.assertClose(
        new double[] {cell(file, 700, "SIM1:SIM3"), cell(file, 700, "SIM3:SIM1")}, weights, 1e-9);
    assertThat(
            cell(out.resolve("hedges.csv"), 0, "mean_weight")
                + cell(out.resolve("hedges.csv"), 3, "mean_weight"))
        .isCloseTo(1, within(1e-12));
    assertThat(cell(out.resolve("tests.csv"), 0, "degrees_of_freedom")).isEqualTo(6);
    assertThat(Files.readAllLines(out.resolve("tests.tex")))
        .filteredOn(line -> line.contains(" & $"))
        .hasSize(21);
    assertThat(Files.readAllLines(out.resolve("hedges.tex")))
        .filteredOn(line -> line.startsWith("SIM"))
        .hasSize(6);
  }

  @Test
  void namesStayTextInThePageAndInLatex() throws IOException {
    Path data =
        Files.writeString(
            root.resolve("p.csv"),
            Files.readString(Path.of(SAMPLE))
                .replace("SIM1", "=S&P_500%\\x")
                .replace("SIM2", "</script><i>"));
    Path out = fit(data.toString(), "--model", "bekk", "--mean", "var", "--first", "2");
    String body = Browser.render(out.resolve("report.html"), root);
    assertThat(body)
        .contains(
            "most volatile",
            "&lt;/script&gt;&lt;i&gt;",
            "<select",
            "Connectedness",
            "volatility spillover from")
        .doesNotContain("<i>", "NaN");
    assertThat(Pattern.compile("<svg").matcher(body).results()).hasSize(10);
    assertThat(Files.readString(out.resolve("estimates.tex")))
        .contains("& =S\\&P\\_500\\%\\textbackslash{}x &");
    assertThat(Files.readString(out.resolve("weights.csv"))).startsWith("date,'=S&P");
  }

  @Test
  void anEarlierFitIsReplacedWholeAndNothingElseIs() throws IOException {
    Path out = fit(SAMPLE, "--model", "ewma", "--first", "2");
    Files.writeString(out.resolve("notes.txt"), "mine");
    fit(SAMPLE, "--model", "garch", "--first", "1");
    assertThat(out.resolve("correlations.csv")).doesNotExist();
    assertThat(out.resolve("notes.txt")).hasContent("mine");
    Files.writeString(root.resolve("weights.csv"), "mine");
    Outcome.of("fit", SAMPLE, "--out", root.toString())
        .assertRefused("will not overwrite weights.csv");
  }

  @Test
  void withManyAssetsTheNamedPairsAreWrittenAndTheRestIsSaid() throws IOException {
    Panel panel = Samples.panel(Samples.correlated(Samples.gaussian(200, 60, new Random(1)), 0.3));
    Analysis analysis = Analysis.of("ewma", panel, FitOptions.standard());
    assertThat(FitFolder.write(analysis, root).get(0)).contains("the pairs of 50 of the 60 assets");
    PathResult paths = new PathResult(analysis, Optional.of(List.of("X60", "X2")), true, panel);
    FitResult.FOLDER.write(root, new FitResult(paths, true, false).result());
    assertThat(Files.readAllLines(root.resolve("correlations.csv")).get(0)).isEqualTo("day,X60:X2");
    assertThat(Files.readString(root.resolve("weights.csv")))
        .startsWith("day,X1,")
        .contains("X60")
        .doesNotContain(",-");
  }

  @Test
  void aForecastGivesCsvAndTomorrowsWeights() throws IOException {
    String model = fit(SAMPLE, "--model", "ewma").resolve("model.json").toString();
    JsonNode free = Outcome.of("forecast", model, SAMPLE, "--json").json();
    JsonNode bound =
        Outcome.of(
                "forecast", model, SAMPLE, "--json", "--long-only", "--weights", "minimum-variance")
            .json();
    assertThat(free.at("/minimum_variance/weights")).anyMatch(weight -> weight.asDouble() < 0);
    assertThat(bound.at("/portfolio/weights"))
        .isEqualTo(bound.at("/minimum_variance/weights"))
        .allMatch(weight -> weight.asDouble() >= 0);
    assertThat(bound.at("/minimum_variance/volatility").asDouble())
        .isStrictlyBetween(
            free.at("/minimum_variance/volatility").asDouble(),
            free.at("/portfolio/steps/0/volatility").asDouble());
    var rows =
        rows(
            Outcome.of("forecast", model, SAMPLE, "--format", "csv", "--horizon", "2")
                .succeeded()
                .out());
    assertThat(rows).extracting(row -> row.get("step")).containsExactly("1", "2", "summed");
    assertThat(Double.parseDouble(rows.get(0).get("covariance_SIM2:SIM5")))
        .isEqualTo(free.at("/covariances/0/1/4").asDouble());
    assertThat(Double.parseDouble(rows.get(0).get("minimum_variance_weight_SIM3")))
        .isEqualTo(free.at("/minimum_variance/weights/2").asDouble());
  }

  @Test
  void aDescriptionIsTheSameInEveryFormat() throws IOException {
    double adf =
        Outcome.of("describe", SAMPLE, "--json")
            .json()
            .at("/series/1/tests/0/statistic")
            .asDouble();
    assertThat(
            Double.parseDouble(
                rows(Outcome.of("describe", SAMPLE, "--format", "csv").succeeded().out())
                    .get(1)
                    .get("adf")))
        .isEqualTo(adf);
    assertThat(Outcome.of("describe", SAMPLE).succeeded().out())
        .contains(Numbers.fixed(adf, 3), "Correlations");
    assertThat(Outcome.of("describe", SAMPLE, "--format", "latex").succeeded().out())
        .contains("$" + Numbers.fixed(adf, 3) + "$", "\\end{tabular}");
  }
}
