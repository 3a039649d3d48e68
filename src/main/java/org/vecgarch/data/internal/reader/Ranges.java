package org.vecgarch.data.internal.reader;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.vecgarch.data.internal.reader.layout.RawSeries;

/**
 * Each bar's variance from open to close: Garman and Klass's, or Parkinson's from the high and the
 * low alone. Both take only ratios within the bar, so no adjustment for splits or dividends changes
 * them.
 */
final class Ranges {
  /** An open or a close may lie this share of the range outside it, as auctions' prices do. */
  private static final double OUTSIDE = 0.5;

  /**
   * A high or a low that is further than this factor from the closes on both sides is a misprint.
   */
  private static final double FURTHEST = 2;

  private Ranges() {}

  /**
   * NaN for a bar that is missing or broken. Prices have their logarithms taken, and levels not.
   */
  static double[] of(Track track, boolean logarithms) {
    RawSeries series = track.series();
    double[] variances = new double[track.keys().length];
    Arrays.fill(variances, Double.NaN);
    if (series.bar().isEmpty()) {
      return variances;
    }
    double[][] bars = series.bar().get().read(series);
    Map<Long, double[]> byTime = new HashMap<>();
    for (int i = 0; i < bars.length; i++) {
      byTime.putIfAbsent(
          series.timeline().stamps().get(i).instant(),
          logarithms ? Arrays.stream(bars[i]).map(StrictMath::log).toArray() : bars[i]);
    }
    double before = Double.NaN;
    for (int k = 0; k < variances.length; k++) {
      double[] bar = byTime.get(track.keys()[k]);
      variances[k] = logarithms && isMisprint(bar, before) ? Double.NaN : variance(bar);
      before = bar[bar.length - 1];
    }
    return variances;
  }

  /** Without a close, the low stands in for it. */
  private static boolean isMisprint(double[] bar, double before) {
    double close = bar[bar.length - 1];
    double other = Double.isFinite(before) ? before : close;
    return Math.max(
            bar[0] - Math.max(close, other),
            Math.min(bar.length > 2 ? close : bar[0], other) - bar[1])
        > Math.log(FURTHEST);
  }

  private static double variance(double[] bar) {
    double given = bar[0] - bar[1];
    double range = Arrays.stream(bar).max().orElseThrow() - Arrays.stream(bar).min().orElseThrow();
    if (!(given > 0 && range <= (1 + OUTSIDE) * given && Double.isFinite(range))) {
      return Double.NaN;
    }
    return bar.length == 2
        ? range * range / (4 * Math.log(2))
        : range * range / 2 - (2 * Math.log(2) - 1) * Math.pow(bar[3] - bar[2], 2);
  }
}
