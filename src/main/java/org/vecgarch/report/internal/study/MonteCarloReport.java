package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.TableReader;

/**
 * The report of a Monte Carlo study. It reads the summary tables alone, whatever the study's size.
 */
record MonteCarloReport(Report report, TableReader reader) {

  static final String ERRORS = "± is a Monte Carlo standard error.";

  void write() {
    List<ConvergenceRow> convergence = reader.list(ConvergenceRow.class);
    List<ScoreSummaryRow> scores = reader.list(ScoreSummaryRow.class);
    int dimension = convergence.stream().mapToInt(row -> row.cell().dimension()).max().orElse(0);
    answer(scores, dimension, convergence.get(0).replications());
    long failed = convergence.stream().mapToLong(ConvergenceRow::failed).sum();
    long unconverged = convergence.stream().mapToLong(ConvergenceRow::notConverged).sum();

    report.say(
        "Of %s fits, %s failed and %s did not converge."
            .formatted(
                convergence.stream().mapToLong(ConvergenceRow::replications).sum(),
                failed,
                unconverged));
    writeWins(convergence, scores);
    report.add(
        new Chart(
            "Distance from the true covariances, n=" + dimension + ", out of sample",
            "",
            Axis.linear("sample size (" + report.periods() + ")"),
            Axis.linear("Kullback–Leibler divergence a " + report.period()),
            Groups.of(
                    scores.stream()
                        .filter(
                            row ->
                                row.cell().dimension() == dimension
                                    && is(row, Sample.OUT, "divergence"))
                        .toList(),
                    row -> row.cell().model())
                .entrySet()
                .stream()
                .map(
                    entry ->
                        new Line(
                            entry.getKey(),
                            report.colour(entry.getKey()),
                            Style.MARKED,
                            entry.getValue().stream()
                                .map(row -> new Point(row.cell().observations(), row.mean()))
                                .toList()))
                .toList()));
    new RecoverySection(report, reader).write(dimension);
  }

  private static boolean is(ScoreSummaryRow row, Sample sample, String criterion) {
    return row.sample() == sample && row.criterion().equals(criterion);
  }

  private void answer(List<ScoreSummaryRow> scores, int dimension, int replications) {
    Settings.Replications plan = report.manifest().settings().monteCarlo();
    int observations = Collections.max(plan.observations());
    Function<Sample, List<ScoreSummaryRow>> ranking =
        sample ->
            scores.stream()
                .filter(
                    row ->
                        row.cell().dimension() == dimension
                            && row.cell().observations() == observations
                            && is(row, sample, "log_likelihood")
                            && row.scored() > 0)
                .sorted(Comparator.comparingDouble(row -> -row.winRate()))
                .toList();
    List<ScoreSummaryRow> fresh = ranking.apply(Sample.OUT);
    String truth =
        reader.list(ModelRow.class).stream()
            .map(row -> row.key().model())
            .findFirst()
            .orElse("unknown");
    String setting =
        "With a %s truth of %s, %s %s and %s replications"
            .formatted(
                truth, Numbers.assets(dimension), observations, report.periods(), replications);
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
          Table.row(
              "" + row.cell().dimension(),
              "" + row.cell().observations(),
              row.cell().model(),
              find.apply(Sample.IN, "log_likelihood").map(MonteCarloReport::rate).orElse("-"),
              find.apply(Sample.OUT, "log_likelihood").map(MonteCarloReport::rate).orElse("-"),
              find.apply(Sample.OUT, "divergence")
                  .map(score -> Numbers.figure(score.mean(), score.meanSe()))
                  .orElse("-"),
              Numbers.share(row.convergenceRate(), row.convergenceRateSe()),
              "" + row.failed()));
    }
    report.add(
        new Table(
            "Leaderboard: win rates and convergence",
            "Wins are by log-likelihood, and ties are shared. The divergence from the true"
                + " covariances is a mean over "
                + report.periods()
                + ". "
                + ERRORS,
            List.of(
                "n",
                report.periods(),
                "model",
                "wins in sample",
                "wins out of sample",
                "divergence out of sample",
                "converged",
                "failed"),
            3,
            rows));
  }
}
