package org.vecgarch.linalg.internal;

import java.util.stream.IntStream;

/**
 * The order of a blocked left-looking Cholesky factorisation over panels of rows, in either
 * precision.
 */
abstract class BlockedCholesky {
  /** A group's slice stays in the second-level cache while one panel's slice stays in the first. */
  private static final int GROUP_COLUMNS = 256;

  private static final int SLICE_COLUMNS = 128;

  /** Subtracts from block (i, j) the product of panels i and j over some columns. */
  abstract void update(int i, int j, int from, int to);

  /**
   * Completes block (i, j) against the diagonal block of its columns. False if a pivot is not
   * positive.
   */
  abstract boolean finish(int i, int j);

  final boolean factor(int panels, int height) {
    for (int next = 0; next < panels; next += GROUP_COLUMNS / height) {
      int first = next;
      int end = Math.min(first + GROUP_COLUMNS / height, panels);
      Workers.split(
          panels - first,
          (from, to) -> {
            for (int k = 0; k < first * height; k += SLICE_COLUMNS) {
              for (int i = first + from; i < first + to; i++) {
                for (int j = first; j < Math.min(end, i + 1); j++) {
                  update(i, j, k, k + SLICE_COLUMNS);
                }
              }
            }
          });
      if (!IntStream.range(first, end).allMatch(i -> complete(i, first, i + 1, height))) {
        return false;
      }
      Workers.split(
          panels - end,
          (from, to) ->
              IntStream.range(end + from, end + to).forEach(i -> complete(i, first, end, height)));
    }
    return true;
  }

  private boolean complete(int i, int first, int end, int height) {
    for (int j = first; j < end; j++) {
      update(i, j, first * height, j * height);
      if (!finish(i, j)) {
        return false;
      }
    }
    return true;
  }
}
