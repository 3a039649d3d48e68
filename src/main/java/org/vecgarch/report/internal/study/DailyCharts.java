package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Scale;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.CorrelationRow;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.ReturnRow;
import org.vecgarch.study.internal.table.Rows.VolatilityRow;
import org.vecgarch.study.internal.table.TableReader;

/** The figures over time that comparisons and backtests share, for the largest dimension. */
final class DailyCharts {
  private static final int MOST_PRICES = 12;
  private static final int MOST_VOLATILITIES = 2;

  private final Report report;
  private final TableReader reader;
  private final Map<String, List<ReturnRow>> returns = new LinkedHashMap<>();
  private final Axis days;
  private final Scale scale;

  DailyCharts(Report report, TableReader reader) {
    this.report = report;
    this.reader = reader;
    reader.forEach(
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
    scale = report.scale();
  }

  Axis days() {
    return days;
  }

  static <R> List<Line> byModel(
      Report report, List<R> rows, Function<R, Key> key, Function<R, Point> point) {
    return Groups.of(rows, row -> key.apply(row).model()).entrySet().stream()
        .map(
            entry ->
                new Line(
                    entry.getKey(),
                    report.colour(entry.getKey()),
                    Style.SOLID,
                    entry.getValue().stream().map(point).toList()))
        .toList();
  }

  void write(int dimension, String sample) {
    if (scale.isOfReturns()) {
      writePrices(dimension);
    }
    List<String> shown = returns.keySet().stream().limit(MOST_VOLATILITIES).toList();
    Groups.of(
            reader.list(VolatilityRow.class, row -> shown.contains(row.asset())),
            VolatilityRow::asset)
        .forEach((asset, rows) -> writeVolatility(asset, rows, dimension, sample));
    report.add(
        new Chart(
            "Volatility of the minimum-variance portfolio, n=" + dimension + ", " + sample,
            "Each model's own view of its portfolio, so lower does not mean better: the table of"
                + " variances compares them.",
            days,
            Axis.linear("volatility (" + scale.per(report.period()) + ")"),
            byModel(
                report,
                reader.list(PortfolioRow.class, row -> row.key().dimension() == dimension),
                PortfolioRow::key,
                row -> Point.on(row.day(), 100 * Math.sqrt(row.conditionalVariance())))));
    report.add(
        new Chart(
            "Correlation over time, n=" + dimension + ", " + sample,
            "The mean over all pairs of assets.",
            days,
            Axis.linear("mean correlation (−1 to 1)"),
            byModel(
                report,
                reader.list(CorrelationRow.class),
                CorrelationRow::key,
                row -> Point.on(row.day(), row.meanCorrelation()))));
  }

  private void writePrices(int dimension) {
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

  private void writeVolatility(
      String asset, List<VolatilityRow> rows, int dimension, String sample) {
    List<Line> lines =
        new ArrayList<>(
            byModel(
                report,
                rows,
                VolatilityRow::key,
                row -> Point.on(row.day(), scale.factor() * row.volatility())));
    lines.add(
        new Line(
            "absolute " + scale.one(),
            Colours.MUTED,
            Style.DOTS,
            Groups.of(rows, VolatilityRow::day).values().stream()
                .map(same -> Point.on(same.get(0).day(), scale.factor() * same.get(0).proxy()))
                .toList()));
    report.add(
        new Chart(
            "Volatility of " + asset + " against the proxy, n=" + dimension + ", " + sample,
            "",
            days,
            Axis.linear("volatility (" + scale.per(report.period()) + ")"),
            lines));
  }
}
