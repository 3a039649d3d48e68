package org.vecgarch.data.internal.reader;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** What becomes of the times that not every series has. */
final class Calendars {
  /** Dropping more than this share of the rows is worth a word on keeping them. */
  private static final double MUCH = 0.05;

  /** An asset that lacks this share of the rows of its life has another calendar, not holidays. */
  private static final double OTHER_CALENDAR = 0.2;

  private static final String KEEP = Choices.hint("gaps", "keep");

  private Calendars() {}

  /** The keys that any track has. */
  static long[] union(List<Track> all) {
    long[] first = all.get(0).keys();
    return all.stream().allMatch(track -> Arrays.equals(track.keys(), first))
        ? first
        : all.stream()
            .flatMapToLong(track -> Arrays.stream(track.keys()))
            .distinct()
            .sorted()
            .toArray();
  }

  /** The tracks as they are, with notes on their gaps. */
  static List<Track> kept(List<Track> all, ReadContext context) {
    long[] keys = union(all);
    Frequency frequency =
        Collections.max(all, Comparator.comparingInt(track -> track.keys().length)).frequency();
    noteEmpty(all, keys.length, frequency, context);
    ToIntFunction<Track> paused =
        track ->
            Arrays.binarySearch(keys, track.lastKey())
                - Arrays.binarySearch(keys, track.keys()[0])
                + 1
                - track.keys().length;
    Function<Predicate<Track>, List<String>> names =
        which -> all.stream().filter(which).map(track -> track.series().name()).toList();
    List<String> pausing = names.apply(track -> paused.applyAsInt(track) > 0);
    if (!pausing.isEmpty() && context.options().quantity() == Quantity.VALUES) {
      throw new InputException(
          "the values of %s have gaps, and only moves can be carried over a gap; use %s"
              .formatted(Names.list(pausing), Choices.hint("gaps", "drop")));
    }
    BiConsumer<String, List<String>> note =
        (text, assets) -> {
          if (!assets.isEmpty()) {
            context.note(text.formatted(assets.size(), Names.list(assets)));
          }
        };
    note.accept(
        "Kept the gaps of %s asset(s) that enter late: %s.",
        names.apply(track -> track.keys()[0] > keys[0]));
    note.accept(
        "Kept the gaps of %s asset(s) that end early: %s.",
        names.apply(track -> track.lastKey() < keys[keys.length - 1]));
    note.accept(
        "Kept the gaps of %s asset(s) that pause: %s. A return after a pause is the move since the"
            + " last quote.",
        pausing);
    note.accept(
        "Warning: %s asset(s) lack more than a fifth of the rows between their first and last"
            + " quotes: %s. Each such row counts as a whole period, which overstates the risk of a"
            + " weekend or a night; a coarser --frequency avoids that.",
        names.apply(
            track ->
                paused.applyAsInt(track)
                        > OTHER_CALENDAR * (paused.applyAsInt(track) + track.keys().length)
                    && pauses(track, keys) > Panel.FEWEST_DAYS / 3));
    return all;
  }

  private static long pauses(Track track, long[] keys) {
    return IntStream.range(1, track.keys().length)
        .filter(k -> keys[Arrays.binarySearch(keys, track.keys()[k]) - 1] != track.keys()[k - 1])
        .count();
  }

  /** The tracks at the keys that they all have. */
  static List<Track> shared(List<Track> all, ReadContext context) {
    long[] shared =
        Arrays.stream(all.get(0).keys())
            .filter(
                key -> all.stream().allMatch(track -> Arrays.binarySearch(track.keys(), key) >= 0))
            .toArray();
    boolean complete = all.stream().allMatch(track -> track.keys().length == shared.length);
    long listed = union(all).length;
    Frequency frequency = all.get(0).frequency();
    if (!complete) {
      String lacking =
          Names.list(
              all.stream()
                  .filter(track -> track.keys().length < listed)
                  .map(
                      track ->
                          "%s lacks %s"
                              .formatted(track.series().name(), listed - track.keys().length))
                  .toList());
      if (shared.length <= Panel.FEWEST_DAYS && listed > Panel.FEWEST_DAYS) {
        throw all.get(0)
            .series()
            .grid()
            .error(
                "too few rows: the assets share only %s of %s %s (%s)%s; or read all dates with %s"
                    .formatted(
                        shared.length,
                        listed,
                        frequency.periods(),
                        lacking,
                        remedy(all, frequency, context),
                        KEEP));
      }
      context.note(
          "Dropped %s of %s %s that not every asset has: %s.%s"
              .formatted(
                  listed - shared.length,
                  listed,
                  frequency.periods(),
                  lacking,
                  listed - shared.length > MUCH * listed ? " " + KEEP + " keeps them." : ""));
    }
    noteEmpty(all, listed, frequency, context);
    if (complete) {
      return all;
    }
    warnOfEarlyEnds(all, context);
    if (!context.options().readsReturns()) {
      return all.stream().map(track -> track.at(shared)).toList();
    }
    context.note(
        "The returns of a dropped %s were added to the next one that all have."
            .formatted(frequency.period()));
    return all.stream().map(track -> track.summedAt(shared)).toList();
  }

  /** A forecast from such a panel is of a time that has passed. */
  private static void warnOfEarlyEnds(List<Track> all, ReadContext context) {
    Track latest = Collections.max(all, Comparator.comparingLong(Track::lastKey));
    Function<Track, String> end =
        track ->
            Alignment.isDated(all)
                ? " on " + track.stamps().get(track.keys().length - 1)
                : " after " + track.keys().length + " values";
    List<String> early =
        all.stream()
            .filter(track -> track.lastKey() < latest.lastKey())
            .sorted(Comparator.comparingLong(Track::lastKey))
            .map(track -> track.series().name() + " ends" + end.apply(track))
            .toList();
    if (!early.isEmpty()) {
      context.note(
          "Warning: %s, and %s%s. All the data stop at the earliest end, and a forecast starts from there; %s goes on to the latest."
              .formatted(Names.list(early), latest.series().name(), end.apply(latest), KEEP));
    }
  }

  private static String remedy(List<Track> all, Frequency frequency, ReadContext context) {
    boolean overlap =
        all.stream().mapToLong(track -> track.keys()[0]).max().orElseThrow()
            < all.stream().mapToLong(Track::lastKey).min().orElseThrow();
    if (overlap
        && frequency.isRegular()
        && frequency != Frequency.DAILY
        && context.options().frequency().isEmpty()) {
      return "; if they only label their periods differently, use "
          + Choices.hint(
              "frequency", Names.of(frequency == Frequency.INTRADAY ? Frequency.DAILY : frequency));
    }
    Track longest = Collections.max(all, Comparator.comparingInt(track -> track.keys().length));
    return Alignment.others(
        all.stream()
            .filter(
                track ->
                    10
                            * Arrays.stream(track.keys())
                                .filter(key -> Arrays.binarySearch(longest.keys(), key) >= 0)
                                .count()
                        >= 9L * longest.keys().length)
            .toList());
  }

  private static void noteEmpty(
      List<Track> all, long listed, Frequency frequency, ReadContext context) {
    if (context.options().frequency().isEmpty()
        && all.stream().anyMatch(track -> track.series().size() > track.keys().length)) {
      long rows =
          all.stream()
              .flatMap(track -> track.series().timeline().stamps().stream())
              .mapToLong(Stamp::instant)
              .distinct()
              .count();
      if (rows > listed) {
        context.note(
            "Dropped %s %s(s) on which no asset has a value."
                .formatted(rows - listed, frequency.period()));
      }
    }
  }
}
