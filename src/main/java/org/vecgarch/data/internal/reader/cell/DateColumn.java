package org.vecgarch.data.internal.reader.cell;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions.DateOrder;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;

/** Reads a whole column of dates, from which it settles the order of day and month. */
public final class DateColumn {
  /** A jump of about a century between neighbours is a two-digit year that passed the pivot. */
  private static final long NEARLY_A_CENTURY = 98 * 365;

  private DateColumn() {}

  /** The dates as far as they are valid under one order. */
  private record Reading(DateOrder order, List<Stamp> dates) {
    /** How far the dates jump in all: a wrong order scatters consecutive days over the years. */
    long travel() {
      return IntStream.range(1, dates.size())
          .mapToLong(i -> Math.abs(dates.get(i).day() - dates.get(i - 1).day()))
          .sum();
    }
  }

  public static List<Stamp> read(Grid grid, List<Grid.Row> rows, int column, ReadContext context) {
    // A view, since a long table has millions.
    List<String> cells =
        new AbstractList<>() {
          @Override
          public String get(int row) {
            return rows.get(row).cell(column);
          }

          @Override
          public int size() {
            return rows.size();
          }
        };
    DateOrder declared = context.options().get(ReadOption.DATE_ORDER);
    Reading plain = read(cells, DateOrder.AUTO);
    // 200101 could also be a day of 2020, but not in a column that is all months.
    boolean settled =
        plain.dates.size() == cells.size()
            && (cells.get(0).matches("\\d{4}.+|\\d\\d(\\D\\d{3}){2}")
                || !DateText.dependsOnOrder(cells.get(0)));
    if (!settled || declared == DateOrder.YMD) {
      context.obeyed("date-order");
    }
    List<Stamp> dates = settled ? plain.dates : settle(grid, rows, cells, declared);
    requireYears(grid, rows, cells, dates);
    return cells.get(0).matches("\\d{5}([.,]\\d+)?")
        ? dates.stream().map(date -> date.plus(grid.serialShift() * Stamp.DAY)).toList()
        : dates;
  }

  private static List<Stamp> settle(
      Grid grid, List<Grid.Row> rows, List<String> cells, DateOrder declared) {
    List<DateOrder> orders =
        declared != DateOrder.AUTO
            ? List.of(declared)
            : List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD);
    // A column of months with one bad cell must not be read as days.
    boolean months =
        declared == DateOrder.AUTO
            && 10
                    * cells.stream()
                        .filter(cell -> cell.matches("(19|20)\\d\\d(0[1-9]|1[0-2])"))
                        .count()
                > 9L * cells.size();
    List<Reading> readings =
        (months ? List.of(declared) : orders).stream().map(order -> read(cells, order)).toList();
    List<Reading> whole =
        readings.stream()
            .filter(reading -> reading.dates.size() == rows.size())
            .sorted(Comparator.comparingLong(Reading::travel))
            .toList();
    if (whole.isEmpty()) {
      int bad = readings.stream().mapToInt(reading -> reading.dates.size()).max().orElseThrow();
      throw grid.error(
          rows.get(bad).line(),
          "'%s' is not a valid date%s"
              .formatted(
                  Cells.shorten(cells.get(bad)),
                  declared == DateOrder.AUTO
                      ? ", or not in the same form as those above it; mend the cell"
                      : " in the order "
                          + Names.of(declared)
                          + "; try "
                          + Choices.hint("date-order", "auto")));
    }
    Reading best = whole.get(0);
    for (Reading other : whole) {
      boolean dayOrMonth = best.order != DateOrder.YMD && other.order != DateOrder.YMD;
      if (!other.dates.equals(best.dates) && (dayOrMonth || other.travel() < 3 * best.travel())) {
        int i =
            IntStream.range(0, rows.size())
                .filter(k -> !other.dates.get(k).equals(best.dates.get(k)))
                .findFirst()
                .orElseThrow();
        throw grid.error(
            rows.get(i).line(),
            "the date '%s' could be %s or %s, and the column does not tell; use %s or %s"
                .formatted(
                    cells.get(i),
                    best.dates.get(i),
                    other.dates.get(i),
                    Choices.hint("date-order", Names.of(best.order)),
                    Choices.hint("date-order", Names.of(other.order))));
      }
    }
    return best.dates;
  }

  private static Reading read(List<String> cells, DateOrder order) {
    // A long table repeats each date for every asset.
    Map<String, Optional<Stamp>> known = new HashMap<>();
    List<Stamp> dates =
        cells.stream()
            .map(cell -> known.computeIfAbsent(cell, text -> DateText.parse(text, order)))
            .takeWhile(Optional::isPresent)
            .map(Optional::get)
            .toList();
    return new Reading(
        order,
        dates.isEmpty() || cells.get(0).matches("(?!\\d{6}$).*\\d{3}.*")
            ? dates
            : inCenturies(dates));
  }

  /** Gives two-digit years the centuries that keep neighbours together. */
  public static List<Stamp> inCenturies(List<Stamp> dates) {
    int[] centuries = new int[dates.size()];
    for (int i = 1; i < centuries.length; i++) {
      long jump = dates.get(i).day() - dates.get(i - 1).day();
      centuries[i] = centuries[i - 1] - (Math.abs(jump) > NEARLY_A_CENTURY ? Long.signum(jump) : 0);
    }
    int latest = Arrays.stream(centuries).max().orElse(0);
    return IntStream.range(0, centuries.length)
        .mapToObj(
            i -> {
              Stamp stamp = dates.get(i);
              return stamp.plus(
                  Stamp.DAY
                      * (stamp.date().plusYears(100L * (centuries[i] - latest)).toEpochDay()
                          - stamp.day()));
            })
        .toList();
  }

  /** Jan-02, Jan-03, …, Feb-01 are days without a year, not months of 2002, 2003 and 2001. */
  private static void requireYears(
      Grid grid, List<Grid.Row> rows, List<String> cells, List<Stamp> dates) {
    if (DateText.isMonthAndNumber(cells.get(0))) {
      long sameMonth =
          IntStream.range(1, dates.size())
              .filter(
                  i ->
                      !dates.get(i).equals(dates.get(i - 1))
                          && dates.get(i).date().getMonth() == dates.get(i - 1).date().getMonth())
              .count();
      if (2 * sameMonth > dates.size() && sameMonth < dates.size() - 1) {
        throw unreadable(grid, rows.get(0), cells.get(0));
      }
    }
  }

  public static InputException unreadable(Grid grid, Grid.Row row, String cell) {
    return grid.error(
        row.line(),
        "'%s' is not a date that can be read; write it as 2005-01-31, or if the rows are oldest first use %s"
            .formatted(Cells.shorten(cell), Choices.hint("date-column", Choices.NONE)));
  }
}
