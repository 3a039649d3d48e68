package org.vecgarch.data.internal.reader.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.reader.cell.DateColumn;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** Dates that are spread over columns of years, months or quarters, days, hours and minutes. */
final class DateParts {
  private final Body body;
  private final Header header;
  private final List<Integer> free;
  private final List<Integer> used = new ArrayList<>();

  DateParts(Body body, Header header, List<Integer> columns) {
    this.body = body;
    this.header = header;
    free = new ArrayList<>(columns);
  }

  List<Integer> used() {
    return used;
  }

  private static long changes(int[] numbers) {
    return IntStream.range(1, numbers.length).filter(i -> numbers[i] != numbers[i - 1]).count();
  }

  /** The share of changes that are to the next number or the one before, as a calendar's are. */
  private static boolean steps(int[] numbers, double share) {
    return IntStream.range(1, numbers.length)
            .filter(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1)
            .count()
        >= share * (double) changes(numbers);
  }

  private int[] numbers(int column, Meaning part) {
    if (part == Meaning.MONTH && body.isText(column)) {
      return body.rows().stream()
          .map(row -> row.cell(column))
          .mapToInt(cell -> DateText.month(cell.replace(".", "")))
          .takeWhile(month -> month > 0)
          .toArray();
    }
    if (part == Meaning.QUARTER && body.isText(column)) {
      return body.rows().stream()
          .map(row -> row.cell(column))
          .takeWhile(cell -> cell.matches("[QqT]\\d"))
          .mapToInt(cell -> cell.charAt(1) - '0')
          .toArray();
    }
    return body.wholes(column);
  }

  /** Takes the column that its heading, or else its numbers, show to be a part. */
  private Optional<int[]> take(Meaning part, int least, int most, Predicate<int[]> unnamed) {
    Optional<Integer> best =
        free.stream()
            .filter(
                column -> {
                  int[] numbers = numbers(column, part);
                  return numbers.length == body.rows().size()
                      && Arrays.stream(numbers)
                          .allMatch(number -> number >= least && number <= most)
                      && (part.matches(header.heading(column))
                          || (!isNamedPart(column) && unnamed.test(numbers)));
                })
            .min(
                Comparator.<Integer, Boolean>comparing(
                        column -> !part.matches(header.heading(column)))
                    .thenComparing(column -> changes(numbers(column, part))));
    best.ifPresent(
        column -> {
          free.remove(column);
          used.add(column);
        });
    return best.map(column -> numbers(column, part));
  }

  private boolean isNamedPart(int column) {
    return EnumSet.range(Meaning.YEAR, Meaning.COUNTER).stream()
        .anyMatch(part -> part.matches(header.heading(column)));
  }

  /** The rows' dates, or none if no column holds years. */
  List<Stamp> read() {
    Optional<int[]> years =
        take(
                Meaning.YEAR,
                1600,
                2100,
                numbers ->
                    numbers.length >= Counters.FEWEST
                        && numbers[0] >= 1800
                        && steps(numbers, 0.6)
                        && (changes(numbers) > 0
                            || free.stream()
                                .map(body::wholes)
                                .anyMatch(
                                    other ->
                                        other.length > 0
                                            && Arrays.stream(other)
                                                .allMatch(number -> number <= 31))))
            .or(() -> take(Meaning.YEAR, 0, 99, numbers -> false));
    if (years.isEmpty()) {
      return List.of();
    }
    Predicate<int[]> calendar = numbers -> steps(numbers, 0.5);
    Optional<int[]> months =
        take(
            Meaning.MONTH,
            1,
            12,
            calendar.and(
                numbers ->
                    Arrays.stream(numbers).anyMatch(month -> month > 4)
                        || changes(years.get()) < 2));
    Optional<int[]> quarters =
        months.isPresent() ? Optional.empty() : take(Meaning.QUARTER, 1, 4, calendar);
    Optional<int[]> days =
        months.flatMap(
            found ->
                take(
                    Meaning.DAY,
                    1,
                    31,
                    numbers ->
                        Arrays.stream(numbers).anyMatch(day -> day > 12)
                            && keepsOrder(found, numbers)));
    Optional<int[]> hours = days.flatMap(found -> take(Meaning.HOUR, 0, 24, numbers -> false));
    Optional<int[]> minutes = hours.flatMap(found -> take(Meaning.MINUTE, 0, 59, numbers -> false));
    List<Stamp> stamps = new ArrayList<>();
    for (int i = 0; i < body.rows().size(); i++) {
      int at = i;
      ToIntBiFunction<Optional<int[]>, Integer> part =
          (numbers, otherwise) -> numbers.map(all -> all[at]).orElse(otherwise);
      int month = part.applyAsInt(months, 3 * part.applyAsInt(quarters, 1) - 2);
      LocalDate date =
          DateText.of(
                  String.format(Locale.ROOT, "%02d", years.get()[i]),
                  month,
                  "" + part.applyAsInt(days, 1))
              .orElseThrow(
                  () ->
                      body.grid()
                          .error(
                              body.rows().get(at).line(),
                              "month %s has no day %s; mend the row"
                                  .formatted(month, part.applyAsInt(days, 1))));
      stamps.add(
          Stamp.of(date)
              .plus(60_000L * (60L * part.applyAsInt(hours, 0) + part.applyAsInt(minutes, 0))));
    }
    return years.get()[0] < 100 ? DateColumn.inCenturies(stamps) : stamps;
  }

  /** Within a month, days run one way; or each row is a month of its own, dated near its end. */
  private static boolean keepsOrder(int[] months, int[] days) {
    int[] moves =
        IntStream.range(1, days.length)
            .filter(i -> months[i] == months[i - 1])
            .map(i -> Integer.signum(days[i] - days[i - 1]))
            .filter(sign -> sign != 0)
            .toArray();
    return moves.length == 0
        ? Arrays.stream(days).allMatch(day -> day >= 24)
        : Math.abs(Arrays.stream(moves).sum()) >= 0.8 * moves.length;
  }
}
