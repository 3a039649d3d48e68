package org.vecgarch.analysis;

import org.vecgarch.evaluate.TestResult;

/**
 * One test, in sample. A small p-value speaks against the hypothesis.
 *
 * @param degreesOfFreedom of its χ² reference, or 0 if it has another
 * @param note why the statistic is NaN, or why the p-value is not to be taken as it stands; else
 *     empty
 */
public record HypothesisTest(
    Kind kind,
    String name,
    String hypothesis,
    double statistic,
    int degreesOfFreedom,
    double pValue,
    String note) {
  /** What a test is about. */
  public enum Kind {
    CONSTANT_CORRELATION,
    JOINT_VOLATILITY_SPILLOVER,
    JOINT_MEAN_SPILLOVER,
    DIRECTED_SPILLOVER,
    ASYMMETRY,
    SIGN_BIAS,
    AUTOCORRELATION,
    ARCH,
    UNIT_ROOT,
    NORMALITY
  }

  static HypothesisTest of(
      Kind kind,
      String name,
      String hypothesis,
      TestResult result,
      int degreesOfFreedom,
      String caution) {
    return Double.isFinite(result.statistic())
        ? new HypothesisTest(
            kind, name, hypothesis, result.statistic(), degreesOfFreedom, result.pValue(), caution)
        : missing(kind, name, hypothesis, "The returns are too few or too regular for this test.");
  }

  static HypothesisTest missing(Kind kind, String name, String hypothesis, String reason) {
    return new HypothesisTest(kind, name, hypothesis, Double.NaN, 0, Double.NaN, reason);
  }
}
