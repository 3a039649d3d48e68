package org.vecgarch.evaluate.internal;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Engle and Sheppard's test: under constant correlations, the past does not explain the
 * cross-products of white residuals.
 */
public final class ConstantCorrelation {
  private ConstantCorrelation() {}

  /** {@code residuals} holds each asset's shocks over its own conditional volatility. */
  public static TestResult test(DMatrixRMaj residuals, int lags) {
    int n = residuals.numCols;
    DMatrixRMaj centred = Matrices.centred(residuals);
    double[][] white =
        Matrices.toArrays(
            Matrices.times(
                residuals,
                Spectrum.of(Matrices.correlation(Matrices.secondMoment(centred)))
                    .map(value -> 1 / Math.sqrt(value))));
    // The moments of (1, y_{t−1}, …, y_{t−lags}, y_t), pooled over the pairs.
    int size = lags + 2;
    DMatrixRMaj moments = new DMatrixRMaj(size, size);
    double[] ones = Vectors.filled(n, 1);
    for (int t = lags; t < white.length; t++) {
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          moments.add(
              a,
              b,
              overPairs(
                  a == 0 ? ones : white[t - a % (lags + 1)],
                  b == 0 ? ones : white[t - b % (lags + 1)]));
        }
      }
    }
    double rows = moments.get(0, 0);
    return Matrices.cholesky(moments)
        .map(
            root -> {
              double unexplained = root.get(size - 1, size - 1) * root.get(size - 1, size - 1);
              return TestResult.chiSquared(
                  (moments.get(size - 1, size - 1) - unexplained) / unexplained * rows, lags + 1);
            })
        .orElse(TestResult.UNDEFINED);
  }

  /** The sum over i &lt; j of x_i·x_j·y_i·y_j. */
  private static double overPairs(double[] x, double[] y) {
    double before = 0;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += before * x[i] * y[i];
      before += x[i] * y[i];
    }
    return sum;
  }
}
