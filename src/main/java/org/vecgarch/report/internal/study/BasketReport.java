package org.vecgarch.report.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.BasketRows.MemberRow;
import org.vecgarch.study.internal.table.BasketRows.RankRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.TableReader;

/** The report of a backtest of many baskets: the ranking over all of them. */
record BasketReport(Report report, TableReader reader) {
  private static final String LOSS = "qlike";
  private static final String VARIANCE = "log_portfolio_variance";
  private static final int MOST_BASKETS = 20;

  void write() {
    List<RankRow> ranking =
        reader.list(RankRow.class, row -> row.criterion().equals(LOSS)).stream()
            .sorted(Comparator.comparingInt(RankRow::rank))
            .toList();
    RankRow best = ranking.get(0);
    List<List<MemberRow>> baskets =
        List.copyOf(Groups.of(reader.list(MemberRow.class), MemberRow::basket).values());
    if (best.panels() == 0) {
      report.say(
          "No basket has forecasts from every model, so none wins out of sample. The table fits"
              + " says which failed.");
    } else {
      List<LeadRow> leads = reader.list(LeadRow.class, row -> row.rival().equals(best.model()));
      answer(ranking, leads, baskets.size());
      writeLeaderboard(ranking, leads);
      writeChart(ranking, leads);
    }
    FitNotes.count(report, reader.list(FitRow.class));
    report.add(
        new Table(
                "The baskets",
                "",
                List.of("basket", "assets"),
                2,
                baskets.stream()
                    .map(
                        own ->
                            Table.row(
                                "" + own.get(0).basket(),
                                Names.list(own.stream().map(MemberRow::asset).toList())))
                    .toList())
            .firstRows(MOST_BASKETS, "the table baskets has them all"));
  }

  private static Optional<LeadRow> lead(List<LeadRow> leads, RankRow own, String criterion) {
    return leads.stream()
        .filter(row -> row.model().equals(own.model()) && row.criterion().equals(criterion))
        .findFirst();
  }

  private void answer(List<RankRow> ranking, List<LeadRow> leads, int baskets) {
    RankRow best = ranking.get(0);
    String setting =
        "Out of sample, on %s panel(s) from %s basket(s) of %s"
            .formatted(best.panels(), baskets, Numbers.assets(best.dimension()));
    if (ranking.size() == 1) {
      report.say(
          setting
              + ", only "
              + best.model()
              + " made forecasts, so there is nothing to compare it with.");
      return;
    }
    LeadRow second = lead(leads, ranking.get(1), LOSS).orElseThrow();
    if (!second.note().isEmpty()) {
      report.say(
          "%s, %s has the lowest QLIKE loss. No model can be said to win, and there is no p-value: %s."
              .formatted(setting, best.model(), second.note()));
      return;
    }
    report.say(
        "%s, %s wins: it has the lowest QLIKE loss, %s ahead of %s."
            .formatted(
                setting,
                best.model(),
                second.pValue() < BacktestReport.SIGNIFICANT ? "clearly" : "but is not surely",
                second.model()));
    report.say(
        "How sure: the p-value of that lead is %s, allowing for baskets that share their %s. The %s Model Confidence Set holds %s."
            .formatted(
                Numbers.pValue(second.pValue()),
                report.periods(),
                Numbers.percent(best.confidence()),
                Names.list(ranking.stream().filter(RankRow::inSet).map(RankRow::model).toList())));
  }

  private void writeLeaderboard(List<RankRow> ranking, List<LeadRow> leads) {
    report.add(
        new Table(
            "Leaderboard against " + ranking.get(0).model() + ", " + BacktestReport.SAMPLE,
            "Means over the panels, each a basket after one origin. QLIKE is summed over a panel,"
                + " and the variance is the minimum-variance portfolio's, as a log ratio. ± is a"
                + " standard error.",
            List.of(
                "model",
                "QLIKE above the best",
                "ahead on",
                "p-value",
                "confidence set p",
                "portfolio variance"),
            1,
            ranking.stream()
                .map(
                    row -> {
                      Optional<LeadRow> loss = lead(leads, row, LOSS);
                      return Table.row(
                          row.model(),
                          loss.map(
                                  own ->
                                      Numbers.withError(
                                          Numbers.fixed(own.meanDifference(), 1),
                                          Numbers.fixed(own.meanDifferenceSe(), 1)))
                              .orElse("-"),
                          loss.map(own -> own.ahead() + " of " + own.panels()).orElse("-"),
                          Numbers.pValue(loss.map(LeadRow::pValue).orElse(Double.NaN)),
                          Numbers.pValue(row.pValue()),
                          lead(leads, row, VARIANCE)
                              .map(
                                  own ->
                                      Numbers.share(own.meanDifference(), own.meanDifferenceSe()))
                              .orElse("-"));
                    })
                .toList()));
  }

  private void writeChart(List<RankRow> ranking, List<LeadRow> leads) {
    report.add(
        new Chart(
            "QLIKE above that of " + ranking.get(0).model() + ", " + BacktestReport.SAMPLE,
            "The bars reach two standard errors.",
            Axis.of("model", ranking.stream().map(RankRow::model).toList()),
            Axis.linear("QLIKE a panel (log-likelihood)"),
            IntStream.range(0, ranking.size())
                .mapToObj(
                    k ->
                        new Line(
                            ranking.get(k).model(),
                            report.colour(ranking.get(k).model()),
                            Style.DOTS,
                            List.of(
                                lead(leads, ranking.get(k), LOSS)
                                    .map(
                                        own ->
                                            new Point(
                                                k,
                                                own.meanDifference(),
                                                2 * own.meanDifferenceSe()))
                                    .orElse(new Point(k, 0)))))
                .toList()));
  }
}
