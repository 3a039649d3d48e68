package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.internal.Json;
import org.vecgarch.study.internal.table.Day;

/**
 * What one figure shows. The page's script draws it.
 *
 * @param sideBySide whether several views are panels, and not entries of a menu
 */
public record Chart(List<View> views, String title, String note, Axis x, Axis y, boolean sideBySide)
    implements Page.Block {
  /** More points than a screen has columns only make the file larger. */
  public static final int MOST_POINTS = 1500;

  public Chart(List<View> views, String title, String note, Axis x, Axis y) {
    this(views, title, note, x, y, false);
  }

  public Chart(String title, String note, Axis x, Axis y, List<Line> lines) {
    this(List.of(new View("", lines)), title, note, x, y);
  }

  /** One bar for each of some rows. */
  public static <R> Chart bars(
      String title, String note, String measure, String noun, List<R> rows, Function<R, Line> bar) {
    return new Chart(
        title, note, Axis.linear(measure), Axis.linear(noun), rows.stream().map(bar).toList());
  }

  @Override
  public boolean isEmpty() {
    return views.stream()
        .flatMap(view -> view.lines.stream())
        .allMatch(line -> line.points.isEmpty());
  }

  /** Lines that are shown together. */
  public record View(String name, List<Line> lines) {}

  enum Units {
    LINEAR,
    LOG,
    TIME,
    CATEGORY
  }

  public enum Style {
    SOLID,
    DASHED,
    MARKED,
    STEPS,
    DOTS,
    /** One bar, labelled with the line's name. */
    BAR
  }

  /**
   * The label carries the unit. On a time scale, values are milliseconds since 1970, and among
   * categories their places.
   */
  public record Axis(String label, Units scale, List<String> categories) {
    Axis(String label, Units scale) {
      this(label, scale, List.of());
    }

    public static Axis of(String label, List<String> categories) {
      return new Axis(label, Units.CATEGORY, categories);
    }

    public static Axis linear(String label) {
      return new Axis(label, Units.LINEAR);
    }

    public static Axis log(String label) {
      return new Axis(label, Units.LOG);
    }

    public static Axis days(Day sample) {
      return sample.date() == null
          ? linear("day number")
          : new Axis(sample.time() == null ? "date" : "date and time", Units.TIME);
    }
  }

  /** An error bar reaches {@code reach} above and below it, unless that is NaN. */
  public record Point(double x, double y, double reach) {
    public Point(double x, double y) {
      this(x, y, Double.NaN);
    }

    public static Point on(Day day, double y) {
      if (day.date() == null) {
        return new Point(day.day(), y);
      }
      LocalDateTime time = Objects.requireNonNullElse(day.time(), day.date().atStartOfDay());
      return new Point((double) time.toInstant(ZoneOffset.UTC).toEpochMilli(), y);
    }
  }

  public record Line(String name, String colour, Style style, List<Point> points) {
    public Line {
      points = thin(points.stream().filter(point -> Double.isFinite(point.y)).toList());
    }

    public static <R> Line of(
        String name, String colour, Style style, Collection<R> rows, Function<R, Point> point) {
      return new Line(name, colour, style, rows.stream().map(point).toList());
    }

    /** Of the points numbered from 0. */
    public static Line of(
        String name, String colour, Style style, int count, IntFunction<Point> point) {
      return new Line(name, colour, style, IntStream.range(0, count).mapToObj(point).toList());
    }

    public static Line bar(String name, String colour, double length) {
      return new Line(name, colour, Style.BAR, List.of(new Point(0, length)));
    }
  }

  /** Keeps each stretch's lowest and highest point, so that no spike is lost. */
  private static List<Point> thin(List<Point> points) {
    if (points.size() <= MOST_POINTS) {
      return points;
    }
    int stretch = (2 * points.size() + MOST_POINTS - 1) / MOST_POINTS;
    Comparator<Point> height = Comparator.comparingDouble(Point::y);
    return IntStream.iterate(0, from -> from < points.size(), from -> from + stretch)
        .mapToObj(from -> points.subList(from, Math.min(from + stretch, points.size())))
        .flatMap(
            part ->
                Stream.of(Collections.min(part, height), Collections.max(part, height))
                    .distinct()
                    .sorted(Comparator.comparingDouble(Point::x)))
        .toList();
  }

  ObjectNode toJson() {
    ObjectNode root = Json.object().put("panels", sideBySide);
    root.putObject("x")
        .put("label", x.label)
        .put("scale", Names.of(x.scale))
        .set("categories", Json.of(x.categories));
    root.putObject("y").put("label", y.label).put("scale", Names.of(y.scale));
    // Lines mostly share their days, which are then written once.
    Map<List<Double>, Integer> abscissae = new LinkedHashMap<>();
    ArrayNode shown = root.putArray("views");
    for (View view : views) {
      ArrayNode lines = shown.addObject().put("name", view.name).putArray("lines");
      for (Line line : view.lines) {
        ObjectNode own =
            lines
                .addObject()
                .put("name", line.name)
                .put("colour", line.colour)
                .put("style", Names.of(line.style))
                .put(
                    "x",
                    abscissae.computeIfAbsent(
                        line.points.stream().map(Point::x).toList(), key -> abscissae.size()));
        ArrayNode heights = own.putArray("y");
        if (line.points.stream().anyMatch(point -> Double.isFinite(point.reach))) {
          own.set("reach", Json.of(line.points.stream().mapToDouble(Point::reach).toArray()));
        }
        line.points.forEach(point -> heights.add(Numbers.rounded(point.y, 4)));
      }
    }
    ArrayNode places = root.putArray("abscissae");
    abscissae.keySet().forEach(values -> values.forEach(places.addArray()::add));
    return root;
  }
}
