package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.TableReader;

/**
 * The report of a Monte Carlo study. It reads the summary tables alone, whatever the study's size.
 */
record MonteCarloReport(Report report, Designs designs, TableReader reader) {
  static final String ERRORS = "± is a Monte Carlo standard error.";

  void write() {
    List<ConvergenceRow> convergence = reader.list(ConvergenceRow.class);
    List<ScoreSummaryRow> scores = reader.list(ScoreSummaryRow.class);
    WinnersSection winners = new WinnersSection(report, designs, reader);
    boolean compared = winners.answer();
    if (!designs.haveSeveralTruths()) {
      answer(scores, convergence.get(0).replications());
    } else if (!compared) {
      report.say(
          "The tables show each of the %s designs, with %s replications."
              .formatted(designs.all().size(), convergence.get(0).replications()));
    }
    report.say(
        "Of %s fits, %s failed and %s did not converge."
            .formatted(
                convergence.stream().mapToLong(ConvergenceRow::replications).sum(),
                convergence.stream().mapToLong(ConvergenceRow::failed).sum(),
                convergence.stream().mapToLong(ConvergenceRow::notConverged).sum()));
    report.add(
        chart(
            "Distance from the true covariances, out of sample",
            "Kullback–Leibler divergence a " + report.period(),
            select(scores, Sample.OUT, "divergence"),
            Designs.MOST_PANELS));
    winners.write();
    new PowerSection(report, designs, reader).write();
    writeWins(convergence, scores);
    String correlations = "Mean absolute error of the correlations, ";
    report.add(
        chart(
            correlations + "out of sample",
            "mean absolute error",
            select(scores, Sample.OUT, "correlation_error"),
            Designs.MOST_PANELS / 3));
    writeMeans(
        correlations + "in sample",
        select(scores, Sample.IN, "correlation_error"),
        Numbers::figure);
    writeMeans(
        correlations + "out of sample",
        select(scores, Sample.OUT, "correlation_error"),
        Numbers::figure);
    writeMeans(
        "True coverage of the %s value at risk of equal weights, out of sample"
            .formatted(Numbers.percent(report.manifest().settings().monteCarlo().level())),
        select(scores, Sample.OUT, "var_coverage"),
        (mean, error) -> Numbers.withError(Numbers.percent(mean, 2), Numbers.percent(error, 2)));
    new RecoverySection(report, designs, reader).write();
  }

  private static List<ScoreSummaryRow> select(
      List<ScoreSummaryRow> scores, Sample sample, String criterion) {
    return scores.stream().filter(row -> is(row, sample, criterion) && row.scored() > 0).toList();
  }

  private Chart chart(String title, String measure, List<ScoreSummaryRow> rows, int mostPanels) {
    return designs.chart(
        title,
        measure,
        rows.stream()
            .map(
                row ->
                    new Designs.Mark(
                        designs.of(row.cell()), row.cell().model(), row.mean(), row.meanSe()))
            .toList(),
        report::colour,
        mostPanels);
  }

  /** A row for each design, and a column for each model. */
  private void writeMeans(
      String title, List<ScoreSummaryRow> rows, BiFunction<Double, Double, String> format) {
    List<String> models = report.manifest().settings().models();
    report.addLong(
        new Table(
            title,
            ERRORS,
            designs.headings(models.stream()),
            designs.width(),
            Groups.of(rows, row -> designs.of(row.cell())).entrySet().stream()
                .map(
                    own ->
                        designs.row(
                            own.getKey(),
                            models.stream()
                                .map(
                                    model ->
                                        own.getValue().stream()
                                            .filter(row -> row.cell().model().equals(model))
                                            .map(row -> format.apply(row.mean(), row.meanSe()))
                                            .findFirst()
                                            .orElse("-"))))
                .toList()));
  }

  private static boolean is(ScoreSummaryRow row, Sample sample, String criterion) {
    return row.sample() == sample && row.criterion().equals(criterion);
  }

  /** For one truth, at its largest size. */
  private void answer(List<ScoreSummaryRow> scores, int replications) {
    DesignRow largest = designs.all().get(designs.all().size() - 1);
    Function<Sample, List<ScoreSummaryRow>> ranking =
        sample ->
            select(scores, sample, "log_likelihood").stream()
                .filter(row -> designs.of(row.cell()).equals(largest))
                .sorted(Comparator.comparingDouble(row -> -row.winRate()))
                .toList();
    List<ScoreSummaryRow> fresh = ranking.apply(Sample.OUT);
    String setting =
        "With a %s truth of %s, %s %s and %s replications"
            .formatted(
                largest.family(),
                Numbers.assets(largest.dimension()),
                largest.observations(),
                report.periods(),
                replications);
    if (fresh.size() < 2) {
      report.say(
          setting
              + (fresh.isEmpty()
                  ? ", no model could be fitted."
                  : ", only "
                      + fresh.get(0).cell().model()
                      + " was fitted, so the tables show its accuracy in and out of sample, and no"
                      + " contest."));
      return;
    }
    double first = fresh.get(0).winRate();
    double second = fresh.get(1).winRate();
    if (Ties.between(first, second)) {
      report.say(
          "%s, %s and %s tie out of sample, each with %s of the wins."
              .formatted(
                  setting,
                  fresh.get(0).cell().model(),
                  fresh.get(1).cell().model(),
                  rate(fresh.get(0))));
      return;
    }
    double error = Math.sqrt((first + second - (first - second) * (first - second)) / replications);
    report.say(
        "%s, %s wins out of sample: it is the most likely model on fresh returns in %s of them."
            .formatted(setting, fresh.get(0).cell().model(), rate(fresh.get(0))));
    report.say(
        "How sure: its lead over %s (%s) is %s two Monte Carlo standard errors. In sample, %s wins %s."
            .formatted(
                fresh.get(1).cell().model(),
                rate(fresh.get(1)),
                first - second > 2 * error ? "more than" : "within",
                ranking.apply(Sample.IN).get(0).cell().model(),
                rate(ranking.apply(Sample.IN).get(0))));
  }

  private static String rate(ScoreSummaryRow row) {
    return Numbers.share(row.winRate(), row.winRateSe());
  }

  private void writeWins(List<ConvergenceRow> convergence, List<ScoreSummaryRow> scores) {
    Map<Cell, List<ScoreSummaryRow>> byCell = Groups.of(scores, ScoreSummaryRow::cell);
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (ConvergenceRow row : convergence) {
      BiFunction<Sample, String, Optional<ScoreSummaryRow>> find =
          (sample, criterion) ->
              byCell.getOrDefault(row.cell(), List.of()).stream()
                  .filter(score -> is(score, sample, criterion))
                  .findFirst();
      rows.add(
          designs.row(
              designs.of(row.cell()),
              Stream.of(
                  row.cell().model(),
                  find.apply(Sample.IN, "log_likelihood").map(MonteCarloReport::rate).orElse("-"),
                  find.apply(Sample.OUT, "log_likelihood").map(MonteCarloReport::rate).orElse("-"),
                  find.apply(Sample.OUT, "divergence")
                      .map(score -> Numbers.figure(score.mean(), score.meanSe()))
                      .orElse("-"),
                  Numbers.share(row.convergenceRate(), row.convergenceRateSe()),
                  "" + row.failed())));
    }
    report.addLong(
        new Table(
            "Leaderboard: win rates and convergence",
            "Wins are by log-likelihood, and ties are shared. The divergence from the true"
                + " covariances is a mean over "
                + report.periods()
                + ". "
                + ERRORS,
            designs.headings(
                Stream.of(
                    "model",
                    "wins in sample",
                    "wins out of sample",
                    "divergence out of sample",
                    "converged",
                    "failed")),
            designs.width() + 1,
            rows));
  }
}
