package org.vecgarch.model.internal.forecast;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Law;

/**
 * A sample of returns, and the losses in its lower tail. They are NaN where the sample is too small
 * to reach the level.
 */
public final class EmpiricalTail {
  private final double[] sorted;

  /** Sorts the array, and keeps it. */
  EmpiricalTail(double[] returns) {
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

  static boolean reaches(int size, double level) {
    return (1 - level) * (size + 1) > 1 - 1e-9;
  }

  private double rank(double level) {
    return (1 - level) * (sorted.length + 1);
  }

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

  public double shortfall(double level) {
    return valueAtRisk(level) + excess(level, 1) / (1 - level);
  }

  /** The standard error, from the spread of the ranks around it. */
  public double valueAtRiskError(double level) {
    double spread = Math.sqrt(rank(level) * level);
    return Double.isNaN(valueAtRisk(level))
        ? Double.NaN
        : (at(rank(level) + spread) - at(rank(level) - spread)) / 2;
  }

  public double shortfallError(double level) {
    return Double.isNaN(valueAtRisk(level))
        ? Double.NaN
        : Math.sqrt((excess(level, 2) - Math.pow(excess(level, 1), 2)) / sorted.length)
            / (1 - level);
  }

  /** Of a portfolio's return on one day with this covariance. */
  public static EmpiricalTail simulate(
      Law law, double[] covariance, double[] weights, int paths, RandomGenerator random) {
    Consumer<double[]> sampler = law.sampler(covariance, RandomDataGenerator.of(random));
    double[] shock = new double[weights.length];
    double[] returns = new double[paths];
    for (int path = 0; path < paths; path++) {
      sampler.accept(shock);
      returns[path] = Vectors.dot(weights, shock);
    }
    return new EmpiricalTail(returns);
  }
}
