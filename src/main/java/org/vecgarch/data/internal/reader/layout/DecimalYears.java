package org.vecgarch.data.internal.reader.layout;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** Times such as 2001.25, which R, Shiller's data and many textbooks use. */
final class DecimalYears {
  private DecimalYears() {}

  /** A column's numbers if they are years with a fraction, in order; else none. */
  static double[] of(Body body, int column) {
    double[] years =
        body.rows().stream()
            .takeWhile(
                row ->
                    (row.stored(column) >= 1600 && row.stored(column) < 2100)
                        || row.word(column).matches("(1[6-9]|20)\\d\\d([.,]\\d+)?"))
            .mapToDouble(row -> row.rough(column, true))
            .toArray();
    return years.length == body.rows().size()
            && Arrays.stream(years).anyMatch(year -> year != Math.rint(year))
            && Counters.advances(years)
        ? years
        : new double[0];
  }

  /**
   * Their dates, if they are months or quarters. A fraction of a trading year is no calendar day.
   */
  static List<Stamp> dates(double[] years) {
    // As a code: 2001.01 to 2001.12, or 2001.1 to 2001.4. Then as a fraction, at a month's start or
    // middle.
    return Stream.<java.util.function.DoubleUnaryOperator>of(
            part -> 100 * part - 1,
            part -> 3 * (10 * part - 1),
            part -> 12 * part,
            part -> 12 * part - 0.5)
        .map(
            month ->
                Arrays.stream(years)
                    .mapToObj(
                        year -> date((int) year, month.applyAsDouble(year - Math.floor(year))))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::get)
                    .toList())
        .filter(
            dates ->
                dates.size() == years.length
                    && Set.copyOf(dates).size() == Arrays.stream(years).distinct().count())
        .findFirst()
        .orElse(List.of());
  }

  private static Optional<Stamp> date(int year, double monthsPassed) {
    long whole = Math.round(monthsPassed);
    return Math.abs(monthsPassed - (double) whole) < 0.07 && whole >= 0 && whole < 12
        ? Optional.of(Stamp.of(LocalDate.of(year, (int) whole + 1, 1)))
        : Optional.empty();
  }
}
