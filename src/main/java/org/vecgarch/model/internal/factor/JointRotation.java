package org.vecgarch.model.internal.factor;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.margin.IndependentObjective;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * GO-GARCH's likelihood in a rotation of white returns and every factor's margin together.
 *
 * <p>The coordinates are those of {@link IndependentObjective}, then the strict lower triangle of a
 * skew matrix K, which gives the rotation (I − K)⁻¹(I + K).
 */
final class JointRotation implements Differentiable {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-5, 3000, 30);

  private final DMatrixRMaj white;
  private final int n;
  private final double[][] series;
  private final IndependentObjective factors;
  private final int firstAngle;

  JointRotation(DMatrixRMaj white, Margin form, boolean student) {
    this.white = white;
    n = white.numCols;
    series = new double[n][white.numRows];
    factors = new IndependentObjective(series, form, student);
    firstAngle = factors.scales().length;
  }

  /** The coordinates of the given factors and no rotation. */
  double[] coordinates(MarginSet start, Distribution law) {
    return Arrays.copyOf(
        factors.coordinates(start.under(Distribution.NORMAL).processes(), law),
        firstAngle + n * (n - 1) / 2);
  }

  Solution minimise(MarginFit start) {
    return QuasiNewton.minimise(
        this,
        coordinates(start.set(), start.law()),
        Vectors.concatenate(
            factors.scales(), Vectors.filled(n * (n - 1) / 2, 1 / Math.sqrt(white.numRows))),
        SETTINGS);
  }

  MarginSet factors(double[] x) {
    return MarginSet.of(factors.margins(x));
  }

  DMatrixRMaj rotation(double[] x) {
    return Matrices.shifted(-1, 2, resolvent(x));
  }

  /** Returns (I − K)⁻¹; the rotation is twice that, less I. */
  private DMatrixRMaj resolvent(double[] x) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(n);
    int at = firstAngle;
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
    for (int k = 0; k < n; k++) {
      System.arraycopy(rows.data, k * days, series[k], 0, days);
    }
    double value = factors.evaluate(x, gradient);
    for (int k = 0; k < n; k++) {
      System.arraycopy(factors.seriesGradient(k), 0, rows.data, k * days, days);
    }
    DMatrixRMaj resolvent = resolvent(x);
    DMatrixRMaj transposed = Matrices.times(resolvent, Matrices.times(rows, white), resolvent);
    int at = firstAngle;
    for (int i = 1; i < n; i++) {
      for (int j = 0; j < i; j++) {
        gradient[at++] = 2 * (transposed.get(j, i) - transposed.get(i, j));
      }
    }
    return value;
  }
}
