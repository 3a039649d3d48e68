package org.vecgarch.report.internal.render;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;

/** One view of a chart as a drawing, for print. */
final class Plot {
  private static final double WIDTH = 450;
  private static final double HEIGHT = 250;
  private static final double LINE = 12;
  private static final String GRID = "#e4e8ec";

  /** An axis between two values, with its marks. */
  private record Scale(boolean isLog, double low, double high, Map<Double, String> marks) {
    static Scale of(Chart.Axis axis, DoubleStream values) {
      boolean isLog = axis.scale() == Chart.Units.LOG;
      DoubleSummaryStatistics range =
          values
              .filter(Double::isFinite)
              .map(value -> isLog ? Math.log10(Math.max(value, 1e-300)) : value)
              .summaryStatistics();
      double margin =
          axis.scale() == Chart.Units.CATEGORY
              ? 0.5
              : range.getMax() > range.getMin()
                  ? 0.02 * (range.getMax() - range.getMin())
                  : Math.max(1e-9, 0.1 * Math.abs(range.getMax()));
      double low = range.getMin() - margin;
      double high = range.getMax() + margin;
      Map<Double, String> marks = new TreeMap<>();
      switch (axis.scale()) {
        case CATEGORY ->
            IntStream.range(0, axis.categories().size())
                .forEach(k -> marks.put((double) k, axis.categories().get(k)));
        case TIME -> marks.putAll(times(low, high));
        default ->
            steps(low, high)
                .forEach(
                    mark ->
                        marks.put(
                            mark.doubleValue(),
                            isLog
                                ? Numbers.significant(Math.pow(10, mark.doubleValue()), 2)
                                : mark.stripTrailingZeros().toPlainString()));
      }
      marks.keySet().removeIf(mark -> mark < low || mark > high);
      return new Scale(isLog, low, high, marks);
    }

    /** Multiples of 1, 2 or 5 times a power of ten. */
    private static Stream<BigDecimal> steps(double low, double high) {
      BigDecimal power =
          BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10((high - low) / 7)));
      BigDecimal step =
          IntStream.of(1, 2, 5, 10)
              .mapToObj(k -> power.multiply(BigDecimal.valueOf(k)))
              .filter(own -> (high - low) / own.doubleValue() <= 7.01)
              .findFirst()
              .orElseThrow();
      return LongStream.range(0, 9)
          .mapToObj(
              k ->
                  step.multiply(
                      BigDecimal.valueOf(k + (long) Math.floor(low / step.doubleValue()))));
    }

    /** The starts of years or of months; over a short span, four even places. */
    private static Map<Double, String> times(double low, double high) {
      DoubleFunction<LocalDateTime> time =
          millis -> LocalDateTime.ofEpochSecond((long) millis / 1000, 0, ZoneOffset.UTC);
      long months = ChronoUnit.MONTHS.between(time.apply(low), time.apply(high));
      if (months < 3) {
        return IntStream.range(0, 4)
            .mapToObj(k -> low + (k + 0.5) * (high - low) / 4)
            .collect(
                Collectors.toMap(
                    at -> at,
                    at ->
                        time.apply(at)
                            .toString()
                            .substring(0, high - low > 4e8 ? 10 : 16)
                            .replace('T', ' '),
                    (one, same) -> one));
      }
      long step =
          LongStream.of(1, 3, 6, 12, 24, 60, 120, 240)
              .filter(own -> months / own <= 7)
              .findFirst()
              .orElse(1200);
      long first = time.apply(low).getYear() * 12L / step * step;
      return LongStream.range(0, 24)
          .mapToObj(k -> LocalDate.of(0, 1, 1).plusMonths(first + k * step))
          .collect(
              Collectors.toMap(
                  date -> date.toEpochDay() * 8.64e7,
                  date -> date.toString().substring(0, step < 12 ? 7 : 4)));
    }

    double place(double mark, double from, double to) {
      return from + (to - from) * (mark - low) / (high - low);
    }

    double at(double value, double from, double to) {
      return place(isLog ? Math.log10(Math.max(value, 1e-300)) : value, from, to);
    }
  }

  private Plot() {}

  static Drawing of(Chart chart, List<Line> all) {
    List<Line> lines = all.stream().filter(line -> !line.points().isEmpty()).toList();
    if (lines.get(0).style() == Chart.Style.BAR) {
      return bars(chart, lines);
    }
    Drawing out = new Drawing(WIDTH, HEIGHT);
    List<Point> points = lines.stream().flatMap(line -> line.points().stream()).toList();
    Scale x = Scale.of(chart.x(), points.stream().mapToDouble(Point::x));
    Scale y =
        Scale.of(
            chart.y(),
            points.stream()
                .flatMapToDouble(
                    point ->
                        DoubleStream.of(
                            point.y(), point.y() - point.reach(), point.y() + point.reach())));
    double left = 22 + y.marks.values().stream().mapToDouble(Drawing::width).max().orElse(0);
    double top = legend(out, lines, left);
    double bottom = HEIGHT - 2.6 * LINE;
    y.marks.forEach(
        (mark, text) -> {
          out.line(
              GRID,
              0.5,
              false,
              left,
              y.place(mark, bottom, top),
              WIDTH - LINE,
              y.place(mark, bottom, top));
          out.text(text, left - 4, y.place(mark, bottom, top), 1);
        });
    out.text(chart.y().label(), Colours.INK, 7, (top + bottom) / 2, 0.5, true);
    abscissa(out, chart, x, left, bottom);
    lines.forEach(
        line ->
            draw(
                out,
                line,
                value -> x.at(value, left, WIDTH - LINE),
                value -> y.at(value, bottom, top)));
    return out;
  }

  private static void abscissa(Drawing out, Chart chart, Scale x, double left, double bottom) {
    out.line(Colours.INK, 0.6, false, left, bottom, WIDTH - LINE, bottom);
    x.marks.forEach(
        (mark, text) -> {
          double at = x.place(mark, left, WIDTH - LINE);
          out.line(Colours.INK, 0.6, false, at, bottom, at, bottom + 3);
          out.text(text, at, bottom + 10, 0.5);
        });
    out.text(chart.x().label(), (left + WIDTH) / 2, bottom + 2 * LINE, 0.5);
  }

  /** Returns where it ends. */
  private static double legend(Drawing out, List<Line> lines, double left) {
    double x = left;
    double y = LINE / 2;
    for (List<Line> named : Groups.of(lines, Line::name).values()) {
      Line line = named.get(0);
      double room = 28 + Drawing.width(line.name());
      y += x + room > WIDTH && x > left ? LINE : 0;
      x = x + room > WIDTH ? left : x;
      out.line(
          line.colour(),
          line.style() == Chart.Style.DOTS ? 4 : 1.5,
          line.style() == Chart.Style.DASHED,
          x + (line.style() == Chart.Style.DOTS ? 11.99 : 0),
          y,
          x + 12,
          y);
      out.text(line.name(), x + 16, y, 0);
      x += room;
    }
    return y + LINE;
  }

  private static void draw(Drawing out, Line line, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    DoubleStream.Builder path = DoubleStream.builder();
    Point before = line.points().get(0);
    for (Point point : line.points()) {
      double at = x.applyAsDouble(point.x());
      if (line.style() == Chart.Style.STEPS) {
        path.add(at).add(y.applyAsDouble(before.y()));
      }
      path.add(at).add(y.applyAsDouble(point.y()));
      if (line.style() == Chart.Style.DOTS || line.style() == Chart.Style.MARKED) {
        out.dot(
            line.colour(), line.points().size() > 300 ? 1.6 : 3.5, at, y.applyAsDouble(point.y()));
      }
      if (Double.isFinite(point.reach())) {
        out.line(
            line.colour(),
            0.6,
            false,
            at,
            y.applyAsDouble(point.y() - point.reach()),
            at,
            y.applyAsDouble(point.y() + point.reach()));
      }
      before = point;
    }
    if (line.style() != Chart.Style.DOTS) {
      out.line(line.colour(), 0.8, line.style() == Chart.Style.DASHED, path.build().toArray());
    }
  }

  private static Drawing bars(Chart chart, List<Line> bars) {
    double bottom = 1.3 * LINE * bars.size() + 4;
    Drawing out = new Drawing(WIDTH, bottom + 2.6 * LINE);
    Scale x =
        Scale.of(
            chart.x(),
            DoubleStream.concat(
                DoubleStream.of(0), bars.stream().mapToDouble(bar -> bar.points().get(0).y())));
    double left =
        8 + bars.stream().mapToDouble(bar -> Drawing.width(bar.name())).max().orElseThrow();
    for (int k = 0; k < bars.size(); k++) {
      double middle = 1.3 * LINE * (k + 0.5);
      out.text(bars.get(k).name(), left - 4, middle, 1);
      out.box(
          bars.get(k).colour(),
          x.at(0, left, WIDTH - LINE),
          middle - LINE / 2,
          x.at(bars.get(k).points().get(0).y(), left, WIDTH - LINE),
          middle + LINE / 2);
    }
    abscissa(out, chart, x, left, bottom);
    return out;
  }
}
