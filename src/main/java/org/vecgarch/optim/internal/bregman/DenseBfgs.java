package org.vecgarch.optim.internal.bregman;

import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.linalg.internal.Vectors;

/** The paper's BFGS matrix: dense, undamped, and the identity at first. */
final class DenseBfgs implements SymmetricForm {
  private final double[][] rows;

  DenseBfgs(int size) {
    rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      rows[i][i] = 1;
    }
  }

  /** Skips a pair without positive curvature, which would make the matrix indefinite. */
  void update(double[] step, double[] gradientChange) {
    double[] image = times(step);
    double seen = Vectors.dot(step, gradientChange);
    double modelled = Vectors.dot(step, image);
    if (seen > 1e-10 * Vectors.norm(step) * Vectors.norm(gradientChange) && modelled > 0) {
      for (int i = 0; i < rows.length; i++) {
        Vectors.add(gradientChange[i] / seen, gradientChange, rows[i]);
        Vectors.add(-image[i] / modelled, image, rows[i]);
      }
    }
  }

  @Override
  public void addTimes(double scale, double[] direction, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      out[i] += scale * Vectors.dot(rows[i], direction);
    }
  }

  @Override
  public void addEntries(double scale, Strip strip) {
    for (int i = strip.firstRow(); i < strip.end(); i++) {
      for (int j = strip.firstColumn(); j <= i; j++) {
        strip.add(i, j, scale * rows[i][j]);
      }
    }
  }
}
