package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.reader.cell.Cells;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;

/**
 * The headings of a body's columns.
 *
 * @param names the row of headings, or in a header of two rows that of the assets' names
 * @param fields in a header of two rows, the one that says Close or Volume; else empty
 */
record Header(Grid.Row names, Grid.Row fields) {
  private static final Grid.Row NONE = new Grid.Row(0, List.of());

  private static List<Integer> filled(Body body) {
    return body.columns().stream().filter(column -> !body.isBlank(column)).toList();
  }

  /** The rows above the data that have a cell for most of its columns. */
  private static List<Grid.Row> full(Body body, List<Integer> filled) {
    return body.above().stream()
        .filter(row -> 2 * headings(row, filled).size() > filled.size())
        .toList();
  }

  /** Of a table that has one row of headings at most. */
  static Header plain(Body body) {
    List<Grid.Row> full = full(body, filled(body));
    return full.isEmpty() ? new Header(NONE, NONE) : single(body, full, filled(body));
  }

  static Header of(Body body, String wantedField) {
    List<Integer> filled = filled(body);
    List<Grid.Row> full = full(body, filled);
    if (full.isEmpty()) {
      return new Header(NONE, NONE);
    }
    rejectLostData(body, full, filled);
    return stacked(body, filled, wantedField).orElseGet(() -> single(body, full, filled));
  }

  private static Header single(Body body, List<Grid.Row> full, List<Integer> columns) {
    Comparator<Grid.Row> plausibility =
        Comparator.<Grid.Row, Boolean>comparing(
                row -> !headings(row, columns).stream().allMatch(Meaning::isUnit))
            .thenComparing(row -> Set.copyOf(headings(row, columns)).size() > 1)
            .thenComparing(row -> Meaning.DATE.matches(label(body, row)))
            .thenComparing(
                row -> Set.copyOf(headings(row, columns)).size() == headings(row, columns).size())
            // Datastream labels its rows Name, Code and CURRENCY.
            .thenComparing(row -> Meaning.key(label(body, row)).equals("name"))
            .thenComparing(row -> Meaning.TICKER.matches(label(body, row)))
            .thenComparing(Grid.Row::line);
    return new Header(aligned(Collections.max(full, plausibility), body), NONE);
  }

  /** What a row has above the dates. */
  private static String label(Body body, Grid.Row row) {
    return row.cell(body.dateColumn().orElse(0));
  }

  private static List<String> headings(Grid.Row row, List<Integer> columns) {
    return columns.stream().map(row::cell).filter(cell -> !cell.isEmpty()).toList();
  }

  /** A row of numbers between the header and the data is data with a broken date. */
  private static void rejectLostData(Body body, List<Grid.Row> full, List<Integer> columns) {
    Grid.Row last = full.get(full.size() - 1);
    String date = label(body, last);
    boolean numbers =
        columns.stream()
            .filter(column -> !body.isText(column))
            .map(last::cell)
            .allMatch(NumberText::isNumber);
    if (body.dateColumn().isPresent()
        && numbers
        && !Meaning.DATE.matches(date)
        && !Meaning.TICKER.matches(date)
        && (full.size() > 1 || date.chars().anyMatch(Character::isDigit))) {
      throw body.grid()
          .error(last.line(), "'" + Cells.shorten(date) + "' is not a valid date; mend the cell");
    }
  }

  /**
   * A row of fields and one of names, in either order, as yfinance and Bloomberg write them. A name
   * that was merged over its fields stands above the first of them only.
   */
  private static Optional<Header> stacked(Body body, List<Integer> all, String wantedField) {
    // The parts of a date come first, and have no name above them.
    List<Integer> columns =
        all.stream()
            .dropWhile(
                column ->
                    body.dateColumn().isEmpty()
                        && body.rows().stream()
                            .allMatch(
                                row ->
                                    row.word(column)
                                        .matches("(1[89]|20)\\d\\d([.,]\\d+)?|\\d\\d?|\\p{L}+")))
            .toList();
    Predicate<Grid.Row> isFields =
        row ->
            headings(row, columns).size() == columns.size()
                && (2 * headings(row, columns).stream().filter(Meaning::isField).count()
                        > columns.size()
                    || Collections.frequency(headings(row, columns), wantedField) > 1);
    List<Grid.Row> above =
        body.above().stream().filter(row -> !headings(row, columns).isEmpty()).toList();
    int at =
        IntStream.range(0, above.size()).filter(i -> isFields.test(above.get(i))).max().orElse(-1);
    if (at < 0) {
      return Optional.empty();
    }
    List<String> fields = headings(above.get(at), columns);
    boolean repeats = Set.copyOf(fields).size() < fields.size();
    return IntStream.concat(
            IntStream.range(at + 1, Math.min(at + 2, above.size())),
            IntStream.range(0, at).map(k -> at - 1 - k))
        .mapToObj(above::get)
        .filter(
            row ->
                !isFields.test(row)
                    && !row.cell(columns.get(0)).isEmpty()
                    && !headings(row, columns).stream()
                        .allMatch(cell -> Meaning.isUnit(cell) || DateText.looksLikeDate(cell)))
        .filter(
            row ->
                repeats
                    ? Set.copyOf(headings(row, columns)).size() > 1
                    : headings(row, columns).size() == columns.size()
                        && fields.stream().allMatch(Meaning::isField)
                        && Math.abs(above.indexOf(row) - at) == 1)
        .findFirst()
        .map(row -> new Header(filledForward(row, columns), above.get(at)));
  }

  private static Grid.Row filledForward(Grid.Row row, List<Integer> columns) {
    List<String> cells =
        new ArrayList<>(
            IntStream.rangeClosed(0, Collections.max(columns)).mapToObj(row::cell).toList());
    for (int k = 1; k < columns.size(); k++) {
      if (cells.get(columns.get(k)).isEmpty()) {
        cells.set(columns.get(k), cells.get(columns.get(k - 1)));
      }
    }
    return new Grid.Row(row.line(), cells);
  }

  /** R's write.table gives the column of row names no heading at all. */
  private static Grid.Row aligned(Grid.Row row, Body body) {
    Grid.Row first = body.rows().get(0);
    boolean oneShort =
        row.cells().size() + 1 == first.cells().size()
            && !first.cell(row.cells().size()).isEmpty()
            && !body.columns().contains(0)
            && !(body.dateColumn().orElse(-1) == 0 && Meaning.DATE.matches(row.cell(0)));
    return oneShort
        ? new Grid.Row(row.line(), Stream.concat(Stream.of(""), row.cells().stream()).toList())
        : row;
  }

  boolean isAbsent() {
    return names.cells().isEmpty() && fields.cells().isEmpty();
  }

  boolean isStacked() {
    return !fields.cells().isEmpty();
  }

  /** A column's own heading: its field, if the header has a row of those. */
  String heading(int column) {
    return fields.cell(column).isEmpty() ? names.cell(column) : fields.cell(column);
  }
}
