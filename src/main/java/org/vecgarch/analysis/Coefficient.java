package org.vecgarch.analysis;

import org.vecgarch.evaluate.TestResult;

/**
 * One estimate. Indices start at 0, and what the usual theory does not support is NaN.
 *
 * @param label its name with the assets that it belongs to, such as alpha[AAPL]
 * @param standardError the sandwich error
 * @param hasTest false where its p-value would be wrong; a note of the standard errors says why
 */
public record Coefficient(
    String label,
    String name,
    int row,
    int column,
    double value,
    double standardError,
    double hessianStandardError,
    boolean hasTest) {
  /** Against zero. */
  public double tStatistic() {
    return hasTest ? value / standardError : Double.NaN;
  }

  /** Two-sided, from the normal distribution. */
  public double pValue() {
    return TestResult.chiSquared(tStatistic() * tStatistic(), 1).pValue();
  }
}
