package org.vecgarch.linalg.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The Cholesky factor L of one covariance after another, in memory that is reused. Large ones are
 * worked in blocks on the matrix kernel. Not for sharing between threads.
 */
public final class CholeskyRoot {
  private static final int BLOCK = 16;

  private final Kernels kernels = Kernels.best();
  private final int order;
  private final int stride;
  private final double[] root;

  /** The inverse of each diagonal block of L, in that block's rows. */
  private final double[] pivots;

  private final double[] strip;
  private double[] inverse = {};

  public CholeskyRoot(int order) {
    this.order = order;
    // A stride of a power of two would map a column onto a few lines of the cache.
    stride = order <= BLOCK ? order : Kernels.padded(order) | 8;
    root = new double[order * stride];
    pivots = new double[order * BLOCK];
    strip = new double[order > BLOCK ? order * BLOCK : 0];
  }

  public int order() {
    return order;
  }

  private Block part(double[] data, int row, int column, int rows, int columns) {
    return new Block(data, row * stride + column, rows, columns, stride, 1);
  }

  /** Factors the matrix with this vech. False if it is not positive definite. */
  public boolean factor(double[] vech) {
    int from = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        root[i * stride + j] = vech[from++];
      }
    }
    for (int k = 0; k < order; k += BLOCK) {
      int size = Math.min(BLOCK, order - k);
      int below = order - k - size;
      if (k > 0) {
        kernels.multiplyAdd(
            -1,
            part(root, k, 0, order - k, k),
            part(root, k, 0, size, k).transpose(),
            part(root, k, k, order - k, size));
      }
      if (!factorDiagonal(k, size)) {
        return false;
      }
      if (below > 0) {
        Block scaled = timesPivot(k, invertDiagonal(k, size).transpose());
        for (int i = 0; i < below; i++) {
          System.arraycopy(strip, scaled.index(i, 0), root, (k + size + i) * stride + k, size);
        }
      }
    }
    return true;
  }

  /** The rows of L below a whole diagonal block, times a matrix of that block's size. */
  private Block timesPivot(int k, Block pivot) {
    int below = order - k - BLOCK;
    Arrays.fill(strip, 0, below * BLOCK, 0);
    Block out = Block.of(strip, 0, below, BLOCK);
    kernels.multiplyAdd(1, part(root, k + BLOCK, k, below, BLOCK), pivot, out);
    return out;
  }

  /** By columns, whose entries do not wait on each other. */
  private boolean factorDiagonal(int k, int size) {
    for (int j = k; j < k + size; j++) {
      double pivot = root[j * stride + j] - dot(root, j * stride + k, root, j * stride + k, j - k);
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return false;
      }
      root[j * stride + j] = Math.sqrt(pivot);
      double scale = 1 / root[j * stride + j];
      for (int i = j + 1; i < k + size; i++) {
        root[i * stride + j] =
            scale * (root[i * stride + j] - dot(root, i * stride + k, root, j * stride + k, j - k));
      }
    }
    return true;
  }

  /** Stores the inverse transposed, so that each entry is a product of two rows. */
  private Block invertDiagonal(int k, int size) {
    for (int i = 0; i < size; i++) {
      int row = (k + i) * stride + k;
      double scale = 1 / root[row + i];
      pivots[(k + i) * BLOCK + i] = scale;
      for (int j = 0; j < i; j++) {
        pivots[(k + j) * BLOCK + i] =
            -scale * dot(root, row + j, pivots, (k + j) * BLOCK + j, i - j);
      }
    }
    return pivot(k, size);
  }

  private Block pivot(int k, int size) {
    return new Block(pivots, k * BLOCK, size, size, 1, BLOCK);
  }

  private static double dot(double[] a, int i, double[] b, int j, int count) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < count; k += 2) {
      even += a[i + k] * b[j + k];
      odd += a[i + k + 1] * b[j + k + 1];
    }
    return even + odd + (k < count ? a[i + k] * b[j + k] : 0);
  }

  public double logDeterminant() {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < order; i++) {
      product *= root[i * stride + i];
      if (i % 8 == 7 || i == order - 1) {
        sum += 2 * Math.log(product);
        product = 1;
      }
    }
    return sum;
  }

  /** Replaces x by L⁻¹·x. */
  public void whiten(double[] x) {
    for (int i = 0; i < order; i++) {
      x[i] = (x[i] - dot(root, i * stride, x, 0, i)) / root[i * stride + i];
    }
  }

  /** {@link #whiten}s each row of a matrix. */
  public void whitenRows(DMatrixRMaj rows) {
    for (int k = 0; k < order && rows.numRows > 0; k += BLOCK) {
      int size = Math.min(BLOCK, order - k);
      if (k > 0) {
        kernels.multiplyAdd(
            -1,
            new Block(rows.data, 0, rows.numRows, k, order, 1),
            part(root, k, 0, size, k).transpose(),
            new Block(rows.data, k, rows.numRows, size, order, 1));
      }
      for (int from = k; from < rows.getNumElements(); from += order) {
        for (int i = 0; i < size; i++) {
          int row = (k + i) * stride + k;
          rows.data[from + i] =
              (rows.data[from + i] - dot(root, row, rows.data, from, i)) / root[row + i];
        }
      }
    }
  }

  /** Replaces x by L·x. */
  public void colour(double[] x) {
    for (int i = order - 1; i >= 0; i--) {
      x[i] = dot(root, i * stride, x, 0, i + 1);
    }
  }

  /** Replaces x by L'⁻¹·x, which after {@link #whiten} completes a solve. */
  public void solveTransposed(double[] x) {
    for (int i = order - 1; i >= 0; i--) {
      double value = x[i] / root[i * stride + i];
      x[i] = value;
      for (int j = 0; j < i; j++) {
        x[j] -= value * root[i * stride + j];
      }
    }
  }

  /** Writes the vech of the matrix's inverse, by Takahashi's recurrence from the last block up. */
  public void invert(double[] vech) {
    if (inverse.length == 0) {
      inverse = new double[root.length];
    }
    for (int k = (order - 1) / BLOCK * BLOCK; k >= 0; k -= BLOCK) {
      int size = Math.min(BLOCK, order - k);
      int below = order - k - size;
      Block pivot = below == 0 ? invertDiagonal(k, size) : pivot(k, size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          double value = dot(pivots, (k + i) * BLOCK + i, pivots, (k + j) * BLOCK + i, size - i);
          inverse[(k + i) * stride + k + j] = value;
          inverse[(k + j) * stride + k + i] = value;
        }
      }
      if (below > 0) {
        border(k, below, timesPivot(k, pivot));
      }
    }
    int to = 0;
    for (int j = 0; j < order; j++) {
      System.arraycopy(inverse, j * stride + j, vech, to, order - j);
      to += order - j;
    }
  }

  private void border(int k, int below, Block gain) {
    int next = k + BLOCK;
    for (int i = next; i < order; i++) {
      Arrays.fill(inverse, i * stride + k, i * stride + next, 0);
    }
    Block side = part(inverse, next, k, below, BLOCK);
    kernels.multiplyAdd(-1, part(inverse, next, next, below, below), gain, side);
    kernels.multiplyAdd(-1, gain.transpose(), side, part(inverse, k, k, BLOCK, BLOCK));
    for (int j = k; j < next; j++) {
      for (int i = next; i < order; i++) {
        inverse[j * stride + i] = inverse[i * stride + j];
      }
    }
  }
}
