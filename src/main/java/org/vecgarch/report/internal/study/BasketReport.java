package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.BasketRows.MemberRow;
import org.vecgarch.study.internal.table.BasketRows.RankRow;
import org.vecgarch.study.internal.table.Rows.FitRow;

/** The report of a backtest of many baskets: the ranking over all of them. */
record BasketReport(Report report) {
  private static final String LOSS = "qlike";
  private static final String VARIANCE = "log_portfolio_variance";
  private static final int MOST_BASKETS = 20;

  void write() {
    List<RankRow> ranking = ranking(LOSS);
    Map<Integer, List<MemberRow>> baskets =
        Groups.of(report.list(MemberRow.class), MemberRow::basket);
    if (ranking.get(0).panels() == 0) {
      report.say(
          "No basket has forecasts from every model, so none wins out of sample. The table fits"
              + " says which failed.");
    } else {
      Function<RankRow, Optional<LeadRow>> lead = leads(ranking.get(0), LOSS);
      Function<RankRow, Optional<LeadRow>> variance = leads(ranking.get(0), VARIANCE);
      PortfolioSection portfolios = new PortfolioSection(report, ranking.get(0).dimension());
      portfolios.answer();
      answer(ranking, lead, baskets.size());
      portfolios.writeFrontiers();
      portfolios.writeScores();
      report.add(
          leaderboard(
                  "Leaderboard",
                  "QLIKE",
                  ranking,
                  (mean, error) ->
                      Numbers.withError(Numbers.fixed(mean, 1), Numbers.fixed(error, 1)))
              .note(
                  "Means over the panels, each a basket after one origin. QLIKE is summed over a"
                      + " panel, and the variance is the minimum-variance portfolio's, as a log"
                      + " ratio. ± is a standard error.")
              .figure(
                  "portfolio variance",
                  row ->
                      variance
                          .apply(row)
                          .map(own -> Numbers.share(own.meanDifference(), own.meanDifferenceSe()))
                          .orElse("-")));
      writeChart(ranking, lead);
      for (String loss : Loss.further(report.settings())) {
        report.add(
            leaderboard("By " + loss, loss, ranking(loss), Numbers::figure)
                .note("Summed over a panel. Lower is better."));
      }
    }
    FitNotes.count(report, report.list(FitRow.class));
    report.add(
        Table.of("The baskets", baskets.keySet())
            .text("basket", number -> number)
            .text(
                "assets",
                number -> Names.list(baskets.get(number).stream().map(MemberRow::asset).toList()))
            .atMost(MOST_BASKETS, "the table baskets has them all"));
  }

  private List<RankRow> ranking(String criterion) {
    return report.list(RankRow.class, row -> row.criterion().equals(criterion)).stream()
        .sorted(Comparator.comparingInt(RankRow::rank))
        .toList();
  }

  /** Each other model against the best. */
  private Function<RankRow, Optional<LeadRow>> leads(RankRow best, String criterion) {
    List<LeadRow> all =
        report.list(
            LeadRow.class,
            row -> row.rival().equals(best.model()) && row.criterion().equals(criterion));
    return own -> all.stream().filter(row -> row.model().equals(own.model())).findFirst();
  }

  private void answer(
      List<RankRow> ranking, Function<RankRow, Optional<LeadRow>> lead, int baskets) {
    RankRow best = ranking.get(0);
    String setting =
        "Out of sample, on %s panel(s) from %s basket(s) of %s"
            .formatted(best.panels(), baskets, Numbers.assets(best.dimension()));
    if (ranking.size() == 1) {
      report.say(
          "%s, only %s made forecasts, so there is nothing to compare it with.",
          setting, best.model());
      return;
    }
    LeadRow second = lead.apply(ranking.get(1)).orElseThrow();
    if (!second.note().isEmpty()) {
      report.say(
          "%s, %s has the lowest QLIKE loss. No model can be said to win, and there is no p-value:"
              + " %s.",
          setting, best.model(), second.note());
      return;
    }
    BacktestReport.sayWinner(report, setting, best.model(), second.model(), second.pValue());
    report.say(
        "How sure: the p-value of that lead is %s, allowing for baskets that share their %s. The %s"
            + " Model Confidence Set holds %s.",
        Numbers.pValue(second.pValue()),
        report.periods(),
        Numbers.percent(best.confidence()),
        Names.list(ranking.stream().filter(RankRow::inSet).map(RankRow::model).toList()));
  }

  private Table<RankRow> leaderboard(
      String title, String loss, List<RankRow> ranking, BiFunction<Double, Double, String> format) {
    Function<RankRow, Optional<LeadRow>> lead = leads(ranking.get(0), ranking.get(0).criterion());
    return Table.of(
            title + " against " + ranking.get(0).model() + ", " + BacktestReport.SAMPLE, ranking)
        .text("model", RankRow::model)
        .figure(
            loss + " above the best",
            row ->
                lead.apply(row)
                    .map(own -> format.apply(own.meanDifference(), own.meanDifferenceSe()))
                    .orElse("-"))
        .figure(
            "ahead on",
            row -> lead.apply(row).map(own -> own.ahead() + " of " + own.panels()).orElse("-"))
        .number(
            "p-value",
            Numbers::pValue,
            row -> lead.apply(row).map(LeadRow::pValue).orElse(Double.NaN))
        .number("confidence set p", Numbers::pValue, RankRow::pValue);
  }

  private void writeChart(List<RankRow> ranking, Function<RankRow, Optional<LeadRow>> lead) {
    List<Line> dots = new ArrayList<>();
    for (RankRow row : ranking) {
      int place = dots.size();
      Point point =
          lead.apply(row)
              .map(own -> new Point(place, own.meanDifference(), 2 * own.meanDifferenceSe()))
              .orElse(new Point(place, 0));
      dots.add(new Line(row.model(), report.colour(row.model()), Style.DOTS, List.of(point)));
    }
    report.add(
        new Chart(
            "QLIKE above that of " + ranking.get(0).model() + ", " + BacktestReport.SAMPLE,
            "The bars reach two standard errors.",
            Axis.of("model", ranking.stream().map(RankRow::model).toList()),
            Axis.linear("QLIKE a panel (log-likelihood)"),
            dots));
  }
}
