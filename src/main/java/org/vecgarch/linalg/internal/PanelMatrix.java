package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.function.Consumer;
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

  public int order() {
    return order;
  }

  /**
   * Becomes the diagonal block of a larger matrix that starts at row and column {@code first}.
   * {@code entries} adds to strips of zeros, and may be called by several threads at once.
   */
  public void assemble(int first, Consumer<Strip> entries) {
    // A long panel goes with a short one, so that equal shares are equal work.
    Workers.split(
        (panels.length + 1) / 2,
        (from, to) -> {
          for (int p = from; p < to; p++) {
            assemble(p, first, entries);
            if (panels.length - 1 - p > p) {
              assemble(panels.length - 1 - p, first, entries);
            }
          }
        });
  }

  private void assemble(int p, int first, Consumer<Strip> entries) {
    Arrays.fill(panels[p], 0);
    entries.accept(
        new Strip(panels[p], first, first + p * HEIGHT, first + Math.min(order, (p + 1) * HEIGHT)));
    for (int i = order; i < (p + 1) * HEIGHT; i++) {
      panels[p][i * HEIGHT + i % HEIGHT] = 1;
    }
  }

  public void scaleDiagonal(double factor) {
    for (int i = 0; i < order; i++) {
      panels[i / HEIGHT][i * HEIGHT + i % HEIGHT] *= factor;
    }
  }

  public DMatrixRMaj toDense() {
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
