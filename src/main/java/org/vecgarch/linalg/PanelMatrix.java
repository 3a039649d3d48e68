package org.vecgarch.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The lower triangle of a symmetric matrix, in panels of 16 rows whose columns are contiguous.
 *
 * <p>That is the layout the Cholesky tile reads, so nothing is repacked, and it takes half the
 * memory of a square. The last panel is padded with the identity.
 */
public final class PanelMatrix {
  static final int HEIGHT = 16;

  final double[][] panels;
  private final int order;

  public PanelMatrix(int order) {
    this.order = order;
    panels = new double[(order + HEIGHT - 1) / HEIGHT][];
    Arrays.setAll(panels, p -> new double[(p + 1) * HEIGHT * HEIGHT]);
    for (int i = order; i < panels.length * HEIGHT; i++) {
      panels[i / HEIGHT][i * HEIGHT + i % HEIGHT] = 1;
    }
  }

  /** Fills one column of a larger matrix, from the diagonal down to the end of the array. */
  @FunctionalInterface
  public interface Columns {
    void add(int j, double[] zeros);
  }

  public int order() {
    return order;
  }

  /** Becomes the diagonal block of a larger matrix that starts at row and column {@code first}. */
  public void assemble(int first, Columns columns) {
    double[] column = new double[first + order];
    for (int j = 0; j < order; j++) {
      Arrays.fill(column, first + j / HEIGHT * HEIGHT, column.length, 0);
      columns.add(first + j, column);
      setColumn(j, column, first);
    }
  }

  private void setColumn(int j, double[] column, int offset) {
    for (int p = j / HEIGHT; p < panels.length; p++) {
      int count = Math.min(HEIGHT, order - p * HEIGHT);
      System.arraycopy(column, offset + p * HEIGHT, panels[p], j * HEIGHT, count);
      if (count < HEIGHT) {
        // A failed factorisation can leave NaN in the padding.
        Arrays.fill(panels[p], j * HEIGHT + count, (j + 1) * HEIGHT, 0);
      }
    }
  }

  DMatrixRMaj toDense() {
    DMatrixRMaj out = new DMatrixRMaj(order, order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double value = panels[i / HEIGHT][j * HEIGHT + i % HEIGHT];
        out.unsafe_set(i, j, value);
        out.unsafe_set(j, i, value);
      }
    }
    return out;
  }
}
