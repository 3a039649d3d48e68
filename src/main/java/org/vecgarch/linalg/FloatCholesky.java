package org.vecgarch.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Cholesky factor in single precision, in panels twice as high. Its solves read half the memory,
 * and memory is what they wait on.
 */
final class FloatCholesky extends BlockedCholesky implements RoughFactor {
  private static final int H = FloatTiles.H;
  private static final int HALF = PanelMatrix.HEIGHT;
  private static final int LANES = FloatTiles.LANES;

  /**
   * Once a pivot keeps less than this share of its diagonal entry, rounding would spoil the next
   * factor.
   */
  private static final double SMALLEST_PIVOT = 3e-5;

  private final float[][] panels;
  private final float[] work;
  private final float[] sums;

  /**
   * The matrices of one search grow worse, so once one has needed double precision the others get
   * it at once.
   */
  private boolean single = true;

  FloatCholesky(int order) {
    panels = new float[(order + H - 1) / H][];
    Arrays.setAll(panels, p -> new float[(p + 1) * H * H]);
    work = new float[panels.length * H];
    sums = new float[work.length * H / 2];
  }

  /** Rounding a finished factor costs only the root of what factoring in single precision does. */
  @Override
  public boolean factor(PanelMatrix matrix) {
    if (single) {
      take(matrix);
      single = factor(panels.length, H);
      double least =
          IntStream.range(0, matrix.order())
              .mapToDouble(i -> Math.pow(panels[i / H][i * H + i % H], 2) / matrix.diagonal(i))
              .min()
              .orElseThrow();
      if (single) {
        single = least > SMALLEST_PIVOT;
        return true;
      }
    }
    boolean found = PanelCholesky.factor(matrix).isPresent();
    take(matrix);
    return found;
  }

  private void take(PanelMatrix matrix) {
    Workers.split(
        panels.length,
        (from, to) -> {
          for (int p = 2 * from; p < 2 * to; p++) {
            take(matrix, p);
          }
        });
  }

  /** One of the matrix's panels is the upper or lower half of one here. */
  private void take(PanelMatrix matrix, int p) {
    float[] target = panels[p / 2];
    int row = p % 2 * HALF;
    int columns = p < matrix.panels.length ? (p + 1) * HALF : 0;
    for (int column = 0; column < columns; column += HALF) {
      round(matrix.panels[p], column * HALF, target, column * H + row);
    }
    for (int column = columns; column < target.length / H; column++) {
      Arrays.fill(target, column * H + row, column * H + row + HALF, 0);
      if (column / HALF == p) {
        target[column * H + row + column % HALF] = 1;
      }
    }
  }

  /** A square at a time: a long loop that is entered once stays interpreted for much of a fit. */
  private static void round(double[] source, int from, float[] target, int to) {
    for (int column = 0; column < HALF; column++) {
      for (int row = 0; row < HALF; row++) {
        target[to + column * H + row] = (float) source[from + column * HALF + row];
      }
    }
  }

  @Override
  void update(int i, int block, int from, int to) {
    for (int row = 0; row < H; row += 2 * LANES) {
      for (int column = 0; column < H; column += 4) {
        FloatTiles.update(panels[i], row, panels[block], column, from, to, block * H + column);
      }
    }
  }

  @Override
  boolean finish(int i, int block) {
    float[] panel = panels[i];
    float[] diagonal = panels[block];
    int at = block * H * H;
    for (int j = 0; j < H; j++) {
      int column = at + j * H;
      for (int row = 0; row < H; row += LANES) {
        FloatTiles.combine(-1, j, diagonal, at + j, H, panel, at + row, H, panel, column + row);
      }
      float pivot = diagonal[column + j];
      if (i == block) {
        if (!(pivot > 0 && pivot < Float.POSITIVE_INFINITY)) {
          return false;
        }
        pivot = (float) Math.sqrt(pivot);
        Arrays.fill(panel, column, column + j, 0);
      }
      for (int row = 0; row < H; row += LANES) {
        FloatTiles.scale(1 / pivot, panel, column + row);
      }
    }
    return true;
  }

  @Override
  public void accept(double[] x) {
    for (int k = 0; k < x.length; k++) {
      work[k] = (float) x[k];
    }
    Arrays.fill(work, x.length, work.length, 0);
    for (int p = 0; p < panels.length; p++) {
      subtractEarlier(p);
      solveForward(panels[p], p * H);
    }
    Arrays.fill(sums, 0);
    for (int p = panels.length - 1; p >= 0; p--) {
      solveDiagonal(panels[p], p * H);
      addToEarlier(p);
    }
    Arrays.setAll(x, k -> work[k]);
  }

  /**
   * Panels go four at a time, counted from the last. The first of a panel's group is negative if it
   * has none.
   */
  private int group(int p) {
    return p - (p - panels.length % 4 + 4) % 4;
  }

  private void subtractEarlier(int p) {
    for (int row = 0; row < H; row += 2 * LANES) {
      if (p == group(p)) {
        FloatTiles.forward(panels, p, row, work);
      }
      FloatTiles.forward(panels[p], row, Math.max(group(p), 0) * H, work);
    }
  }

  private void addToEarlier(int p) {
    for (int row = 0; row < H / 2; row += LANES) {
      FloatTiles.backward(panels[p], row, Math.max(group(p), 0) * H, work, sums);
      if (p == group(p)) {
        FloatTiles.backward(panels, p, row, work, sums);
      }
    }
  }

  private void solveForward(float[] panel, int first) {
    for (int j = 0; j < H; j++) {
      int column = (first + j) * H;
      float value = work[first + j] / panel[column + j];
      work[first + j] = value;
      for (int i = j + 1; i < H; i++) {
        work[first + i] -= value * panel[column + i];
      }
    }
  }

  private void solveDiagonal(float[] panel, int first) {
    for (int j = H - 1; j >= 0; j--) {
      int column = (first + j) * H;
      float value = work[first + j];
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
