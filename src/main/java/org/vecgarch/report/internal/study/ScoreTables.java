package org.vecgarch.report.internal.study;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

/** The paper's tables: one criterion each, with a row for each model and a column for each n. */
record ScoreTables(Report report, List<ScoreRow> scores, String sample) {
  /** {@code sample} says in words which days the scores are from. */
  static void write(Report report, List<ScoreRow> scores, String sample) {
    ScoreTables tables = new ScoreTables(report, scores, sample);
    boolean fractions = report.units().factor() > 1;
    boolean ofReturns = report.units().isOfReturns();
    tables.add(
        "Log-likelihood",
        "Higher is better.",
        row -> row.criteria().logLikelihood(),
        1,
        Numbers.fixed(3));
    tables.add(
        "Variance of the minimum-variance portfolio (× 1e-4)",
        "Of its net returns, as fractions. Lower is better.",
        row -> 1e4 * row.criteria().portfolioVariance(),
        -1,
        Numbers.fixed(3));
    tables.add(
        "Proxy error ("
            + (fractions ? "× 1e-4" : ofReturns ? "%²" : "the data's units squared")
            + ")",
        "The mean squared distance from volatility to absolute return. Lower is better.",
        row -> (fractions ? 1e4 : 1) * row.criteria().proxyMse(),
        -1,
        Numbers.fixed(ofReturns ? 3 : 6));
    for (String loss : Loss.further(report.settings())) {
      tables.add(
          "Mean " + loss, "Lower is better.", row -> row.criteria().mean(loss), -1, Numbers.USUAL);
    }
    tables.add(
        "Win rate (%)",
        "The share of random portfolios whose absolute returns the model explains best.",
        row -> 100 * row.winRate(),
        1,
        Numbers.fixed(1));
    Predicate<List<ScoreRow>> lacksContest =
        own ->
            Contest.isHeld(own.get(0).key().dimension())
                && own.stream().allMatch(row -> Double.isNaN(row.winRate()));
    if (ofReturns
        && report.settings().portfolios() > 0
        && Groups.of(scores, row -> row.key().dimension()).values().stream()
            .anyMatch(lacksContest)) {
      report.say(
          "There is no win rate where all the assets share fewer than %s scored %s: its random"
              + " portfolios hold every asset.",
          Panel.FEWEST_DAYS, report.periods());
    }
  }

  private void add(
      String title,
      String note,
      ToDoubleFunction<ScoreRow> value,
      int sign,
      DoubleFunction<String> format) {
    int[] dimensions =
        scores.stream()
            .filter(row -> Double.isFinite(value.applyAsDouble(row)))
            .mapToInt(row -> row.key().dimension())
            .distinct()
            .sorted()
            .toArray();
    Table<List<ScoreRow>> table =
        Table.of(title + ", " + sample, Groups.of(scores, row -> row.key().model()).values())
            .note(note)
            .text("model", own -> own.get(0).key().model());
    for (int n : dimensions) {
      table
          .number(
              "n=" + n,
              format,
              own ->
                  own.stream()
                      .filter(row -> row.key().dimension() == n)
                      .mapToDouble(value)
                      .findFirst()
                      .orElse(Double.NaN))
          .best(sign);
    }
    if (dimensions.length > 0) {
      report.add(table);
    }
  }
}
