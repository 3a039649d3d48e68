package org.vecgarch.data.layout;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.Choices;
import org.vecgarch.data.cell.ColumnNames;
import org.vecgarch.data.cell.DateText;
import org.vecgarch.data.cell.Grid;
import org.vecgarch.data.cell.NumberText;

/**
 * The data rows of a grid, told apart from titles and headers above and from notes below.
 *
 * @param above the rows before the data
 * @param dateColumn where the dates are, if anywhere
 * @param columns the other columns, less any that only number the rows
 */
record Body(
    Grid grid,
    List<Grid.Row> above,
    List<Grid.Row> rows,
    OptionalInt dateColumn,
    List<Integer> columns) {
  private static final int SAMPLE_ROWS = 40;
  private static final int FEWEST_FOR_A_PATTERN = 10;

  /** In a longer file, row numbers themselves reach the size of a spreadsheet's dates. */
  private static final int SERIAL_ROWS = 20_000;

  static Body of(Grid grid, List<String> notes) {
    List<Grid.Row> all = grid.rows();
    if (all.isEmpty()) {
      throw grid.error("the file is empty");
    }
    int middle = Math.max(0, (all.size() - SAMPLE_ROWS) / 2);
    List<Grid.Row> sample = all.subList(middle, Math.min(all.size(), middle + SAMPLE_ROWS));
    int width =
        sample.stream()
            .mapToInt(row -> row.cells().size())
            .sorted()
            .skip(sample.size() / 2)
            .findFirst()
            .orElseThrow();
    OptionalInt written =
        IntStream.range(0, width)
            .filter(column -> mostly(sample, column, DateText::looksLikeDate))
            .findFirst();
    OptionalInt date =
        written.isPresent()
            ? written
            : IntStream.range(0, width)
                .filter(column -> holdsNumberedDates(all, sample, column))
                .findFirst();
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
            .filter(column -> counts(all.subList(start, all.size()), column))
            .boxed()
            .toList();
    counters.stream()
        .filter(column -> column != date.orElse(-1))
        .forEach(
            column ->
                notes.add(
                    "Ignored column %s of %s, which only numbers the rows."
                        .formatted(column + 1, grid.name())));
    OptionalInt key =
        date.isPresent() ? date : counters.stream().mapToInt(Integer::intValue).findFirst();
    int end = all.size();
    while (end > start + 1 && isFootnote(all.get(end - 1), key, width)) {
      end--;
    }
    if (end < all.size()) {
      notes.add(
          "Ignored %s row(s) below the data, from line %s of %s."
              .formatted(all.size() - end, all.get(end).line(), grid.name()));
    }
    List<Grid.Row> above = all.subList(0, start);
    Set<List<String>> headings = above.stream().map(Grid.Row::cells).collect(Collectors.toSet());
    // Files that were joined repeat their header.
    List<Grid.Row> rows =
        all.subList(start, end).stream().filter(row -> !headings.contains(row.cells())).toList();
    int widest = Math.max(width, above.isEmpty() ? 0 : above.get(start - 1).cells().size());
    return new Body(
        grid,
        above,
        rows,
        date,
        IntStream.range(0, widest)
            .filter(column -> column != date.orElse(-1) && !counters.contains(column))
            .boxed()
            .toList());
  }

  private static boolean mostly(List<Grid.Row> rows, int column, Predicate<String> test) {
    return 2 * rows.stream().filter(row -> test.test(row.cell(column))).count() >= rows.size();
  }

  static boolean isNumber(String cell) {
    return NumberText.of(cell).isPresent();
  }

  /**
   * A number is a date if its column is named so, or if the first column counts as 20240131 or
   * 45322 do.
   */
  private static boolean holdsNumberedDates(List<Grid.Row> all, List<Grid.Row> sample, int column) {
    boolean named =
        all.stream().limit(SAMPLE_ROWS).anyMatch(row -> ColumnNames.isDate(row.cell(column)));
    boolean serial = column == 0 && all.size() < SERIAL_ROWS && counts(sample, column);
    Predicate<String> likely =
        cell ->
            named
                || (column == 0 && cell.matches("(19|20)\\d{6}"))
                || (serial && cell.matches("[2-5]\\d{4}"));
    return mostly(sample, column, likely.and(cell -> DateText.fromNumber(cell).isPresent()));
  }

  private static boolean startsData(List<Grid.Row> all, int i, OptionalInt date, int width) {
    Grid.Row row = all.get(i);
    if (date.isPresent()) {
      String cell = row.cell(date.getAsInt());
      return (DateText.looksLikeDate(cell) || DateText.fromNumber(cell).isPresent())
          && (row.filled() > 1
              || (row.cells().size() >= width && i > 0 && all.get(i - 1).filled() > 1));
    }
    long numbers = row.cells().stream().filter(Body::isNumber).count();
    long words =
        row.cells().stream().filter(cell -> !isNumber(cell) && !NumberText.isGap(cell)).count();
    // A bad cell in the first row must not turn it into a heading, unless the next row is one.
    boolean headingFollows =
        i + 1 < all.size() && all.get(i + 1).cells().stream().noneMatch(Body::isNumber);
    return numbers > 0 && (words == 0 || (i > 0 && !headingFollows));
  }

  /**
   * Whether a column runs through whole numbers in one direction, as row numbers do and no price
   * does.
   */
  private static boolean counts(List<Grid.Row> rows, int column) {
    long[] numbers =
        rows.stream()
            .limit(SAMPLE_ROWS)
            .map(row -> row.cell(column))
            .takeWhile(cell -> cell.matches("\\d{1,18}"))
            .mapToLong(Long::parseLong)
            .toArray();
    return numbers.length >= Math.max(FEWEST_FOR_A_PATTERN, Math.min(rows.size() - 2, SAMPLE_ROWS))
        && Math.abs(
                IntStream.range(1, numbers.length)
                    .map(i -> Long.compare(numbers[i], numbers[i - 1]))
                    .sum())
            == numbers.length - 1;
  }

  private static boolean isFootnote(Grid.Row row, OptionalInt key, int width) {
    if (key.isEmpty()) {
      return width > 1 && row.cells().stream().noneMatch(Body::isNumber);
    }
    String cell = row.cell(key.getAsInt());
    return cell.isEmpty() || (!Character.isDigit(cell.charAt(0)) && !DateText.looksLikeDate(cell));
  }

  /** Whether a column holds words: some cells are filled, and none starts like a number. */
  boolean isText(int column) {
    boolean filled = false;
    for (Grid.Row row : rows) {
      String cell = row.cell(column);
      if (!NumberText.isGap(cell)) {
        if (isNumber(cell)
            || (Character.isDigit(cell.charAt(0)) && !DateText.looksLikeDate(cell))) {
          return false;
        }
        filled = true;
      }
    }
    return filled;
  }

  boolean isBlank(int column) {
    return rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }
}
