package org.vecgarch.evaluate;

import org.ejml.data.DMatrixRMaj;
import org.hipparchus.special.Gamma;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** A test's statistic and p-value. Both are NaN where the data do not allow the test. */
public record TestResult(double statistic, double pValue) {
  /** No result. */
  public static final TestResult UNDEFINED = new TestResult(Double.NaN, Double.NaN);

  /** With the p-value of a χ² distribution. */
  public static TestResult chiSquared(double statistic, double degrees) {
    return Double.isFinite(statistic)
        ? new TestResult(
            statistic, Gamma.regularizedGammaQ(degrees / 2, Math.max(statistic, 0) / 2))
        : UNDEFINED;
  }

  /** The Wald test that some estimates, with this covariance, are all zero. */
  public static TestResult wald(double[] estimates, DMatrixRMaj covariance) {
    return chiSquared(
        Matrices.cholesky(covariance)
            .map(root -> Matrices.times(Matrices.invertLower(root), estimates))
            .map(white -> Vectors.dot(white, white))
            .orElse(Double.NaN),
        estimates.length);
  }
}
