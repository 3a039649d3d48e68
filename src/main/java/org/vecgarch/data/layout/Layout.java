package org.vecgarch.data.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.vecgarch.data.Choices;
import org.vecgarch.data.Names;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.cell.ColumnNames;
import org.vecgarch.data.cell.DateColumn;
import org.vecgarch.data.cell.Grid;
import org.vecgarch.data.cell.Text;

/** Finds the assets in one grid, be it wide, long, or one ticker's open, high, low and close. */
final class Layout {
  private final Body body;
  private final Header header;
  private final Choices options;
  private final List<String> notes;
  private final List<LocalDate> dates;
  private final List<Integer> columns;

  private Layout(Grid grid, Choices options, List<String> notes) {
    body = Body.of(grid, notes);
    header = Header.of(body);
    this.options = options;
    this.notes = notes;
    columns =
        body.columns().stream()
            .filter(column -> !header.heading(column).isEmpty() || !body.isBlank(column))
            .toList();
    requireEvenRows();
    dates =
        body.dateColumn().isPresent()
            ? DateColumn.read(grid, body.rows(), body.dateColumn().getAsInt(), options.dateOrder())
            : List.of();
  }

  /** {@code fallback} names the asset of a file that does not name it. */
  static List<Series> series(Grid grid, String fallback, Choices options, List<String> notes) {
    Layout layout = new Layout(grid, options, notes);
    Optional<Integer> tickers = layout.tickerColumn();
    List<Series> found =
        tickers.isPresent() ? layout.fromLong(tickers.get()) : layout.fromWide(fallback);
    if (found.isEmpty()) {
      throw grid.error("found no column of numbers");
    }
    return found;
  }

  /** A stray or missing delimiter shifts the cells after it into the wrong asset. */
  private void requireEvenRows() {
    int last =
        Math.max(
            body.dateColumn().orElse(0), columns.isEmpty() ? 0 : columns.get(columns.size() - 1));
    for (Grid.Row row : body.rows()) {
      boolean surplus = row.cells().stream().skip(last + 1L).anyMatch(cell -> !cell.isEmpty());
      if (surplus || (body.grid().isDelimited() && row.cells().size() <= last)) {
        throw body.grid()
            .error(
                row.line(),
                "the row has %s field(s) and the table has %s; check its delimiters, and put numbers that contain one in quotes"
                    .formatted(row.cells().size(), last + 1));
      }
    }
  }

  private Optional<Integer> tickerColumn() {
    if (dates.isEmpty()) {
      return ColumnNames.best(columns, header::heading, ColumnNames.TICKERS).filter(body::isText);
    }
    boolean repeating = 3 * new HashSet<>(dates).size() <= 2 * dates.size();
    Optional<Integer> named = ColumnNames.best(columns, header::heading, ColumnNames.TICKERS);
    if (!repeating) {
      return named.filter(
          column ->
              body.isText(column) && (columns.size() == 2 || header.names().cells().isEmpty()));
    }
    return named.or(() -> columns.stream().filter(body::isText).findFirst());
  }

  private List<Series> fromLong(int tickers) {
    List<Integer> candidates =
        columns.stream()
            .filter(column -> column != tickers && !body.isText(column) && !body.isBlank(column))
            .toList();
    Series all = series("", valueColumn(candidates, header::heading));
    Map<String, List<Integer>> positions = new LinkedHashMap<>();
    Map<String, String> spellings = new HashMap<>();
    for (int i = 0; i < body.rows().size(); i++) {
      Grid.Row row = body.rows().get(i);
      if (row.cell(tickers).isEmpty()) {
        throw body.grid().error(row.line(), "the ticker is missing");
      }
      // A ticker typed once in another case is still that ticker, under its first spelling.
      String name =
          spellings.computeIfAbsent(
              row.cell(tickers).toUpperCase(Locale.ROOT), key -> row.cell(tickers));
      positions.computeIfAbsent(name, ticker -> new ArrayList<>()).add(i);
    }
    if (dates.isEmpty() && positions.size() > 1) {
      throw body.grid()
          .error(
              "a table with a column of tickers needs a column of dates, and none could be read");
    }
    return positions.entrySet().stream()
        .map(entry -> all.at(entry.getValue()).named(entry.getKey()))
        .toList();
  }

  private List<Series> fromWide(String fallback) {
    Map<String, List<Integer>> byAsset = new LinkedHashMap<>();
    boolean plain = header.fields().cells().isEmpty();
    for (int column : columns) {
      String name = header.isAbsent() ? "V" + (byAsset.size() + 1) : header.names().cell(column);
      if (body.isText(column)) {
        skipText(column);
      } else if (plain && name.isEmpty()) {
        throw body.grid()
            .error(
                header.names().line(),
                "column %s holds numbers and has no name; name it, or check the delimiters"
                    .formatted(column + 1));
      } else if (plain && byAsset.containsKey(name)) {
        throw body.grid()
            .error(
                header.names().line(), "duplicated series: two columns are named '" + name + "'");
      } else {
        byAsset
            .computeIfAbsent(name.isEmpty() ? fallback : name, asset -> new ArrayList<>())
            .add(column);
      }
    }
    return byAsset.entrySet().stream()
        .map(
            entry ->
                series(
                    entry.getKey(),
                    plain
                        ? entry.getValue().get(0)
                        : valueColumn(entry.getValue(), header.fields()::cell)))
        .toList();
  }

  private void skipText(int column) {
    if (dates.isEmpty() && ColumnNames.isDate(header.heading(column))) {
      Grid.Row first = body.rows().get(0);
      throw body.grid()
          .error(
              first.line(),
              "'"
                  + Text.shorten(first.cell(column))
                  + "' is not a date that can be read; write it as 2005-01-31");
    }
    notes.add(
        "Ignored column %s of %s, '%s', which holds text."
            .formatted(column + 1, body.grid().name(), header.heading(column)));
  }

  private int valueColumn(List<Integer> candidates, IntFunction<String> heading) {
    List<String> names = candidates.stream().map(heading::apply).toList();
    if (!options.column().isEmpty()) {
      return ColumnNames.best(candidates, heading, List.of(ColumnNames.key(options.column())))
          .orElseThrow(() -> Names.unknown("column", options.column(), names));
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    int column =
        ColumnNames.best(
                candidates,
                heading,
                options.kind() == ReadOptions.Kind.PRICES
                    ? ColumnNames.PRICES
                    : ColumnNames.RETURNS)
            .orElseThrow(
                () ->
                    body.grid()
                        .error(
                            candidates.isEmpty()
                                ? "found no column of numbers"
                                : "cannot tell which of the columns %s holds the %s; use %s"
                                    .formatted(
                                        Names.list(names),
                                        Names.of(options.kind()),
                                        Choices.hint("column", "NAME"))));
    notes.add("Took the column '" + heading.apply(column) + "'.");
    return column;
  }

  private Series series(String name, int column) {
    return new Series(name, body.grid(), column, body.rows(), dates);
  }
}
