package org.vecgarch.data.internal.reader.layout;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/**
 * A table whose rows are told by a name, as a price file's are by a date. It has no titles, units,
 * totals or notes.
 *
 * @param names the column of the names
 * @param headings one for each column, or none
 */
public record NamedRows(Grid grid, List<Grid.Row> rows, int names, List<String> headings) {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(.*\\s)?((sub|grand)?.?totals?|totale|sum|summe|gesamt|合计|合計)(\\W.*)?|net|gross");

  /**
   * Finds it around the rows that have a {@code known} name. Their neighbours of the same shape
   * belong to it, so no unknown name is lost.
   */
  public static NamedRows of(Grid grid, Predicate<String> known, ReadContext context) {
    List<Grid.Row> all = grid.rows();
    int names =
        IntStream.range(0, grid.width())
            .boxed()
            .max(
                Comparator.<Integer>comparingLong(
                        column -> all.stream().filter(row -> known.test(row.cell(column))).count())
                    .thenComparing(
                        column ->
                            all.stream().anyMatch(row -> Meaning.TICKER.matches(row.cell(column))))
                    .thenComparing(column -> -column))
            .orElseThrow();
    int[] sure =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).filled() > 1 && known.test(all.get(i).cell(names)))
            .toArray();
    Grid.Row typical = all.get(sure.length > 0 ? sure[sure.length / 2] : all.size() / 2);
    long numbers = Math.max(1, numbers(typical, names));
    Predicate<Grid.Row> alike =
        row ->
            2 * numbers(row, names) >= numbers
                && 2 * row.filled() > typical.filled()
                && !(row.isNames() || row.cell(names).endsWith(":"));
    int start = sure.length > 0 ? sure[0] : all.indexOf(typical);
    while (start > 0 && alike.test(all.get(start - 1))) {
      start--;
    }
    int end =
        IntStream.range(sure.length > 0 ? sure[sure.length - 1] + 1 : start, all.size())
            .filter(i -> alike.test(all.get(i)))
            .map(i -> i + 1)
            .max()
            .orElse(sure.length > 0 ? sure[sure.length - 1] + 1 : start + 1);
    Body body =
        Body.between(
            grid, start, end, typical.cells().size(), OptionalInt.empty(), List.of(), context);
    List<Grid.Row> rows =
        body.rows().stream()
            .filter(
                row ->
                    known.test(row.cell(names))
                        || !(row.filled() == 1
                            || row.cells().stream()
                                .limit(names + 1L)
                                .anyMatch(cell -> TOTAL.matcher(cell).matches())
                            || (row.cells().stream()
                                    .allMatch(cell -> cell.isEmpty() || NumberText.isNumber(cell))
                                && row.cell(names).isEmpty())))
            .toList();
    return new NamedRows(grid, rows, names, Header.plain(body).names().cells());
  }

  private static long numbers(Grid.Row row, int names) {
    return IntStream.range(0, row.cells().size())
        .filter(column -> column != names && NumberText.isNumber(row.cell(column)))
        .count();
  }

  public String heading(int column) {
    return column < headings.size() ? headings.get(column) : "";
  }

  public List<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** Those that hold something, but for the names. */
  public List<Integer> columns() {
    return IntStream.range(0, grid.width())
        .filter(
            column -> column != names && cells(column).stream().anyMatch(cell -> !cell.isEmpty()))
        .boxed()
        .toList();
  }

  public NamedRows where(Predicate<Grid.Row> kept) {
    return new NamedRows(grid, rows.stream().filter(kept).toList(), names, headings);
  }

  /** The name of the asset that a heading such as X.Adjusted was read as. */
  public static String asset(String name) {
    Fields parts = Fields.of(List.of(name)).get(0);
    return parts.asset().isEmpty() ? name : parts.asset();
  }
}
