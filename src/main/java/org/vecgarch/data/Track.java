package org.vecgarch.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vecgarch.data.cell.Stamp;
import org.vecgarch.data.layout.NumberColumns;
import org.vecgarch.data.layout.Series;

/**
 * One asset's values in order of time, each time once and without gaps.
 *
 * @param keys what joins it to others: each value's instant, or its period
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record Track(Series series, long[] keys, List<Stamp> stamps, double[] values) {
  static Track of(NumberColumns.Values read, ReadContext context) {
    Series series = read.series();
    double[] numbers = read.numbers();
    List<Stamp> stamps = series.timeline().stamps();
    List<Integer> kept = new ArrayList<>();
    List<Integer> clashes = new ArrayList<>();
    IntStream.range(0, numbers.length)
        .filter(i -> !Double.isNaN(numbers[i]))
        .boxed()
        .sorted(Comparator.comparingLong(i -> stamps.get(i).instant()))
        .forEach(
            i -> {
              int last = kept.isEmpty() ? -1 : kept.get(kept.size() - 1);
              if (last < 0 || stamps.get(last).instant() != stamps.get(i).instant()) {
                kept.add(i);
              } else if (numbers[last] != numbers[i]) {
                clashes.addAll(List.of(i, last));
              } else {
                context.note("Rows that repeat a date with the same value were read once.");
              }
            });
    if (!clashes.isEmpty()) {
      throw conflict(series, clashes.get(0), clashes.get(1), clashes.size() > 2);
    }
    return new Track(
        series,
        kept.stream().mapToLong(i -> stamps.get(i).instant()).toArray(),
        kept.stream().map(stamps::get).toList(),
        kept.stream().mapToDouble(i -> numbers[i]).toArray());
  }

  private static InputException conflict(Series series, int row, int earlier, boolean hasMore) {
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
                    : series.avoiding(row)));
  }

  Frequency frequency() {
    return series.timeline().isDated()
        ? Frequency.of(stamps.stream().map(Stamp::time).toList())
        : Frequency.UNKNOWN;
  }

  Track map(java.util.function.DoubleUnaryOperator change) {
    return new Track(series, keys, stamps, Arrays.stream(values).map(change).toArray());
  }

  /** Its values at some of its keys. */
  Track at(long[] wanted) {
    int[] places = Arrays.stream(wanted).mapToInt(key -> Arrays.binarySearch(keys, key)).toArray();
    return new Track(
        series,
        wanted,
        Arrays.stream(places).mapToObj(stamps::get).toList(),
        Arrays.stream(places).mapToDouble(i -> values[i]).toArray());
  }

  /** Each calendar period's last price, or the sum of its log-returns, dated by its last row. */
  Track per(Frequency period, boolean prices) {
    TreeMap<Long, Stamp> ends = new TreeMap<>();
    TreeMap<Long, Double> totals = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      long key = Stamp.of(period.startOf(stamps.get(i).date())).millis();
      ends.put(key, Stamp.of(stamps.get(i).date()));
      totals.merge(key, values[i], (before, value) -> prices ? value : before + value);
    }
    return new Track(
        series,
        ends.keySet().stream().mapToLong(Long::longValue).toArray(),
        List.copyOf(ends.values()),
        totals.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
