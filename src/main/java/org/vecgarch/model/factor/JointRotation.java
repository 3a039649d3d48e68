package org.vecgarch.model.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.garch.GarchLikelihood;
import org.vecgarch.model.garch.GarchSet;
import org.vecgarch.optim.Differentiable;
import org.vecgarch.optim.QuasiNewton;
import org.vecgarch.optim.Solution;

/**
 * GO-GARCH's likelihood in a rotation of white returns and every factor's GARCH together.
 *
 * <p>The coordinates are each factor's three, then the strict lower triangle of a skew matrix K,
 * which gives the rotation (I − K)⁻¹(I + K).
 */
final class JointRotation implements Differentiable {
  private static final int SIZE = GarchLikelihood.SIZE;
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-5, 3000, 30);

  private final DMatrixRMaj white;
  private final int n;
  private final double[] series;
  private final GarchLikelihood garch;

  JointRotation(DMatrixRMaj white) {
    this.white = white;
    n = white.numCols;
    series = new double[white.numRows];
    garch = new GarchLikelihood(series);
  }

  /** Searches from no rotation and the given factors. */
  Solution minimise(GarchSet factors) {
    double[] start = new double[SIZE * n + n * (n - 1) / 2];
    double[] scales = Vectors.filled(start.length, 1 / Math.sqrt(white.numRows));
    for (int k = 0; k < n; k++) {
      System.arraycopy(GarchLikelihood.coordinates(factors.get(k)), 0, start, SIZE * k, SIZE);
      System.arraycopy(GarchLikelihood.scales(white.numRows), 0, scales, SIZE * k, SIZE);
    }
    return QuasiNewton.minimise(this, start, scales, SETTINGS);
  }

  GarchSet factors(double[] x) {
    return new GarchSet(
        IntStream.range(0, n).mapToObj(k -> GarchLikelihood.process(own(x, k))).toList());
  }

  DMatrixRMaj rotation(double[] x) {
    return Matrices.shifted(-1, 2, resolvent(x));
  }

  private static double[] own(double[] x, int factor) {
    return Arrays.copyOfRange(x, SIZE * factor, SIZE * (factor + 1));
  }

  /** Returns (I − K)⁻¹; the rotation is twice that, less I. */
  private DMatrixRMaj resolvent(double[] x) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(n);
    int at = SIZE * n;
    for (int i = 1; i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix.set(i, j, -x[at]);
        matrix.set(j, i, x[at++]);
      }
    }
    return Matrices.inverse(matrix);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    int days = white.numRows;
    DMatrixRMaj rows = Matrices.transpose(Matrices.times(white, rotation(x)));
    double value = 0;
    double[] part = new double[SIZE];
    for (int k = 0; k < n; k++) {
      System.arraycopy(rows.data, k * days, series, 0, days);
      value += garch.evaluate(own(x, k), part);
      System.arraycopy(part, 0, gradient, SIZE * k, SIZE);
      System.arraycopy(garch.seriesGradient(), 0, rows.data, k * days, days);
    }
    DMatrixRMaj resolvent = resolvent(x);
    DMatrixRMaj transposed = Matrices.times(resolvent, Matrices.times(rows, white), resolvent);
    int at = SIZE * n;
    for (int i = 1; i < n; i++) {
      for (int j = 0; j < i; j++) {
        gradient[at++] = 2 * (transposed.get(j, i) - transposed.get(i, j));
      }
    }
    return value;
  }
}
