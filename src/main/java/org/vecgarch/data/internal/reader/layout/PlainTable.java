package org.vecgarch.data.internal.reader.layout;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.format.Formats;
import org.vecgarch.data.internal.reader.format.Sheet;

/**
 * One table in which every named column beside the dates is a variable, even a trend or a constant.
 */
public final class PlainTable {
  private PlainTable() {}

  public static List<RawSeries> read(Source source, ReadContext context, Consumer<Note> notes) {
    List<Sheet> sheets = Formats.open(source, context).sheets();
    if (sheets.isEmpty() || sheets.get(0).grid().rows().isEmpty()) {
      throw new InputException(source.name() + " must be one file that holds a table");
    }
    Grid grid = Transposed.upright(sheets.get(0).grid(), context);
    RawTable table = RawTable.of(grid, DateCandidate.of(grid, context.options()), context);
    Body body = table.body();
    // Elsewhere the time may be spread over columns of numbers, which only the table tells apart.
    boolean oneColumn =
        body.dateColumn().isPresent()
            && table.timeline().stamps().stream()
                .allMatch(stamp -> stamp.millis() % Stamp.DAY == 0);
    List<Integer> headed =
        (oneColumn
                ? Stream.concat(body.columns().stream(), body.counters().stream())
                : table.columns().stream())
            .filter(
                column ->
                    column != body.dateColumn().orElse(-1) && !table.heading(column).isEmpty())
            .distinct()
            .sorted()
            .toList();
    headed.stream()
        .filter(body::isText)
        .forEach(
            column ->
                notes.accept(
                    Note.notice(
                        "ignored-column",
                        "Ignored the column '%s' of %s, which holds text."
                            .formatted(table.heading(column), grid.name()))));
    List<Integer> columns = headed.stream().filter(column -> !body.isText(column)).toList();
    if (columns.isEmpty()
        || columns.stream().map(table::heading).distinct().count() < columns.size()) {
      throw grid.error("each variable needs a column with a heading of its own");
    }
    return columns.stream().map(column -> table.series(table.heading(column), column)).toList();
  }
}
