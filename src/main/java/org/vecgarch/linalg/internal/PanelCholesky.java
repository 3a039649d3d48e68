package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** A blocked left-looking Cholesky factorisation in the panel layout, and its triangular solves. */
final class PanelCholesky extends BlockedCholesky implements Consumer<double[]> {
  private static final int H = PanelMatrix.HEIGHT;
  private static final int LANES = VectorTiles.LANES;

  private final double[][] panels;
  private final double[] work;
  private final double[] sums;

  private PanelCholesky(double[][] panels) {
    this.panels = panels;
    work = new double[panels.length * H];
    sums = new double[work.length * H / 2];
  }

  static Optional<Consumer<double[]>> factor(PanelMatrix matrix) {
    PanelCholesky factor = new PanelCholesky(matrix.panels);
    return factor.factor(matrix.panels.length, H) ? Optional.of(factor) : Optional.empty();
  }

  @Override
  void update(int i, int block, int from, int to) {
    for (int row = 0; row < H; row += 2 * LANES) {
      for (int column = 0; column < H; column += 4) {
        VectorTiles.update(panels[i], row, panels[block], column, from, to, block * H + column);
      }
    }
  }

  @Override
  boolean finish(int i, int block) {
    double[] panel = panels[i];
    double[] diagonal = panels[block];
    int at = block * H * H;
    for (int j = 0; j < H; j++) {
      int column = at + j * H;
      for (int row = 0; row < H; row += LANES) {
        VectorTiles.combine(-1, j, diagonal, at + j, H, panel, at + row, H, panel, column + row);
      }
      double pivot = diagonal[column + j];
      if (i == block) {
        if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
          return false;
        }
        pivot = Math.sqrt(pivot);
        Arrays.fill(panel, column, column + j, 0);
      }
      VectorTiles.scale(1 / pivot, panel, column);
    }
    return true;
  }

  @Override
  public void accept(double[] x) {
    System.arraycopy(x, 0, work, 0, x.length);
    Arrays.fill(work, x.length, work.length, 0);
    for (int p = 0; p < panels.length; p++) {
      solveForward(panels[p], p * H);
    }
    Arrays.fill(sums, 0);
    for (int p = panels.length - 1; p >= 0; p--) {
      solveDiagonal(panels[p], p * H);
      // Panels go four at a time, counted from the last; the first few have no group.
      int first = p - (p - panels.length % 4 + 4) % 4;
      for (int row = 0; row < H / 2; row += LANES) {
        VectorTiles.backward(panels[p], row, Math.max(first, 0) * H, work, sums);
        if (p == first) {
          VectorTiles.backward(panels, first, row, work, sums);
        }
      }
    }
    System.arraycopy(work, 0, x, 0, x.length);
  }

  private void solveForward(double[] panel, int first) {
    for (int row = 0; row < H; row += 2 * LANES) {
      VectorTiles.forward(panel, row, first, work);
    }
    for (int j = 0; j < H; j++) {
      int column = (first + j) * H;
      double value = work[first + j] / panel[column + j];
      work[first + j] = value;
      for (int i = j + 1; i < H; i++) {
        work[first + i] -= value * panel[column + i];
      }
    }
  }

  private void solveDiagonal(double[] panel, int first) {
    for (int j = H - 1; j >= 0; j--) {
      int column = (first + j) * H;
      double value = work[first + j];
      for (int k = column / 2; k < (column + H) / 2; k++) {
        value -= sums[k];
      }
      for (int i = H - 1; i > j; i--) {
        value -= panel[column + i] * work[first + i];
      }
      work[first + j] = value / panel[column + j];
    }
  }
}
