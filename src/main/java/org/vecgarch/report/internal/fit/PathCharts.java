package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.Series;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Chart.View;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Units;
import org.vecgarch.study.internal.table.Day;

/**
 * The charts of one fit's paths over time. Each has a menu of the paired assets, or of their pairs.
 */
record PathCharts(Analysis analysis, History history) {
  /** More lines than this cannot be told apart. */
  static final int MOST_LINES = 10;

  /** The points of all the pairs in one chart, which keeps a page to a few megabytes. */
  private static final int PAIR_POINTS = 300_000;

  private Panel panel() {
    return analysis.panel();
  }

  private Axis days() {
    return Axis.days(Day.of(panel(), 0, 0));
  }

  /** Every so many days, counted back from the last. */
  private Line line(
      String name, String colour, Style style, double[] values, double factor, int stride) {
    int first = (values.length - 1) % stride;
    return Line.of(
        name,
        colour,
        style,
        (values.length - 1) / stride + 1,
        k -> Point.on(Day.of(panel(), first + k * stride, 0), factor * values[first + k * stride]));
  }

  private int stride(Series pairs) {
    return 1
        + (panel().days() - 1)
            / Math.min(Chart.MOST_POINTS, PAIR_POINTS / Math.max(1, pairs.names().size()));
  }

  private String thinning(int stride) {
    return stride == 1
        ? ""
        : " One %s in %s is drawn; the CSV file has them all."
            .formatted(analysis.model().basis().frequency().period(), stride);
  }

  Chart volatilities() {
    Units scale = Units.of(panel());
    Series volatilities = history.volatilities();
    List<Line> lines = new ArrayList<>();
    List<View> views = new ArrayList<>();
    for (String asset : history.paired()) {
      Line own =
          line(
              asset,
              Colours.other(lines.size()),
              Style.SOLID,
              volatilities.column(asset),
              scale.factor(),
              1);
      double[] sizes =
          Arrays.stream(panel().select(List.of(asset)).returns().data).map(Math::abs).toArray();
      Line dots =
          line("absolute " + scale.one(), Colours.MUTED, Style.DOTS, sizes, scale.factor(), 1);
      lines.add(own);
      views.add(new View(asset, List.of(own, dots)));
    }
    if (lines.size() > 1) {
      views.add(
          0,
          new View(
              panel().dimension() > Math.min(MOST_LINES, lines.size())
                  ? "some assets together"
                  : "all assets",
              lines.subList(0, Math.min(MOST_LINES, lines.size()))));
    }
    return new Chart(
        views,
        "Volatilities, in sample",
        "",
        days(),
        Axis.linear(
            "volatility (" + scale.per(analysis.model().basis().frequency().period()) + ")"));
  }

  Chart correlations() {
    Series pairs = history.correlations();
    int stride = stride(pairs);
    List<Line> lines = new ArrayList<>();
    for (String name : pairs.names()) {
      lines.add(
          line(name, Colours.other(lines.size()), Style.SOLID, pairs.column(name), 1, stride));
    }
    List<View> views = new ArrayList<>();
    if (panel().dimension() > 2) {
      Line mean =
          line(
              "mean of all pairs", Colours.INK, Style.SOLID, history.meanCorrelations(), 1, stride);
      views.add(
          lines.size() > MOST_LINES
              ? new View(mean.name(), List.of(mean))
              : new View(
                  "the pairs together", Stream.concat(lines.stream(), Stream.of(mean)).toList()));
    }
    lines.forEach(line -> views.add(new View(line.name(), List.of(line))));
    return new Chart(
        views,
        "Correlations, in sample",
        ((views.size() > 1 ? "The menu has each pair." : "") + thinning(stride)).strip(),
        days(),
        Axis.linear("correlation (−1 to 1)"));
  }

  Chart hedgeRatios() {
    Series ratios = history.hedgeRatios();
    int stride = stride(ratios);
    List<View> views = new ArrayList<>();
    for (History.Hedge hedge : history.hedges()) {
      double[] own = Matrices.column(ratios.values(), views.size());
      double[] constant = Vectors.filled(own.length, hedge.constantRatio());
      views.add(
          new View(
              "%s hedged with %s: effectiveness %s"
                  .formatted(
                      hedge.asset(), hedge.against(), Numbers.percent(hedge.effectiveness())),
              List.of(
                  line("hedge ratio", Colours.other(0), Style.SOLID, own, 1, stride),
                  line("constant ratio", Colours.INK, Style.DASHED, constant, 1, own.length - 1))));
    }
    return new Chart(
        views,
        "Hedge ratios, in sample",
        "How much of the second asset to sell against one unit of the first." + thinning(stride),
        days(),
        Axis.linear("hedge ratio (units sold)"));
  }

  Chart residuals() {
    DMatrixRMaj residuals = analysis.residuals();
    List<View> views = new ArrayList<>();
    for (int i : history.places()) {
      String name = panel().assets().get(i);
      Line dots = line(name, Colours.other(0), Style.DOTS, Matrices.column(residuals, i), 1, 1);
      views.add(new View(name, List.of(dots)));
    }
    return new Chart(
        views,
        "Standardised residuals over time",
        "Their spread should be even."
            + (panel().days() > Chart.MOST_POINTS
                ? " Each stretch's highest and lowest are drawn."
                : ""),
        days(),
        Axis.linear("residual (standard deviations)"));
  }
}
