package org.vecgarch.linalg.internal;

import org.ejml.data.DMatrixRMaj;

/**
 * Up to sixteen rows of a symmetric matrix, from the first column of a diagonal block to the
 * diagonal. What is added outside those columns is dropped.
 */
public final class Strip {
  private static final int H = PanelMatrix.HEIGHT;

  private final double[] panel;
  private final int firstColumn;
  private final int firstRow;
  private final int end;

  Strip(double[] panel, int firstColumn, int firstRow, int end) {
    this.panel = panel;
    this.firstColumn = firstColumn;
    this.firstRow = firstRow;
    this.end = end;
  }

  public int firstColumn() {
    return firstColumn;
  }

  public int firstRow() {
    return firstRow;
  }

  /** The end of both the rows and the columns. */
  public int end() {
    return end;
  }

  public void add(int row, int column, double value) {
    if (column >= firstColumn && column < end) {
      panel[(column - firstColumn) * H + row - firstRow] += value;
    }
  }

  /** A list of pairs of numbers for each row, all zero at first. */
  public Pairs pairs(int count) {
    return new Pairs(count);
  }

  /** Pairs of numbers, laid out so that one vector serves several rows. */
  public final class Pairs {
    private final double[] data;

    private Pairs(int count) {
      data = new double[count * 2 * H];
    }

    /** Gives one row the pairs scale·(a[i, k], b[j, k]). */
    public void set(int row, double scale, DMatrixRMaj a, int i, DMatrixRMaj b, int j) {
      int count = a.numCols;
      for (int k = 0; k < count; k++) {
        data[2 * H * k + row - firstRow] = scale * a.data[i * count + k];
        data[2 * H * k + row - firstRow + H] = scale * b.data[j * count + k];
      }
    }
  }

  /**
   * In each row, adds to column {@code column + t} the inner product of the left pair i + t·step
   * with the right pair j, for t below a count.
   */
  public void addProducts(int column, int count, Pairs left, int i, int step, Pairs right, int j) {
    int from = Math.max(0, firstColumn - column);
    Kernels.best()
        .addPairs(
            Math.min(count, end - column) - from,
            left.data,
            2 * H * (i + from * step),
            2 * H * step,
            right.data,
            2 * H * j,
            panel,
            (column + from - firstColumn) * H);
  }

  /**
   * Adds the products of every left pair with every right one, to columns in which the left counts
   * fastest.
   */
  public void addKronecker(int column, Pairs left, Pairs right) {
    int length = left.data.length / (2 * H);
    for (int s = 0; s < right.data.length / (2 * H); s++) {
      addProducts(column + s * length, length, left, 0, 1, right, s);
    }
  }
}
