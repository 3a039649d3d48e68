package org.vecgarch.data.internal.reader;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Life;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** What becomes of the times that not every series has. */
final class Calendars {
  /** By default, no more than this share of the rows is dropped. */
  private static final double MUCH = 0.2;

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

  /** The tracks with their gaps, or on the keys that they share. */
  static List<Track> joined(List<Track> all, ReadContext context) {
    if (!keeps(all, context)) {
      return shared(all, context);
    }
    return kept(
        context.options().get(ReadOption.GAPS) == ReadOptions.GapRule.AUTO
            ? onSharedWeekdays(all, context)
            : all,
        context);
  }

  /** Whether gaps are kept: as the user says, or else where dropping them would cost much. */
  static boolean keeps(List<Track> all, ReadContext context) {
    if (context.options().get(ReadOption.GAPS) != ReadOptions.GapRule.AUTO) {
      return context.options().mayKeepGaps();
    }
    Track longest = longest(all);
    Frequency frequency = longest.frequency();
    if (all.stream().allMatch(track -> Arrays.equals(track.keys(), longest.keys()))
        || all.stream().anyMatch(track -> hasOtherTimes(track, longest))) {
      return false;
    }
    long[] keys = weekdays(all);
    boolean pauses =
        all.stream()
            .anyMatch(
                track ->
                    !Arrays.equals(
                        track.keys(),
                        Arrays.stream(keys)
                            .filter(key -> key >= track.keys()[0] && key <= track.lastKey())
                            .toArray()));
    if (pauses && context.options().quantity() == Quantity.VALUES) {
      return false;
    }
    long outside =
        all.stream()
            .mapToLong(
                track ->
                    Math.max(
                        Arrays.stream(keys).filter(key -> key < track.keys()[0]).count(),
                        Arrays.stream(keys).filter(key -> key > track.lastKey()).count()))
            .max()
            .orElseThrow();
    // Within a day, the rows that a market lacks are its night, which is no run of missed periods.
    return frequency == Frequency.INTRADAY
        ? outside > MUCH * keys.length
        : outside > Life.longestPause(frequency)
            || sharedKeys(all).length < (1 - MUCH) * keys.length;
  }

  private static Track longest(List<Track> all) {
    return Collections.max(all, Comparator.comparingInt(track -> track.keys().length));
  }

  /** Whether it has another frequency, or labels the same periods differently. */
  private static boolean hasOtherTimes(Track track, Track longest) {
    long[] beside =
        Arrays.stream(track.keys())
            .filter(key -> key >= longest.keys()[0] && key <= longest.lastKey())
            .toArray();
    return 2
                * Arrays.stream(beside)
                    .filter(key -> Arrays.binarySearch(longest.keys(), key) >= 0)
                    .count()
            < beside.length
        || (track.keys().length >= Panel.FEWEST_DAYS / 3
            && track.frequency().isRegular()
            && track.frequency() != longest.frequency());
  }

  /**
   * The keys of all tracks, but for days of the week on which one of them never trades. A weekend
   * is one step for that one, and not three.
   */
  private static long[] weekdays(List<Track> all) {
    if (longest(all).frequency() != Frequency.DAILY) {
      return union(all);
    }
    Set<DayOfWeek> open = EnumSet.allOf(DayOfWeek.class);
    all.stream()
        .filter(track -> track.keys().length >= Panel.FEWEST_DAYS)
        .forEach(
            track ->
                open.retainAll(
                    track.stamps().stream()
                        .map(stamp -> stamp.date().getDayOfWeek())
                        .collect(Collectors.toSet())));
    return Arrays.stream(union(all))
        .filter(key -> open.contains(Stamp.at(key).date().getDayOfWeek()))
        .toArray();
  }

  private static List<Track> onSharedWeekdays(List<Track> all, ReadContext context) {
    long[] keys = weekdays(all);
    int dropped = union(all).length - keys.length;
    if (dropped == 0) {
      return all;
    }
    context.note(
        "calendars",
        "Dropped %s row(s) on days of the week that not every asset trades on.".formatted(dropped));
    return only(all, key -> Arrays.binarySearch(keys, key) >= 0, context);
  }

  /** The tracks at some of their keys. A dropped row's return is added to the next. */
  private static List<Track> only(List<Track> all, LongPredicate isKept, ReadContext context) {
    return all.stream()
        .map(
            track -> {
              long[] keys = Arrays.stream(track.keys()).filter(isKept).toArray();
              return context.options().readsReturns() ? track.summedAt(keys) : track.at(keys);
            })
        .toList();
  }

  private static long[] sharedKeys(List<Track> all) {
    return all.stream()
        .map(Track::keys)
        .reduce(
            (shared, own) ->
                Arrays.equals(shared, own)
                    ? shared
                    : Arrays.stream(shared)
                        .filter(key -> Arrays.binarySearch(own, key) >= 0)
                        .toArray())
        .orElseThrow();
  }

  /** The tracks as they are. Gaps that the user asked for need no note. */
  private static List<Track> kept(List<Track> all, ReadContext context) {
    long[] keys = union(all);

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
    List<String> apart =
        names.apply(
            track ->
                paused.applyAsInt(track)
                        > OTHER_CALENDAR * (paused.applyAsInt(track) + track.keys().length)
                    && pauses(track, keys) > Panel.FEWEST_DAYS / 3);
    if (context.options().get(ReadOption.GAPS) == ReadOptions.GapRule.AUTO) {
      context.tell(
          "Read every date, with the gaps of %s."
              .formatted(Names.list(names.apply(track -> track.keys().length < keys.length))));
    } else if (!apart.isEmpty() && context.options().model().isEmpty()) {
      context.warn(
          "calendars",
          "%s asset(s) lack more than a fifth of the rows between their first and last quotes: %s. Each such row counts as a whole period, which overstates the risk of a weekend or a night; a coarser --frequency avoids that."
              .formatted(apart.size(), Names.list(apart)));
    }
    return all;
  }

  private static long pauses(Track track, long[] keys) {
    return IntStream.range(1, track.keys().length)
        .filter(k -> keys[Arrays.binarySearch(keys, track.keys()[k]) - 1] != track.keys()[k - 1])
        .count();
  }

  /**
   * The tracks at the keys that they all have. A model's data also keep those after the last, so
   * that a forecast starts from the file's end.
   */
  static List<Track> shared(List<Track> all, ReadContext context) {
    long[] shared = sharedKeys(all);
    boolean toTheEnd =
        context.options().model().isPresent()
            && shared.length > 0
            && context.options().quantity() != Quantity.VALUES;
    long last = toTheEnd ? shared[shared.length - 1] : Long.MAX_VALUE;
    long dropped = Arrays.stream(union(all)).filter(key -> key <= last).count() - shared.length;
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
      if (dropped > 0) {
        context.note(
            "calendars",
            "Dropped %s of %s %s that not every asset has: %s."
                .formatted(dropped, listed, frequency.periods(), lacking));
      }
    }

    if (complete) {
      return all;
    }
    if (context.options().readsReturns() && dropped > 0) {
      context.note(
          "calendars",
          "The returns of a dropped %s were added to the next one that all have."
              .formatted(frequency.period()));
    }
    return only(all, key -> key > last || Arrays.binarySearch(shared, key) >= 0, context);
  }

  private static String remedy(List<Track> all, Frequency frequency, ReadContext context) {
    boolean overlap =
        all.stream().mapToLong(track -> track.keys()[0]).max().orElseThrow()
            < all.stream().mapToLong(Track::lastKey).min().orElseThrow();
    if (overlap
        && frequency.isRegular()
        && frequency != Frequency.DAILY
        && context.options().get(ReadOption.FREQUENCY).isEmpty()) {
      return "; if they only label their periods differently, use "
          + Choices.hint(
              "frequency", Names.of(frequency == Frequency.INTRADAY ? Frequency.DAILY : frequency));
    }
    Track longest = longest(all);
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

  static void noteEmpty(List<Track> all, ReadContext context) {
    if (context.options().get(ReadOption.FREQUENCY).isEmpty()
        && all.stream().anyMatch(track -> track.series().size() > track.keys().length)) {
      long rows =
          all.stream()
              .flatMap(track -> track.series().timeline().stamps().stream())
              .mapToLong(Stamp::instant)
              .distinct()
              .count();
      long listed = union(all).length;
      if (rows > listed && listed > 0) {
        context.note(
            "calendars",
            "Dropped %s %s(s) on which no asset has a value."
                .formatted(rows - listed, longest(all).frequency().period()));
      }
    }
  }
}
