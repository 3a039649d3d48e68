package org.vecgarch.data.internal.reader;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.data.internal.reader.layout.Timeline;

/**
 * The values of several series side by side, oldest first. A gap that is kept is NaN.
 *
 * @param keys the tracks' own, one for each row of the values
 * @param times one for each row, or none if the file has no dates
 * @param lines each row's in its table, or null where it stands for several
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record Alignment(long[] keys, List<LocalDateTime> times, List<Integer> lines, DMatrixRMaj values) {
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
    List<Track> even =
        context
            .options()
            .get(ReadOption.FREQUENCY)
            .map(wanted -> resampled(all, wanted, context))
            .orElseGet(() -> Spacing.even(all, context));
    List<Track> tracks = Calendars.joined(even, context);
    long[] keys = Calendars.union(tracks);
    DMatrixRMaj values = new DMatrixRMaj(keys.length, tracks.size());
    values.fill(Double.NaN);
    Stamp[] latest = new Stamp[keys.length];
    Integer[] lines = new Integer[keys.length];
    for (int j = 0; j < tracks.size(); j++) {
      Track track = tracks.get(j);
      Map<Stamp, Integer> own = Map.of();
      int row = 0;
      for (int k = 0; k < track.keys().length; k++) {
        while (keys[row] < track.keys()[k]) {
          row++;
        }
        values.set(row, j, track.values()[k]);
        Stamp stamp = track.stamps().get(k);
        if (latest[row] == null || stamp.millis() > latest[row].millis()) {
          latest[row] = stamp;
          own = own.isEmpty() ? track.series().lines() : own;
          lines[row] = own.get(stamp);
        }
      }
    }
    return new Alignment(
        keys,
        isDated(all) ? Arrays.stream(latest).map(Stamp::time).toList() : List.of(),
        Arrays.asList(lines),
        values);
  }

  static boolean isDated(List<Track> all) {
    return all.get(0).series().timeline().isDated();
  }

  static String others(List<Track> usable) {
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
        && context.options().get(ReadOption.FREQUENCY).isEmpty()) {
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
    boolean told = oneTable && context.options().get(ReadOption.DATE_COLUMN).equals(Choices.NONE);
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
          "alignment",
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
          || context.options().get(ReadOption.GAPS) == ReadOptions.GapRule.KEEP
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
      context.note("alignment", found + ", so only the dates that both have were kept.");
    }
  }

  private static List<Track> resampled(List<Track> all, Frequency wanted, ReadContext context) {
    Resampling resampling = new Resampling(wanted, context);
    all.forEach(resampling::require);
    // Daily prices meet first, so that a week's closes are of one day although one market was shut
    // on Friday.
    boolean meet =
        !context.options().readsReturns()
            && !Calendars.keeps(all, context)
            && all.stream().allMatch(track -> track.frequency() == Frequency.DAILY);
    return (meet ? Calendars.shared(all, context) : all).stream().map(resampling::apply).toList();
  }
}
