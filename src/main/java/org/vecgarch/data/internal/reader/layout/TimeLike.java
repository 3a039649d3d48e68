package org.vecgarch.data.internal.reader.layout;

import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.reader.cell.DateColumn;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.linalg.internal.Vectors;

/** Tells which of a table's other columns look like time, beside the times that it has. */
record TimeLike(Body body, Header header, Timeline timeline) {
  private static final Pattern TIME_LIKE =
      Pattern.compile(
          "(?s).*(\\d\\D+\\d|(19|20)\\d\\d|\\d\\p{L}*\\s+\\p{L}|^\\p{L}{3}[-/"
              + " ]\\d|\\d[-/]\\p{L}{3}).*");

  /** Without dates the rows are taken as oldest first, which such a column may contradict. */
  void refuseIfTime(int column) {
    Grid.Row first = body.rows().get(0);
    if (body.counters().contains(column)) {
      double[] numbers = body.numbers(column);
      if (Counters.isOrdered(numbers, true) && numbers[1] < numbers[0]) {
        throw body.grid()
            .error(
                "there are no dates, and column %s counts down; use %s if its lowest number is the oldest row, or %s if the first row is"
                    .formatted(
                        body.grid().number(column),
                        Choices.hint("date-column", "" + body.grid().number(column)),
                        Choices.hint("date-column", Choices.NONE)));
      }
      long distinct = Arrays.stream(numbers).distinct().count();
      if (distinct >= Panel.FEWEST_DAYS && 3 * distinct <= 2L * numbers.length) {
        throw body.grid()
            .error(
                "there are no dates, and column %s counts the same periods more than once; use %s if it numbers the periods of a long table, or %s if each row is a period of its own"
                    .formatted(
                        body.grid().number(column),
                        Choices.hint("date-column", "" + body.grid().number(column)),
                        Choices.hint("date-column", Choices.NONE)));
      }
    } else if (onlyMovesOneWay(column)) {
      throw body.grid()
          .error(
              "there are no dates, and column %s moves one way only, as time does; use %s if it gives the order of the rows, or %s if they are oldest first"
                  .formatted(
                      body.grid().number(column),
                      Choices.hint("date-column", "" + body.grid().number(column)),
                      Choices.hint("date-column", Choices.NONE)));
    } else if (isUnreadTime(column)) {
      throw DateColumn.unreadable(body.grid(), first, first.cell(column));
    }
  }

  private boolean onlyMovesOneWay(int column) {
    double[] numbers = body.numbers(column);
    return Vectors.isFinite(numbers)
        && Counters.advances(numbers)
        && numbers.length >= Panel.FEWEST_DAYS;
  }

  /** A count of days from any epoch: Julian, MATLAB's, Stata's. */
  private boolean countsDays(int column) {
    IntToDoubleFunction epoch =
        i ->
            body.rows().get(i).rough(column, false)
                - (double) timeline.stamps().get(i).millis() / Stamp.DAY;
    return body.rows().size() >= Counters.FEWEST
        && IntStream.range(1, body.rows().size())
            .allMatch(i -> Math.abs(epoch.applyAsDouble(i) - epoch.applyAsDouble(0)) < 1e-3);
  }

  private boolean isUnreadTime(int column) {
    boolean named =
        EnumSet.range(Meaning.DATE, Meaning.CLOCK).stream()
            .anyMatch(part -> part.matches(header.heading(column)));
    List<Grid.Row> middle = DateCandidate.middle(body.rows());
    List<String> sample = middle.stream().map(row -> row.word(column)).toList();
    if (middle.stream().anyMatch(row -> row.isNumber(column))) {
      // DAY and MON are tickers too, but their prices have cents.
      return named
          && (body.wholes(column).length > 0
              || !sample.stream()
                  .allMatch(cell -> NumberText.isNumber(cell) || NumberText.isGap(cell))
              || header.heading(column).equalsIgnoreCase("date"));
    }
    return !body.isBlank(column)
        && (named
            || (Set.copyOf(sample).size() > 1
                && !Meaning.TICKER.matches(header.heading(column))
                && sample.stream()
                    .allMatch(
                        cell -> TIME_LIKE.matcher(cell).matches() || DateText.month(cell) > 0)));
  }

  Optional<String> whyTime(int column, List<DateCandidate> dates) {
    String heading = header.heading(column);
    if (dates.stream().anyMatch(date -> date.column() == column)) {
      return Optional.of("holds other dates");
    }
    int[] wholes = body.wholes(column);
    if (numbersRows(column, heading, wholes)) {
      return Optional.of("only numbers the rows");
    }
    double[] years = DecimalYears.of(body, column);
    boolean named =
        EnumSet.range(Meaning.DATE, Meaning.CLOCK).stream().anyMatch(part -> part.matches(heading));
    boolean time =
        years.length > 0
            || (wholes.length > 0 && (named || (timeline.isDated() && repeatsTheDate(wholes))))
            || (timeline.isDated()
                ? countsDays(column)
                : isUnreadTime(column) || onlyMovesOneWay(column));
    return time ? Optional.of("holds times, or parts of the date") : Optional.empty();
  }

  private boolean numbersAssets(int[] numbers) {
    long assets = Arrays.stream(numbers).distinct().count();
    return assets > 0
        && Panel.FEWEST_DAYS * assets <= numbers.length
        && 2 * Set.copyOf(timeline.stamps()).size() <= numbers.length + 1;
  }

  /** An index of stocks may be called Index, and be given in whole points. */
  private static boolean behavesAsPrice(int[] numbers) {
    return IntStream.range(1, numbers.length)
        .allMatch(
            i -> numbers[i] > 0 && Math.abs(Math.log((double) numbers[i] / numbers[i - 1])) < 0.4);
  }

  private boolean repeatsTheDate(int[] numbers) {
    return Stream.<ToIntFunction<LocalDateTime>>of(
            LocalDateTime::getYear,
            LocalDateTime::getMonthValue,
            LocalDateTime::getDayOfMonth,
            LocalDateTime::getDayOfYear,
            LocalDateTime::getHour,
            time -> time.getDayOfWeek().getValue(),
            time -> time.getDayOfWeek().getValue() - 1,
            time -> time.getDayOfWeek().getValue() % 7 + 1,
            time -> time.get(IsoFields.QUARTER_OF_YEAR),
            time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
            time -> 100 * time.getYear() + time.getMonthValue())
        .anyMatch(
            part ->
                IntStream.range(0, numbers.length)
                    .allMatch(i -> numbers[i] == part.applyAsInt(timeline.stamps().get(i).time())));
  }

  /** A second column of years would date the columns after it, and perhaps otherwise. */
  void requireOnlyYears(List<Integer> rest) {
    for (int column : rest) {
      List<String> cells =
          body.rows().stream()
              .filter(row -> !row.isEmpty(column))
              .map(row -> row.word(column))
              .toList();
      if (!cells.isEmpty()
          && cells.stream().allMatch(cell -> cell.matches("(1[89]|20)\\d\\d"))
          && Math.abs(Integer.parseInt(cells.get(0)) - timeline.stamps().get(0).date().getYear())
              <= Counters.FEWEST
          && 2
                  * IntStream.range(1, cells.size())
                      .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                      .count()
              < cells.size()) {
        throw body.grid()
            .error(
                "column %s holds years too; if each table has dates of its own, give the first column of each the same heading"
                    .formatted(body.grid().number(column)));
      }
    }
  }

  /** A long table's codes may count up too; they are left for the layout to judge. */
  private boolean numbersRows(int column, String heading, int[] wholes) {
    return (body.counters().contains(column)
            && !Meaning.TICKER.matches(heading)
            && !numbersAssets(wholes))
        || (wholes.length > 0
            && Meaning.COUNTER.matches(heading)
            && (heading.startsWith("_") || heading.contains(":") || !behavesAsPrice(wholes)));
  }
}
