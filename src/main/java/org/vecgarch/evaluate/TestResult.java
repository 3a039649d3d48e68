package org.vecgarch.evaluate;

import org.hipparchus.special.Gamma;

/** A test's statistic and p-value. Both are NaN where the data do not allow the test. */
public record TestResult(double statistic, double pValue) {
  public static final TestResult UNDEFINED = new TestResult(Double.NaN, Double.NaN);

  static TestResult chiSquared(double statistic, double degrees) {
    return Double.isFinite(statistic)
        ? new TestResult(
            statistic, Gamma.regularizedGammaQ(degrees / 2, Math.max(statistic, 0) / 2))
        : UNDEFINED;
  }
}
