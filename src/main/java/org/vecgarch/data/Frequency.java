package org.vecgarch.data;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.vecgarch.data.internal.Names;

/** How far apart a series' rows are, and what to call that span. */
public enum Frequency {
  INTRADAY("period", 0, 0.8),
  DAILY("day", 0.8, 4.5),
  WEEKLY("week", 5.5, 8.5),
  MONTHLY("month", 26, 35),
  QUARTERLY("quarter", 85, 97),
  YEARLY("year", 355, 375),
  /** Dated, at some other spacing. */
  IRREGULAR("period", 0, 0),
  /** Without dates. */
  UNKNOWN("day", 0, 0);

  private final String period;
  private final double fewestDays;
  private final double mostDays;

  Frequency(String period, double fewestDays, double mostDays) {
    this.period = period;
    this.fewestDays = fewestDays;
    this.mostDays = mostDays;
  }

  /** By the median gap between times, which may come in any order and repeat. */
  public static Frequency of(List<LocalDateTime> times) {
    return ofSeconds(
        times.stream().mapToLong(time -> time.toEpochSecond(ZoneOffset.UTC)).toArray());
  }

  /** The same of seconds since any moment, which it sorts in place. */
  public static Frequency ofSeconds(long[] seconds) {
    Arrays.sort(seconds);
    long[] gaps = new long[seconds.length];
    int count = 0;
    for (int i = 1; i < seconds.length; i++) {
      if (seconds[i] > seconds[i - 1]) {
        gaps[count++] = seconds[i] - seconds[i - 1];
      }
    }
    Arrays.sort(gaps, 0, count);
    return count == 0 ? UNKNOWN : ofGap((double) gaps[(count - 1) / 2] / 86_400);
  }

  /** The frequency of rows that are typically this many days apart. */
  public static Frequency ofGap(double days) {
    return Arrays.stream(values())
        .filter(frequency -> days >= frequency.fewestDays && days < frequency.mostDays)
        .findFirst()
        .orElse(IRREGULAR);
  }

  /** Whether the rows are a day or a longer calendar period apart. */
  public boolean isRegular() {
    return mostDays > 0;
  }

  /** One row's span, such as "week". */
  public String period() {
    return period;
  }

  /** The plural of {@link #period}. */
  public String periods() {
    return period + "s";
  }

  /** What goes before "returns", such as "weekly "; nothing for the usual days. */
  public String adjective() {
    return isRegular() && this != DAILY ? Names.of(this) + " " : "";
  }

  /** The date so many periods later. Any period but these is a day. */
  public LocalDate plus(LocalDate date, int periods) {
    return switch (this) {
      case WEEKLY -> date.plusWeeks(periods);
      case MONTHLY -> date.plusMonths(periods);
      case QUARTERLY -> date.plusMonths(3L * periods);
      case YEARLY -> date.plusYears(periods);
      default -> date.plusDays(periods);
    };
  }

  /** The first day of the calendar period that holds a date. Weeks start on Monday. */
  public LocalDate startOf(LocalDate date) {
    return switch (this) {
      case WEEKLY -> date.with(DayOfWeek.MONDAY);
      case MONTHLY -> date.withDayOfMonth(1);
      case QUARTERLY -> date.with(java.time.temporal.IsoFields.DAY_OF_QUARTER, 1);
      case YEARLY -> date.withDayOfYear(1);
      default -> date;
    };
  }
}
