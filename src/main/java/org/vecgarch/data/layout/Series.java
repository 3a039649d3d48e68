package org.vecgarch.data.layout;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.data.Choices;
import org.vecgarch.data.InputException;
import org.vecgarch.data.cell.Grid;

/**
 * One asset's cells, not yet read as numbers: only the chosen assets and dates have to be valid.
 *
 * @param dates one for each row, or none if the file has no dates
 */
public record Series(
    String name, Grid grid, int column, List<Grid.Row> rows, List<LocalDate> dates) {

  public Series named(String other) {
    return new Series(other, grid, column, rows, dates);
  }

  public String cell(int i) {
    return rows.get(i).cell(column);
  }

  public InputException error(int i, String problem) {
    return new InputException(
        "%s, line %s, %s: %s".formatted(grid.name(), rows.get(i).line(), name, problem));
  }

  /** The rows at the given positions. */
  Series at(List<Integer> positions) {
    return new Series(
        name,
        grid,
        column,
        positions.stream().map(rows::get).toList(),
        dates.isEmpty() ? dates : positions.stream().map(dates::get).toList());
  }

  public Series within(Choices options) {
    if (!options.hasDateRange()) {
      return this;
    }
    if (dates.isEmpty()) {
      throw grid.error("'from' and 'to' need a column of dates, and there is none");
    }
    Series kept =
        at(
            IntStream.range(0, rows.size())
                .filter(i -> options.covers(dates.get(i)))
                .boxed()
                .toList());
    if (kept.rows.isEmpty()) {
      throw grid.error(
          "too few rows: %s has none between 'from' and 'to'; its dates run from %s to %s"
              .formatted(name, Collections.min(dates), Collections.max(dates)));
    }
    return kept;
  }
}
