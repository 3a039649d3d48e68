package org.vecgarch.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Tells a difference from rounding. Two models can be one, as {@code dcc} with a = 0 is {@code
 * ccc}.
 */
public final class Ties {
  /** Well above the rounding of a long recursion, and far below any difference that matters. */
  private static final double SHARE = 1e-9;

  private Ties() {}

  public static boolean between(double one, double other) {
    return Math.abs(one - other) <= SHARE * Math.max(Math.abs(one), Math.abs(other));
  }

  public static boolean between(double[] one, double[] other) {
    return Vectors.norm(Vectors.plus(one, -1, other)) <= SHARE * Vectors.norm(one);
  }

  /** The same series, with the first of those that are tied in the place of the others. */
  public static List<double[]> merged(List<double[]> series) {
    List<double[]> all = new ArrayList<>();
    series.forEach(
        own -> all.add(all.stream().filter(other -> between(own, other)).findFirst().orElse(own)));
    return all;
  }
}
