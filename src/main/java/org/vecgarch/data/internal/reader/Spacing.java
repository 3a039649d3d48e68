package org.vecgarch.data.internal.reader;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** Holds dated rows to one frequency, since every row counts as one period. */
final class Spacing {
  /** So many steps in a row show a frequency of their own, which no holidays do. */
  private static final int STEPS = 6;

  /** A last step that is shorter than this share of a period is a period that has only begun. */
  private static final double UNFINISHED = 0.75;

  private Spacing() {}

  /** The tracks without a last row that a vendor added for the running period. */
  static List<Track> even(List<Track> all, ReadContext context) {
    if (!Alignment.isDated(all)) {
      return all;
    }
    Track longest = Collections.max(all, Comparator.comparingInt(track -> track.keys().length));
    // Only the rows' union has no holes of one asset's own.
    List<LocalDateTime> times =
        Calendars.union(all).length == longest.keys().length
            ? longest.stamps().stream().map(Stamp::time).toList()
            : all.stream()
                .flatMap(track -> track.stamps().stream())
                .map(Stamp::time)
                .distinct()
                .sorted()
                .toList();
    Frequency frequency = longest.frequency();
    if (frequency.isRegular() && frequency == Frequency.of(times)) {
      requireOne(longest, times);
    }
    return all.stream().map(track -> finished(track, context)).toList();
  }

  private static void requireOne(Track track, List<LocalDateTime> times) {
    NavigableMap<Frequency, List<Integer>> found = new TreeMap<>();
    for (int from = 0; from + STEPS < times.size(); from += STEPS) {
      found
          .computeIfAbsent(
              Frequency.of(times.subList(from, from + STEPS + 1)), any -> new ArrayList<>())
          .add(from);
    }
    found.keySet().removeIf(frequency -> !frequency.isRegular());
    if (found.size() > 1) {
      Function<Frequency, String> where =
          frequency ->
              Names.of(frequency)
                  + " around "
                  + times.get(found.get(frequency).get(0) + STEPS / 2).toLocalDate();
      throw track
          .series()
          .grid()
          .error(
              "the rows are %s and %s; bring them to one frequency with %s, or read one part with --from or --to"
                  .formatted(
                      where.apply(found.lastKey()),
                      where.apply(found.firstKey()),
                      Choices.hint("frequency", Names.of(found.lastKey()))));
    }
  }

  private static Track finished(Track track, ReadContext context) {
    Frequency frequency = track.frequency();
    int last = track.keys().length - 1;
    if (last < STEPS || !frequency.isRegular() || frequency.compareTo(Frequency.DAILY) <= 0) {
      return track;
    }
    LocalDate before = track.stamps().get(last - 1).date();
    LocalDate end = track.stamps().get(last).date();
    if (!frequency.startOf(end).equals(frequency.startOf(before))
        && ChronoUnit.DAYS.between(before, end)
            >= UNFINISHED * ChronoUnit.DAYS.between(before, frequency.plus(before, 1))) {
      return track;
    }
    context.note(
        "frequency",
        "Left out the row of %s, which is no whole %s after the one before."
            .formatted(end, frequency.period()));
    return track.without(key -> key == track.lastKey());
  }
}
