package org.vecgarch.model.internal.risk;

import java.util.Arrays;

/**
 * A sample of returns, and the losses in its lower tail. They are NaN where the sample is too small
 * to reach the level.
 */
public final class EmpiricalTail implements Tail {
  private final double[] sorted;

  /** Sorts the array, and keeps it. */
  public EmpiricalTail(double[] returns) {
    Arrays.sort(returns);
    sorted = returns;
  }

  /** The k-th lowest of n leaves k/(n + 1) of new returns below it, on average. */
  private double at(double rank) {
    return at(sorted, rank);
  }

  static double at(double[] sorted, double rank) {
    double inside = Math.max(1, Math.min(sorted.length, rank));
    int below = Math.min((int) inside, sorted.length - 1);
    return sorted[below - 1] + (inside - below) * (sorted[below] - sorted[below - 1]);
  }

  /** Whether a sample of this size has a quantile at a level. */
  public static boolean reaches(int size, double level) {
    return (1 - level) * (size + 1) > 1 - 1e-9;
  }

  private double rank(double level) {
    return (1 - level) * (sorted.length + 1);
  }

  @Override
  public double valueAtRisk(double level) {
    return reaches(sorted.length, level) ? -at(rank(level)) : Double.NaN;
  }

  /** The mean of a power of the loss beyond the value at risk, over the whole sample. */
  private double excess(double level, int power) {
    double limit = valueAtRisk(level);
    return Arrays.stream(sorted)
            .takeWhile(value -> value < -limit)
            .map(value -> Math.pow(-limit - value, power))
            .sum()
        / sorted.length;
  }

  @Override
  public double shortfall(double level) {
    return valueAtRisk(level) + excess(level, 1) / (1 - level);
  }

  /** From the spread of the ranks around it. */
  @Override
  public double valueAtRiskError(double level) {
    double spread = Math.sqrt(rank(level) * level);
    return Double.isNaN(valueAtRisk(level))
        ? Double.NaN
        : (at(rank(level) + spread) - at(rank(level) - spread)) / 2;
  }

  @Override
  public double shortfallError(double level) {
    return Double.isNaN(valueAtRisk(level))
        ? Double.NaN
        : Math.sqrt((excess(level, 2) - Math.pow(excess(level, 1), 2)) / sorted.length)
            / (1 - level);
  }

  /** A sample, moved to a value at risk that is known more exactly than it shows. */
  public static double[] moved(double[] sample, double level, double known) {
    double shift = new EmpiricalTail(sample.clone()).valueAtRisk(level) - known;
    return Arrays.stream(sample).map(value -> value + (Double.isNaN(shift) ? 0 : shift)).toArray();
  }
}
