package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.support.Browser;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Queries;
import org.vecgarch.support.Results;

/** The three studies on a local Spark in this JVM: their tables, queries and reports. */
class StudiesIT {
  private static final String HOSTILE = "<b>\"A&B\"</b>";
  private static final List<String> MONTE_CARLO =
      List.of(
          "run",
          "conf/monte-carlo.conf",
          "--set",
          "monte-carlo.observations=150,300",
          "--set",
          "monte-carlo.fresh-days=50");

  @TempDir private static Path root;

  private static Path folder(String study) {
    return root.resolve("my résults [1]").resolve(study);
  }

  private static Outcome monteCarlo(Path out, int replications, String... more) {
    return Outcome.of(
        Launch.join(
            List.of(
                Launch.join(
                    MONTE_CARLO,
                    "--out",
                    out.toString(),
                    "--set",
                    "monte-carlo.replications=" + replications)),
            more));
  }

  @BeforeAll
  static void runStudies() throws IOException {
    String prices =
        Files.readString(Path.of("conf", "simulated-prices.csv"))
            .replace("SIM1", "\"<b>\"\"A&B\"\"</b>\"")
            .replace("SIM2", "</script><i>'x'");
    String data = Files.writeString(root.resolve("p.csv"), prices).toString();
    Outcome.of(
            "run",
            "conf/paper.conf",
            "--data",
            data,
            "--out",
            folder("comparison").toString(),
            "--set",
            "dimensions=1,3",
            "--set",
            "starts=interior,dcc",
            "--set",
            "portfolios=200")
        .succeeded();
    Outcome.of(
            "run",
            "conf/backtest.conf",
            "--data",
            data,
            "--out",
            folder("backtest").toString(),
            "--set",
            "data.first=2",
            "--set",
            "backtest.refit=300",
            "--set",
            "portfolios=200")
        .succeeded();
    monteCarlo(folder("monte-carlo"), 8).succeeded();
  }

  @Test
  void everyQueryOfTheCookbookHasAnAnswer() throws IOException {
    List<java.util.regex.MatchResult> recipes =
        Pattern.compile("(?s)-- (comparison|backtest|monte-carlo): .*?\n(.*?);\n")
            .matcher(Files.readString(Path.of("notebooks", "cookbook.sql")))
            .results()
            .toList();
    assertThat(recipes)
        .hasSize(17)
        .allSatisfy(
            recipe ->
                assertThat(
                        Outcome.of(
                                "sql",
                                folder(recipe.group(1)).toString(),
                                recipe.group(),
                                "--format",
                                "json")
                            .json())
                    .isNotEmpty());
  }

  @Test
  void namesStayTextAndQueriesChangeNothing() {
    String results = folder("comparison").toString();
    String query =
        "select asset, date, array(1.5d) as w, null as nothing from returns where day = 1 limit 1";
    assertThat(
            Outcome.of("sql", results, query, "--format", "json")
                .json()
                .get(0)
                .get("asset")
                .asText())
        .isEqualTo(HOSTILE);
    assertThat(Outcome.of("sql", results, query, "--format", "csv").succeeded().out())
        .isEqualTo("asset,date,w,nothing\n\"<b>\"\"A&B\"\"</b>\",2005-01-04,[1.5],\n");
    String risky = "select '=1+1' as `=a`, '0700' as b, -1.5d as c, date'2005-01-04' as d";
    assertThat(Outcome.of("sql", results, risky, "--format", "csv").succeeded().out())
        .isEqualTo("'=a,b,c,d\n'=1+1,0700,-1.5,2005-01-04\n");
    assertThat(Outcome.of("sql", results, risky, "--format", "excel").succeeded().out())
        .startsWith("\uFEFF")
        .endsWith(",\"=\"\"0700\"\"\",-1.5,2005-01-04\n");
    assertThat(Outcome.of("sql", results, "show tables").succeeded().out())
        .contains(
            "fits",
            "parameters",
            "iterations",
            "minimum_variance",
            "random_portfolios",
            "spectra",
            "scores");
    Outcome.of("sql", results, "insert into scores select * from scores")
        .assertRefused("only reads");
    Outcome.of("sql", results, "select * from score").assertRefused("The tables are");
    Outcome.of("sql", results, "selec 1").assertRefused("Syntax error");
    Outcome.of("sql", results, "select 1 / (dimension - dimension) from scores")
        .assertRefused("Division by zero");
  }

  @Test
  void moreReplicationsRunOnlyTheNewOnesAndOtherChangesAreRefused() throws IOException {
    Path out = root.resolve("raised");
    monteCarlo(out, 3, "--master", "local[1]").succeeded();
    var before = Results.fits(out);
    assertThat(monteCarlo(out, 8).succeeded().err()).contains("replicate: 10 of 16 tasks to run");
    assertThat(Results.fits(out)).startsWith(before.get(0)).containsAll(before);
    Results.assertSame(out, folder("monte-carlo"));
    assertThat(monteCarlo(out, 8).succeeded().err()).contains("already finished");
    monteCarlo(out, 8, "--set", "seed=2").assertRefused("seed was 1 and is now 2");
    monteCarlo(out, 8, "--from", "2006-01-01").assertRefused("the data was");
    assertThat(Outcome.of("status", out.toString()).succeeded().out())
        .contains("finished", "19 of 19 tasks");

    Files.delete(out.resolve("scores/part-00000.parquet"));
    Outcome.of("report", out.toString()).assertRefused("lacks a table");
    assertThat(monteCarlo(out, 8).succeeded().err()).doesNotContain("tasks to run");
    Results.assertSame(out, folder("monte-carlo"));
  }

  /** Permissions do not stop root, so a file stands where the study must make a folder. */
  @Test
  void anUnwritableFolderGivesAClearErrorAndLosesNothing() throws IOException {
    Path out = root.resolve("blocked");
    monteCarlo(out, 3).succeeded();
    List<String> before = Results.rows(out, "scores");
    Path obstacle = Files.writeString(out.resolve("_journal/summary-of-8"), "");
    Outcome refused = monteCarlo(out, 8);
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("cannot write to the output folder").doesNotContain("\tat ");
    assertThat(Results.rows(out, "scores")).isEqualTo(before);
    assertThat(Outcome.of("status", out.toString()).out()).contains("interrupted", "17 of 19");
    assertThat(Outcome.of("report", out.toString()).succeeded().err())
        .contains("the 3 replications");
    assertThat(out.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("and 3 replications");
    monteCarlo(out, 2).assertRefused("can only be raised");
    assertThat(monteCarlo(out, 3).succeeded().err()).doesNotContain("replicate:");
    assertThat(Results.rows(out, "scores")).isEqualTo(before);
    assertThat(monteCarlo(out, 5).succeeded().err()).doesNotContain("replicate:");
    Files.deleteIfExists(obstacle);
    assertThat(monteCarlo(out, 8).succeeded().err()).doesNotContain("replicate:");
    Results.assertSame(out, folder("monte-carlo"));
    assertThat(monteCarlo(root.resolve("p.csv/out"), 3).err())
        .contains("cannot write to the output folder");
  }

  @ParameterizedTest
  @CsvSource({
    "comparison, 9, 'In sample, on 3 assets'",
    "backtest, 7, 'Out of sample, on 2 assets'",
    "monte-carlo, 8, 'With a vec truth'"
  })
  void theReportIsRebuiltAndDrawsInABrowser(String study, int charts, String answer)
      throws IOException {
    Path report = folder(study).resolve("report.html");
    String written = Files.readString(report);
    Files.delete(report);
    Outcome.of("report", folder(study).toString()).succeeded();
    assertThat(report).content(StandardCharsets.UTF_8).isEqualTo(written);

    String body = Browser.render(report, root);
    assertThat(body).contains(answer).doesNotContain("<b>", "<i>", "NaN");
    assertThat(Pattern.compile("<svg").matcher(body).results().count()).isEqualTo(charts);
    String opening = body.substring(0, body.indexOf("<svg"));
    assertThat(opening).contains("Data: 1258 returns of");
    if (study.equals("monte-carlo")) {
      assertThat(opening)
          .contains("Out of sample, of 2 designs", "Distance from the true")
          .doesNotContain("<table");
    } else {
      assertThat(opening).contains("Leaderboard").containsOnlyOnce("<table");
      assertThat(body).containsPattern("<text[^>]*>&lt;b&gt;\"A&amp;B\"&lt;/b&gt;</text>");
    }
  }

  @Test
  void aQueryRunsNoScriptAndNoJava() {
    Path file = root.resolve("written");
    for (String query : Queries.thatWrite(file)) {
      Outcome.of("sql", folder("comparison").toString(), query).assertRefused("only reads");
    }
    assertThat(file).doesNotExist();
    assertThat(
            Outcome.of(
                    "sql",
                    folder("comparison").toString(),
                    "select transform(array(1), x -> array(x + 1)) as reflect",
                    "--format",
                    "csv")
                .succeeded()
                .out())
        .isEqualTo("reflect\n[[2]]\n");
  }

  @Test
  void tablesThatAreLeftOutChangeNoSummary() {
    Path out = root.resolve("lean");
    monteCarlo(out, 8, "--set", "omit=parameters,fits,scores").succeeded();
    List<String> kept = ResultFolder.at(out.toString()).publishedTables();
    assertThat(kept)
        .containsExactly(
            "convergence_summary",
            "designs",
            "models",
            "paired_differences",
            "parameter_summary",
            "sampling_distributions",
            "score_summary",
            "truth_losses");
    kept.forEach(
        table ->
            assertThat(Results.rows(out, table))
                .isEqualTo(Results.rows(folder("monte-carlo"), table)));
    assertThat(out.resolve("parameters")).doesNotExist();
  }
}
