package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Units;
import org.vecgarch.study.internal.table.Dated;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Rows.CorrelationRow;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.ReturnRow;
import org.vecgarch.study.internal.table.Rows.VolatilityRow;

/** The figures over time that comparisons and backtests share, for the largest dimension. */
final class DailyCharts {
  private static final int MOST_PRICES = 12;
  private static final int MOST_VOLATILITIES = 2;

  private final Report report;
  private final int dimension;
  private final String setting;
  private final Map<String, List<ReturnRow>> returns = new LinkedHashMap<>();
  private final Axis days;
  private final Units scale;

  DailyCharts(Report report, int dimension, String sample) {
    this.report = report;
    this.dimension = dimension;
    setting = ", n=" + dimension + ", " + sample;
    report.forEach(
        ReturnRow.class,
        row -> {
          if (returns.size() < MOST_PRICES || returns.containsKey(row.asset())) {
            returns.computeIfAbsent(row.asset(), asset -> new ArrayList<>()).add(row);
          }
        });
    days =
        Axis.days(
            returns.values().stream()
                .findFirst()
                .map(rows -> rows.get(0).day())
                .orElse(new Day(1, null, null)));
    scale = report.units();
  }

  Axis days() {
    return days;
  }

  static <R extends Dated> List<Line> byModel(
      Report report, List<R> rows, ToDoubleFunction<R> height) {
    List<Line> lines = new ArrayList<>();
    Function<R, Point> point = row -> Point.on(row.day(), height.applyAsDouble(row));
    Groups.of(rows, row -> row.key().model())
        .forEach(
            (model, own) ->
                lines.add(Line.of(model, report.colour(model), Style.SOLID, own, point)));
    return lines;
  }

  void write() {
    if (scale.isOfReturns()) {
      writePrices();
    }
    List<String> shown = returns.keySet().stream().limit(MOST_VOLATILITIES).toList();
    Groups.of(
            report.list(VolatilityRow.class, row -> shown.contains(row.asset())),
            VolatilityRow::asset)
        .forEach(this::writeVolatility);
    List<PortfolioRow> portfolios =
        report.list(PortfolioRow.class, row -> row.key().dimension() == dimension);
    report.add(
        new Chart(
            "Volatility of the minimum-variance portfolio" + setting,
            "Each model's own view of its portfolio, so lower does not mean better: the table of"
                + " variances compares them.",
            days,
            volatility(),
            byModel(
                report,
                portfolios,
                row -> 100 * Math.sqrt(row.portfolio().conditionalVariance()))));
    report.add(
        new Chart(
            "Correlation over time" + setting,
            "The mean over all pairs of assets.",
            days,
            Axis.linear("mean correlation (−1 to 1)"),
            byModel(report, report.list(CorrelationRow.class), CorrelationRow::meanCorrelation)));
  }

  private Axis volatility() {
    return Axis.linear("volatility (" + scale.per(report.period()) + ")");
  }

  private void writePrices() {
    List<Line> lines = new ArrayList<>();
    returns.forEach(
        (asset, rows) -> {
          List<Point> points = new ArrayList<>();
          double sum = 0;
          for (ReturnRow row : rows) {
            sum += row.value() * scale.factor() / 100;
            points.add(Point.on(row.day(), 100 * Math.exp(sum)));
          }
          lines.add(new Line(asset, Colours.other(lines.size()), Style.SOLID, points));
        });
    report.add(
        new Chart(
            "Prices",
            dimension > MOST_PRICES ? "The first " + MOST_PRICES + " assets." : "",
            days,
            Axis.linear("price (first " + report.period() + " = 100)"),
            lines));
  }

  private void writeVolatility(String asset, List<VolatilityRow> rows) {
    List<Line> lines = byModel(report, rows, row -> scale.factor() * row.volatility());
    lines.add(
        Line.of(
            "absolute " + scale.one(),
            Colours.MUTED,
            Style.DOTS,
            Groups.of(rows, VolatilityRow::day).values(),
            same -> Point.on(same.get(0).day(), scale.factor() * same.get(0).proxy())));
    report.add(
        new Chart(
            "Volatility of " + asset + " against the proxy" + setting,
            "",
            days,
            volatility(),
            lines));
  }
}
