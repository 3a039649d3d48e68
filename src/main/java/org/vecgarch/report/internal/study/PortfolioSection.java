package org.vecgarch.report.internal.study;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.RuleEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.FrontierRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.Traded;

/** What a backtest says of its portfolios. With baskets, each figure is a mean over them. */
final class PortfolioSection {
  private final Report report;
  private final int dimension;
  private final List<RuleEntry> rules;

  /** One model with one rule. */
  private record Score(String model, Traded traded, List<InvestmentRow> rows) {
    double mean(ToDoubleFunction<InvestmentRow> figure) {
      return rows.stream().mapToDouble(figure).average().orElseThrow();
    }

    double volatility() {
      return mean(InvestmentRow::yearlyVolatility);
    }

    double turnover() {
      return mean(InvestmentRow::yearlyTurnover);
    }

    double charge() {
      return mean(InvestmentRow::yearlyCharge);
    }

    double spread() {
      return mean(InvestmentRow::volatilitySpread);
    }

    double pValue() {
      return rows.size() == 1 ? rows.get(0).pValue() : Double.NaN;
    }
  }

  PortfolioSection(Report report, int dimension) {
    this.report = report;
    this.dimension = dimension;
    rules = report.settings().backtest().rules();
  }

  /** The first penalty of each. */
  private List<RuleEntry> named() {
    return Groups.of(rules, RuleEntry::name).values().stream().map(own -> own.get(0)).toList();
  }

  private List<Score> scores(RuleEntry rule) {
    return Groups.of(
            report.list(
                InvestmentRow.class,
                row -> row.dimension() == dimension && rule.name().equals(row.traded().rule())),
            row -> List.of(row.model(), row.traded()))
        .values()
        .stream()
        .map(own -> new Score(own.get(0).model(), own.get(0).traded(), own))
        .toList();
  }

  /** Each rule's verdict, where each model takes its best penalty. */
  void answer() {
    for (RuleEntry rule : named()) {
      List<Score> scores = scores(rule);
      boolean steady = rule.rule().seeksSteadiness();
      ToDoubleFunction<Score> aim = steady ? Score::spread : Score::charge;
      List<Score> best =
          Groups.of(
                  scores.stream()
                      .filter(own -> Double.isFinite(aim.applyAsDouble(own)))
                      .sorted(Comparator.comparingDouble(aim))
                      .toList(),
                  Score::model)
              .values()
              .stream()
              .map(own -> own.get(0))
              .toList();
      if (best.size() > 1) {
        Score first = best.get(0);
        report.say(
            "With the rule %s, %s %s: %s a year, against %s for %s. Its volatility is %s, at a"
                + " yearly turnover of %s%s.",
            rule.name(),
            first.model,
            steady
                ? "has the steadiest risk. Its monthly volatility scatters least"
                : "wins after costs. Its charge for risk and trades is the lowest",
            Numbers.percent(aim.applyAsDouble(first), 2),
            Numbers.percent(aim.applyAsDouble(best.get(1)), 2),
            best.get(1).model,
            Numbers.percent(first.volatility(), 2),
            Numbers.fixed(first.turnover(), 1),
            scores.size() > best.size()
                ? ", with the penalty that proved best, "
                    + Numbers.significant(first.traded.penalty(), 3)
                : "");
        boolean isSure =
            scores.stream()
                .noneMatch(
                    own ->
                        own.traded.equals(first.traded)
                            && own.model.equals(best.get(1).model)
                            && !(own.pValue() < BacktestReport.SIGNIFICANT));
        if (!steady && first.rows.size() == 1) {
          report.say(
              "How sure: its variance is %s below that of %s.",
              isSure ? "clearly" : "not surely", best.get(1).model);
        }
      }
      scores.stream()
          .flatMap(own -> own.rows.stream())
          .filter(row -> Double.isNaN(row.variance()))
          .limit(1)
          .forEach(
              row ->
                  report.say(
                      "The rule %s has no figures for %s: %s.",
                      rule.name(), row.model(), row.note()));
    }
  }

  private static String setting(RuleEntry rule) {
    return ", " + rule.name() + ", " + BacktestReport.SAMPLE;
  }

  void writeFrontiers() {
    for (RuleEntry rule : named()) {
      List<Score> scores = scores(rule);
      String setting = setting(rule);
      report.add(
          new Chart(
              "Risk against turnover" + setting,
              "Each point is one penalty. Lower and further left is better.",
              Axis.linear("turnover (times the portfolio's value a year)"),
              Axis.linear("volatility (% a year)"),
              Groups.of(scores, Score::model).values().stream()
                  .map(
                      own ->
                          Line.of(
                              own.get(0).model,
                              report.colour(own.get(0).model),
                              Style.MARKED,
                              own.stream()
                                  .sorted(Comparator.comparingDouble(Score::turnover))
                                  .toList(),
                              score -> new Point(score.turnover(), 100 * score.volatility())))
                  .toList()));
      writeFrontier(rule, setting);
    }
  }

  void writeScores() {
    Settings.Windows plan = report.settings().backtest();
    for (RuleEntry rule : named()) {
      report.addLong(
          Table.of(
                  "Portfolios" + setting(rule),
                  Groups.of(scores(rule), Score::model).values().stream()
                      .flatMap(List::stream)
                      .toList())
              .note(
                  "It trades every %s %s(s), on a forecast of %s. The charge is %s of each trade, plus %s times the variance. A small p-value says that a variance is above the lowest at its penalty. The scatter is that of the monthly volatility."
                      .formatted(
                          rule.every(),
                          report.period(),
                          rule.horizon(),
                          Numbers.percent(plan.risks().cost(), 2),
                          BigDecimal.valueOf(plan.riskAversion() / 2)
                              .stripTrailingZeros()
                              .toPlainString()))
              .text("model", Score::model)
              .number("penalty", Numbers.significant(3), own -> own.traded.penalty())
              .number("turnover a year", Numbers.fixed(1), Score::turnover)
              .number("volatility a year", share -> Numbers.percent(share, 2), Score::volatility)
              .number("variance p", Numbers::pValue, Score::pValue)
              .number("scatter", share -> Numbers.percent(share, 2), Score::spread)
              .number("charge a year (%)", Numbers.fixed(2), own -> 100 * own.charge())
              .best(-1));
    }
  }

  private void writeFrontier(RuleEntry rule, String setting) {
    List<FrontierRow> rows =
        report.list(
            FrontierRow.class,
            row -> row.dimension() == dimension && row.rule().equals(rule.name()));
    int baskets = scores(rule).stream().mapToInt(own -> own.rows.size()).max().orElse(0);
    Table<List<FrontierRow>> table =
        Table.of(
                "Volatility at equal turnover (% a year)" + setting,
                Groups.of(rows, FrontierRow::model).values())
            .note(
                "Interpolated between the penalties. A dash means that none of them reaches that"
                    + " yearly turnover.")
            .text("model", own -> own.get(0).model());
    for (double turnover :
        rows.stream().mapToDouble(FrontierRow::yearlyTurnover).distinct().sorted().toArray()) {
      table
          .number(
              "turnover " + Numbers.fixed(turnover, 0),
              Numbers.fixed(2),
              own -> {
                double[] variances =
                    own.stream()
                        .filter(row -> row.yearlyTurnover() == turnover)
                        .mapToDouble(FrontierRow::yearlyVariance)
                        .toArray();
                return variances.length < baskets
                    ? Double.NaN
                    : 100 * Math.sqrt(Vectors.mean(variances));
              })
          .best(-1);
    }
    report.add(table);
  }
}
