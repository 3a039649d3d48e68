package org.vecgarch.report.internal.study;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.model.ForecastOptions.Method;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.render.Units;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.LightRow;
import org.vecgarch.study.internal.table.BacktestRows.Measure;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;

/** What a backtest says of value at risk. */
final class RiskSection {
  private final Report report;
  private final int dimension;
  private final String setting;
  private final Settings.Risks plan;
  private final String level;
  private final List<CoverageRow> coverage;
  private final List<RiskTestRow> tests;

  RiskSection(Report report, int dimension) {
    this.report = report;
    this.dimension = dimension;
    setting = ", n=" + dimension + ", " + BacktestReport.SAMPLE;
    plan = report.settings().backtest().risks();
    level = Numbers.percent(plan.levels().get(0));
    coverage = report.list(CoverageRow.class, row -> row.dimension() == dimension);
    tests = report.list(RiskTestRow.class, row -> row.dimension() == dimension);
  }

  void write(String best, Axis days) {
    Map<String, Double> turnover =
        report.list(TurnoverRow.class, row -> row.dimension() == dimension).stream()
            .collect(Collectors.toMap(TurnoverRow::model, TurnoverRow::turnover));
    report.add(
        Table.of("Value at risk and turnover" + setting, coverage)
            .note(
                "Breaches are those of %s, and should come on %s of the returns. The bias is the standard deviation of the outcomes over their forecast volatilities, so 1 is right. Turnover is the minimum-variance portfolio's."
                    .formatted(portfolio(), Numbers.percent(1 - plan.levels().get(0))))
            .text("model", CoverageRow::model)
            .figure("breaches", CoverageRow::breaches)
            .number("rate", Numbers::percent, CoverageRow::breachRate)
            .number("Kupiec p", Numbers::pValue, CoverageRow::kupiecPValue)
            .number("Christoffersen p", Numbers::pValue, CoverageRow::christoffersenPValue)
            .number("bias", Numbers.fixed(2), CoverageRow::bias)
            .number(
                "turnover a " + report.period(),
                Numbers::percent,
                row -> turnover.getOrDefault(row.model(), Double.NaN)));
    writeLights();
    writeBreaches(best, days);
    report.add(
        Table.of("Value at risk and expected shortfall at each horizon and level" + setting, tests)
            .note(
                "Periods do not overlap. The ratio is the loss on the breaches over the expected"
                    + " shortfall, and a small p-value says that it is above 1. A dash means too"
                    + " few periods or breaches.")
            .text("model", RiskTestRow::model)
            .text("tails", row -> row.measure().risk())
            .figure(report.periods(), row -> row.measure().horizon())
            .number("level", Numbers::percent, row -> row.measure().level())
            .figure("periods", RiskTestRow::periods)
            .number("breach rate", Numbers::percent, RiskTestRow::breachRate)
            .number("Kupiec p", Numbers::pValue, RiskTestRow::kupiecPValue)
            .number("Christoffersen p", Numbers::pValue, RiskTestRow::christoffersenPValue)
            .number("shortfall ratio", Numbers.fixed(2), RiskTestRow::shortfallRatio)
            .number("shortfall p", Numbers::pValue, RiskTestRow::shortfallPValue)
            .number("Fissler–Ziegel", Numbers.fixed(3), RiskTestRow::fisslerZiegel)
            .number("its p", Numbers::pValue, RiskTestRow::fisslerZiegelPValue));
  }

  private void writeLights() {
    List<LightRow> rows = report.list(LightRow.class, row -> row.dimension() == dimension);
    Function<List<LightRow>, LightRow> latest = own -> own.get(own.size() - 1);
    Table<List<LightRow>> table =
        Table.of("Basel's traffic light" + setting, Groups.of(rows, LightRow::model).values())
            .note(
                "The breaches of the %s value at risk in each run of %s %s, and the share of those runs in each zone."
                    .formatted(level, TrafficLight.DAYS, report.periods()))
            .text("model", latest.andThen(LightRow::model))
            .text("latest zone", latest.andThen(LightRow::zone))
            .figure("its breaches", latest.andThen(LightRow::breaches))
            .figure(
                "most breaches",
                own -> own.stream().mapToInt(LightRow::breaches).max().orElseThrow());
    for (TrafficLight zone : TrafficLight.values()) {
      table.number(
          Names.of(zone),
          Numbers::percent,
          own -> (double) own.stream().filter(row -> row.zone() == zone).count() / own.size());
    }
    report.add(table);
  }

  private void writeBreaches(String best, Axis days) {
    Units units = report.units();
    double factor = isMoney() ? 1 : units.factor();
    List<ForecastRow> all =
        report.list(ForecastRow.class, row -> row.key().dimension() == dimension);
    List<ForecastRow> own = all.stream().filter(row -> row.key().model().equals(best)).toList();
    Function<ForecastRow, Point> outcome =
        row -> Point.on(row.day(), factor * row.portfolioReturn());
    List<Line> lines = DailyCharts.byModel(report, all, row -> -factor * row.valueAtRisk());
    lines.add(Line.of(isMoney() ? "profit" : "return", Colours.MUTED, Style.DOTS, own, outcome));
    lines.add(
        Line.of(
            "breach of " + best,
            Colours.ALARM,
            Style.DOTS,
            own.stream().filter(ForecastRow::breach).toList(),
            outcome));
    report.add(
        new Chart(
            "Value-at-risk breaches, " + BacktestReport.SAMPLE,
            "The outcomes of %s, with each model's %s limit.".formatted(portfolio(), level),
            days,
            Axis.linear(
                isMoney()
                    ? "profit (money)"
                    : units.one() + " (" + units.per(report.period()) + ")"),
            lines));
  }

  /** Says in the lead if no model's limit can be used. */
  void warn() {
    if (!coverage.isEmpty()
        && coverage.stream()
            .allMatch(
                row ->
                    Math.min(row.kupiecPValue(), row.christoffersenPValue())
                        < BacktestReport.SIGNIFICANT)) {
      DoubleSummaryStatistics rates =
          coverage.stream().mapToDouble(CoverageRow::breachRate).summaryStatistics();
      report.say(
          "Every model fails its value-at-risk test: the %s limit was breached on %s to %s of the"
              + " %s, or in clusters. Do not use these limits. %s",
          level,
          Numbers.percent(rates.getMin()),
          Numbers.percent(rates.getMax()),
          report.periods(),
          otherTails());
    }
  }

  /** What the other method's rows show, if it was run. */
  private String otherTails() {
    Measure other =
        new Measure(1, plan.levels().get(0), isHistorical() ? Method.MODEL : Method.HISTORICAL);
    List<RiskTestRow> others = tests.stream().filter(row -> row.measure().equals(other)).toList();
    if (others.isEmpty()) {
      return plan.methods().contains(Method.HISTORICAL)
          ? "Try a longer window, or other models."
          : "Try backtest.risk = historical.";
    }
    List<String> passing =
        others.stream()
            .filter(
                row ->
                    Math.min(row.kupiecPValue(), row.christoffersenPValue())
                        >= BacktestReport.SIGNIFICANT)
            .map(RiskTestRow::model)
            .toList();
    return "With %s tails, %s."
        .formatted(
            isHistorical() ? "the models' own" : "historical",
            passing.isEmpty() ? "all fail too" : "these pass: " + Names.list(passing));
  }

  private String portfolio() {
    boolean ofReturns = report.units().isOfReturns();
    return (isMoney()
            ? "the book as it was held"
            : plan.weights().isEmpty()
                ? "the equally weighted " + (ofReturns ? "portfolio" : "sum")
                : (ofReturns ? "the portfolio " : "the weighted sum ") + plan.weights())
        + (isHistorical() ? " by historical simulation" : "");
  }

  private boolean isHistorical() {
    return plan.methods().get(0) == Method.HISTORICAL;
  }

  private boolean isMoney() {
    return !report.settings().backtest().positions().isEmpty();
  }
}
