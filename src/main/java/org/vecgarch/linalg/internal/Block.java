package org.vecgarch.linalg.internal;

import org.ejml.data.DMatrixRMaj;

/** A view of part of an array as a matrix, with any strides. */
@SuppressWarnings("ArrayRecordComponent") // A view shares its array on purpose.
public record Block(
    double[] data, int offset, int rows, int columns, int rowStride, int columnStride) {

  public static Block of(DMatrixRMaj matrix) {
    return of(matrix.data, 0, matrix.numRows, matrix.numCols);
  }

  public static Block of(double[] data, int offset, int rows, int columns) {
    return new Block(data, offset, rows, columns, columns, 1);
  }

  /** Zeroed rows with the stride that {@link Kernels#recur} takes. */
  public static Block padded(int rows, int columns) {
    int stride = Kernels.padded(columns);
    return new Block(new double[rows * stride], 0, rows, columns, stride, 1);
  }

  public Block transpose() {
    return new Block(data, offset, columns, rows, columnStride, rowStride);
  }

  public Block rowRange(int from, int to) {
    return new Block(data, index(from, 0), to - from, columns, rowStride, columnStride);
  }

  public int index(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  public double get(int row, int column) {
    return data[index(row, column)];
  }

  public DMatrixRMaj copy() {
    DMatrixRMaj out = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        out.data[i * columns + j] = get(i, j);
      }
    }
    return out;
  }

  /** Adds a multiple of a matrix of the same shape. */
  public void add(double scale, DMatrixRMaj matrix) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        data[index(i, j)] += scale * matrix.data[i * columns + j];
      }
    }
  }
}
