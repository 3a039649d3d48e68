package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

/** The paper's tables: one criterion each, with a row for each model and a column for each n. */
final class ScoreTables {
  private ScoreTables() {}

  /** {@code sample} says in words which days the scores are from. */
  static void write(Report report, List<ScoreRow> scores, String sample) {
    boolean fractions = report.scale().factor() > 1;
    String units = report.scale().isOfReturns() ? "%²" : "the data's units squared";
    report.add(
        pivot(
            "Log-likelihood, " + sample,
            "Higher is better.",
            scores,
            row -> row.criteria().logLikelihood(),
            1,
            3));
    report.add(
        pivot(
            "Variance of the minimum-variance portfolio (× 1e-4), " + sample,
            "Of its net returns, as fractions. Lower is better.",
            scores,
            row -> 1e4 * row.criteria().portfolioVariance(),
            -1,
            3));
    report.add(
        pivot(
            "Proxy error (" + (fractions ? "× 1e-4" : units) + "), " + sample,
            "The mean squared distance from volatility to absolute return. Lower is better.",
            scores,
            row -> (fractions ? 1e4 : 1) * row.criteria().proxyMse(),
            -1,
            report.scale().isOfReturns() ? 3 : 6));
    report.add(
        pivot(
            "Win rate (%), " + sample,
            "The share of random portfolios whose absolute returns the model explains best.",
            scores,
            row -> 100 * row.winRate(),
            1,
            1));
    if (report.scale().isOfReturns()
        && report.manifest().settings().portfolios() > 0
        && Groups.of(scores, row -> row.key().dimension()).values().stream()
            .anyMatch(
                own ->
                    Contest.isHeld(own.get(0).key().dimension())
                        && own.stream().allMatch(row -> Double.isNaN(row.winRate())))) {
      report.say(
          "There is no win rate where all the assets share fewer than %s scored %s: its random portfolios hold every asset."
              .formatted(Panel.FEWEST_DAYS, report.periods()));
    }
  }

  private static Table pivot(
      String title,
      String note,
      List<ScoreRow> scores,
      ToDoubleFunction<ScoreRow> value,
      int sign,
      int decimals) {
    Map<Integer, Double> best =
        scores.stream()
            .filter(row -> Double.isFinite(value.applyAsDouble(row)))
            .collect(
                Collectors.toMap(
                    row -> row.key().dimension(),
                    value::applyAsDouble,
                    (a, b) -> sign * a > sign * b ? a : b,
                    TreeMap::new));
    List<List<Table.Entry>> rows = new ArrayList<>();
    Groups.of(scores, row -> row.key().model())
        .forEach(
            (model, own) -> {
              List<Table.Entry> cells = new ArrayList<>(Table.row(model));
              best.forEach(
                  (dimension, top) -> {
                    String text =
                        Numbers.fixed(
                            own.stream()
                                .filter(row -> row.key().dimension() == dimension)
                                .mapToDouble(value)
                                .findFirst()
                                .orElse(Double.NaN),
                            decimals);
                    cells.add(new Table.Entry(text, text.equals(Numbers.fixed(top, decimals))));
                  });
              rows.add(cells);
            });
    List<String> headings =
        Stream.concat(Stream.of("model"), best.keySet().stream().map(n -> "n=" + n)).toList();
    return new Table(title, note, headings, 1, best.isEmpty() ? List.of() : rows);
  }
}
