package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.support.DuckDb;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/** The example project, built apart against the core jar, and used as its author would. */
class PluginIT {
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir private static Path root;
  private static String jar;

  private static String build(Path example, String name) {
    Path out = root.resolve(name);
    Launch.start(
            Path.of("."),
            Map.of(),
            example.resolve("build").toString(),
            "target/vecgarch-core.jar",
            out.toString())
        .finish()
        .succeeded();
    return out.resolve("example.jar").toString();
  }

  @BeforeAll
  static void build() {
    jar = build(Path.of("examples", "plugin"), "my plug-in");
  }

  @Test
  void theModelIsUnder100Lines() throws IOException {
    assertThat(
            Files.readAllLines(
                Path.of("examples/plugin/src/main/java/org/example/ShrunkEwma.java")))
        .hasSizeLessThan(100);
  }

  @Test
  void itsPartsAndOptionsServeFitAndForecast() {
    assertThat(Outcome.of("fit", "--help", "--jars", jar).succeeded().out().replaceAll("\\s+", " "))
        .contains("--damping", "For the model shrunk-ewma", "aparch|tarch", "skew-t|ged");
    Path out = root.resolve("fit");
    Outcome fit =
        Outcome.of(
                "fit",
                SAMPLE,
                "--first",
                "3",
                "--jars=" + jar,
                "--model",
                "shrunk-ewma",
                "--damping",
                "0.25",
                "--distribution",
                "t",
                "--mean",
                "constant",
                "--out",
                out.toString())
            .succeeded();
    assertThat(fit.out()).containsPattern("decay +0\\.\\d+ +0\\.\\d+ ").doesNotContain("NaN");
    String model = out.resolve("model.json").toString();
    Outcome.of("forecast", model, SAMPLE, "--horizon", "3", "--paths", "200", "--jars", jar)
        .succeeded();
    Outcome.of("forecast", model, SAMPLE)
        .assertRefused(
            "needs a plug-in that is not loaded: the model 'shrunk-ewma' (org.example.ShrunkEwma)");
    Outcome.of("fit", SAMPLE, "--jars", jar, "--model", "dcc", "--damping", "0.5")
        .assertRefused("dcc has no place for 'damping'");
    Outcome.of("fit", SAMPLE, "--jars", jar, "--model", "shrunk-ewma", "--damping", "2")
        .assertRefused("'damping' must be a number from 0.0 to 1.0");
  }

  /** Its threshold ARCH is APARCH with a power of one, and its GED holds the Gaussian. */
  @Test
  void itsMarginAndItsDistributionLieWhereTheyAreNested() {
    ToDoubleFunction<String> fit =
        flags ->
            Outcome.of(
                    Launch.join(
                        List.of(
                            "fit",
                            SharedData.file("stocks8-2005-2009.csv").toString(),
                            "--first",
                            "1",
                            "--model",
                            "garch",
                            "--json",
                            "--jars",
                            jar),
                        flags.split(" ")))
                .json()
                .get("log_likelihood")
                .asDouble();
    double aparch = fit.applyAsDouble("--margins aparch");
    assertThat(fit.applyAsDouble("--margins tarch")).isBetween(aparch - 5, aparch);
    assertThat(fit.applyAsDouble("--distribution ged"))
        .isGreaterThan(fit.applyAsDouble("--distribution normal") + 10);
  }

  @Test
  void aBacktestRunsItOnExecutorsAndRecordsIt() throws IOException {
    Path out = root.resolve("backtest");
    String[] study = {
      "run",
      "examples/plugin/backtest.conf",
      "--out",
      out.toString(),
      "--set",
      "backtest.refit=300",
      "--set",
      "portfolios=10"
    };
    Outcome run =
        Launch.vecgarch(
                Map.of(),
                Launch.join(List.of(study), "--jars", jar, "--master", "local-cluster[2,1,1024]"))
            .finish()
            .succeeded();
    assertThat(run.out())
        .contains(
            "All 5 fits converged", "damped", "tarch-ged", "With the rule inverse-volatility");
    assertThat(
            DuckDb.run(
                "select count(distinct qlike) from "
                    + DuckDb.table(out, "scores")
                    + " where sample = 'out'"))
        .containsExactly("5");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("org.example.ThresholdArch in example.jar");
    Outcome.of("status", out.toString()).succeeded();
    Outcome.of("report", out.toString())
        .assertRefused(
            "the study needs a plug-in that is not loaded: the model 'shrunk-ewma'"
                + " (org.example.ShrunkEwma in example.jar)");
    Outcome.of("report", out.toString(), "--jars", jar).succeeded();

    Path edited = root.resolve("edited");
    FileUtils.copyDirectory(Path.of("examples", "plugin").toFile(), edited.toFile());
    Path source = edited.resolve("src/main/java/org/example/ShrunkEwma.java");
    Files.writeString(source, Files.readString(source).replace("0.999", "0.998"));
    edited.resolve("build").toFile().setExecutable(true);
    Launch.vecgarch(Map.of(), Launch.join(List.of(study), "--jars", build(edited, "second")))
        .finish()
        .assertRefused("the code of the model 'shrunk-ewma'");
  }

  @Test
  void aJarMayBeGivenAsSparkNamesIt() {
    for (String scheme : List.of("file://", "local://")) {
      assertThat(Outcome.of("fit", "--help", "--jars", scheme + jar).succeeded().out())
          .contains("--damping");
    }
  }
}
