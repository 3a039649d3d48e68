package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.Stamp;

/**
 * A column whose cells are dates, by their spelling or by how their numbers run.
 *
 * @param heading the nearest text above them
 * @param named whether some text above them says "date"
 * @param sample some neighbouring cells of it, without gaps
 * @param full whether it has a date in most of the table's rows
 */
record DateCandidate(int column, String heading, boolean named, List<String> sample, boolean full) {
  static final int SAMPLE_ROWS = 40;

  /** In a longer file, row numbers themselves reach the size of a spreadsheet's dates. */
  private static final int SERIAL_ROWS = 20_000;

  /** No smaller fraction is a date. */
  private static final double LEAST_NUMBERED = 10_000;

  private static final Pattern DIGITS =
      Pattern.compile("((19|20)\\d\\d(0[1-9]|1[0-2])([0-3]\\d(\\d{4}|\\d{6})?)?)(\\.0+)?");

  private static final Pattern YEAR_LAST = Pattern.compile("[0-3]?\\d[0-3]\\d(19|20)\\d\\d");
  private static final Pattern PART = Pattern.compile("(1[89]|20)\\d\\d([.,]\\d+)?|[0-3]?\\d");

  static List<Grid.Row> middle(List<Grid.Row> all) {
    int from = Math.max(0, (all.size() - SAMPLE_ROWS) / 2);
    return all.subList(from, Math.min(all.size(), from + SAMPLE_ROWS));
  }

  static boolean isDate(String cell) {
    return DateText.looksLikeDate(cell) || DateText.isNumberedDate(cell);
  }

  static List<DateCandidate> of(Grid grid, Choices options) {
    List<Grid.Row> all = grid.rows();
    List<Grid.Row> middle = middle(all);
    List<DateCandidate> found = new ArrayList<>();
    for (int column = 0, width = grid.width(); column < width; column++) {
      int at = column;
      long filled = middle.stream().filter(row -> !row.isGap(at)).count();
      boolean full = 2 * filled >= middle.size();
      // A short series beside longer ones does not reach the middle.
      List<String> sample =
          (full ? middle : all)
              .stream()
                  .filter(row -> !row.isGap(at))
                  .limit(SAMPLE_ROWS)
                  .map(row -> row.stored(at) > LEAST_NUMBERED ? row.cell(at) : row.word(at))
                  .toList();
      if (!sample.isEmpty()) {
        of(grid, column, sample, full, options.get(ReadOption.DATE_COLUMN)).ifPresent(found::add);
      }
    }
    // Beside a date, 093000 under "time" is a time of day.
    return found.size() < 2
        ? found
        : found.stream()
            .filter(
                date ->
                    !Meaning.CLOCK.matches(date.heading)
                        || !mostly(date.sample, cell -> cell.matches("\\d{1,6}"), 1))
            .toList();
  }

  /**
   * The columns that repeat the first heading, where that column holds years or another part of a
   * date.
   */
  static List<DateCandidate> ofParts(Grid grid) {
    List<Grid.Row> all = grid.rows();
    int start =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).has(Grid.Row::isNumber))
            .findFirst()
            .orElse(0);
    List<String> headings = start == 0 ? List.of() : all.get(start - 1).cells();
    String first = headings.stream().filter(heading -> !heading.isEmpty()).findFirst().orElse("");
    List<DateCandidate> found =
        IntStream.range(0, headings.size())
            .filter(column -> headings.get(column).equals(first))
            .mapToObj(
                column ->
                    new DateCandidate(
                        column,
                        first,
                        false,
                        all.stream()
                            .skip(start)
                            .limit(SAMPLE_ROWS)
                            .filter(row -> !row.isEmpty(column))
                            .map(row -> row.word(column))
                            .toList(),
                        true))
            .toList();
    return found.stream()
            .allMatch(date -> mostly(date.sample, cell -> PART.matcher(cell).matches(), 0.9))
        ? found
        : List.of();
  }

  private static Optional<DateCandidate> of(
      Grid grid, int column, List<String> sample, boolean full, String chosen) {
    boolean written = mostly(sample, DateText::looksLikeDate, 0.5);
    if (!written && !mostly(sample, DateText::isNumberedDate, 0.5)) {
      return Optional.empty();
    }
    List<String> above =
        grid.rows().stream()
            .limit(SAMPLE_ROWS)
            .map(row -> row.word(column))
            .filter(cell -> !cell.isEmpty() && !NumberText.isNumber(cell) && !isDate(cell))
            .toList();
    boolean named =
        above.stream().anyMatch(cell -> Meaning.DATE.matches(cell) || cell.equalsIgnoreCase(chosen))
            || chosen.equals("" + grid.number(column));
    return written || runsLikeDates(sample, named, column == 0 && grid.rows().size() < SERIAL_ROWS)
        ? Optional.of(
            new DateCandidate(
                column, above.isEmpty() ? "" : above.get(above.size() - 1), named, sample, full))
        : Optional.empty();
  }

  private static boolean mostly(List<String> cells, Predicate<String> test, double share) {
    return cells.stream().filter(test).count() >= share * cells.size();
  }

  /** Numbers are dates if their column is named so, or if they run as no price or volume does. */
  private static boolean runsLikeDates(List<String> sample, boolean named, boolean first) {
    List<String> cells = sample.stream().filter(DateText::isNumberedDate).toList();
    double[] numbers =
        cells.stream().mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.'))).toArray();
    boolean whole = Arrays.stream(numbers).allMatch(number -> number == Math.rint(number));
    boolean advances = Counters.isOrdered(numbers, true) || Counters.advances(numbers);
    boolean ordered = advances || Counters.isOrdered(numbers, false);
    if (named) {
      return whole || ordered;
    }
    if (spellsDates(cells, ordered, first)) {
      return true;
    }
    if (numbers[0] > 1e8) {
      return advances || (ordered && Arrays.stream(numbers).allMatch(number -> number % 60 == 0));
    }
    return advances
        && ((first && whole) || Counters.isRegular(numbers))
        && mostly(cells, cell -> cell.matches("[2-5]\\d{4}([.,]\\d+)?"), 1);
  }

  /** Eight digits seldom spell a date by chance; six, as in 202401, must also be in order. */
  private static boolean spellsDates(List<String> cells, boolean ordered, boolean first) {
    boolean many = cells.size() >= Counters.FEWEST && Set.copyOf(cells).size() > 1;
    if (mostly(cells, cell -> DIGITS.matcher(cell).matches(), 0.9)) {
      return cells.get(0).length() >= 8 ? first || many : ordered;
    }
    return many && mostly(cells, cell -> YEAR_LAST.matcher(cell).matches(), 0.9);
  }

  boolean isWritten() {
    return mostly(sample, DateText::looksLikeDate, 0.5);
  }

  long distinct() {
    return sample.stream().distinct().count();
  }

  /**
   * Whether each of its times ends the period that another column's begins, as in Binance's bars.
   */
  boolean endsPeriodsOf(DateCandidate opening) {
    Function<DateCandidate, long[]> times =
        date ->
            date.sample.stream()
                .flatMap(cell -> DateText.parse(cell, ReadOptions.DateOrder.AUTO).stream())
                .mapToLong(Stamp::instant)
                .sorted()
                .toArray();
    long[] begins = times.apply(opening);
    long[] ends = times.apply(this);
    return ends.length == begins.length
        && ends.length > 1
        && IntStream.range(1, ends.length)
            .allMatch(i -> begins[i] > ends[i - 1] && begins[i] - ends[i - 1] <= 1000);
  }

  /** The column that dates the table, among those that could. */
  static OptionalInt choose(Grid grid, List<DateCandidate> dates, Choices options) {
    String given = options.get(ReadOption.DATE_COLUMN);
    if (!given.isEmpty() && !given.equals(Choices.NONE)) {
      return dates.stream()
          .mapToInt(DateCandidate::column)
          .filter(
              column ->
                  given.equals("" + grid.number(column))
                      || grid.rows().stream()
                          .limit(DateCandidate.SAMPLE_ROWS)
                          .anyMatch(row -> row.word(column).equalsIgnoreCase(given)))
          .findFirst();
    }
    Optional<DateCandidate> best =
        dates.stream()
            .filter(DateCandidate::full)
            .max(
                Comparator.<DateCandidate, Boolean>comparing(
                        date -> date.named() && date.isWritten())
                    .thenComparing(date -> date.distinct() > 1)
                    .thenComparing(DateCandidate::isWritten)
                    .thenComparing(DateCandidate::named)
                    .thenComparing(date -> -date.column()));
    // Beside a date, Unix time may tell the hour.
    return best
        .map(
            date ->
                dates.stream()
                    .filter(
                        other ->
                            other.full()
                                && other.distinct() > 2 * date.distinct()
                                && sameDays(date, other))
                    .findFirst()
                    .orElse(date))
        .stream()
        .mapToInt(DateCandidate::column)
        .findFirst();
  }

  private static boolean sameDays(DateCandidate one, DateCandidate other) {
    return one.sample().size() == other.sample().size()
        && IntStream.range(0, one.sample().size())
            .allMatch(
                i ->
                    DateText.parse(other.sample().get(i), ReadOptions.DateOrder.AUTO)
                        .filter(
                            fine ->
                                Arrays.stream(ReadOptions.DateOrder.values())
                                    .flatMap(
                                        order ->
                                            DateText.parse(one.sample().get(i), order).stream())
                                    .anyMatch(coarse -> coarse.day() == fine.day()))
                        .isPresent());
  }
}
