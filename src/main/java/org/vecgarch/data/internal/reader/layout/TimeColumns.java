package org.vecgarch.data.internal.reader.layout;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Cells;
import org.vecgarch.data.internal.reader.cell.DateColumn;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.cell.TimeText;

/**
 * Reads a table's times, and accounts for every column that looks like time, so that none becomes
 * an asset.
 */
final class TimeColumns {

  private final Body body;
  private final Header header;
  private final ReadContext context;
  private final List<Integer> rest;
  private final Timeline timeline;

  TimeColumns(Body body, Header header, List<DateCandidate> dates, ReadContext context) {
    this.body = body;
    this.header = header;
    this.context = context;
    rest =
        new ArrayList<>(
            Stream.concat(body.counters().stream(), body.columns().stream())
                .filter(column -> !header.heading(column).isEmpty() || !body.isBlank(column))
                .sorted()
                .toList());
    String given = context.options().get(ReadOption.DATE_COLUMN);
    if (given.equals(Choices.NONE)) {
      body.dateColumn()
          .ifPresent(column -> ignore(column, "holds the dates that were not to be read"));
      DateParts parts = new DateParts(body, header, rest);
      parts.read();
      parts.used().forEach(column -> ignore(column, "is part of a date"));
      timeline = Timeline.positions(body.rows().size());
    } else if (body.dateColumn().isPresent()) {
      timeline = fromDates(body.dateColumn().getAsInt());
    } else {
      timeline =
          given.isEmpty()
              ? fromEvidence()
              : fromChosen(RawTable.column(body.grid(), header, rest, given));
    }
    for (int column : List.copyOf(rest)) {
      if (!isWanted(column)) {
        new TimeLike(body, header, timeline)
            .whyTime(column, dates)
            .ifPresent(why -> ignore(column, why));
      }
    }
  }

  Timeline timeline() {
    return timeline;
  }

  /** The columns that are not time. */
  List<Integer> rest() {
    return rest;
  }

  private boolean isWanted(int column) {
    return Stream.of(
            context.options().get(ReadOption.COLUMN),
            context.options().get(ReadOption.TICKER_COLUMN))
        .anyMatch(name -> !name.isEmpty() && name.equalsIgnoreCase(header.heading(column)));
  }

  private void use(int column, String role) {
    rest.remove((Integer) column);
    context.found(body.grid(), column, header.heading(column), role);
  }

  private void ignore(int column, String why) {
    rest.remove((Integer) column);
    context.ignored(body.grid(), column, header.heading(column), why);
  }

  private Timeline fromDates(int column) {
    use(column, "dates");
    List<Stamp> dates = DateColumn.read(body.grid(), body.rows(), column, context);
    if (body.rows().get(0).cell(column).matches("\\d{5}") && missesTheWeekend(dates)) {
      context.note(
          "dates",
          "The numbers in column %s of %s count days, but not as a spreadsheet does, so they only order the rows."
              .formatted(body.grid().number(column), body.grid().name()));
      return Timeline.order(dates.stream().mapToDouble(Stamp::day).toArray());
    }
    return new Timeline(Timeline.Kind.DATES, withClock(dates));
  }

  /** Stata and R count days from other epochs, which moves the two free days off the weekend. */
  private static boolean missesTheWeekend(List<Stamp> dates) {
    Set<DayOfWeek> days =
        dates.stream().map(stamp -> stamp.date().getDayOfWeek()).collect(Collectors.toSet());
    return dates.size() >= Panel.FEWEST_DAYS
        && days.size() == 5
        && days.contains(DayOfWeek.SATURDAY)
        && !days.contains(DayOfWeek.MONDAY);
  }

  /** Adds the times of day, if they have a column of their own. */
  private List<Stamp> withClock(List<Stamp> dates) {
    for (int column : rest) {
      int[] packed =
          Meaning.CLOCK.matches(header.heading(column))
                  || Meaning.HOUR.matches(header.heading(column))
              ? body.wholes(column)
              : new int[0];
      int most = Arrays.stream(packed).max().orElse(0);
      IntFunction<String> text =
          i ->
              packed.length == 0
                  ? body.rows().get(i).word(column)
                  : spelled(packed[i] * (most > 2400 ? 1 : most > 24 ? 100 : 10_000));
      if (dates.stream().allMatch(date -> date.millis() % Stamp.DAY == 0)
          && most <= 240_000
          && TimeText.alone(text.apply(dates.size() / 2)).isPresent()) {
        use(column, "times of day");
        return IntStream.range(0, dates.size())
            .mapToObj(
                i ->
                    TimeText.alone(text.apply(i).isEmpty() ? "0:00" : text.apply(i))
                        .orElseThrow(
                            () ->
                                body.grid()
                                    .error(
                                        body.rows().get(i).line(),
                                        "'"
                                            + Cells.shorten(body.rows().get(i).cell(column))
                                            + "' is not a time of day; mend the cell"))
                        .plus(dates.get(i).millis()))
            .toList();
      }
    }
    return dates;
  }

  private static String spelled(int hhmmss) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", hhmmss / 10_000, hhmmss / 100 % 100, hhmmss % 100);
  }

  private Optional<Timeline> fromParts(Predicate<List<Integer>> wanted) {
    DateParts parts = new DateParts(body, header, rest);
    List<Stamp> dates = parts.read();
    if (dates.isEmpty() || !wanted.test(parts.used())) {
      return Optional.empty();
    }
    parts.used().forEach(column -> use(column, "part of the date"));
    context.note(
        "dates",
        "Took the dates of %s from the column(s) %s."
            .formatted(
                body.grid().name(),
                Names.list(
                    parts.used().stream()
                        .map(column -> RawTable.label(body.grid(), header, column))
                        .toList())));
    return Optional.of(new Timeline(Timeline.Kind.DATES, withClock(dates)));
  }

  private Timeline fromYears(int column, double[] years) {
    List<Stamp> dates = DecimalYears.dates(years);
    use(column, "years with a fraction");
    context.note(
        "dates",
        "Column %s of %s holds years with a fraction, which %s."
            .formatted(
                body.grid().number(column),
                body.grid().name(),
                dates.isEmpty() ? "order the rows but are no dates" : "were read as dates"));
    return dates.isEmpty() ? Timeline.order(years) : new Timeline(Timeline.Kind.DATES, dates);
  }

  private Timeline fromChosen(int column) {
    return fromParts(used -> used.contains(column))
        .orElseGet(
            () -> {
              double[] years = DecimalYears.of(body, column);
              if (years.length > 0) {
                return fromYears(column, years);
              }
              body.rows().stream()
                  .filter(row -> !row.isNumber(column))
                  .findFirst()
                  .ifPresent(
                      row -> {
                        throw DateColumn.unreadable(body.grid(), row, row.cell(column));
                      });
              use(column, "the order of the rows");
              return Timeline.order(body.numbers(column));
            });
  }

  private Timeline fromEvidence() {
    for (int column : rest) {
      double[] years = DecimalYears.of(body, column);
      if (years.length > 0
          && (Counters.isRegular(years)
              || !DecimalYears.dates(years).isEmpty()
              || (Counters.isOrdered(years, true)
                  && Math.abs(years[0] - years[years.length - 1]) < years.length / 4.0))) {
        return fromYears(column, years);
      }
    }
    Optional<Timeline> parts = fromParts(used -> true);
    TimeLike others =
        new TimeLike(body, header, parts.orElseGet(() -> Timeline.positions(body.rows().size())));
    if (parts.isPresent()) {
      others.requireOnlyYears(rest);
    } else {
      rest.forEach(others::refuseIfTime);
    }
    return others.timeline();
  }
}
