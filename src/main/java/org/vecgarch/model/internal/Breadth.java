package org.vecgarch.model.internal;

/**
 * Where a panel has so many assets that some defaults take a cheaper way. Each such way is
 * reported.
 */
public final class Breadth {
  private static final int MOST_NARROW = 50;

  private Breadth() {}

  public static boolean isWide(int assets) {
    return assets > MOST_NARROW;
  }
}
