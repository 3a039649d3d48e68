package org.vecgarch.data.layout;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.cell.ColumnNames;
import org.vecgarch.data.cell.Grid;
import org.vecgarch.data.cell.Text;

/**
 * The headings of a body's columns.
 *
 * @param names for each column an asset's name, or nothing where the heading is a field alone
 * @param fields for each column which daily number it holds, such as Close; empty in a plain table
 */
record Header(Grid.Row names, Grid.Row fields) {
  private static final Grid.Row NONE = new Grid.Row(0, List.of());

  /** Headings such as quantmod's AAPL.Adjusted. */
  private static final Pattern JOINED =
      Pattern.compile("(?i)(.+?)[._ ](adj[._ ]?close|adjusted|open|high|low|close|volume)");

  static Header of(Body body) {
    List<Integer> columns =
        body.columns().stream().filter(column -> !body.isBlank(column)).toList();
    List<Grid.Row> full =
        body.above().stream()
            .filter(row -> 2 * headings(row, columns).size() > columns.size())
            .toList();
    if (full.isEmpty()) {
      return new Header(NONE, NONE);
    }
    rejectLostData(body, full, columns);
    return stacked(full, columns).orElseGet(() -> single(body, full, columns));
  }

  private static Header single(Body body, List<Grid.Row> full, List<Integer> columns) {
    Comparator<Grid.Row> plausibility =
        Comparator.<Grid.Row, Boolean>comparing(
                row -> !headings(row, columns).stream().allMatch(ColumnNames::isUnit))
            .thenComparing(row -> ColumnNames.isDate(row.cell(body.dateColumn().orElse(0))))
            .thenComparing(row -> Set.copyOf(headings(row, columns)).size() > 1)
            .thenComparing(Grid.Row::line);
    Grid.Row row = aligned(Collections.max(full, plausibility), body);
    List<String> headings = headings(row, columns);
    if (headings.stream()
            .allMatch(heading -> JOINED.matcher(heading).matches() && !ColumnNames.isField(heading))
        && !headings.isEmpty()) {
      return new Header(part(row, "$1"), part(row, "$2"));
    }
    // One field alone could be a ticker: LOW is Lowe's.
    long fields = headings.stream().filter(ColumnNames::isField).count();
    return fields >= 2 && 2 * fields > headings.size()
        ? new Header(NONE, row)
        : new Header(row, NONE);
  }

  private static List<String> headings(Grid.Row row, List<Integer> columns) {
    return columns.stream().map(row::cell).filter(cell -> !cell.isEmpty()).toList();
  }

  /** A row of numbers between the header and the data is data with a broken date. */
  private static void rejectLostData(Body body, List<Grid.Row> full, List<Integer> columns) {
    Grid.Row last = full.get(full.size() - 1);
    String date = last.cell(body.dateColumn().orElse(0));
    boolean numbers =
        columns.stream()
            .filter(column -> !body.isText(column))
            .map(last::cell)
            .allMatch(Body::isNumber);
    if (body.dateColumn().isPresent()
        && numbers
        && !ColumnNames.isDate(date)
        && (full.size() > 1 || date.chars().anyMatch(Character::isDigit))) {
      throw body.grid().error(last.line(), "'" + Text.shorten(date) + "' is not a valid date");
    }
  }

  /** The two header rows of yfinance, one of fields and one of tickers, in either order. */
  private static Optional<Header> stacked(List<Grid.Row> full, List<Integer> columns) {
    if (full.size() < 2) {
      return Optional.empty();
    }
    Grid.Row upper = full.get(full.size() - 2);
    Grid.Row lower = full.get(full.size() - 1);
    Predicate<Grid.Row> fields =
        row -> headings(row, columns).stream().allMatch(ColumnNames::isField);
    Predicate<Grid.Row> tickers =
        row ->
            headings(row, columns).size() == columns.size()
                && !fields.test(row)
                && !headings(row, columns).stream().allMatch(ColumnNames::isUnit);
    if (fields.test(upper) && tickers.test(lower)) {
      return Optional.of(new Header(lower, upper));
    }
    return fields.test(lower) && tickers.test(upper)
        ? Optional.of(new Header(upper, lower))
        : Optional.empty();
  }

  /** R's write.table gives the column of row names no heading at all. */
  private static Grid.Row aligned(Grid.Row row, Body body) {
    Grid.Row first = body.rows().get(0);
    boolean oneShort =
        row.cells().size() + 1 == first.cells().size()
            && !first.cell(row.cells().size()).isEmpty()
            && !body.columns().contains(0)
            && !(body.dateColumn().orElse(-1) == 0 && ColumnNames.isDate(row.cell(0)));
    return oneShort
        ? new Grid.Row(row.line(), Stream.concat(Stream.of(""), row.cells().stream()).toList())
        : row;
  }

  private static Grid.Row part(Grid.Row row, String group) {
    return new Grid.Row(
        row.line(),
        row.cells().stream()
            .map(cell -> JOINED.matcher(cell))
            .map(parts -> parts.matches() ? parts.replaceFirst(group) : "")
            .toList());
  }

  boolean isAbsent() {
    return names.cells().isEmpty() && fields.cells().isEmpty();
  }

  /** The heading of a column in a table with one header row. */
  String heading(int column) {
    return names.cell(column).isEmpty() ? fields.cell(column) : names.cell(column);
  }
}
