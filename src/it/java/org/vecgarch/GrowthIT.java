package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Results;

/** A study that grows keeps its fits, and ends with the tables of a fresh run. */
class GrowthIT {
  /** Ten truths, two dimensions, five kinds of shocks and two sample sizes. */
  private static final String GRID =
      """
      study = monte-carlo, models = [ewma, ccc, dcc], dimensions = [2, 3]
      swept = [0, 0.01, 0.02, 0.04, 0.06]
      monte-carlo {
        truth { model = dcc, sweep { a = ${swept}, target.others = [0.2, 0.6] }
          parameters { omega = 0.05, alpha = 0.05, beta = 0.9, b = 0.9, target.diagonal = 1 } }
        shocks = [normal, t, skewed], degrees-of-freedom = [5, 10]
        observations = [100, 200], fresh-days = 50, replications = 12
      }
      """;

  @TempDir private Path root;

  private String[] study(String text, String out, String... settings) throws IOException {
    Path file =
        Files.writeString(
            root.resolve("s.conf"),
            text.replace(
                    "SAMPLE", Path.of("conf", "simulated-prices.csv").toAbsolutePath().toString())
                + "\n"
                + String.join("\n", settings));
    return new String[] {"run", file.toString(), "--out", root.resolve(out).toString()};
  }

  /** A fit that was made again would have taken another time. */
  private void grow(String text, String... settings) throws IOException {
    List<FitRow> before = Results.fits(root.resolve("grown"));
    assertThat(Outcome.of(study(text, "grown", settings)).succeeded().err())
        .contains("The study has grown");
    assertThat(Results.fits(root.resolve("grown")))
        .hasSizeGreaterThan(before.size())
        .containsAll(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "study = comparison, starts = [interior, dcc]",
        "study = backtest, backtest { window = 1100, refit = 100, horizons = 5, paths = 200,"
            + " resamples = 100 }",
        "study = monte-carlo, monte-carlo { truth = ccc, observations = 100, replications = 5,"
            + " fresh-days = 50, tests = true }"
      })
  void aModelIsAdded(String kind) throws IOException {
    String text = kind + ", portfolios = 50, data { path = \"SAMPLE\", first = 2 }";
    Outcome.of(study(text, "grown", "models = [ccc, ewma]")).succeeded();
    grow(text, "models = [ewma, dcc, ccc]");
    Outcome.of(study(text, "fresh", "models = [ewma, dcc, ccc]")).succeeded();
    Results.assertSame(root.resolve("grown"), root.resolve("fresh"));
    assertThat(root.resolve("grown/_journal").toFile().list())
        .allMatch(stage -> stage.endsWith(".2"));
  }

  @Test
  @Tag("slow")
  void twoHundredDesignsAreTheSameOnAClusterAfterAKillAndGrown() throws IOException {
    Outcome.of(study(GRID, "fresh")).succeeded();
    assertThat(ResultFolder.at(root + "/fresh").tables().list(DesignRow.class)).hasSize(200);

    Launch.vecgarch(
            Map.of(),
            Launch.join(List.of(study(GRID, "cluster")), "--master", "local-cluster[2,1,1024]"))
        .finish()
        .succeeded();
    Results.assertSame(root.resolve("cluster"), root.resolve("fresh"));

    kill(study(GRID, "killed"), "killed/_journal/replicate");
    assertThat(Outcome.of(study(GRID, "killed")).succeeded().err())
        .contains("of 2400 tasks to run")
        .doesNotContain("2400 of 2400 tasks to run");
    Results.assertSame(root.resolve("killed"), root.resolve("fresh"));

    Outcome.of(
            study(
                GRID,
                "grown",
                "models = dcc, dimensions = 3, swept = [0.02, 0.06], monte-carlo { observations ="
                    + " 200, replications = 5 }"))
        .succeeded();
    grow(GRID, "models = [ccc, dcc], swept = [0.02, 0.06], monte-carlo.replications = 8");
    kill(study(GRID, "grown"), "grown/_journal/replicate.3");
    assertThat(Outcome.of("report", root + "/grown").succeeded().err())
        .contains("as it last finished");
    grow(GRID);
    Results.assertSame(root.resolve("grown"), root.resolve("fresh"));
  }

  private void kill(String[] study, String stage) {
    try (Launch run =
        Launch.vecgarch(Map.of(), Launch.join(List.of(study), "--master", "local[1]"))) {
      run.await(
          () -> {
            String[] files = root.resolve(stage).resolve("truth_losses").toFile().list();
            return files != null && files.length >= 2;
          });
      run.process().destroyForcibly();
      assertThat(run.finish().code()).isEqualTo(137);
    }
  }
}
