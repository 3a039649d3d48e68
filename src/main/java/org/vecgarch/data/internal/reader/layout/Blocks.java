package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.Stamp;

/**
 * Parts a grid in which each asset has a column of dates of its own, as Bloomberg's add-in writes
 * it.
 */
final class Blocks {
  /** One such table, with the name that stands above it, if any does. */
  record Block(Grid grid, Optional<String> name) {}

  private final Grid grid;
  private final List<Grid.Row> above;
  private final List<Grid.Row> rows;

  private Blocks(Grid grid, DateCandidate first) {
    this.grid = grid;
    List<Grid.Row> all = grid.rows();
    int start =
        IntStream.range(0, all.size())
            .filter(
                i ->
                    (DateCandidate.isDate(all.get(i).cell(first.column()))
                            || first.sample().contains(all.get(i).cell(first.column())))
                        && all.get(i).has(Grid.Row::isNumber))
            .findFirst()
            .orElse(0);
    above = all.subList(0, start);
    rows = all.subList(start, all.size());
  }

  /** The blocks, or none if one column of dates serves the whole grid. */
  static List<Block> of(Grid grid, List<DateCandidate> whole, Choices options) {
    List<DateCandidate> dates = whole.isEmpty() ? DateCandidate.ofParts(grid) : whole;
    boolean settled =
        !options.get(ReadOption.DATE_COLUMN).isEmpty()
            && dates.stream()
                    .filter(
                        date ->
                            date.heading().equalsIgnoreCase(options.get(ReadOption.DATE_COLUMN)))
                    .count()
                < 2;
    return dates.size() < 2 || settled ? List.of() : new Blocks(grid, dates.get(0)).split(dates);
  }

  private List<Block> split(List<DateCandidate> dates) {
    List<Integer> numbers =
        IntStream.range(0, grid.width())
            .filter(
                column ->
                    dates.stream().noneMatch(date -> date.column() == column)
                        && !Counters.counts(rows, column)
                        && rows.stream().anyMatch(row -> row.isNumber(column)))
            .boxed()
            .toList();
    BiPredicate<Integer, Integer> between =
        (from, to) -> numbers.stream().anyMatch(column -> column > from && column < to);
    // Dates with no numbers between them are spellings of one time.
    List<DateCandidate> starts =
        new ArrayList<>(
            IntStream.range(0, dates.size())
                .filter(
                    k -> k == 0 || between.test(dates.get(k - 1).column(), dates.get(k).column()))
                .mapToObj(dates::get)
                .toList());
    boolean trailing = !between.test(starts.get(starts.size() - 1).column(), grid.width());
    boolean onTheRight = trailing && between.test(-1, starts.get(0).column());
    if (trailing && !onTheRight) {
      starts.remove(starts.size() - 1);
    }
    List<DateCandidate> own =
        starts.stream()
            .filter(
                date ->
                    date.equals(starts.get(0))
                        || (startsBlock(date, starts) && !date.endsPeriodsOf(starts.get(0))))
            .toList();
    if (own.size() < 2) {
      return List.of();
    }
    int[] edges = new int[own.size() + 1];
    for (int k = 1; k < own.size(); k++) {
      edges[k] = onTheRight ? own.get(k - 1).column() + 1 : edge(own, k, between);
    }
    edges[own.size()] = grid.width();
    List<String> names = names(own, edges);
    return IntStream.range(0, own.size())
        .mapToObj(
            k ->
                new Block(grid.columns(edges[k], edges[k + 1]), names.stream().skip(k).findFirst()))
        .toList();
  }

  /**
   * Where a block starts: after an empty column, or at its dates, less any text that leads each
   * block.
   */
  private int edge(List<DateCandidate> dates, int k, BiPredicate<Integer, Integer> numbersBetween) {
    int column = dates.get(k).column();
    int blank =
        IntStream.range(dates.get(k - 1).column(), column).filter(this::isBlank).max().orElse(-1);
    if (blank >= 0 && !numbersBetween.test(blank, column)) {
      return blank + 1;
    }
    int lead =
        (int)
            IntStream.range(0, dates.get(0).column())
                .filter(before -> !isBlank(before) && !Counters.counts(rows, before))
                .count();
    return numbersBetween.test(column - lead - 1, column) ? column : column - lead;
  }

  private boolean isBlank(int column) {
    return rows.stream().allMatch(row -> row.isEmpty(column));
  }

  private static String stem(String heading) {
    return Meaning.key(heading).replaceAll("\\d+$", "");
  }

  private boolean startsBlock(DateCandidate date, List<DateCandidate> starts) {
    DateCandidate first = starts.get(0);
    if (stem(date.heading()).equals(stem(first.heading())) || isBlank(date.column() - 1)) {
      return true;
    }
    // An expiry or a date of record repeats, and so do the dates of a long table.
    if (Stream.of(first, date).anyMatch(some -> 10 * some.distinct() < 9L * some.sample().size())
        || rows.stream().filter(row -> DateCandidate.isDate(row.cell(date.column()))).count()
            < Math.min(Panel.FEWEST_DAYS, rows.size() / 2)) {
      return false;
    }
    int step = starts.get(1).column() - first.column();
    int last =
        IntStream.range(0, grid.width()).filter(column -> !isBlank(column)).max().orElseThrow();
    boolean even =
        IntStream.range(0, starts.size())
                .allMatch(k -> starts.get(k).column() == first.column() + k * step)
            && last < first.column() + starts.size() * step;
    if (sameTimes(first, date)) {
      return even
          && above.stream()
              .anyMatch(
                  row ->
                      Meaning.isField(row.cell(first.column() + 1))
                          && row.cell(first.column() + 1).equals(row.cell(date.column() + 1)));
    }
    boolean namesItsAsset =
        above.stream()
            .anyMatch(
                row ->
                    !row.cell(date.column() + 1).isEmpty()
                        && (date.heading().contains(row.cell(date.column() + 1))
                            || row.cell(first.column() + 1).equals(row.cell(date.column() + 1))));
    // A settlement date, say, also comes with every row, but always later than the trade.
    if (namesItsAsset || (even && !isAlwaysLater(first, date))) {
      return true;
    }
    throw grid.error(
        "the columns %s, '%s', and %s, '%s', hold different dates. If the first serves all columns, use %s; if each dates the columns after it, give them one heading"
            .formatted(
                grid.number(first.column()),
                first.heading(),
                grid.number(date.column()),
                date.heading(),
                Choices.hint("date-column", "" + grid.number(first.column()))));
  }

  private Optional<Stamp> stamp(Grid.Row row, DateCandidate date) {
    return Arrays.stream(ReadOptions.DateOrder.values())
        .flatMap(order -> DateText.parse(row.cell(date.column()), order).stream())
        .findFirst();
  }

  private boolean isAlwaysLater(DateCandidate first, DateCandidate other) {
    return rows.stream()
        .allMatch(
            row ->
                stamp(row, first)
                    .flatMap(one -> stamp(row, other).map(two -> two.day() > one.day()))
                    .orElse(false));
  }

  /** Whether two columns give each row one day, as a bar's opening and closing times do. */
  private boolean sameTimes(DateCandidate first, DateCandidate other) {
    return rows.stream()
        .allMatch(
            row ->
                row.cell(first.column()).equals(row.cell(other.column()))
                    || (stamp(row, first).isEmpty() && stamp(row, other).isEmpty())
                    || stamp(row, first)
                        .flatMap(
                            one ->
                                stamp(row, other)
                                    .map(
                                        two ->
                                            one.day() == two.day()
                                                || Math.abs(one.millis() - two.millis())
                                                    < Stamp.DAY))
                        .orElse(false));
  }

  /** The topmost texts that stand at one place in every block, and differ between them. */
  private List<String> names(List<DateCandidate> dates, int[] edges) {
    Predicate<String> isName =
        cell ->
            !cell.isEmpty()
                && !Meaning.DATE.matches(cell)
                && !Meaning.isField(cell)
                && !Meaning.isUnit(cell)
                && !DateText.looksLikeDate(cell)
                && !NumberText.isGap(cell);
    for (Grid.Row row : above) {
      for (int shift = edges[1] - dates.get(0).column() - 1;
          shift >= -dates.get(0).column();
          shift--) {
        int by = shift;
        List<String> cells = dates.stream().map(date -> row.cell(date.column() + by)).toList();
        if (cells.stream().allMatch(isName) && Set.copyOf(cells).size() == cells.size()) {
          return cells;
        }
      }
    }
    return List.of();
  }
}
