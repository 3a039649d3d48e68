package org.vecgarch.data.internal.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** Warns of what looks like a fault in a panel, and may be real. */
final class Warnings {
  private static final double[] SPLIT_RATIOS = {
    1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100
  };
  private static final double[] SMALL_RATIOS = {5.0 / 4, 4.0 / 3};
  private static final double SPLIT_TOLERANCE = 0.08;
  private static final double JUMP_DEVIATIONS = 10;

  /** Among more assets than this, one that jumps like a large split may well have had news. */
  private static final int ASSETS_PER_SPLIT = 50;

  private static final int STALE_RUN = 5;
  private static final double STALE_SHARE = 0.2;

  private Warnings() {}

  static List<String> of(Panel panel, boolean fromPrices) {
    double[][] all = Matrices.toArrays(Matrices.transpose(panel.inUnits(false).returns()));
    // Real news often moves a price as far as a small split does, so those need larger ones first.
    long split =
        Arrays.stream(all)
            .filter(series -> !splits(Gaps.known(Gaps.ofOneDay(series)), false).isEmpty())
            .count();
    boolean unadjusted = fromPrices && split * ASSETS_PER_SPLIT >= all.length;
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < panel.dimension(); j++) {
      int[] rows = Gaps.seen(Gaps.ofOneDay(all[j]));
      double[] series = Vectors.at(all[j], rows);
      IntFunction<String> when = t -> when(panel, rows[t]);
      String asset = "Warning: " + panel.assets().get(j);
      BiConsumer<List<Integer>, String> warn =
          (days, like) -> {
            if (fromPrices && !days.isEmpty()) {
              List<String> jumps =
                  days.stream()
                      .map(
                          t ->
                              String.format(
                                  Locale.ROOT, "%.3g %s", Math.exp(series[t]), when.apply(t)))
                      .toList();
              warnings.add(asset + " jumps by a factor of " + Names.list(jumps) + like);
            }
          };
      warn.accept(
          Spikes.in(series).stream().map(Spikes.Spike::out).toList(),
          " and comes back, like a wrong price.");
      warn.accept(splits(series, unadjusted), ", like a split that was not adjusted for.");
      stale(panel, series, when)
          .ifPresent(
              text ->
                  warnings.add(
                      asset
                          + (panel.quantity() == Quantity.RETURNS
                              ? " has stale prices: "
                              : " has stale values: ")
                          + text
                          + "."));
    }
    return warnings;
  }

  private static String when(Panel panel, int t) {
    return panel.label(t).map(date -> "on " + date).orElse("at return " + (t + 1));
  }

  private static List<Integer> splits(double[] returns, boolean alsoSmall) {
    double median = Plausibility.median(returns);
    List<Spikes.Spike> spikes = Spikes.in(returns);
    return IntStream.range(0, returns.length)
        .filter(t -> Math.abs(returns[t]) > JUMP_DEVIATIONS * median)
        .filter(t -> spikes.stream().noneMatch(spike -> spike.out() == t || spike.back() == t))
        .filter(
            t ->
                isNear(Math.abs(returns[t]), SPLIT_RATIOS)
                    || (alsoSmall
                        && -returns[t] > 2 * JUMP_DEVIATIONS * median
                        && isNear(-returns[t], SMALL_RATIOS)))
        .boxed()
        .toList();
  }

  private static boolean isNear(double jump, double[] ratios) {
    return Arrays.stream(ratios)
        .anyMatch(
            ratio ->
                Math.abs(jump - Math.log(ratio))
                    < (ratio < 2 ? SPLIT_TOLERANCE / 3 : SPLIT_TOLERANCE));
  }

  private static Optional<String> stale(Panel panel, double[] returns, IntFunction<String> when) {
    int zeros = 0;
    int run = 0;
    int longest = 0;
    int end = 0;
    for (int t = 0; t < returns.length; t++) {
      run = returns[t] == 0 ? run + 1 : 0;
      zeros += returns[t] == 0 ? 1 : 0;
      if (run > longest) {
        longest = run;
        end = t;
      }
    }
    // A series that never moves is refused later, with its own message.
    return zeros < returns.length && (longest >= STALE_RUN || zeros > STALE_SHARE * returns.length)
        ? Optional.of(
            "%s of %s %s are zero, %s in a row ending %s"
                .formatted(
                    zeros, returns.length, panel.quantity().noun(), longest, when.apply(end)))
        : Optional.empty();
  }
}
