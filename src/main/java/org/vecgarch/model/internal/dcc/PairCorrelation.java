package org.vecgarch.model.internal.dcc;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.optim.internal.Differentiable;

/**
 * The Gaussian {@link CorrelationLikelihood} of two assets in (b, a). Written out, its state stays
 * in registers, and it is several times as fast.
 */
record PairCorrelation(DMatrixRMaj residuals, CorrelationTargets targets)
    implements Differentiable {
  /** Determinants are multiplied down to this. A stretch more of the smallest cannot underflow. */
  private static final double SMALLEST_PRODUCT = 1e-50;

  /**
   * The days between looks at that product. A logarithm inside their loop would spill its
   * registers.
   */
  private static final int STRETCH = 16;

  @Override
  public double evaluate(double[] weights, double[] gradient) {
    double b = weights[0];
    double a = weights[1];
    double[] e = residuals.data;
    double[] s = targets.second();
    // Q = S + a·U, and M is U's derivative in b.
    double u11 = 0;
    double u21 = 0;
    double u22 = 0;
    double m11 = 0;
    double m21 = 0;
    double m22 = 0;
    double sum = 0;
    double product = 1;
    double inB = 0;
    double inA = 0;
    for (int first = 0; first < residuals.numRows; first += STRETCH) {
      for (int t = first; t < Math.min(first + STRETCH, residuals.numRows); t++) {
        double x = e[2 * t];
        double y = e[2 * t + 1];
        double q11 = s[0] + a * u11;
        double q22 = s[2] + a * u22;
        double scale = 1 / Math.sqrt(q11 * q22);
        double rho = (s[1] + a * u21) * scale;
        double determinant = 1 - rho * rho;
        if (!(determinant > 0 && q11 > 0)) {
          return Double.POSITIVE_INFINITY;
        }
        double precision = 1 / determinant;
        double distance = x * x + (y - rho * x) * (y - rho * x) * precision;
        sum += distance;
        product *= determinant;
        double slope = (rho * (distance - 1) - x * y) * precision * scale;
        double half = 0.5 * rho * scale;
        inA += slope * (u21 - half * (u11 * q22 + u22 * q11));
        inB += slope * (m21 - half * (m11 * q22 + m22 * q11));
        m11 = b * m11 + u11;
        m21 = b * m21 + u21;
        m22 = b * m22 + u22;
        u11 = b * u11 + (x * x - s[0]);
        u21 = b * u21 + (x * y - s[1]);
        u22 = b * u22 + (y * y - s[2]);
      }
      if (product < SMALLEST_PRODUCT) {
        sum += Math.log(product);
        product = 1;
      }
    }
    gradient[0] += a * inB;
    gradient[1] += inA;
    return (sum + Math.log(product)) / 2 + residuals.numRows * Math.log(2 * Math.PI);
  }
}
