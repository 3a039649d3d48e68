package org.vecgarch.data.internal.reader.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** A table whose dates run along a row, as Datastream can write it. */
final class Transposed {
  /** How far down the row of dates may be. */
  private static final int FIRST_ROWS = 10;

  private Transposed() {}

  private static long dates(Grid.Row row) {
    return row.words().filter(DateText::looksLikeDate).distinct().count();
  }

  /** The grid with a row for each date: turned if need be, and then without its titles. */
  static Grid upright(Grid grid, ReadContext context) {
    List<Grid.Row> all = grid.rows();
    for (int i = 0; i < Math.min(FIRST_ROWS, all.size() - 1); i++) {
      long dates = all.get(i).cells().size() < Counters.FEWEST ? 0 : dates(all.get(i));
      // Tables side by side have many dates in every row.
      if (dates >= Counters.FEWEST
          && 2 * dates > all.get(i).filled()
          && 2 * dates(all.get(i + 1)) < dates) {
        context.note(
            "layout",
            "The dates of %s run along line %s, so each row below was read as a series."
                .formatted(grid.name(), all.get(i).line()));
        return turned(
            grid, all.subList(i, all.size()).stream().filter(row -> row.filled() > 1).toList());
      }
    }
    return grid;
  }

  private static Grid turned(Grid grid, List<Grid.Row> rows) {
    int width = rows.get(0).cells().size();
    for (Grid.Row row : rows) {
      if (grid.isDelimited() && row.cells().size() != width) {
        throw grid.error(
            row.line(),
            "the row has %s field(s) and the dates' row has %s; check its delimiters"
                .formatted(row.cells().size(), width));
      }
    }
    String name = grid.name() + " (turned, so that a line is one of its columns)";
    Grid out = grid.pointByDefault() ? Grid.typed(name) : Grid.delimited(name, ';');
    IntStream.range(0, width)
        .forEach(
            column -> out.add(column + 1L, rows.stream().map(row -> row.content(column)).toList()));
    return out;
  }
}
