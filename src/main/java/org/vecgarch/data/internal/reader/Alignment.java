package org.vecgarch.data.internal.reader;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.data.internal.reader.layout.Timeline;

/**
 * The values of several series at the times that they all have, oldest first.
 *
 * @param keys the tracks' own, one for each row of the values
 * @param times one for each row, or none if the file has no dates
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record Alignment(long[] keys, List<LocalDateTime> times, DMatrixRMaj values) {
  static Alignment of(List<Track> all, ReadContext context) {
    for (Track track : all) {
      if (track.values().length == 0) {
        throw track
            .series()
            .grid()
            .error(
                "the series '%s' has no values%s"
                    .formatted(
                        track.series().name(),
                        others(all.stream().filter(other -> other.values().length > 0).toList())));
      }
    }
    requireJoinable(all, context);
    List<Track> tracks =
        shared(
            context
                .options()
                .frequency()
                .map(wanted -> resampled(all, wanted, context))
                .orElse(all),
            context);
    int rows = tracks.get(0).keys().length;
    DMatrixRMaj values = new DMatrixRMaj(rows, tracks.size());
    Arrays.setAll(values.data, e -> tracks.get(e % tracks.size()).values()[e / tracks.size()]);
    return new Alignment(
        tracks.get(0).keys(),
        IntStream.range(0, isDated(all) ? rows : 0)
            .mapToObj(
                t ->
                    Collections.max(
                            tracks,
                            Comparator.comparingLong(track -> track.stamps().get(t).millis()))
                        .stamps()
                        .get(t)
                        .time())
            .toList(),
        values);
  }

  private static boolean isDated(List<Track> all) {
    return all.get(0).series().timeline().isDated();
  }

  private static String others(List<Track> usable) {
    return usable.isEmpty()
        ? ""
        : "; choose others, as in "
            + Choices.assetsHint(usable.stream().map(track -> track.series().name()).toList());
  }

  private static void requireJoinable(List<Track> all, ReadContext context) {
    RawSeries first = all.get(0).series();
    List<Track> alike =
        all.stream()
            .filter(track -> track.series().timeline().kind() == first.timeline().kind())
            .toList();
    if (alike.size() < all.size()) {
      throw first.grid().error("either every file of a folder has dates, or none" + others(alike));
    }
    if (first.timeline().kind() == Timeline.Kind.POSITIONS) {
      requireEqualLengths(all, context);
    } else if (isDated(all)
        && all.stream().anyMatch(track -> !Arrays.equals(track.keys(), all.get(0).keys()))
        && context.options().frequency().isEmpty()) {
      requireOneFrequency(all, context);
    }
  }

  /** Without dates, only series of one length can be meant to lie side by side. */
  private static void requireEqualLengths(List<Track> all, ReadContext context) {
    RawSeries first = all.get(0).series();
    boolean oneTable = all.stream().allMatch(track -> track.series().grid().equals(first.grid()));
    ToLongFunction<Track> length = track -> oneTable ? track.lastKey() + 1 : track.series().size();
    Track shortest = Collections.min(all, Comparator.comparingLong(length));
    Track longest = Collections.max(all, Comparator.comparingLong(length));
    boolean told = oneTable && context.options().dateColumn().equals(Choices.NONE);
    if (length.applyAsLong(longest) - length.applyAsLong(shortest) > (oneTable ? 1 : 0) && !told) {
      throw shortest
          .series()
          .grid()
          .error(
              "there are no dates, and %s has %s rows where %s has %s, so nothing tells which rows belong together; add dates%s"
                  .formatted(
                      shortest.series().name(),
                      length.applyAsLong(shortest),
                      longest.series().name(),
                      length.applyAsLong(longest),
                      oneTable
                          ? ", or if each row is one period use "
                              + Choices.hint("date-column", Choices.NONE)
                          : ", or read one alone with "
                              + Choices.assetsHint(List.of(longest.series().name()))));
    }
    if (!oneTable) {
      context.note(
          "The files have no dates and are equally long, so their rows were taken to be the same"
              + " periods.");
    }
  }

  /**
   * A month's row is often dated on its first day and holds its last price, so it must not meet a
   * daily one by date.
   */
  private static void requireOneFrequency(List<Track> all, ReadContext context) {
    Map<Frequency, Track> kinds = new EnumMap<>(Frequency.class);
    all.stream()
        .filter(track -> track.keys().length >= Panel.FEWEST_DAYS / 3)
        .forEach(track -> kinds.putIfAbsent(track.frequency(), track));
    List<Frequency> regular = kinds.keySet().stream().filter(Frequency::isRegular).toList();
    if (regular.size() > 1) {
      Frequency coarse = regular.get(regular.size() - 1);
      String found =
          "%s is %s and %s is %s"
              .formatted(
                  kinds.get(regular.get(0)).series().name(),
                  Names.of(regular.get(0)),
                  kinds.get(coarse).series().name(),
                  Names.of(coarse));
      if (context.options().readsReturns()
          || regular.get(0) == Frequency.INTRADAY
          || kinds.get(coarse).stamps().stream()
              .allMatch(stamp -> coarse.startOf(stamp.date()).equals(stamp.date()))) {
        throw kinds
            .get(coarse)
            .series()
            .grid()
            .error(
                found
                    + "; bring them to one frequency with "
                    + Choices.hint("frequency", Names.of(coarse)));
      }
      context.note(found + ", so only the dates that both have were kept.");
    }
  }

  private static List<Track> resampled(List<Track> all, Frequency wanted, ReadContext context) {
    Resampling resampling = new Resampling(wanted, context);
    all.forEach(resampling::require);
    // Daily prices meet first, so that a week's closes are of one day although one market was shut
    // on Friday.
    boolean meet =
        !context.options().readsReturns()
            && all.stream().allMatch(track -> track.frequency() == Frequency.DAILY);
    return (meet ? shared(all, context) : all).stream().map(resampling::apply).toList();
  }

  /** The tracks at the keys that they all have. */
  private static List<Track> shared(List<Track> all, ReadContext context) {
    long[] shared =
        Arrays.stream(all.get(0).keys())
            .filter(
                key -> all.stream().allMatch(track -> Arrays.binarySearch(track.keys(), key) >= 0))
            .toArray();
    boolean complete = all.stream().allMatch(track -> track.keys().length == shared.length);
    long listed =
        complete
            ? shared.length
            : all.stream().flatMapToLong(track -> Arrays.stream(track.keys())).distinct().count();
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
                "too few rows: the assets share only %s of %s %s (%s)%s"
                    .formatted(
                        shared.length,
                        listed,
                        frequency.periods(),
                        lacking,
                        remedy(all, frequency, context)));
      }
      context.note(
          "Dropped %s of %s %s that not every asset has: %s."
              .formatted(listed - shared.length, listed, frequency.periods(), lacking));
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
            isDated(all)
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
          "Warning: %s, and %s%s. All the data stop at the earliest end, and a forecast starts from there."
              .formatted(Names.list(early), latest.series().name(), end.apply(latest)));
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
    return others(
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
