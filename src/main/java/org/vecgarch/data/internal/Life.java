package org.vecgarch.data.internal;

/** The rows from an asset's first return up to, but without, the one on which it has left. */
public record Life(int from, int to) {
  public boolean holds(int row) {
    return row >= from && row < to;
  }
}
