package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Cholesky factor in single precision, in panels twice as high. Its solves read half the memory,
 * and memory is what they wait on.
 */
final class FloatCholesky extends BlockedCholesky implements RoughFactor {
  private static final int H = FloatTiles.H;
  private static final int HALF = PanelMatrix.HEIGHT;
  private static final int TILE = 4;
  private static final int LANES = FloatTiles.LANES;

  /**
   * Once a pivot keeps less than this share of its diagonal entry, rounding would spoil the next
   * factor.
   */
  private static final double SMALLEST_PIVOT = 3e-5;

  private final float[][] panels;
  private final float[] work;
  private final float[] sums;
  private final float[] part = new float[H];

  /** Of the diagonal blocks: a product runs on whole vectors, and a substitution does not. */
  private final float[][] inverses;

  private final float[][] transposedInverses;

  /**
   * The matrices of one search grow worse, so once one has needed double precision the others get
   * it at once.
   */
  private boolean single = true;

  FloatCholesky(int order) {
    panels = new float[(order + H - 1) / H][];
    Arrays.setAll(panels, p -> new float[(p + 1) * H * H]);
    inverses = new float[panels.length][H * H];
    transposedInverses = new float[panels.length][H * H];
    work = new float[panels.length * H];
    sums = new float[work.length * H / 2];
  }

  @Override
  public boolean factor(PanelMatrix matrix) {
    if (!decompose(matrix)) {
      return false;
    }
    for (int p = 0; p < panels.length; p++) {
      invertDiagonal(p);
    }
    return true;
  }

  /** Rounding a finished factor costs only the root of what factoring in single precision does. */
  private boolean decompose(PanelMatrix matrix) {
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
    for (int column = 0; column < H; column += TILE) {
      update(i, block, column, from, to);
    }
  }

  private void update(int i, int block, int column, int from, int to) {
    for (int row = 0; row < H; row += 2 * LANES) {
      FloatTiles.update(panels[i], row, panels[block], column, from, to, block * H + column);
    }
  }

  @Override
  boolean finish(int i, int block) {
    float[] panel = panels[i];
    float[] diagonal = panels[block];
    int at = block * H * H;
    for (int j = 0; j < H; j++) {
      if (j % TILE == 0 && j > 0) {
        update(i, block, j, block * H, block * H + j);
      }
      float pivot = diagonal[at + j * H + j];
      if (i == block) {
        if (!(pivot > 0 && pivot < Float.POSITIVE_INFINITY)) {
          return false;
        }
        pivot = (float) Math.sqrt(pivot);
        Arrays.fill(panel, at + j * H, at + j * H + j, 0);
      }
      eliminate(pivot, panel, at + j * H, TILE - 1 - j % TILE, block, j);
    }
    return true;
  }

  /**
   * Divides a column by its pivot and takes it out of some later ones, as column j of a diagonal
   * block says.
   */
  private void eliminate(float pivot, float[] panel, int column, int count, int block, int j) {
    for (int row = 0; row < H; row += 2 * LANES) {
      FloatTiles.scale(1 / pivot, panel, column + row);
    }
    for (int row = 0; row < H; row += 2 * LANES) {
      FloatTiles.eliminate(count, panel, column + row, panels[block], (block * H + j) * H + j);
    }
  }

  private void invertDiagonal(int p) {
    float[] transposed = transposedInverses[p];
    Arrays.fill(transposed, 0);
    for (int j = 0; j < H; j++) {
      transposed[j * H + j] = 1;
      eliminate(panels[p][(p * H + j) * H + j], transposed, j * H, H - 1 - j, p, j);
    }
    for (int k = 0; k < H * H; k++) {
      inverses[p][k] = transposed[k % H * H + k / H];
    }
  }

  @Override
  public void accept(double[] x) {
    setWork(x);
    for (int p = 0; p < panels.length; p++) {
      subtractEarlier(p);
      System.arraycopy(work, p * H, part, 0, H);
      writeProduct(inverses[p], p);
    }
    Arrays.fill(sums, 0);
    for (int p = panels.length - 1; p >= 0; p--) {
      solveBackward(p);
      addToEarlier(p);
    }
    Arrays.setAll(x, k -> work[k]);
  }

  /**
   * A long loop in the solve itself would have it compiled first, with more kernels than fit
   * inline.
   */
  private void setWork(double[] x) {
    for (int k = 0; k < x.length; k++) {
      work[k] = (float) x[k];
    }
    Arrays.fill(work, x.length, work.length, 0);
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

  private void solveBackward(int p) {
    for (int j = 0; j < H; j++) {
      part[j] = remainder(p * H + j);
    }
    writeProduct(transposedInverses[p], p);
  }

  /** Sets a panel's entries of the work to a square times the part. */
  private void writeProduct(float[] square, int p) {
    for (int row = 0; row < H; row += 2 * LANES) {
      FloatTiles.combine(square, row, part, work, p * H);
    }
  }

  /** Entry k of the work, less what the later panels have added up for it. */
  private float remainder(int k) {
    float even = 0;
    float odd = 0;
    for (int at = k * HALF; at < (k + 1) * HALF; at += 2) {
      even += sums[at];
      odd += sums[at + 1];
    }
    return work[k] - (even + odd);
  }
}
