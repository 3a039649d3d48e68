package org.vecgarch.data.internal.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.format.Formats;
import org.vecgarch.data.internal.reader.format.Sheet;

/**
 * Small tables of numbers by asset, which users lay out with a row for each asset or with a column
 * for each.
 */
final class LongForm {
  private LongForm() {}

  /**
   * A file's one table, or of several the one that names an asset. {@code wanted} says what it
   * should hold.
   */
  static Grid only(Source source, Predicate<String> isKnown, ReadContext context, String wanted) {
    List<Grid> all =
        Formats.open(source, context).sheets().stream()
            .map(Sheet::grid)
            .filter(own -> !own.rows().isEmpty())
            .toList();
    List<Grid> grids =
        all.stream()
            .filter(
                grid ->
                    all.size() == 1
                        || grid.rows().stream()
                            .flatMap(row -> row.cells().stream())
                            .anyMatch(isKnown))
            .toList();
    if (grids.size() != 1 || grids.get(0).width() < 2) {
      throw new InputException(source.name() + " must be one table, with " + wanted);
    }
    return grids.get(0);
  }

  /**
   * A table with a column for each asset, as rows of a label, an asset and a number. Any other
   * stays as it is.
   *
   * @param isLabel what a row's first cell looks like
   * @param blank what an empty cell stands for; if that is empty too, it gives no row
   */
  static Grid of(
      Grid grid,
      Predicate<String> isKnown,
      List<String> headings,
      Predicate<String> isLabel,
      String blank) {
    List<Grid.Row> naming =
        grid.rows().stream().filter(row -> row.cells().stream().anyMatch(isKnown)).toList();
    if (naming.size() != 1) {
      return grid;
    }
    Grid.Row header = naming.get(0);
    List<Grid.Row> body =
        grid.rows().stream()
            .dropWhile(row -> row.line() <= header.line())
            .filter(row -> row.filled() > 1 || isLabel.test(row.cell(0)))
            .toList();
    if (body.isEmpty()
        || isKnown.test(header.cell(0))
        || !body.stream()
            .allMatch(
                row ->
                    isLabel.test(row.cell(0))
                        && IntStream.range(1, grid.width())
                            .allMatch(column -> row.isGap(column) || row.isNumber(column)))) {
      return grid;
    }
    List<Grid.Row> rows = new ArrayList<>(List.of(new Grid.Row(header.line(), headings)));
    for (Grid.Row row : body) {
      for (int column = 1; column < header.cells().size(); column++) {
        if (!header.isEmpty(column) && !(row.isGap(column) && blank.isEmpty())) {
          rows.add(
              row.with(
                  List.of(
                      row.cell(0),
                      header.cell(column),
                      row.isGap(column) ? blank : row.content(column))));
        }
      }
    }
    return grid.withRows(rows);
  }
}
