package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.MonteCarloRows.RejectionRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/** The study files in conf/ give the figures of the docs. */
@Tag("slow")
class ShippedStudiesIT {
  @TempDir private Path out;

  private TableReader run(String study, String... more) {
    Outcome outcome =
        Outcome.of(
            Launch.join(List.of("run", "conf/" + study + ".conf", "--out", out.toString()), more));
    // Among thousands of fits, a few may not converge.
    assertThat(outcome.code()).as(outcome.err()).isIn(0, 3);
    return ResultFolder.at(out.toString()).tables();
  }

  private void assertCookbookAnswers(String kind) throws IOException {
    String query =
        Files.readString(Path.of("notebooks", "cookbook.sql"))
            .replaceFirst("(?s).*-- " + kind + ":.*?\n(.*?);.*", "$1");
    assertThat(Outcome.of("sql", out.toString(), query, "--format", "json").json()).isNotEmpty();
  }

  /** The figures come from a program of its own, with other random numbers. */
  @Test
  void theCorrelationErrorsOfEnglesDesign() {
    List<ScoreSummaryRow> rows =
        run("correlation-paths")
            .list(
                ScoreSummaryRow.class,
                row -> row.sample() == Sample.IN && row.criterion().equals("correlation_error"));
    double[] errors = rows.stream().mapToDouble(ScoreSummaryRow::mean).toArray();
    // Each path's last model is multiscale, which may loosen its prior. It gains on the sine.
    assertThat(errors[13]).isLessThan(errors[12] - 0.04);
    assertThat(
            IntStream.range(0, errors.length)
                .filter(k -> k % 7 < 6)
                .mapToDouble(k -> errors[k])
                .toArray())
        .containsExactly(
            new double[] {
              0.230, 0.230, 0.227, 0.274, 0.240, 0.254, 0.141, 0.144, 0.139, 0.155, 0.163, 0.207,
              0.082, 0.090, 0.070, 0.078, 0.099, 0.085, 0.154, 0.159, 0.154, 0.157, 0.177, 0.199,
              0.028, 0.032, 0.005, 0.028, 0.023, 0.014
            },
            within(0.01));
  }

  @Test
  void theTwentyPanels() throws IOException {
    List<LeadRow> leads =
        run(
                "twenty-panels",
                "--data",
                SharedData.file("stocks30-2000-2019.csv").toString(),
                "--set",
                "models=ewma,dcc,scalar-bekk,multiscale")
            .list(LeadRow.class, row -> row.rival().equals("dcc"));
    assertThat(leads.subList(3, 6)).extracting(LeadRow::ahead).containsExactly(0, 9, 20);
    assertThat(leads.subList(3, 6).stream().mapToDouble(LeadRow::meanDifference).toArray())
        .containsExactly(new double[] {-209.7, 2.1, 85.0}, within(0.05));
    assertThat(leads.subList(6, 9).stream().mapToDouble(LeadRow::meanDifference).toArray())
        .containsExactly(new double[] {0.081, -0.036, -0.054}, within(5e-4));
    assertCookbookAnswers("baskets");
  }

  @ParameterizedTest
  @CsvSource({"ohlc-us30-2000-2018.csv.gz, 30", "ohlc-india30-2007-2022.csv.gz, 22"})
  void rangesImproveTheForecasts(String market, double least) {
    Map<String, Double> leads =
        run("measures", "--data", SharedData.file(market).toString())
            .list(
                LeadRow.class,
                row ->
                    row.model().equals("measured-multiscale")
                        && row.criterion().equals("log_likelihood"))
            .stream()
            .collect(Collectors.toMap(LeadRow::rival, LeadRow::meanDifference));
    assertThat(leads.get("multiscale")).isGreaterThan(least);
    assertThat(leads.get("measured-dcc")).isBetween(leads.get("multiscale"), leads.get("dcc"));
  }

  /** The rates at the 5% level of some tests under one truth, with those of the assets pooled. */
  private static Map<String, Double> rates(TableReader tables, String truth, String tests) {
    List<DesignRow> designs = tables.list(DesignRow.class);
    return tables
        .list(
            RejectionRow.class,
            row ->
                row.level() == 0.05
                    && row.tested() > 0
                    && row.test().matches(tests)
                    && designs.get(row.cell().design() - 1).truth().equals(truth))
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> row.test().replaceFirst(" (of X\\d|from \\w+ to .*)$", ""),
                Collectors.averagingDouble(RejectionRow::rejectionRate)));
  }

  @Test
  void eachTestKeepsItsSizeAndThatOfSpilloverHasPower() throws IOException {
    TableReader tables = run("test-sizes");
    Map.of(
            "ccc",
            ".*(spillover|asymmetry|correlation|residuals).*",
            "white noise",
            "(Ljung-Box|ARCH-LM)\\S+( of squares)? of X.",
            "Gaussian noise",
            "Jarque.*",
            "dcc",
            "volatility spillover.*",
            "no-spillover-1",
            "volatility spillover.*",
            "no-spillover-2",
            "volatility spillover.*",
            "no-spillover-3",
            "volatility spillover.*")
        .forEach(
            (truth, tests) ->
                assertThat(rates(tables, truth, tests))
                    .isNotEmpty()
                    .allSatisfy(
                        (test, size) ->
                            assertThat(size).as(test + " under " + truth).isBetween(0.03, 0.08)));
    List<RejectionRow> power =
        tables.list(
            RejectionRow.class,
            row -> row.level() == 0.05 && row.test().equals("volatility spillover from X1 to X2"));
    assertThat(power.get(power.size() - 2).rejectionRate()).isGreaterThan(0.45);
    assertThat(power.get(power.size() - 1).rejectionRate()).isGreaterThan(0.7);
    assertCookbookAnswers("tests");
  }

  /** With many assets the joint test is conservative. */
  @Test
  void theTestOfSpilloverRejectsSeldomAmongEightStocks() {
    TableReader tables =
        run(
            "test-sizes",
            "--data",
            SharedData.file("stocks8-2005-2009.csv").toString(),
            "--set",
            "models=ewma",
            "--set",
            "mean=zero",
            "--set",
            "monte-carlo={ truth { model = dcc, distribution = t }, replications = 400 }");
    assertThat(rates(tables, "dcc", "volatility spillover.*"))
        .hasSize(2)
        .allSatisfy((test, size) -> assertThat(size).as(test).isLessThan(0.08));
  }

  private DoubleStream rejections(String study, String tests, String... more) {
    List<RejectionRow> rows =
        run(study, more).list(RejectionRow.class, row -> row.test().matches(tests));
    assertThat(rows).isNotEmpty();
    return rows.stream().mapToDouble(RejectionRow::rejectionRate);
  }

  @ParameterizedTest
  @CsvSource({"ratio-ccc, 0.03, 0.08", "ratio-dcc, 0.03, 0.08", "direction-size, 0.02, 0.09"})
  void aBootstrapTestKeepsItsSize(String study, double least, double most) {
    assertThat(rejections(study, ".*")).allSatisfy(rate -> assertThat(rate).isBetween(least, most));
  }

  @Test
  void theBandsOfConnectednessCoverIt() {
    assertThat(rejections("spillover-bands", "the band.*", "--set", "models=vec-shrunk"))
        .allMatch(rate -> rate <= 0.15);
  }
}
