package org.vecgarch.data.cell;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vecgarch.data.Choices;
import org.vecgarch.data.Names;
import org.vecgarch.data.ReadOptions.DateOrder;

/** Reads a whole column of dates, from which it settles the order of day and month. */
public final class DateColumn {
  private DateColumn() {}

  /** The dates as far as they are valid under one order. */
  private record Reading(DateOrder order, List<LocalDate> dates) {
    /** How far the dates jump in all: a wrong order scatters consecutive days over the years. */
    long travel() {
      return IntStream.range(1, dates.size())
          .mapToLong(i -> Math.abs(dates.get(i).toEpochDay() - dates.get(i - 1).toEpochDay()))
          .sum();
    }
  }

  public static List<LocalDate> read(
      Grid grid, List<Grid.Row> rows, int column, DateOrder declared) {
    boolean yearFirst =
        rows.stream()
            .map(row -> row.cell(column))
            .allMatch(
                cell -> cell.length() > 4 && cell.chars().limit(4).allMatch(Character::isDigit));
    List<DateOrder> orders =
        declared != DateOrder.AUTO || yearFirst
            ? List.of(declared)
            : List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD);
    List<Reading> readings = orders.stream().map(order -> read(rows, column, order)).toList();
    List<Reading> whole =
        readings.stream()
            .filter(reading -> reading.dates.size() == rows.size())
            .sorted(Comparator.comparingLong(Reading::travel))
            .toList();
    if (whole.isEmpty()) {
      Grid.Row row =
          rows.get(readings.stream().mapToInt(reading -> reading.dates.size()).max().orElseThrow());
      throw grid.error(
          row.line(),
          "'%s' is not a valid date%s"
              .formatted(
                  Text.shorten(row.cell(column)),
                  declared == DateOrder.AUTO
                      ? ", or not in the same form as those above it"
                      : " in the order " + Names.of(declared)));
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
            "the date '%s' could be %s or %s, and the column does not tell; use %s"
                .formatted(
                    rows.get(i).cell(column),
                    best.dates.get(i),
                    other.dates.get(i),
                    Choices.hint(
                        "date-order", Names.of(best.order) + " or " + Names.of(other.order))));
      }
    }
    return best.dates;
  }

  private static Reading read(List<Grid.Row> rows, int column, DateOrder order) {
    return new Reading(
        order,
        rows.stream()
            .map(row -> DateText.parse(row.cell(column), order))
            .takeWhile(Optional::isPresent)
            .map(Optional::get)
            .toList());
  }
}
