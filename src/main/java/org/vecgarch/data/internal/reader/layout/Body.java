package org.vecgarch.data.internal.reader.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/**
 * The data rows of a grid, told apart from titles and headers above and from notes below.
 *
 * @param above the rows before the data
 * @param dateColumn where the dates are, if one column has them
 * @param counters the columns that only number the rows
 * @param columns the other columns
 */
record Body(
    Grid grid,
    List<Grid.Row> above,
    List<Grid.Row> rows,
    OptionalInt dateColumn,
    List<Integer> counters,
    List<Integer> columns) {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}(\\.0+)?");
  private static final Pattern NUMBER_WITH_UNIT = Pattern.compile("\\d[\\d.,' ]*\\D{0,4}");

  static Body of(Grid grid, OptionalInt date, ReadContext context) {
    List<Grid.Row> all = grid.rows();
    List<Grid.Row> sample = DateCandidate.middle(all);
    int width =
        sample.stream()
            .mapToInt(row -> row.cells().size())
            .sorted()
            .skip(sample.size() / 2)
            .findFirst()
            .orElseThrow();
    int start =
        IntStream.range(0, all.size())
            .filter(i -> startsData(all, i, date, width))
            .findFirst()
            .orElseThrow(
                () ->
                    grid.error(
                        "found no rows of numbers; if the fields are not split rightly, use "
                            + Choices.hint("delimiter", "NAME")));
    List<Integer> counters =
        IntStream.range(0, width)
            .filter(
                column ->
                    column != date.orElse(-1)
                        && Counters.counts(all.subList(start, all.size()), column))
            .boxed()
            .toList();
    OptionalInt key =
        date.isPresent() ? date : counters.stream().mapToInt(Integer::intValue).findFirst();
    int end = all.size();
    while (end > start + 1 && isFootnote(all.get(end - 1), key, width)) {
      end--;
    }
    return between(grid, start, end, width, date, counters, context);
  }

  /** The table whose data are the rows from one up to, but without, another. */
  static Body between(
      Grid grid,
      int start,
      int end,
      int width,
      OptionalInt date,
      List<Integer> counters,
      ReadContext context) {
    List<Grid.Row> all = grid.rows();
    if (end < all.size()) {
      context.note(
          "layout",
          "Ignored %s row(s) below the data, from line %s of %s."
              .formatted(all.size() - end, all.get(end).line(), grid.name()));
    }
    List<Grid.Row> above = all.subList(0, start);
    Map<String, List<List<String>>> headings =
        above.stream().map(Grid.Row::cells).collect(Collectors.groupingBy(cells -> cells.get(0)));
    // Files that were joined repeat their header.
    List<Grid.Row> rows =
        all.subList(start, end).stream()
            .filter(
                row ->
                    row.has(Grid.Row::isStored)
                        || !headings.getOrDefault(row.cell(0), List.of()).contains(row.cells()))
            .toList();
    int widest = Math.max(width, above.isEmpty() ? 0 : above.get(start - 1).cells().size());
    return new Body(
        grid,
        above,
        rows,
        date,
        counters,
        IntStream.range(0, widest)
            .filter(column -> column != date.orElse(-1) && !counters.contains(column))
            .boxed()
            .toList());
  }

  private static boolean startsData(List<Grid.Row> all, int i, OptionalInt date, int width) {
    Grid.Row row = all.get(i);
    if (row.isNames()) {
      return false;
    }
    if (date.isPresent()) {
      // "Start date, 2005-01-03" in a block of export details is followed by words, not by dates.
      Predicate<Grid.Row> dated = some -> DateCandidate.isDate(some.cell(date.getAsInt()));
      boolean detail =
          !row.has(Grid.Row::isNumber)
              && all.stream()
                  .skip(i + 1L)
                  .limit(6)
                  .anyMatch(below -> Meaning.DATE.matches(below.cell(date.getAsInt())));
      return dated.test(row)
          && !detail
          && (row.filled() > 1
              || (row.cells().size() >= width && i > 0 && all.get(i - 1).filled() > 1));
    }
    boolean words = row.has((own, column) -> !own.isNumber(column) && !own.isGap(column));
    // A bad cell in the first row must not turn it into a heading, unless the next row is one.
    boolean headingFollows = i + 1 < all.size() && !all.get(i + 1).has(Grid.Row::isNumber);
    return row.has(Grid.Row::isNumber) && (!words || (i > 0 && !headingFollows));
  }

  private static boolean isFootnote(Grid.Row row, OptionalInt key, int width) {
    if (key.isEmpty()) {
      return width > 1 && !row.has(Grid.Row::isNumber);
    }
    String cell = row.cell(key.getAsInt());
    return cell.isEmpty() || (!Character.isDigit(cell.charAt(0)) && !DateText.looksLikeDate(cell));
  }

  /**
   * Whether a column holds words: some cells are filled, and none is a number, with or without a
   * unit. A tenor such as 6M that never changes is a word.
   */
  boolean isText(int column) {
    if (rows.stream().anyMatch(row -> row.isStored(column))) {
      return false;
    }
    boolean filled = false;
    boolean constant =
        rows.stream().allMatch(row -> row.cell(column).equals(rows.get(0).cell(column)));
    Set<String> seen = new HashSet<>();
    for (Grid.Row row : rows) {
      String cell = row.cell(column);
      if (seen.add(cell) && !NumberText.isGap(cell)) {
        if (NumberText.isNumber(cell)
            || (!constant
                && NUMBER_WITH_UNIT.matcher(cell).matches()
                && !DateText.looksLikeDate(cell))) {
          return false;
        }
        filled = true;
      }
    }
    return filled;
  }

  boolean isBlank(int column) {
    return rows.stream().allMatch(row -> row.isEmpty(column));
  }

  /** A column's cells as whole numbers, or none if one is not. */
  int[] wholes(int column) {
    int[] numbers =
        rows.stream()
            .map(row -> row.word(column))
            .takeWhile(WHOLE.asMatchPredicate())
            .mapToInt(cell -> (int) Double.parseDouble(cell))
            .toArray();
    return numbers.length == rows.size() ? numbers : new int[0];
  }

  /** A column's cells as numbers, NaN where they are none. */
  double[] numbers(int column) {
    return rows.stream().mapToDouble(row -> row.rough(column, false)).toArray();
  }
}
