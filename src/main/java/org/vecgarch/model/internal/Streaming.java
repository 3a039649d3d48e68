package org.vecgarch.model.internal;

import org.vecgarch.linalg.Vech;

/**
 * Where a covariance path is too large to hold, and is worked through in stretches. It changes no
 * estimate.
 */
public final class Streaming {
  private static final int MOST_HELD_WHOLE = 50;

  /** How many numbers of such a path are held at once. */
  private static final int HELD = 2_000_000;

  private Streaming() {}

  public static boolean isNeeded(int assets) {
    return assets > MOST_HELD_WHOLE;
  }

  public static int daysAtOnce(int assets) {
    return isNeeded(assets) ? Math.max(1, HELD / Vech.length(assets)) : Integer.MAX_VALUE;
  }
}
