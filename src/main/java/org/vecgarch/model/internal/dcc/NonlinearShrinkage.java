package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;

/**
 * Ledoit and Wolf's analytical shrinkage of 2020, which undoes the spread that sampling gives a
 * covariance's eigenvalues.
 */
final class NonlinearShrinkage {
  private static final double ROOT_FIVE = Math.sqrt(5);

  private NonlinearShrinkage() {}

  /** With more assets than days, the directions that the days do not span share one eigenvalue. */
  static DMatrixRMaj of(DMatrixRMaj moment, int days) {
    Spectrum spectrum = Spectrum.of(moment);
    int n = moment.numRows;
    double[] all = Arrays.copyOf(spectrum.values(), Math.min(n, days));
    double ratio = Math.min(1, (double) n / days);
    double bandwidth = Math.pow(days, -1.0 / 3);
    double least = all[all.length - 1];
    DoubleUnaryOperator shrunk =
        value -> {
          double density = 0;
          double transform = 0;
          for (double other : all) {
            double width = bandwidth * other;
            double x = (value - other) / width;
            density += 0.75 / ROOT_FIVE * Math.max(1 - x * x / 5, 0) / width / all.length;
            transform += hilbert(x) / width / all.length;
          }
          if (value == 0) {
            return days / (Math.PI * (n - days) * transform);
          }
          double scale = Math.PI * ratio * value;
          return value
              / (Math.pow(scale * density, 2) + Math.pow(1 - ratio - scale * transform, 2));
        };
    return Matrices.symmetric(
        spectrum.map(value -> shrunk.applyAsDouble(value < least ? 0 : value)));
  }

  /**
   * The Hilbert transform of the Epanechnikov kernel. Far out its two terms cancel, and a series
   * takes over.
   */
  private static double hilbert(double x) {
    if (Math.abs(x) > 100) {
      return -(1 / x + 1 / (x * x * x)) / Math.PI;
    }
    double logarithm =
        Math.abs(x) == ROOT_FIVE ? 0 : Math.log(Math.abs((ROOT_FIVE - x) / (ROOT_FIVE + x)));
    return (0.75 / ROOT_FIVE * (1 - x * x / 5) * logarithm - 0.3 * x) / Math.PI;
  }
}
