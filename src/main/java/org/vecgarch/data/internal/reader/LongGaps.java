package org.vecgarch.data.internal.reader;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Finds the rows that follow a halt or a hole in the file. Their return is not one period's. */
final class LongGaps {
  /** The longest holidays are shorter than this, and an intraday series' weekends than the next. */
  private static final Duration HOLIDAY = Duration.ofDays(14);

  private static final Duration WEEKEND = Duration.ofDays(5);

  /** How many usual steps are too many, at a regular frequency and at any other. */
  private static final double REGULAR_STEPS = 4.5;

  private static final double OTHER_STEPS = 10;

  private LongGaps() {}

  /** At a regular frequency. */
  static boolean isLong(LocalDateTime from, LocalDateTime to, Frequency frequency) {
    Duration step =
        Duration.between(from, frequency.plus(from.toLocalDate(), 1).atTime(from.toLocalTime()));
    return (double) Duration.between(from, to).toMillis() > longest(step.toMillis(), frequency);
  }

  /** The longest step between two times, in milliseconds, that is not a gap. */
  private static double longest(long usual, Frequency frequency) {
    return Math.max(
        usual * (frequency.isRegular() ? REGULAR_STEPS : OTHER_STEPS),
        (double) (frequency == Frequency.INTRADAY ? WEEKEND : HOLIDAY).toMillis());
  }

  /** It warns of those that it finds. */
  static Set<Integer> rowsAfter(Alignment aligned, ReadContext context) {
    List<LocalDateTime> times = aligned.times();
    long[] places =
        times.isEmpty()
            ? aligned.keys()
            : times.stream()
                .mapToLong(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli())
                .toArray();
    Frequency frequency = Frequency.of(times);
    // The lower median, so that one of two steps can be a gap.
    long usual =
        IntStream.range(1, places.length)
            .mapToLong(t -> places[t] - places[t - 1])
            .sorted()
            .skip(Math.max(0, places.length - 2) / 2)
            .findFirst()
            .orElse(0);
    double longest = times.isEmpty() ? usual * OTHER_STEPS : longest(usual, frequency);
    List<Integer> rows =
        IntStream.range(1, places.length)
            .filter(t -> places[t] - places[t - 1] > longest)
            .boxed()
            .toList();
    if (!rows.isEmpty()) {
      context.warn(
          "long-gap",
          "left out %s return(s) over a long gap: %s. Volatilities after a gap go on from those before it, and %s return(s) follow the last."
              .formatted(
                  rows.size(),
                  Names.list(
                      rows.stream()
                          .map(
                              t ->
                                  times.isEmpty()
                                      ? "before shared row " + (t + 1)
                                      : "from "
                                          + times.get(t - 1).toLocalDate()
                                          + " to "
                                          + times.get(t).toLocalDate())
                          .toList()),
                  places.length - 1 - rows.get(rows.size() - 1)));
    }
    return Set.copyOf(rows);
  }
}
