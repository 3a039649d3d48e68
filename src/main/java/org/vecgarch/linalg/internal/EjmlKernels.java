package org.vecgarch.linalg.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The kernels on EJML and plain loops, for a JVM without the vector module. */
final class EjmlKernels implements Kernels {

  @Override
  public String name() {
    return "EJML";
  }

  @Override
  public boolean hasVectors() {
    return false;
  }

  @Override
  public void multiplyAdd(double alpha, Block a, Block b, Block c) {
    if (a.columns() > 0) {
      c.add(alpha, CommonOps_DDRM.mult(a.copy(), b.copy(), null));
    }
  }

  @Override
  public void recur(Block rows, Block m, boolean down) {
    for (int step = 1; step < rows.rows(); step++) {
      int to = rows.index(down ? step : rows.rows() - 1 - step, 0);
      addRowTimes(rows.data(), down ? to - rows.rowStride() : to + rows.rowStride(), to, m);
    }
  }

  @Override
  public void addRowTimes(double[] data, int from, int to, Block m) {
    double[] factors = m.data();
    for (int k = 0; k < m.rows(); k++) {
      double value = data[from + k];
      int row = m.index(k, 0);
      for (int j = 0; j < m.columns(); j++) {
        data[to + j] += value * factors[row + j];
      }
    }
  }

  @Override
  public Optional<Consumer<double[]>> cholesky(PanelMatrix matrix) {
    int order = matrix.order();
    DMatrixRMaj dense = matrix.toDense();
    var decomposition = DecompositionFactory_DDRM.chol(order, true);
    if (!decomposition.decompose(dense)) {
      return Optional.empty();
    }
    double[] root = decomposition.getT(dense).data;
    for (int i = 0; i < order; i++) {
      if (!(root[i * order + i] > 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        x -> {
          TriangularSolver_DDRM.solveL(root, x, order);
          // By rows: EJML's transposed solve walks down columns, a cache miss an entry.
          for (int i = order - 1; i >= 0; i--) {
            x[i] /= root[i * order + i];
            double value = x[i];
            for (int k = 0; k < i; k++) {
              x[k] -= value * root[i * order + k];
            }
          }
        });
  }

  @Override
  public RoughFactor rough(int order) {
    return new RoughFactor() {
      private Optional<Consumer<double[]>> solver = Optional.empty();

      @Override
      public boolean factor(PanelMatrix matrix) {
        solver = Optional.empty();
        solver = cholesky(matrix);
        return solver.isPresent();
      }

      @Override
      public void accept(double[] x) {
        solver.orElseThrow().accept(x);
      }
    };
  }

  @Override
  public double choleskyBytes(double order) {
    return 12 * order * order;
  }

  @Override
  public void batchDot(
      double sign,
      int count,
      double[] a,
      int i,
      int aStep,
      double[] b,
      int j,
      int bStep,
      double[] out,
      int o) {
    for (int k = 0; k < count; k++) {
      int left = i + k * aStep;
      int right = j + k * bStep;
      for (int d = 0; d < BATCH; d++) {
        out[o + d] += sign * a[left + d] * b[right + d];
      }
    }
  }

  @Override
  public void batchScale(double[] a, int i, double[] out, int o) {
    for (int d = 0; d < BATCH; d++) {
      out[o + d] *= a[i + d];
    }
  }

  @Override
  public void addPairs(
      int count, double[] a, int i, int aStep, double[] b, int j, double[] out, int o) {
    int height = PanelMatrix.HEIGHT;
    for (int t = 0; t < count; t++) {
      int k = i + t * aStep;
      for (int d = 0; d < height; d++) {
        out[o + t * height + d] += a[k + d] * b[j + d] + a[k + height + d] * b[j + height + d];
      }
    }
  }
}
