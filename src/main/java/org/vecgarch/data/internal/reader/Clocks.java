package org.vecgarch.data.internal.reader;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.data.internal.reader.layout.Timeline;

/** Puts the series' times on one clock, so that equal stamps mean equal days or moments. */
final class Clocks {
  private static final long HOUR = 3_600_000;

  private final ReadContext context;
  private final Optional<ZoneId> zone;

  Clocks(ReadContext context) {
    this.context = context;
    zone = context.options().get(ReadOption.ZONE);
  }

  /** Whether a series has several rows on most of its days, rather than one with a time of day. */
  static boolean isIntraday(Timeline timeline) {
    return timeline.isDated()
        && 4 * timeline.stamps().stream().mapToLong(Stamp::day).distinct().count()
            <= 3 * timeline.stamps().stream().mapToLong(Stamp::millis).distinct().count();
  }

  List<RawSeries> settle(List<RawSeries> given) {
    // Markets in several zones may each have their own row of a day.
    boolean ownRows =
        isIntraday(given.get(0).timeline())
            && given.stream()
                .noneMatch(
                    series -> series.filled().size() > 0 && isIntraday(series.filled().timeline()));
    List<RawSeries> all = ownRows ? given.stream().map(RawSeries::filled).toList() : given;
    // The series of one table share their times.
    IdentityHashMap<Timeline, Timeline> settled = new IdentityHashMap<>();
    for (RawSeries series : all) {
      settled.computeIfAbsent(
          series.timeline(), timeline -> timeline.isDated() ? local(series) : timeline);
    }
    List<Timeline> fine = settled.values().stream().filter(Clocks::isIntraday).toList();
    Set<Optional<ZoneOffset>> offsets =
        fine.stream()
            .flatMap(timeline -> timeline.stamps().stream())
            .map(Stamp::offset)
            .collect(Collectors.toSet());
    if (offsets.size() > 1
        && zone.isEmpty()
        && context.options().get(ReadOption.FREQUENCY).isEmpty()) {
      if (offsets.contains(Optional.<ZoneOffset>empty())) {
        throw all.get(0)
            .grid()
            .error(
                "some times say which zone they are in, and some do not; name the zone of those, as"
                    + " in "
                    + Choices.hint("zone", "UTC"));
      }
      context.note(
          "time-zone",
          "The times have several offsets, so they are given in UTC; --zone names another clock.");
      settled.replaceAll(
          (timeline, own) -> isIntraday(own) ? each(own, stamp -> stamp.in(ZoneOffset.UTC)) : own);
    }
    return all.stream().map(series -> series.on(settled.get(series.timeline()))).toList();
  }

  private static Timeline each(Timeline timeline, UnaryOperator<Stamp> change) {
    return new Timeline(timeline.kind(), timeline.stamps().stream().map(change).toList());
  }

  private Timeline local(RawSeries series) {
    Timeline own = series.timeline();
    if (zone.isPresent()) {
      if (own.stamps().stream().anyMatch(stamp -> stamp.offset().isPresent())) {
        context.obeyed("zone");
      }
      own = each(own, stamp -> stamp.in(zone.get()));
    }
    if (isIntraday(own)) {
      return own;
    }
    boolean eastern = zone.isEmpty() && isEasternMidnight(series);
    return each(own, stamp -> Stamp.of(eastern ? nextMidnight(stamp) : stamp.date()));
  }

  /** London's is the same day in winter, and the next in summer. */
  private static LocalDate nextMidnight(Stamp stamp) {
    return stamp.plus(Stamp.DAY - 1).date();
  }

  /**
   * Midnight east of Greenwich is the evening before in UTC. So is an American close, and the
   * calendar tells them apart: markets are shut at weekends, and months are stamped on their first
   * day.
   */
  private boolean isEasternMidnight(RawSeries series) {
    List<Stamp> stamps = series.timeline().stamps();
    if (stamps.stream().allMatch(stamp -> stamp.millis() % Stamp.DAY == 0)
        || !stamps.stream()
            .allMatch(
                stamp ->
                    stamp.offset().equals(Optional.of(ZoneOffset.UTC))
                        && Math.floorMod(stamp.millis() - 1, Stamp.DAY) >= 11 * HOUR - 1
                        && stamp.millis() % (HOUR / 2) == 0)) {
      return false;
    }
    IntToLongFunction weekends =
        days ->
            stamps.stream()
                .filter(
                    stamp ->
                        (days > 0 ? nextMidnight(stamp) : stamp.date()).getDayOfWeek().getValue()
                            > 5)
                .count();
    boolean later =
        3 * weekends.applyAsLong(1) < 2 * weekends.applyAsLong(0)
            || stamps.stream().allMatch(stamp -> nextMidnight(stamp).getDayOfMonth() == 1);
    if (later) {
      context.note(
          "time-zone",
          "The UTC times of %s are local midnights, so each was taken as the next day; --zone names the clock instead."
              .formatted(series.grid().name()));
    } else if (2 * weekends.applyAsLong(0) >= weekends.applyAsLong(1)) {
      context.note(
          "time-zone",
          "The times of %s were dated in UTC; if they are local midnights, name the clock with --zone."
              .formatted(series.grid().name()));
    }
    return later;
  }
}
