package org.vecgarch.evaluate.internal;

import org.hipparchus.distribution.continuous.TDistribution;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Vectors;

/** Diebold and Mariano's two-sided test that two forecasts have the same expected loss. */
public final class DieboldMariano {
  private static final int FEWEST_DAYS = 10;

  private DieboldMariano() {}

  /**
   * Tests a series of loss differences, with Bartlett weights over 1.3·√T lags and the Student-t
   * reference of Lazarus, Lewis, Stock and Watson: differences of volatility losses are persistent,
   * and the usual few lags reject too often.
   */
  public static TestResult test(double[] differences) {
    int days = differences.length;
    if (days < FEWEST_DAYS || !Vectors.isFinite(differences)) {
      return TestResult.UNDEFINED;
    }
    double mean = Vectors.mean(differences);
    double error = standardError(differences);
    if (!(error > 0)) {
      return mean == 0 ? new TestResult(0, 1) : TestResult.UNDEFINED;
    }
    double statistic = mean / error;
    return new TestResult(
        statistic,
        2
            * new TDistribution(1.5 * days / bandwidth(days))
                .cumulativeProbability(-Math.abs(statistic)));
  }

  private static int bandwidth(int days) {
    return (int) Math.ceil(1.3 * Math.sqrt(days));
  }

  /** Of the mean of the differences. */
  public static double standardError(double[] differences) {
    int days = differences.length;
    double mean = Vectors.mean(differences);
    int bandwidth = bandwidth(days);
    double variance = 0;
    for (int lag = 0; lag < bandwidth; lag++) {
      double sum = 0;
      for (int t = lag; t < days; t++) {
        sum += (differences[t] - mean) * (differences[t - lag] - mean);
      }
      variance += (lag == 0 ? 1 : 2 * (1 - (double) lag / bandwidth)) * sum / days;
    }
    return Math.sqrt(variance / days);
  }
}
