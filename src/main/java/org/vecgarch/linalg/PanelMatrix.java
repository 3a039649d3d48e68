package org.vecgarch.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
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
    this(
        order,
        IntStream.range(0, count(order))
            .mapToObj(p -> new double[(p + 1) * HEIGHT * HEIGHT])
            .toArray(double[][]::new));
  }

  private PanelMatrix(int order, double[][] panels) {
    this.order = order;
    this.panels = panels;
  }

  private static int count(int order) {
    return (order + HEIGHT - 1) / HEIGHT;
  }

  /** A matrix no larger than this one, in the same memory. */
  public PanelMatrix part(int smallerOrder) {
    return new PanelMatrix(smallerOrder, Arrays.copyOf(panels, count(smallerOrder)));
  }

  double diagonal(int i) {
    return panels[i / HEIGHT][i * HEIGHT + i % HEIGHT];
  }

  /** Fills one column of a larger matrix, from the diagonal down to the end of the array. */
  @FunctionalInterface
  public interface Columns {
    void add(int j, double[] zeros);
  }

  public int order() {
    return order;
  }

  /**
   * Becomes the diagonal block of a larger matrix that starts at row and column {@code first}.
   * Several threads may ask for columns at once.
   */
  public void assemble(int first, Columns columns) {
    // A long column of panels goes with a short one, so that equal shares are equal work.
    Workers.split(
        (panels.length + 1) / 2,
        (from, to) -> {
          double[][] strip = new double[HEIGHT][first + order];
          IntStream.range(from, to)
              .flatMap(p -> IntStream.of(p, panels.length - 1 - p).distinct())
              .forEach(p -> assemble(p, first, columns, strip));
        });
  }

  /**
   * Whole blocks are written at once: single columns would touch every panel for two lines of the
   * cache each.
   */
  private void assemble(int block, int first, Columns columns, double[][] strip) {
    for (int k = 0; k < HEIGHT; k++) {
      Arrays.fill(strip[k], first + block * HEIGHT, first + order, 0);
      if (block * HEIGHT + k < order) {
        columns.add(first + block * HEIGHT + k, strip[k]);
      }
    }
    for (int p = block; p < panels.length; p++) {
      int count = Math.min(HEIGHT, order - p * HEIGHT);
      for (int k = 0; k < HEIGHT; k++) {
        int j = block * HEIGHT + k;
        System.arraycopy(strip[k], first + p * HEIGHT, panels[p], j * HEIGHT, count);
        if (count < HEIGHT) {
          Arrays.fill(panels[p], j * HEIGHT + count, (j + 1) * HEIGHT, 0);
        }
        if (j >= order) {
          panels[p][j * HEIGHT + k] = 1;
        }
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
