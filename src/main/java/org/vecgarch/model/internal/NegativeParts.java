package org.vecgarch.model.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;

/** The moments of n = min(z, 0), entry by entry, which drive a leverage effect. */
public final class NegativeParts {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private NegativeParts() {}

  /** E[n n'] for a Gaussian or Student-t shock of this covariance. */
  public static DMatrixRMaj expected(DMatrixRMaj covariance) {
    double[] deviations = Matrices.deviations(covariance);
    DMatrixRMaj out = Matrices.outer(deviations, deviations);
    Arrays.setAll(
        out.data,
        e -> {
          double rho = Math.max(-1, Math.min(1, covariance.data[e] / out.data[e]));
          return out.data[e] * (Math.sqrt(1 - rho * rho) + rho * Math.acos(-rho)) / (2 * Math.PI);
        });
    return out;
  }

  /**
   * The vech of E[n n'] for a Gaussian shock with this mean and the vech of its covariance. Two
   * uncertain parts are taken to be as correlated as their shocks; the rest is exact.
   */
  public static double[] expected(double[] mean, double[] covariance) {
    Vech vech = Vech.of(mean.length);
    double[] first = new double[mean.length];
    double[] shrinkage = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double deviation = Math.sqrt(covariance[vech.position(i, i)]);
      first[i] = Math.min(mean[i], 0);
      if (deviation > 0) {
        double x = mean[i] / deviation;
        double below = NORMAL.cumulativeProbability(-x);
        double part = x * below - NORMAL.density(x);
        first[i] = deviation * part;
        shrinkage[i] = Math.sqrt(Math.max(0, x * part + below - part * part));
      }
    }
    double[] out = vech.outer(first);
    Arrays.setAll(
        out, k -> out[k] + covariance[k] * shrinkage[vech.row(k)] * shrinkage[vech.column(k)]);
    return out;
  }
}
