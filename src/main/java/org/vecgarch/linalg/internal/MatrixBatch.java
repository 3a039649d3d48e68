package org.vecgarch.linalg.internal;

import java.util.Arrays;

/**
 * One n × n matrix for each day of a batch, stored entry by entry so that one vector instruction
 * serves several days. Vectors of a batch are plain arrays in the same layout.
 */
public final class MatrixBatch {
  private static final int W = Kernels.BATCH;

  /** A product of this many pivots stays far inside the range of a double. */
  private static final int PIVOTS_PER_LOGARITHM = 16;

  private final Kernels kernels = Kernels.best();
  private final int order;
  private final int rowStep;
  private final double[] data;

  public MatrixBatch(int order) {
    this.order = order;
    rowStep = order * W;
    data = new double[order * rowStep];
  }

  /** Where the days of one entry begin in the {@link #data}. */
  public int at(int i, int j) {
    return i * rowStep + j * W;
  }

  public double[] data() {
    return data;
  }

  /** Takes lower triangles from rows in vech form. Days past the last row repeat it. */
  public void read(Block rows, int first) {
    double[] source = rows.data();
    for (int d = 0; d < W; d++) {
      int from = rows.index(Math.min(first + d, rows.rows() - 1), 0);
      for (int j = 0; j < order; j++) {
        for (int to = at(j, j) + d; to < data.length; to += rowStep) {
          data[to] = source[from++];
        }
      }
    }
  }

  /**
   * Writes half of math* of each lower triangle into a row: the gradient with respect to a vech.
   */
  public void writeHalfAdjoint(Block rows, int first) {
    double[] target = rows.data();
    for (int d = 0; d < Math.min(W, rows.rows() - first); d++) {
      int to = rows.index(first + d, 0);
      for (int j = 0; j < order; j++) {
        target[to++] = 0.5 * data[at(j, j) + d];
        for (int from = at(j + 1, j) + d; from < data.length; from += rowStep) {
          target[to++] = data[from];
        }
      }
    }
  }

  /** Copies the lower triangle over the upper. */
  public void mirror() {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        System.arraycopy(data, at(i, j), data, at(j, i), W);
      }
    }
  }

  public void clear() {
    Arrays.fill(data, 0);
  }

  /**
   * Writes the inverse Cholesky factor into {@code inverse} and the log-determinants into an array,
   * spoiling this batch. A matrix that is not positive definite leaves no finite log-determinant.
   */
  public void invertRoot(MatrixBatch inverse, double[] logDeterminants) {
    double[] out = inverse.data;
    inverse.clear();
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        kernels.batchDot(-1, j, data, at(i, 0), W, data, at(j, 0), W, data, at(i, j));
      }
      int pivot = at(j, j);
      for (int d = pivot; d < pivot + W; d++) {
        out[d] = 1 / Math.sqrt(data[d]);
      }
      for (int i = j + 1; i < order; i++) {
        kernels.batchScale(out, pivot, data, at(i, j));
      }
      for (int k = 0; k < j; k++) {
        kernels.batchDot(-1, j - k, data, at(j, k), W, out, at(k, k), rowStep, out, at(j, k));
        kernels.batchScale(out, pivot, out, at(j, k));
      }
    }
    inverse.logDeterminants(logDeterminants);
  }

  private void logDeterminants(double[] out) {
    for (int d = 0; d < W; d++) {
      double sum = 0;
      double product = 1;
      for (int j = 0; j < order; j++) {
        product *= data[at(j, j) + d];
        if ((j + 1) % PIVOTS_PER_LOGARITHM == 0 || j == order - 1) {
          sum -= 2 * Math.log(product);
          product = 1;
        }
      }
      out[d] = sum;
    }
  }

  /** Sets the lower triangle to that of m'·m, for lower triangular m. */
  public void setGram(MatrixBatch m) {
    clear();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        kernels.batchDot(
            1, order - i, m.data, at(i, i), rowStep, m.data, at(i, j), rowStep, data, at(i, j));
      }
    }
  }

  /** Sets the whole matrix, or its lower triangle alone, to sign·a·b'. */
  public void setProduct(double sign, MatrixBatch a, MatrixBatch b, boolean lowerOnly) {
    clear();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < (lowerOnly ? i + 1 : order); j++) {
        kernels.batchDot(sign, order, a.data, at(i, 0), W, b.data, at(j, 0), W, data, at(i, j));
      }
    }
  }

  /** Adds sign·x·y' to the lower triangle. */
  public void addOuter(double sign, double[] x, double[] y) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        kernels.batchDot(sign, 1, x, i * W, 0, y, j * W, 0, data, at(i, j));
      }
    }
  }

  /** Writes this matrix, or its transpose, times x. */
  public void times(double[] x, double[] out, boolean transposed) {
    Arrays.fill(out, 0);
    for (int i = 0; i < order; i++) {
      kernels.batchDot(
          1,
          order,
          data,
          transposed ? at(0, i) : at(i, 0),
          transposed ? rowStep : W,
          x,
          0,
          W,
          out,
          i * W);
    }
  }
}
