package org.vecgarch.model.internal;

import org.vecgarch.linalg.Vech;

/** Where a panel becomes too wide to hold its covariance path, or to list its pairs. Internal. */
public final class Breadth {
  private static final int MOST_NARROW = 50;

  /** How many numbers of a wide panel's path are held at once. */
  private static final int HELD = 2_000_000;

  private Breadth() {}

  public static boolean isWide(int assets) {
    return assets > MOST_NARROW;
  }

  /** How many days of a path to hold at once. */
  public static int daysAtOnce(int assets) {
    return isWide(assets) ? Math.max(1, HELD / Vech.length(assets)) : Integer.MAX_VALUE;
  }
}
