package org.vecgarch.data.internal.reader;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.RawSeries;

/**
 * One asset's values in order of time, each time once and without gaps.
 *
 * @param keys what joins it to others: each value's instant, or its period
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record Track(RawSeries series, long[] keys, List<Stamp> stamps, double[] values) {
  static Track of(NumberColumns.Values read, ReadContext context) {
    RawSeries series = read.series();
    double[] numbers = read.numbers();
    List<Stamp> stamps = series.timeline().stamps();
    int[] kept = new int[numbers.length];
    int count = 0;
    List<Integer> clashes = new ArrayList<>();
    for (int i : series.inOrder().filter(row -> !Double.isNaN(numbers[row])).toArray()) {
      int last = count == 0 ? -1 : kept[count - 1];
      if (last < 0 || stamps.get(last).instant() != stamps.get(i).instant()) {
        kept[count++] = i;
      } else if (numbers[last] != numbers[i]) {
        clashes.addAll(List.of(i, last));
      } else {
        context.note(
            "repeated-rows", "Rows that repeat a date with the same value were read once.");
      }
    }
    if (!clashes.isEmpty()) {
      throw conflict(series, clashes.get(0), clashes.get(1), clashes.size() > 2);
    }
    long[] instants = new long[numbers.length];
    Arrays.setAll(instants, i -> stamps.get(i).instant());
    return new Track(series, instants, stamps, numbers).rows(Arrays.copyOf(kept, count));
  }

  Track rows(int[] places) {
    long[] ownKeys = new long[places.length];
    Stamp[] ownStamps = new Stamp[places.length];
    double[] ownValues = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      ownKeys[k] = keys[places[k]];
      ownStamps[k] = stamps.get(places[k]);
      ownValues[k] = values[places[k]];
    }
    return new Track(series, ownKeys, Arrays.asList(ownStamps), ownValues);
  }

  private static InputException conflict(RawSeries series, int row, int earlier, boolean hasMore) {
    return series.error(
        row,
        "duplicate %s with conflicting values, %s here and %s on line %s; keep one row for each time%s"
            .formatted(
                series.timeline().isDated()
                    ? "date " + series.timeline().stamps().get(row)
                    : "time",
                series.cell(row),
                series.cell(earlier),
                series.line(earlier),
                hasMore
                    ? ". If a column tells the assets apart, name it with "
                        + Choices.hint("ticker-column", "NAME")
                        + "; if another has the times, with --date-column"
                    : series.avoiding(series.date(row), series.date(row))));
  }

  Frequency frequency() {
    return series.timeline().isDated()
        ? Frequency.ofSeconds(
            stamps.stream().mapToLong(stamp -> Math.floorDiv(stamp.millis(), 1000)).toArray())
        : Frequency.UNKNOWN;
  }

  Track map(java.util.function.DoubleUnaryOperator change) {
    return holding(Arrays.stream(values).map(change).toArray());
  }

  Track holding(double[] others) {
    return new Track(series, keys, stamps, others);
  }

  /** Its values at some of its keys. */
  Track at(long[] wanted) {
    return rows(Arrays.stream(wanted).mapToInt(key -> Arrays.binarySearch(keys, key)).toArray());
  }

  Track without(LongPredicate isDropped) {
    return rows(IntStream.range(0, keys.length).filter(i -> !isDropped.test(keys[i])).toArray());
  }

  /** Its log-returns at some of its keys, each with those that it has had since the key before. */
  Track summedAt(long[] wanted) {
    Track own = at(wanted);
    for (int k = 1; k < wanted.length; k++) {
      for (int i = Arrays.binarySearch(keys, wanted[k]) - 1; keys[i] > wanted[k - 1]; i--) {
        own.values[k] += values[i];
      }
    }
    return own;
  }

  long lastKey() {
    return keys[keys.length - 1];
  }

  /** As {@link Collections#binarySearch}, by the local clock. */
  int place(LocalDateTime time) {
    return Collections.binarySearch(
        stamps,
        Stamp.at(time.toInstant(ZoneOffset.UTC).toEpochMilli()),
        Comparator.comparingLong(Stamp::millis));
  }
}
