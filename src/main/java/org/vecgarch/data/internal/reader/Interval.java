package org.vecgarch.data.internal.reader;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.vecgarch.data.Frequency;

/** The times from one up to, but without, another, which a return of this label spans. */
record Interval(LocalDateTime from, LocalDateTime to, LocalDateTime label) {
  static Interval at(LocalDateTime time) {
    return new Interval(time, time.plusNanos(1_000_000), time);
  }

  /** What each return spans. A month may be dated on any of its days. */
  static List<Interval> endingAt(List<LocalDateTime> ends, Frequency frequency) {
    boolean calendar = frequency.isRegular() && frequency.compareTo(Frequency.MONTHLY) >= 0;
    UnaryOperator<LocalDateTime> after =
        time ->
            frequency == Frequency.INTRADAY
                ? at(time).to
                : time.toLocalDate().plusDays(1).atStartOfDay();
    List<Interval> all = new ArrayList<>();
    for (int t = 0; t < ends.size(); t++) {
      LocalDateTime end = ends.get(t);
      if (calendar) {
        LocalDate start = frequency.startOf(end.toLocalDate());
        all.add(new Interval(start.atStartOfDay(), frequency.plus(start, 1).atStartOfDay(), end));
      } else {
        // The first return, and one after a long gap, span one period.
        boolean follows =
            t > 0 && (!frequency.isRegular() || !LongGaps.isLong(ends.get(t - 1), end, frequency));
        LocalDateTime before =
            frequency == Frequency.INTRADAY && ends.size() > 1
                ? end.minus(Duration.between(ends.get(0), ends.get(1)))
                : frequency.plus(end.toLocalDate(), -1).atStartOfDay();
        all.add(
            new Interval(after.apply(follows ? ends.get(t - 1) : before), after.apply(end), end));
      }
    }
    return all;
  }

  double[] of(Track track) {
    IntUnaryOperator first = place -> place < 0 ? -place - 1 : place;
    return Arrays.copyOfRange(
        track.values(), first.applyAsInt(track.place(from)), first.applyAsInt(track.place(to)));
  }
}
