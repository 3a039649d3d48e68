package org.vecgarch.model.internal.risk;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Minimises w'Qw/2 + c'w + penalty·|w − held| within bounds, exactly. Each weight rests on a bound
 * or on what is held, or else is free between two of those. Few trade at a time, so the systems are
 * small.
 */
public final class ActiveSet {
  private static final double ROUNDING = 1e-10;

  private final DMatrixRMaj quadratic;
  private final double[] linear;
  private final double penalty;
  private final double[] held;
  private final double[] lower;
  private final double[] upper;
  private final boolean fullyInvested;
  private final double[] weights;

  /** 1 for a free weight above what is held, −1 for one below it, and 0 for one at rest. */
  private final int[] sides;

  public ActiveSet(
      DMatrixRMaj quadratic,
      double[] linear,
      double penalty,
      double[] held,
      double[] lower,
      double[] upper,
      boolean fullyInvested) {
    this.quadratic = quadratic;
    this.linear = linear;
    this.penalty = penalty;
    this.held = held;
    this.lower = lower;
    this.upper = upper;
    this.fullyInvested = fullyInvested;
    weights = feasible(held, lower, upper, fullyInvested);
    sides =
        IntStream.range(0, held.length)
            .map(
                i ->
                    weights[i] == lower[i]
                            || weights[i] == upper[i]
                            || (penalty > 0 && weights[i] == held[i])
                        ? 0
                        : weights[i] > held[i] ? 1 : -1)
            .toArray();
  }

  /**
   * Weights near some others that keep the bounds. What they lack of one is shared equally among
   * those with room.
   */
  public static double[] feasible(
      double[] near, double[] lower, double[] upper, boolean fullyInvested) {
    double[] weights = near.clone();
    IntFunction<Double> clipped = i -> Math.max(lower[i], Math.min(upper[i], weights[i]));
    Arrays.setAll(weights, clipped::apply);
    while (fullyInvested && Math.abs(1 - Vectors.sum(weights)) > ROUNDING) {
      double lacking = 1 - Vectors.sum(weights);
      int[] open =
          IntStream.range(0, weights.length)
              .filter(i -> weights[i] != (lacking > 0 ? upper[i] : lower[i]))
              .toArray();
      if (open.length == 0) {
        throw new InputException("no weights within the bounds add up to one");
      }
      Arrays.stream(open).forEach(i -> weights[i] += lacking / open.length);
      Arrays.setAll(weights, clipped::apply);
    }
    return weights;
  }

  public double[] solve() {
    for (int round = 0; round < 100 * (weights.length + 1); round++) {
      int[] free = IntStream.range(0, sides.length).filter(i -> sides[i] != 0).toArray();
      if ((free.length == 0 || reachesOptimum(free)) && !release(free)) {
        return weights;
      }
    }
    throw new ArithmeticException("the portfolio was not found");
  }

  private double[] slopes() {
    return Vectors.plus(Matrices.times(quadratic, weights), 1, linear);
  }

  /** Moves the free weights towards their optimum, until one comes to rest. */
  private boolean reachesOptimum(int[] free) {
    double[] slopes = slopes();
    DMatrixRMaj inverse =
        Matrices.inverseFromRoot(Matrices.root(Matrices.part(quadratic, free, free)));
    double[] step =
        Matrices.times(
            inverse,
            Arrays.stream(free).mapToDouble(i -> -slopes[i] - penalty * sides[i]).toArray());
    if (fullyInvested) {
      double[] even = Matrices.columnSums(inverse);
      // One free weight cannot move at all, whatever the rounding.
      step =
          free.length == 1
              ? new double[1]
              : Vectors.plus(step, -Vectors.sum(step) / Vectors.sum(even), even);
    }
    double length = 1;
    int blocking = -1;
    for (int k = 0; k < free.length; k++) {
      double room = step[k] == 0 ? 1 : (stop(free[k], step[k]) - weights[free[k]]) / step[k];
      if (room < length) {
        length = Math.max(0, room);
        blocking = k;
      }
    }
    for (int k = 0; k < free.length; k++) {
      weights[free[k]] =
          k == blocking ? stop(free[k], step[k]) : weights[free[k]] + length * step[k];
    }
    if (blocking >= 0) {
      sides[free[blocking]] = 0;
    }
    return blocking < 0;
  }

  /** Where a free weight that moves in a direction comes to rest. */
  private double stop(int i, double direction) {
    boolean meetsHeld = penalty > 0 && sides[i] * direction < 0;
    return direction > 0
        ? Math.min(upper[i], meetsHeld ? held[i] : upper[i])
        : Math.max(lower[i], meetsHeld ? held[i] : lower[i]);
  }

  /** The side of what is held to which a weight moves, in a direction of 1 or −1. */
  private int side(int i, int direction) {
    return weights[i] == held[i] ? direction : weights[i] > held[i] ? 1 : -1;
  }

  /** Frees the weight at rest that gains most by moving, if any does. */
  private boolean release(int[] free) {
    double[] slopes = slopes();
    double price =
        !fullyInvested
            ? 0
            : free.length > 0 ? slopes[free[0]] + penalty * sides[free[0]] : cheapest(slopes);
    double most = ROUNDING;
    int best = -1;
    int bestSide = 0;
    for (int i = 0; i < sides.length; i++) {
      for (int direction = -1; direction <= 1 && sides[i] == 0; direction += 2) {
        double gain = -direction * (slopes[i] + penalty * side(i, direction) - price);
        if (gain > most && weights[i] != (direction > 0 ? upper[i] : lower[i])) {
          most = gain;
          best = i;
          bestSide = side(i, direction);
        }
      }
    }
    if (best >= 0) {
      sides[best] = bestSide;
    }
    return best >= 0;
  }

  /** The lowest slope at which any asset can be bought. */
  private double cheapest(double[] slopes) {
    return IntStream.range(0, slopes.length)
        .filter(i -> weights[i] < upper[i])
        .mapToDouble(i -> slopes[i] + penalty * side(i, 1))
        .min()
        .orElse(Double.MAX_VALUE);
  }
}
