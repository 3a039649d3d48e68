package org.vecgarch.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Hansen, Lunde and Nason's Model Confidence Set, with the range statistic and a stationary
 * bootstrap.
 */
public final class ConfidenceSet {
  private final double[] means;

  /**
   * Each model's resampled mean loss less its actual one: one row a model, one column a resample.
   */
  private final double[][] deviations;

  /**
   * A factor on each resampled statistic. With √T blocks the bootstrap's variance is too small by a
   * share of 2/√T and has about √T degrees of freedom; ignoring both rejects equal models far too
   * often.
   */
  private final double[] widenings;

  private ConfidenceSet(List<double[]> losses, int resamples, RandomGenerator random) {
    int days = losses.get(0).length;
    means = losses.stream().mapToDouble(Vectors::mean).toArray();
    deviations = new double[losses.size()][resamples];
    double restart = 1 / Math.sqrt(days);
    RandomDataGenerator source = RandomDataGenerator.of(random);
    widenings =
        DoubleStream.generate(() -> source.nextGamma(0.5 / restart, 2 * restart))
            .limit(resamples)
            .map(noise -> 1 / Math.sqrt(noise * Math.max(1 - 2 * restart, restart)))
            .toArray();
    for (int b = 0; b < resamples; b++) {
      double[] shares = new double[days];
      int day = random.nextInt(days);
      for (int t = 0; t < days; t++) {
        shares[day] += 1.0 / days;
        day = random.nextDouble() < restart ? random.nextInt(days) : (day + 1) % days;
      }
      for (int m = 0; m < means.length; m++) {
        deviations[m][b] = Vectors.dot(shares, losses.get(m)) - means[m];
      }
    }
  }

  /**
   * Each model's p-value: it is in the set of confidence 1 − α if that is at least α. Blocks have a
   * mean length of √T days.
   */
  public static double[] pValues(List<double[]> losses, int resamples, RandomGenerator random) {
    return new ConfidenceSet(losses, resamples, random).eliminate();
  }

  private double[] eliminate() {
    double[] out = Vectors.filled(means.length, 1);
    List<Integer> alive = new ArrayList<>(IntStream.range(0, means.length).boxed().toList());
    double running = 0;
    while (alive.size() > 1) {
      double[] resampled = new double[deviations[0].length];
      double range = 0;
      int worst = -1;
      for (int i : alive) {
        for (int j : alive) {
          double statistic = means[i] > means[j] ? compare(i, j, resampled) : 0;
          if (statistic > range) {
            range = statistic;
            worst = i;
          }
        }
      }
      if (worst < 0) {
        break; // The models left have the same losses.
      }
      double observed = range;
      running =
          Math.max(
              running,
              (double) Arrays.stream(resampled).filter(value -> value >= observed).count()
                  / resampled.length);
      out[worst] = running;
      alive.remove(Integer.valueOf(worst));
    }
    return out;
  }

  /** Returns a pair's t-statistic, and raises each resample's largest one to this pair's. */
  private double compare(int i, int j, double[] largest) {
    double[] differences = Vectors.plus(deviations[i], -1, deviations[j]);
    double error =
        Math.max(Vectors.norm(differences) / Math.sqrt(differences.length), Double.MIN_NORMAL);
    Arrays.setAll(
        largest, b -> Math.max(largest[b], widenings[b] * Math.abs(differences[b]) / error));
    return (means[i] - means[j]) / error;
  }
}
