package org.vecgarch.report.internal.render;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.DiskFault;
import org.vecgarch.data.internal.Names;

/** A page's charts as files: each as SVG and PDF, with its data as CSV. */
public final class Figures {
  /** Lists the others, so that a later run replaces only its own. */
  private static final String INDEX = "figures.csv";

  /** Of a chart's menu. The page can save any. */
  private static final int MOST_VIEWS = 12;

  private record Mark(Chart chart, Chart.View view, int place, Chart.Point point) {
    Chart.Line line() {
      return view.lines().get(place);
    }

    Object x() {
      return switch (chart.x().scale()) {
        case TIME ->
            Names.of(
                LocalDateTime.ofInstant(Instant.ofEpochMilli((long) point.x()), ZoneOffset.UTC));
        case CATEGORY -> chart.x().categories().get((int) point.x());
        default -> point.x();
      };
    }
  }

  private Figures() {}

  private static List<Mark> marks(Chart chart, Chart.View view) {
    return IntStream.range(0, view.lines().size())
        .boxed()
        .flatMap(
            k ->
                view.lines().get(k).points().stream().map(point -> new Mark(chart, view, k, point)))
        .toList();
  }

  private static Stream<Chart.View> views(Chart chart) {
    return chart.views().stream().filter(view -> !marks(chart, view).isEmpty()).limit(MOST_VIEWS);
  }

  private static String title(Chart chart, Chart.View view) {
    return chart.title()
        + (view.name().isEmpty() || chart.views().size() == 1 ? "" : ": " + view.name());
  }

  private static Stream<Picture> pictures(Page.Block block) {
    if (block instanceof Chart chart) {
      return views(chart)
          .map(
              view ->
                  new Picture(
                      title(chart, view),
                      "",
                      Plot.of(chart, view.lines()),
                      Table.of("", marks(chart, view))
                          .field("line", mark -> mark.line().name())
                          .field("x", Mark::x)
                          .field("y", mark -> mark.point.y())
                          .field("error_bar", mark -> mark.point.reach())));
    }
    return block instanceof Picture picture ? Stream.of(picture) : Stream.empty();
  }

  /**
   * Every point of every chart, for another program to draw. On a scale of time, x is in
   * milliseconds since 1970.
   */
  public static Table<?> points(Page page) {
    List<Mark> all =
        page.blocks.stream()
            .filter(Chart.class::isInstance)
            .map(Chart.class::cast)
            .flatMap(chart -> views(chart).flatMap(view -> marks(chart, view).stream()))
            .toList();
    return Table.of("", all)
        .field("chart", mark -> title(mark.chart, mark.view))
        .field("series", Mark::place)
        .field("line", mark -> mark.line().name())
        .field("colour", mark -> mark.line().colour())
        .field("style", mark -> Names.of(mark.line().style()))
        .field("x", mark -> mark.point.x())
        .field("y", mark -> mark.point.y())
        .field("error_bar", mark -> mark.point.reach())
        .field("category", mark -> mark.chart.x().scale() == Chart.Units.CATEGORY ? mark.x() : "")
        .field("x_scale", mark -> Names.of(mark.chart.x().scale()))
        .field("y_scale", mark -> Names.of(mark.chart.y().scale()))
        .field("x_label", mark -> mark.chart.x().label())
        .field("y_label", mark -> mark.chart.y().label());
  }

  /** By a name made from its title, which is safe in a shell and in LaTeX. */
  private static Map<String, Picture> named(Page page) {
    Map<String, Picture> all = new LinkedHashMap<>();
    page.blocks.stream()
        .flatMap(Figures::pictures)
        .forEach(
            picture -> {
              String plain =
                  StringUtils.left(
                          picture
                              .title()
                              .toLowerCase(Locale.ROOT)
                              // What follows a second colon is an estimate, and the name must
                              // outlast a new fit.
                              .replaceAll(", (in|out of) sample|: [^:]*%$", "")
                              .replaceAll("[^a-z0-9]+", "-"),
                          80)
                      .replaceAll("^-|-$", "");
              all.put(
                  IntStream.iterate(1, k -> k + 1)
                      .mapToObj(k -> k == 1 ? plain : plain + "-" + k)
                      .filter(name -> !all.containsKey(name))
                      .findFirst()
                      .orElseThrow(),
                  picture);
            });
    return all;
  }

  /** In place of those that an earlier page left in the folder. */
  public static void write(Page page, Path folder) {
    try {
      write(named(page), folder);
    } catch (IOException e) {
      throw new InputException(
          "cannot write to " + folder + ": " + Source.reason(e), DiskFault.of(e));
    }
  }

  private static void write(Map<String, Picture> all, Path folder) throws IOException {
    Function<String, Stream<Path>> files =
        name ->
            Stream.of(".svg", ".pdf", ".csv").map(extension -> folder.resolve(name + extension));
    List<String> lines =
        Files.exists(folder.resolve(INDEX))
            ? Files.readAllLines(folder.resolve(INDEX))
            : List.of("figure,title");
    List<Path> earlier =
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", 2)[0])
            .filter(name -> name.matches("[a-z0-9-]+"))
            .flatMap(files)
            .toList();
    if (lines.indexOf("figure,title") != 0
        || all.keySet().stream()
            .flatMap(files)
            .anyMatch(file -> Files.exists(file) && !earlier.contains(file))) {
      throw new InputException(
          "will not overwrite figures in "
              + folder
              + " that no report wrote; move them, or choose another folder");
    }
    for (Path file : earlier) {
      Files.deleteIfExists(file);
    }
    Files.writeString(
        Files.createDirectories(folder).resolve(INDEX),
        Format.CSV.of(
            Table.of("", all.keySet())
                .field("figure", name -> name)
                .field("title", name -> all.get(name).title())));
    for (Map.Entry<String, Picture> one : all.entrySet()) {
      Files.writeString(folder.resolve(one.getKey() + ".svg"), one.getValue().drawing().svg());
      Files.writeString(folder.resolve(one.getKey() + ".pdf"), one.getValue().drawing().pdf());
      Files.writeString(
          folder.resolve(one.getKey() + ".csv"), Format.CSV.of(one.getValue().data()));
    }
  }
}
