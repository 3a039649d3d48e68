package org.vecgarch.evaluate.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Takes out of shocks the lasting steps in their common scale, such as a crisis. Each asset's GARCH
 * follows such a step too slowly, and the others' shocks then seem to foretell its variance.
 */
public final class CommonSteps {
  private static final int BLOCK = 10;

  /** In blocks. */
  private static final int SHORTEST = 10;

  /**
   * What a step must gain, in squared errors of a block's level. At half of it, a persistent
   * GARCH's own swings pass for steps.
   */
  private static final double PENALTY = 45;

  /**
   * Blocks this far apart differ by noise and by passing volatility. The median of their squared
   * difference is 0.91 variances.
   */
  private static final int APART = 3;

  private CommonSteps() {}

  /**
   * Each asset's shocks over their mean size in each regime. Regimes are an optimal partition of
   * blocks of days. Empty if there is only one.
   */
  public static Optional<DMatrixRMaj> removed(DMatrixRMaj shocks) {
    DMatrixRMaj daily = Gaps.ofOneDay(shocks);
    double[] usual = sizes(daily, 0, daily.numRows);
    double[] levels =
        IntStream.range(0, daily.numRows / BLOCK)
            .mapToDouble(
                k -> {
                  double[] own = sizes(daily, k * BLOCK, (k + 1) * BLOCK);
                  return IntStream.range(0, own.length)
                      .mapToDouble(i -> Math.log(own[i] / usual[i]))
                      .filter(Double::isFinite)
                      .average()
                      .orElse(0);
                })
            .toArray();
    if (levels.length < 2 * SHORTEST) {
      return Optional.empty();
    }
    int[] starts = starts(levels);
    if (starts[levels.length] == 0) {
      return Optional.empty();
    }
    DMatrixRMaj out = shocks.copy();
    for (int last = levels.length; last > 0; last = starts[last]) {
      int end = last == levels.length ? shocks.numRows : last * BLOCK;
      double[] sizes = sizes(daily, starts[last] * BLOCK, end);
      for (int e = starts[last] * BLOCK * sizes.length; e < end * sizes.length; e++) {
        out.data[e] /=
            sizes[e % sizes.length] > 0 ? sizes[e % sizes.length] : usual[e % sizes.length];
      }
    }
    return Optional.of(out);
  }

  private static double[] sizes(DMatrixRMaj shocks, int from, int to) {
    return IntStream.range(0, shocks.numCols)
        .mapToDouble(
            i ->
                IntStream.range(from, to)
                    .mapToDouble(t -> Math.abs(shocks.get(t, i)))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** For each end, where the last regime of the best partition up to it starts. */
  private static int[] starts(double[] levels) {
    int n = levels.length;
    double noise =
        Math.pow(
                new Percentile(50)
                    .evaluate(
                        IntStream.range(APART, n)
                            .mapToDouble(k -> Math.abs(levels[k] - levels[k - APART]))
                            .toArray()),
                2)
            / 0.91;
    double[] sums = new double[n + 1];
    double[] squares = new double[n + 1];
    double[] costs = Vectors.filled(n + 1, Double.POSITIVE_INFINITY);
    costs[0] = 0;
    int[] starts = new int[n + 1];
    for (int end = 1; end <= n; end++) {
      sums[end] = sums[end - 1] + levels[end - 1];
      squares[end] = squares[end - 1] + levels[end - 1] * levels[end - 1];
      for (int start = 0; start <= end - SHORTEST; start++) {
        double cost =
            costs[start]
                + PENALTY
                + (squares[end]
                        - squares[start]
                        - Math.pow(sums[end] - sums[start], 2) / (end - start))
                    / noise;
        if (cost < costs[end]) {
          costs[end] = cost;
          starts[end] = start;
        }
      }
    }
    return starts;
  }
}
