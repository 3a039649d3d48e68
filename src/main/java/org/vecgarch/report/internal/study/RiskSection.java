package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.LightRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.internal.table.TableReader;

/** What a backtest says of value at risk. */
record RiskSection(Report report, TableReader reader) {
  private static final String SAMPLE = BacktestReport.SAMPLE;

  void writeRisk(int dimension) {
    Map<String, Double> turnover =
        reader.list(TurnoverRow.class, row -> row.dimension() == dimension).stream()
            .collect(Collectors.toMap(TurnoverRow::model, TurnoverRow::turnover));
    report.add(
        new Table(
            "Value at risk and turnover, n=" + dimension + ", " + SAMPLE,
            "Breaches are those of %s, and should come on %s of the returns. Turnover is the minimum-variance portfolio's."
                .formatted(
                    portfolio(),
                    Numbers.percent(1 - report.manifest().settings().backtest().level())),
            List.of(
                "model",
                "breaches",
                "rate",
                "Kupiec p",
                "Christoffersen p",
                "turnover a " + report.period()),
            1,
            reader.list(CoverageRow.class, row -> row.dimension() == dimension).stream()
                .map(
                    row ->
                        Table.row(
                            row.model(),
                            "" + row.breaches(),
                            Numbers.percent(row.breachRate()),
                            Numbers.pValue(row.kupiecPValue()),
                            Numbers.pValue(row.christoffersenPValue()),
                            Numbers.percent(turnover.getOrDefault(row.model(), Double.NaN))))
                .toList()));
  }

  void writeLights(int dimension) {
    double level = report.manifest().settings().backtest().level();
    report.add(
        new Table(
            "Basel's traffic light, n=" + dimension + ", " + SAMPLE,
            "The breaches of the %s value at risk in each run of %s %s, and the share of those runs in each zone."
                .formatted(Numbers.percent(level), TrafficLight.DAYS, report.periods()),
            List.of(
                "model", "latest zone", "its breaches", "most breaches", "green", "yellow", "red"),
            2,
            Groups.of(
                    reader.list(LightRow.class, row -> row.dimension() == dimension),
                    LightRow::model)
                .values()
                .stream()
                .map(RiskSection::lights)
                .toList()));
  }

  private static List<Table.Entry> lights(List<LightRow> rows) {
    LightRow latest = Collections.max(rows, Comparator.comparingInt(row -> row.day().day()));
    return Table.row(
        Stream.concat(
                Stream.of(
                    latest.model(),
                    Names.of(latest.zone()),
                    "" + latest.breaches(),
                    "" + rows.stream().mapToInt(LightRow::breaches).max().orElseThrow()),
                Arrays.stream(TrafficLight.values())
                    .map(
                        zone ->
                            Numbers.percent(
                                (double) rows.stream().filter(row -> row.zone() == zone).count()
                                    / rows.size())))
            .toList());
  }

  void writeBreaches(ConfidenceRow best, DailyCharts daily) {
    List<ForecastRow> all =
        reader.list(ForecastRow.class, row -> row.key().dimension() == best.dimension());
    List<ForecastRow> own =
        all.stream().filter(row -> row.key().model().equals(best.model())).toList();
    Function<ForecastRow, Point> outcome =
        row -> Point.on(row.day(), report.scale().factor() * row.portfolioReturn());
    List<Line> lines =
        new ArrayList<>(
            DailyCharts.byModel(
                report,
                all,
                ForecastRow::key,
                row -> Point.on(row.day(), -report.scale().factor() * row.valueAtRisk())));
    lines.add(new Line("return", Colours.MUTED, Style.DOTS, own.stream().map(outcome).toList()));
    lines.add(
        new Line(
            "breach of " + best.model(),
            "#d1242f",
            Style.DOTS,
            own.stream().filter(ForecastRow::breach).map(outcome).toList()));
    report.add(
        new Chart(
            "Value-at-risk breaches, " + SAMPLE,
            "The returns of %s, with each model's %s limit."
                .formatted(
                    portfolio(), Numbers.percent(report.manifest().settings().backtest().level())),
            daily.days(),
            Axis.linear(report.scale().one() + " (" + report.scale().per(report.period()) + ")"),
            lines));
  }

  /** Says in the lead if no model's limit can be used. */
  void warn(int dimension) {
    List<CoverageRow> rows = reader.list(CoverageRow.class, row -> row.dimension() == dimension);
    if (!rows.isEmpty()
        && rows.stream()
            .allMatch(
                row ->
                    Math.min(row.kupiecPValue(), row.christoffersenPValue())
                        < BacktestReport.SIGNIFICANT)) {
      DoubleSummaryStatistics rates =
          rows.stream().mapToDouble(CoverageRow::breachRate).summaryStatistics();
      report.say(
          "Every model fails its value-at-risk test: the %s limit was breached on %s to %s of the %s, or in clusters. Do not use these limits. %s"
              .formatted(
                  Numbers.percent(rows.get(0).level()),
                  Numbers.percent(rates.getMin()),
                  Numbers.percent(rates.getMax()),
                  report.periods(),
                  otherTails(dimension, rows.get(0).level())));
    }
  }

  /** What the other method's rows show, if it was run. */
  private String otherTails(int dimension, double level) {
    List<ForecastOptions.Method> methods =
        report.manifest().settings().backtest().risks().methods();
    List<RiskTestRow> others =
        reader.list(
            RiskTestRow.class,
            row ->
                row.dimension() == dimension
                    && row.measure().horizon() == 1
                    && row.measure().level() == level
                    && row.measure().risk() != methods.get(0));
    if (others.isEmpty()) {
      return methods.contains(ForecastOptions.Method.HISTORICAL)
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
    Settings.Risks plan = report.manifest().settings().backtest().risks();
    return (plan.weights().isEmpty()
            ? "the equally weighted " + (report.scale().isOfReturns() ? "portfolio" : "sum")
            : (report.scale().isOfReturns() ? "the portfolio " : "the weighted sum ")
                + plan.weights())
        + (isHistorical() ? " by historical simulation" : "");
  }

  void writeTests(int dimension) {
    report.add(
        new Table(
            "Value at risk and expected shortfall at each horizon and level, n="
                + dimension
                + ", "
                + SAMPLE,
            "Periods do not overlap. The ratio is the loss on the breaches over the expected"
                + " shortfall, and a small p-value says that it is above 1. A dash means too few"
                + " periods or breaches.",
            List.of(
                "model",
                "tails",
                report.periods(),
                "level",
                "periods",
                "breach rate",
                "Kupiec p",
                "Christoffersen p",
                "shortfall ratio",
                "shortfall p"),
            2,
            reader.list(RiskTestRow.class, row -> row.dimension() == dimension).stream()
                .map(
                    row ->
                        Table.row(
                            row.model(),
                            Names.of(row.measure().risk()),
                            "" + row.measure().horizon(),
                            Numbers.percent(row.measure().level()),
                            "" + row.periods(),
                            Numbers.percent(row.breachRate()),
                            Numbers.pValue(row.kupiecPValue()),
                            Numbers.pValue(row.christoffersenPValue()),
                            Numbers.fixed(row.shortfallRatio(), 2),
                            Numbers.pValue(row.shortfallPValue())))
                .toList()));
  }

  private boolean isHistorical() {
    return report.manifest().settings().backtest().risks().methods().get(0)
        == ForecastOptions.Method.HISTORICAL;
  }
}
