package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.vecgarch.study.internal.table.MonteCarloRows.BinRow;
import org.vecgarch.study.internal.task.Aggregation;

/** The sampling distributions: a second pass over the estimates, once their spread is known. */
final class Histograms implements Aggregation.Partial<Histograms> {
  static final int BINS = 30;

  private static final long serialVersionUID = 1L;

  /** What one histogram spans. The outer bins take in whatever lies beyond. */
  record Range(Slot slot, double lower, double upper) implements Serializable {
    double edge(int bin) {
      return lower + (upper - lower) * bin / BINS;
    }

    int bin(double value) {
      return (int) Math.max(0, Math.min(BINS - 1, BINS * (value - lower) / (edge(BINS) - lower)));
    }
  }

  private final Range[] ranges;
  private final int[] counts;

  private Histograms(List<Range> ranges) {
    this.ranges = ranges.toArray(Range[]::new);
    counts = new int[BINS * ranges.size()];
  }

  static Aggregation.Fold<Histograms> over(List<Range> ranges, int designs) {
    return rows -> {
      Histograms all = new Histograms(ranges);
      Map<Slot, Integer> places = new HashMap<>();
      ranges.forEach(range -> places.put(range.slot, places.size()));
      Slot.forEach(
          rows,
          designs,
          (slot, row) -> {
            Integer place = places.get(slot);
            if (place != null) {
              all.counts[BINS * place + all.ranges[place].bin(row.value())]++;
            }
          });
      return all;
    };
  }

  @Override
  public Histograms merge(Histograms later) {
    Arrays.setAll(counts, k -> counts[k] + later.counts[k]);
    return this;
  }

  void write(Consumer<Record> out) {
    for (int k = 0; k < counts.length; k++) {
      Range range = ranges[k / BINS];
      Slot slot = range.slot;
      out.accept(
          new BinRow(
              slot.cell(),
              slot.name(),
              slot.row(),
              slot.column(),
              slot.truth(),
              range.edge(k % BINS),
              range.edge(k % BINS + 1),
              counts[k]));
    }
  }
}
