package org.vecgarch.data.internal.reader.layout;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/**
 * One table whose rows, headings and times are known, and whose assets are not yet.
 *
 * @param columns those that are not time
 */
record RawTable(
    Body body, Header header, Timeline timeline, List<Integer> columns, ReadContext context) {
  /** Neighbouring rows of a price are nearer than this, in logarithms. */
  private static final double NEAR = 0.4;

  static RawTable of(Grid grid, List<DateCandidate> dates, ReadContext context) {
    Body body = Body.of(grid, DateCandidate.choose(grid, dates, context.options()), context);
    Header header = Header.of(body, context.options().get(ReadOption.COLUMN));
    requireEvenRows(body, header);
    TimeColumns times = new TimeColumns(body, header, dates, context);
    return new RawTable(body, header, times.timeline(), times.rest(), context);
  }

  /** A stray or missing delimiter shifts the cells after it into the wrong asset. */
  private static void requireEvenRows(Body body, Header header) {
    int last =
        Stream.of(
                body.columns().stream()
                    .filter(column -> !header.heading(column).isEmpty() || !body.isBlank(column)),
                body.counters().stream(),
                body.dateColumn().stream().boxed())
            .flatMap(some -> some)
            .max(Integer::compare)
            .orElse(0);
    Behaviour behaviour =
        new Behaviour(body.rows().stream().filter(row -> row.cells().size() > last).toList());
    for (int i = 0; i < body.rows().size(); i++) {
      Grid.Row row = body.rows().get(i);
      boolean surplus =
          IntStream.range(last + 1, row.cells().size()).anyMatch(column -> !row.isEmpty(column));
      if (surplus
          || (body.grid().isDelimited()
              && row.cells().size() <= last
              && !lacksOnlyVolume(body, header, behaviour, i, last))) {
        throw body.grid()
            .error(
                row.line(),
                "the row has %s field(s) and the table has %s; check its delimiters, and put numbers that contain one in quotes"
                    .formatted(row.cells().size(), last + 1));
      }
    }
  }

  /**
   * Stooq leaves out a volume that it lacks. Had the row lost another cell, it would end on the
   * volume, not near its neighbour's price.
   */
  private static boolean lacksOnlyVolume(
      Body body, Header header, Behaviour behaviour, int i, int last) {
    int end = body.rows().get(i).cells().size() - 1;
    Grid.Row neighbour = body.rows().get(i == 0 ? Math.min(1, body.rows().size() - 1) : i - 1);
    return IntStream.rangeClosed(end + 1, last)
            .allMatch(
                column ->
                    Meaning.field(header.heading(column))
                            .filter(field -> field.compareTo(Meaning.VOLUME) >= 0)
                            .isPresent()
                        || behaviour.isVolume(column))
        && Math.abs(
                Math.log(
                    NumberText.rough(body.rows().get(i).cell(end), false)
                        / NumberText.rough(neighbour.cell(end), false)))
            < NEAR;
  }

  /**
   * How a message names a column, and an option can: by a heading of its own, else by its number.
   */
  static String label(Grid grid, Header header, int column) {
    String heading = header.heading(column);
    return heading.isEmpty()
            || (!header.isStacked() && Collections.frequency(header.names().cells(), heading) > 1)
        ? "" + grid.number(column)
        : heading;
  }

  /** The column that the user names by its heading or its number. */
  static int column(Grid grid, Header header, List<Integer> among, String name) {
    return Stream.<Predicate<Integer>>of(
            column -> header.heading(column).equals(name),
            column ->
                !Meaning.key(name).isEmpty()
                    && Meaning.key(header.heading(column)).equals(Meaning.key(name)),
            column -> name.equals("" + grid.number(column)))
        .flatMap(test -> among.stream().filter(test))
        .findFirst()
        .orElseThrow(
            () ->
                grid.error(
                    Names.unknown(
                            "column",
                            name,
                            among.stream().map(column -> label(grid, header, column)).toList())
                        .getMessage()));
  }

  Grid grid() {
    return body.grid();
  }

  Choices options() {
    return context.options();
  }

  String heading(int column) {
    return header.heading(column);
  }

  String label(int column) {
    return label(grid(), header, column);
  }

  void ignore(int column, String why) {
    context.ignored(grid(), column, heading(column), why);
  }

  /** The columns of numbers. Those of text are ignored, with a note, but for the one given. */
  List<Integer> numbers(int except) {
    List<Integer> others = columns.stream().filter(column -> column != except).toList();
    others.stream().filter(body::isText).forEach(column -> ignore(column, "holds text"));
    return others.stream().filter(column -> !body.isText(column)).toList();
  }

  RawSeries series(String name, int column) {
    return new RawSeries(
        name,
        grid(),
        column,
        body.rows(),
        timeline,
        Vendor.of(header, column),
        List.of(),
        Optional.empty());
  }
}
