package org.vecgarch.data.internal;

import org.vecgarch.data.Frequency;

/** The rows from an asset's first return up to, but without, the one on which it has left. */
public record Life(int from, int to) {
  /** An asset that has had no quote for more rows than this has left. No holiday is longer. */
  public static int longestPause(Frequency frequency) {
    return frequency.isRegular() && frequency.compareTo(Frequency.DAILY) > 0 ? 1 : 10;
  }

  /** Of a series whose last quote may be followed by a pause of so many rows. */
  public static Life of(double[] series, int pause) {
    int[] seen = Gaps.seen(series);
    if (seen.length == 0) {
      return new Life(0, 0);
    }
    int end = seen[seen.length - 1] + 1;
    return new Life(seen[0], series.length - end > pause ? end : series.length);
  }

  public boolean holds(int row) {
    return row >= from && row < to;
  }
}
