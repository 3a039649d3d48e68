package org.vecgarch.data.internal.reader;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/**
 * Vendors repeat a price while a market is shut, or an asset is dead, halted or not yet listed.
 * Such rows are a gap.
 */
final class Padding {
  /**
   * The fewest unchanged rows at either end of a series, and inside it, where prices can be stale.
   */
  private static final int AT_AN_END = 5;

  private static final int INSIDE = 40;

  /** An asset that often stands still needs a longer run: one that is at most this likely. */
  private static final double CHANCE = 1e-9;

  private static final int WEEK = 7;
  private static final int SATURDAY = 5;

  private Padding() {}

  /** Rows on which nothing moves are that rare by chance, or they are holidays. */
  private static final double HOLIDAYS = 1e-4;

  static List<Track> removed(List<Track> all, ReadContext context) {
    if (context.options().quantity() == Quantity.VALUES) {
      return all;
    }
    List<Track> open = all.stream().map(track -> withoutWeekends(track, context)).toList();
    return context.options().quantity() == Quantity.RETURNS
        ? withoutHolidays(open, context).stream().map(track -> withoutRuns(track, context)).toList()
        : open;
  }

  /** Returns are padded with zeros. */
  private static IntPredicate isStill(Track track, ReadContext context) {
    double[] values = track.values();
    return i ->
        context.options().readsReturns() ? values[i] == 0 : i > 0 && values[i] == values[i - 1];
  }

  /** Without the days of the week on which it never moves. */
  private static Track withoutWeekends(Track track, ReadContext context) {
    IntPredicate still = isStill(track, context);
    int size = track.values().length;
    int[] rows = new int[WEEK];
    int[] stills = new int[WEEK];
    for (int i = 0; i < size; i++) {
      int day = weekday(track, i);
      rows[day]++;
      stills[day] += still.test(i) ? 1 : 0;
    }
    if (!track.series().timeline().isDated()
        || size == 0
        || 2 * IntStream.of(stills).sum() > size + 1) {
      return track;
    }
    // The first row has nothing to move from.
    IntPredicate isShut =
        day ->
            rows[day] >= (day >= SATURDAY ? 1 : 2 * AT_AN_END)
                && stills[day] > 0
                && rows[day] - stills[day] == (day == weekday(track, 0) && !still.test(0) ? 1 : 0);
    if (IntStream.range(0, WEEK).noneMatch(isShut)) {
      return track;
    }
    context.note("padding", "Dropped the weekend rows that only repeat the day before.");
    return track.rows(
        IntStream.range(0, size)
            .filter(i -> !still.test(i) || !isShut.test(weekday(track, i)))
            .toArray());
  }

  /** From 0 for Monday. The first day of 1970 was a Thursday. */
  private static int weekday(Track track, int row) {
    return Math.floorMod(track.stamps().get(row).day() + 3, WEEK);
  }

  /** Without the rows on which no asset moves, if they are far more than chance would give. */
  private static List<Track> withoutHolidays(List<Track> all, ReadContext context) {
    List<Set<Long>> stills =
        all.stream()
            .map(
                track ->
                    IntStream.range(0, track.keys().length)
                        .filter(isStill(track, context))
                        .mapToObj(i -> track.keys()[i])
                        .collect(Collectors.toSet()))
            .toList();
    Map<Long, Double> chances = new HashMap<>();
    for (long key : stills.stream().flatMap(Set::stream).collect(Collectors.toSet())) {
      int[] quoted =
          IntStream.range(0, all.size())
              .filter(j -> Arrays.binarySearch(all.get(j).keys(), key) >= 0)
              .toArray();
      if (quoted.length > 1 && Arrays.stream(quoted).allMatch(j -> stills.get(j).contains(key))) {
        chances.put(
            key,
            Arrays.stream(quoted)
                .mapToDouble(j -> (double) stills.get(j).size() / all.get(j).keys().length)
                .reduce(1, (a, b) -> a * b));
      }
    }
    double expected =
        Calendars.union(all).length
            * chances.values().stream().mapToDouble(chance -> chance).average().orElse(0);
    // Poisson's upper tail, by Chernoff's bound, and at most a few wrong rows among the right ones.
    if (chances.size() < 5 * expected
        || !(Math.pow(Math.E * expected / chances.size(), chances.size()) < HOLIDAYS)) {
      return all;
    }
    context.note("padding", "Dropped %s row(s) on which no asset moves.".formatted(chances.size()));
    return all.stream().map(track -> track.without(chances::containsKey)).toList();
  }

  private static Track withoutRuns(Track track, ReadContext context) {
    double[] values = track.values();
    int first = context.options().readsReturns() ? 0 : 1;
    IntPredicate still = isStill(track, context);
    long stills = IntStream.range(first, values.length).filter(still).count();
    Set<Long> padded = new HashSet<>();
    int from = first;
    while (from < values.length) {
      int to = from;
      while (to < values.length && still.test(to)) {
        to++;
      }
      int run = to - from;
      int others = values.length - first - run;
      // A series that never moves is refused later, with its own message.
      if (run >= (from == first || to == values.length ? AT_AN_END : INSIDE)
          && others > 0
          && Math.pow((double) (stills - run) / others, run) < CHANCE) {
        // Of a first run of prices, the last one is real.
        int shift = from == first ? first : 0;
        IntStream.range(from - shift, to - shift).forEach(i -> padded.add(track.keys()[i]));
        context.note(
            "padding",
            "%s does not move for %s rows%s, which were taken as padding, and so as a gap."
                .formatted(
                    track.series().name(),
                    run,
                    track.series().timeline().isDated()
                        ? " from " + track.stamps().get(from) + " to " + track.stamps().get(to - 1)
                        : ""));
      }
      from = to + 1;
    }
    return padded.isEmpty() ? track : track.without(padded::contains);
  }
}
