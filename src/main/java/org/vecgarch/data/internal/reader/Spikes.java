package org.vecgarch.data.internal.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.RawSeries;

/**
 * Finds prices that leap and come back within a few rows, as a misplaced decimal mark makes them.
 */
final class Spikes {
  private static final int LONGEST = 5;

  /** A leap is at least this factor, and this many median moves. */
  private static final double SMALLEST = Math.log(1.4);

  private static final double MOVES = 20;

  /** What may be left of the leap afterwards, as a share of it. */
  private static final double REST = 0.15;

  /**
   * No market leaps by this factor and back. A smaller one may be real, and is left to {@link
   * Leaps}.
   */
  private static final double IMPOSSIBLE = Math.log(4);

  /** The return that leaps, and the one that comes back. */
  record Spike(int out, int back) {}

  private Spikes() {}

  static List<Spike> in(double[] returns) {
    double least = Math.max(SMALLEST, MOVES * Plausibility.median(returns));
    List<Spike> found = new ArrayList<>();
    int t = 0;
    while (t < returns.length) {
      int out = t;
      double size = Math.abs(returns[t]);
      if (size > least) {
        t =
            IntStream.range(t + 1, Math.min(returns.length, t + 1 + LONGEST))
                .filter(back -> Math.abs(returns[out] + returns[back]) < REST * size)
                .findFirst()
                .orElse(t);
      }
      if (t > out) {
        found.add(new Spike(out, t));
      }
      t++;
    }
    return found;
  }

  /** Refuses impossible ones, with advice that leaves out those of all the series at once. */
  static void refuse(List<NumberColumns.Values> all, Choices options) {
    record Cell(RawSeries series, int row, double factor) {}
    List<Cell> wrong = new ArrayList<>();
    for (NumberColumns.Values values : all) {
      double[] prices = values.numbers();
      int[] rows = values.series().inOrder().filter(i -> prices[i] > 0).toArray();
      double[] returns =
          IntStream.range(1, rows.length)
              .mapToDouble(k -> Math.log(prices[rows[k]] / prices[rows[k - 1]]))
              .toArray();
      in(returns).stream()
          .filter(spike -> Math.abs(returns[spike.out]) > IMPOSSIBLE)
          .forEach(
              spike ->
                  IntStream.rangeClosed(spike.out + 1, spike.back)
                      .forEach(
                          k ->
                              wrong.add(
                                  new Cell(
                                      values.series(), rows[k], Math.exp(returns[spike.out])))));
    }
    if (!wrong.isEmpty()) {
      Cell first = wrong.get(0);
      List<String> cells =
          Stream.concat(
                  options.get(ReadOption.MISSING).stream(),
                  wrong.stream().map(cell -> cell.series.cell(cell.row)))
              .distinct()
              .toList();
      throw first.series.error(
          first.row,
          String.format(
              Locale.ROOT,
              "'%s' is a wrong price: it is %.3g times the one before, and the price then comes"
                  + " back%s. Mend the file, or take what is wrong as a gap with %s",
              first.series.cell(first.row),
              first.factor,
              wrong.size() > 1 ? "; so are " + (wrong.size() - 1) + " more" : "",
              Choices.hint("missing", Choices.listed(cells))));
    }
  }
}
