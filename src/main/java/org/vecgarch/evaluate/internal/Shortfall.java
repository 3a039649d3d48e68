package org.vecgarch.evaluate.internal;

import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Vectors;

/**
 * McNeil and Frey's test that the losses beyond value at risk are no larger than the expected
 * shortfall.
 */
public final class Shortfall {
  public static final int FEWEST_BREACHES = 10;

  private Shortfall() {}

  /**
   * One-sided, by a studentised bootstrap: so few and so skewed excesses are far from a Student-t.
   *
   * @param excesses each breach's loss less its expected shortfall, over its volatility
   */
  public static TestResult test(double[] excesses, int resamples, RandomGenerator random) {
    double observed = excesses.length < FEWEST_BREACHES ? Double.NaN : statistic(excesses);
    if (!Double.isFinite(observed)) {
      return TestResult.UNDEFINED;
    }
    double mean = Vectors.mean(excesses);
    double[] drawn = new double[excesses.length];
    int beyond = 0;
    for (int round = 0; round < resamples; round++) {
      Arrays.setAll(drawn, k -> excesses[random.nextInt(excesses.length)] - mean);
      beyond += statistic(drawn) >= observed ? 1 : 0;
    }
    return new TestResult(observed, (beyond + 1.0) / (resamples + 1));
  }

  private static double statistic(double[] values) {
    return Vectors.mean(values) / Math.sqrt(Vectors.variance(values) / values.length);
  }
}
