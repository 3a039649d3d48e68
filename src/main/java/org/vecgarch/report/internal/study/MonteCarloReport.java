package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DifferenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.Rows.Sample;

/**
 * The report of a Monte Carlo study. It reads the summary tables alone, whatever the study's size.
 */
final class MonteCarloReport {
  static final String ERRORS = "± is a Monte Carlo standard error.";

  private final Report report;
  private final Designs designs;
  private final List<ConvergenceRow> convergence;
  private final List<ScoreSummaryRow> scores;

  MonteCarloReport(Report report, Designs designs) {
    this.report = report;
    this.designs = designs;
    convergence = report.list(ConvergenceRow.class);
    scores = report.list(ScoreSummaryRow.class);
  }

  void write() {
    int replications = convergence.get(0).replications();
    List<DifferenceRow> leads = leads();
    if (leads.size() > 1) {
      sayWinners(leads);
    }
    if (!designs.haveSeveralTruths()) {
      answer(replications);
    } else if (leads.size() < 2) {
      report.say(
          "The tables show each of the %s designs, with %s replications.",
          designs.all().size(), replications);
    }
    report.say(
        "Of %s fits, %s failed and %s did not converge.",
        convergence.stream().mapToLong(ConvergenceRow::replications).sum(),
        convergence.stream().mapToLong(ConvergenceRow::failed).sum(),
        convergence.stream().mapToLong(ConvergenceRow::notConverged).sum());
    writeChart(
        "Distance from the true covariances, out of sample",
        "Kullback–Leibler divergence a " + report.period(),
        "divergence",
        Designs.MOST_PANELS);
    report.addLong(
        designs
            .table("Who wins where, out of sample", leads, DifferenceRow::cell)
            .note(
                "The lead is in log-likelihood on the fresh "
                    + report.periods()
                    + ", over the same samples.")
            .note(ERRORS)
            .text("best", lead -> lead.cell().model())
            .text("next", DifferenceRow::rival)
            .text("clearly", lead -> isClear(lead) ? "yes" : "no")
            .figure(
                "lead", lead -> Numbers.figure(lead.meanDifference(), lead.meanDifferenceSe())));
    new PowerSection(report, designs).write();
    writeWins();
    ToIntFunction<String> scored =
        criterion -> select(Sample.OUT, criterion).stream().mapToInt(ScoreSummaryRow::scored).sum();
    for (String loss : Loss.further(report.settings())) {
      int lost = scored.applyAsInt("log_likelihood") - scored.applyAsInt(loss);
      if (lost > 0) {
        report.say(
            "The loss %s failed or was not finite for %s fits, which its means leave out. The table"
                + " fits has any message.",
            loss, lost);
      }
      writeMeans("Mean " + loss + ", out of sample", select(Sample.OUT, loss), Numbers::figure);
    }
    String correlations = "Mean absolute error of the correlations, ";
    writeChart(
        correlations + "out of sample",
        "mean absolute error",
        "correlation_error",
        Designs.MOST_PANELS / 3);
    writeMeans(correlations + "in sample", select(Sample.IN, "correlation_error"), Numbers::figure);
    writeMeans(
        correlations + "out of sample", select(Sample.OUT, "correlation_error"), Numbers::figure);
    writeMeans(
        "Root mean square error of the connectedness (points), in sample",
        select(Sample.IN, "connectedness_error"),
        Numbers::figure);
    String level = Numbers.percent(report.settings().monteCarlo().level());
    writeMeans(
        "True coverage of the " + level + " value at risk of equal weights, out of sample",
        select(Sample.OUT, "var_coverage"),
        (mean, error) -> Numbers.withError(Numbers.percent(mean, 2), Numbers.percent(error, 2)));
    new RecoverySection(report, designs).write();
  }

  /**
   * In each design, the model with the highest mean log-likelihood on the fresh returns, against
   * the next.
   */
  private List<DifferenceRow> leads() {
    List<DifferenceRow> all =
        report.list(
            DifferenceRow.class,
            row ->
                row.sample() == Sample.OUT
                    && row.criterion().equals("log_likelihood")
                    && row.pairs() > 0);
    Comparator<DifferenceRow> byLead = Comparator.comparingDouble(DifferenceRow::meanDifference);
    List<DifferenceRow> least =
        Groups.of(all, DifferenceRow::cell).values().stream()
            .map(model -> Collections.min(model, byLead))
            .toList();
    return Groups.of(least, row -> row.cell().design()).values().stream()
        .map(design -> Collections.max(design, byLead))
        .toList();
  }

  private static boolean isClear(DifferenceRow lead) {
    return lead.meanDifference() > 2 * lead.meanDifferenceSe();
  }

  private void sayWinners(List<DifferenceRow> leads) {
    Function<List<DifferenceRow>, String> wins =
        own ->
            "%s wins %s (%s clearly)"
                .formatted(
                    own.get(0).cell().model(),
                    own.size(),
                    own.stream().filter(MonteCarloReport::isClear).count());
    report.say(
        "Out of sample, of %s designs, %s.",
        designs.all().size(),
        Groups.of(leads, lead -> lead.cell().model()).values().stream()
            .sorted(Comparator.comparingInt(own -> -own.size()))
            .map(wins)
            .collect(Collectors.joining(", ")));
    report.say(
        "A model wins by its mean log-likelihood on fresh returns, and clearly if it leads the next"
            + " by two paired Monte Carlo standard errors.");
  }

  private List<ScoreSummaryRow> select(Sample sample, String criterion) {
    return scores.stream()
        .filter(
            row -> row.sample() == sample && row.criterion().equals(criterion) && row.scored() > 0)
        .toList();
  }

  private void writeChart(String title, String measure, String criterion, int mostPanels) {
    List<Designs.Mark> marks =
        select(Sample.OUT, criterion).stream()
            .map(row -> new Designs.Mark(row.cell(), row.cell().model(), row.mean(), row.meanSe()))
            .toList();
    report.add(designs.chart(title, measure, marks, report::colour, mostPanels));
  }

  /** A row for each design, and a column for each model. */
  private void writeMeans(
      String title, List<ScoreSummaryRow> rows, BiFunction<Double, Double, String> format) {
    Table<List<ScoreSummaryRow>> table =
        designs.table(
            title,
            Groups.of(rows, row -> designs.of(row.cell())).values(),
            own -> own.get(0).cell());
    for (String model : report.settings().models()) {
      table.figure(
          model,
          own ->
              own.stream()
                  .filter(row -> row.cell().model().equals(model))
                  .map(row -> format.apply(row.mean(), row.meanSe()))
                  .findFirst()
                  .orElse("-"));
    }
    report.addLong(table.note(ERRORS));
  }

  /** For one truth, at its largest size. */
  private void answer(int replications) {
    DesignRow largest = designs.all().get(designs.all().size() - 1);
    Function<Sample, List<ScoreSummaryRow>> ranking =
        sample ->
            select(sample, "log_likelihood").stream()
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
    ScoreSummaryRow best = fresh.get(0);
    ScoreSummaryRow next = fresh.get(1);
    if (Ties.between(best.winRate(), next.winRate())) {
      report.say(
          "%s, %s and %s tie out of sample, each with %s of the wins.",
          setting, best.cell().model(), next.cell().model(), rate(best));
      return;
    }
    double lead = best.winRate() - next.winRate();
    double error = Math.sqrt((best.winRate() + next.winRate() - lead * lead) / replications);
    ScoreSummaryRow fitted = ranking.apply(Sample.IN).get(0);
    report.say(
        "%s, %s wins out of sample: it is the most likely model on fresh returns in %s of them.",
        setting, best.cell().model(), rate(best));
    report.say(
        "How sure: its lead over %s (%s) is %s two Monte Carlo standard errors. In sample, %s wins"
            + " %s.",
        next.cell().model(),
        rate(next),
        lead > 2 * error ? "more than" : "within",
        fitted.cell().model(),
        rate(fitted));
  }

  private static String rate(ScoreSummaryRow row) {
    return Numbers.share(row.winRate(), row.winRateSe());
  }

  private Function<ConvergenceRow, String> column(
      Sample sample, String criterion, Function<ScoreSummaryRow, String> format) {
    Map<Cell, String> cells =
        select(sample, criterion).stream().collect(Collectors.toMap(ScoreSummaryRow::cell, format));
    return row -> cells.get(row.cell());
  }

  private void writeWins() {
    report.addLong(
        designs
            .table("Leaderboard: win rates and convergence", convergence, ConvergenceRow::cell)
            .note(
                "Wins are by log-likelihood, and ties are shared. The divergence from the true"
                    + " covariances is a mean over "
                    + report.periods()
                    + ".")
            .note(ERRORS)
            .text("model", row -> row.cell().model())
            .figure("wins in sample", column(Sample.IN, "log_likelihood", MonteCarloReport::rate))
            .figure(
                "wins out of sample", column(Sample.OUT, "log_likelihood", MonteCarloReport::rate))
            .figure(
                "divergence out of sample",
                column(Sample.OUT, "divergence", row -> Numbers.figure(row.mean(), row.meanSe())))
            .figure(
                "converged", row -> Numbers.share(row.convergenceRate(), row.convergenceRateSe()))
            .figure("failed", ConvergenceRow::failed));
  }
}
