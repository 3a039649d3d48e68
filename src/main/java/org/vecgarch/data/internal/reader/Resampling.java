package org.vecgarch.data.internal.reader;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.linalg.internal.Vectors;

/** Brings series to a coarser frequency, without the periods that they cover only in part. */
record Resampling(Frequency wanted, ReadContext context) {
  /** An intraday series may stop this long before its usual close, and still have the whole day. */
  private static final long SLACK_MILLIS = 30 * 60_000;

  /** Refuses a series that is coarser already, or has no dates. */
  void require(Track track) {
    Frequency own = track.frequency();
    boolean dated = track.series().timeline().isDated();
    if (!dated || (own.isRegular() && own.compareTo(wanted) > 0)) {
      throw track
          .series()
          .grid()
          .error(
              "--frequency %s cannot apply, since %s; leave it out"
                  .formatted(
                      Names.of(wanted),
                      dated
                          ? track.series().name() + " is " + Names.of(own)
                          : "there are no dates"));
    }
  }

  /** Each calendar period's last value, or the sum of its log-returns, dated by its last row. */
  Track apply(Track track) {
    boolean sums = context.options().readsReturns();
    TreeMap<Long, Stamp> ends = new TreeMap<>();
    TreeMap<Long, Double> totals = new TreeMap<>();
    for (int i = 0; i < track.values().length; i++) {
      LocalDate date = track.stamps().get(i).date();
      long key = Stamp.of(wanted.startOf(date)).millis();
      ends.put(key, Stamp.of(date));
      totals.merge(key, track.values()[i], (before, value) -> sums ? before + value : value);
    }
    if (track.frequency() != wanted) {
      context.note(
          "frequency",
          "%s of each %s."
              .formatted(
                  sums
                      ? "Summed the log-returns"
                      : context.options().wantsPrices()
                          ? "Took the last price"
                          : "Took the last value",
                  wanted.period()));
      if (ends.size() > 1 && isCutShort(track, 1)) {
        leaveOut(ends.pollLastEntry().getValue(), "unfinished");
      }
      if (sums && ends.size() > 1 && isCutShort(track, -1)) {
        leaveOut(ends.pollFirstEntry().getValue(), "incomplete first");
      }
    }
    return new Track(
        track.series(),
        ends.keySet().stream().mapToLong(Long::longValue).toArray(),
        List.copyOf(ends.values()),
        ends.keySet().stream().mapToDouble(totals::get).toArray());
  }

  private void leaveOut(Stamp end, String why) {
    context.note(
        "frequency",
        "Left out the %s %s that begins on %s."
            .formatted(why, wanted.period(), wanted.startOf(end.date())));
  }

  /**
   * Whether the last row's period has rows after it, or for a direction of −1 the first's before
   * it.
   */
  private boolean isCutShort(Track track, int direction) {
    List<Stamp> stamps = track.stamps();
    Stamp edge = stamps.get(direction > 0 ? stamps.size() - 1 : 0);
    LocalDate date = edge.date();
    Predicate<LocalDate> within = other -> wanted.startOf(other).equals(wanted.startOf(date));
    Frequency own = track.frequency();
    if (own.isRegular() && own.compareTo(Frequency.DAILY) > 0) {
      return within.test(own.plus(date, direction));
    }
    if (own == Frequency.INTRADAY
        && direction * (usualTime(stamps, direction) - Math.floorMod(edge.millis(), Stamp.DAY))
            > SLACK_MILLIS) {
      return true;
    }
    Set<DayOfWeek> open =
        stamps.stream().map(stamp -> stamp.date().getDayOfWeek()).collect(Collectors.toSet());
    List<LocalDate> lacking =
        Stream.iterate(date.plusDays(direction), within, other -> other.plusDays(direction))
            .filter(other -> open.contains(other.getDayOfWeek()))
            .toList();
    // One day of a month may be a holiday, such as New Year's Eve, unless the user cut it off.
    return lacking.size() > (wanted == Frequency.WEEKLY ? 0 : 1)
        || !lacking.stream().allMatch(context.options()::covers);
  }

  /** The median time of each day's last row, or of its first. */
  private static long usualTime(List<Stamp> stamps, int direction) {
    Collection<Long> times =
        stamps.stream()
            .collect(
                Collectors.toMap(
                    Stamp::day,
                    stamp -> Math.floorMod(stamp.millis(), Stamp.DAY),
                    (earlier, later) -> direction > 0 ? later : earlier))
            .values();
    return Vectors.median(times.stream().mapToLong(Long::longValue));
  }
}
