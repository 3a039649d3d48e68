package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** The kernels on the Vector API: the blocking around {@link VectorTiles}. */
final class VectorKernels implements Kernels {
  private static final int LANES = VectorTiles.LANES;
  private static final int WIDTH = PanelMatrix.HEIGHT;
  private static final int DEPTH = 128;
  private static final int TILE_ROWS = 4;

  /** Rows of a product that stay in the second-level cache while all its panels pass over them. */
  private static final int BLOCK_ROWS = 320;

  /** A packed panel, then one tile for the ragged edges. */
  private static final ThreadLocal<double[]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[(DEPTH + TILE_ROWS) * WIDTH]);

  /** Fewer multiplications take less time than waking another thread. */
  private static final double SHARED_PRODUCT = 2e6;

  private static final int EDGE = DEPTH * WIDTH;

  @Override
  public String name() {
    return "Vector API, " + 64 * LANES + "-bit";
  }

  @Override
  public boolean hasVectors() {
    return true;
  }

  @Override
  public void multiplyAdd(double alpha, Block a, Block b, Block c) {
    if ((double) c.rows() * c.columns() * a.columns() < SHARED_PRODUCT) {
      multiplyRows(alpha, a, b, c);
      return;
    }
    Workers.split(
        (c.rows() + TILE_ROWS - 1) / TILE_ROWS,
        (from, to) -> {
          int end = Math.min(to * TILE_ROWS, c.rows());
          multiplyRows(
              alpha, a.rowRange(from * TILE_ROWS, end), b, c.rowRange(from * TILE_ROWS, end));
        });
  }

  private static void multiplyRows(double alpha, Block a, Block b, Block c) {
    for (int first = 0; first < c.rows(); first += BLOCK_ROWS) {
      int end = Math.min(first + BLOCK_ROWS, c.rows());
      multiplyBlock(alpha, a.rowRange(first, end), b, c.rowRange(first, end), SCRATCH.get());
    }
  }

  private static void multiplyBlock(double alpha, Block a, Block b, Block c, double[] scratch) {
    for (int k = 0; k < a.columns(); k += DEPTH) {
      int depth = Math.min(DEPTH, a.columns() - k);
      for (int j = 0; j < c.columns(); j += WIDTH) {
        int width = Math.min(WIDTH, c.columns() - j);
        pack(alpha, b, b.index(k, j), depth, width, scratch);
        // Padded rows let a ragged tile be written in place: it adds zeros to the padding.
        int span = c.rowStride() == Kernels.padded(c.columns()) ? Kernels.padded(width) : width;
        for (int i = 0; i < c.rows(); i += TILE_ROWS) {
          int rows = Math.min(TILE_ROWS, c.rows() - i);
          tile(
              a,
              a.index(i, k),
              rows,
              depth,
              rows == TILE_ROWS ? span : width,
              scratch,
              c,
              c.index(i, j));
        }
      }
    }
  }

  private static void pack(
      double alpha, Block b, int from, int depth, int width, double[] scratch) {
    double[] data = b.data();
    int step = b.columnStride();
    if (width < WIDTH) {
      Arrays.fill(scratch, 0, depth * WIDTH, 0);
    }
    for (int k = 0; k < depth; k++) {
      int row = from + k * b.rowStride();
      if (alpha == 1 && step == 1) {
        System.arraycopy(data, row, scratch, k * WIDTH, width);
      } else {
        for (int j = 0; j < width; j++) {
          scratch[k * WIDTH + j] = alpha * data[row + j * step];
        }
      }
    }
  }

  private static void tile(
      Block a, int from, int rows, int depth, int width, double[] scratch, Block c, int to) {
    boolean whole = rows == TILE_ROWS && width == Kernels.padded(width);
    if (!whole) {
      for (int i = 0; i < rows; i++) {
        System.arraycopy(c.data(), to + i * c.rowStride(), scratch, EDGE + i * WIDTH, width);
      }
    }
    double[] out = whole ? c.data() : scratch;
    int at = whole ? to : EDGE;
    int stride = whole ? c.rowStride() : WIDTH;

    for (int j = 0; j < width; j += 2 * LANES) {
      if (width - j > LANES) {
        VectorTiles.product(
            depth,
            a.data(),
            from,
            a.rowStride(),
            rows,
            a.columnStride(),
            scratch,
            j,
            out,
            at + j,
            stride);
      } else {
        VectorTiles.narrowProduct(
            depth,
            a.data(),
            from,
            a.rowStride(),
            rows,
            a.columnStride(),
            scratch,
            j,
            out,
            at + j,
            stride);
      }
    }
    if (!whole) {
      for (int i = 0; i < rows; i++) {
        System.arraycopy(scratch, EDGE + i * WIDTH, c.data(), to + i * c.rowStride(), width);
      }
    }
  }

  @Override
  public void recur(Block rows, Block m, boolean down) {
    if (rows.columns() == 3) {
      recurThree(rows, m, down);
      return;
    }
    int stride = rows.rowStride();
    for (int step = 1; step < rows.rows(); step++) {
      int to = rows.index(down ? step : rows.rows() - 1 - step, 0);
      addRowTimes(rows.data(), down ? to - stride : to + stride, to, m);
    }
  }

  /**
   * Two assets' rows stay in registers. Through memory each would wait on the last one's store. The
   * sums are in the tiles' order.
   */
  private static void recurThree(Block rows, Block m, boolean down) {
    double[] data = rows.data();
    double[] f = m.copy().data;
    int at = rows.index(down ? 0 : rows.rows() - 1, 0);
    double x = data[at];
    double y = data[at + 1];
    double z = data[at + 2];
    for (int step = 1; step < rows.rows(); step++) {
      at += down ? rows.rowStride() : -rows.rowStride();
      double first = Math.fma(z, f[6], x * f[0]) + y * f[3] + data[at];
      double second = Math.fma(z, f[7], x * f[1]) + y * f[4] + data[at + 1];
      z = Math.fma(z, f[8], x * f[2]) + y * f[5] + data[at + 2];
      x = first;
      y = second;
      data[at] = x;
      data[at + 1] = y;
      data[at + 2] = z;
    }
  }

  @Override
  public void addRowTimes(double[] data, int from, int to, Block m) {
    int j = 0;
    for (; j + LANES < m.columns(); j += 2 * LANES) {
      VectorTiles.combineTwo(
          m.rows(), data, from, m.data(), m.offset() + j, m.rowStride(), data, to + j);
    }
    if (j < m.columns()) {
      VectorTiles.combine(
          1, m.rows(), data, from, 1, m.data(), m.offset() + j, m.rowStride(), data, to + j);
    }
  }

  @Override
  public Optional<Consumer<double[]>> cholesky(PanelMatrix matrix) {
    return PanelCholesky.factor(matrix);
  }

  @Override
  public RoughFactor rough(int order) {
    return new FloatCholesky(order);
  }

  @Override
  public double choleskyBytes(double order) {
    return 4 * order * (order + 2 * WIDTH);
  }

  @Override
  public void batchDot(
      double sign,
      int count,
      double[] a,
      int i,
      int aStep,
      double[] b,
      int j,
      int bStep,
      double[] out,
      int o) {
    for (int d = 0; d < BATCH && count > 0; d += 4 * LANES) {
      VectorTiles.dot(sign, count, a, i + d, aStep, b, j + d, bStep, out, o + d);
    }
  }

  @Override
  public void batchScale(double[] a, int i, double[] out, int o) {
    VectorTiles.scale(a, i, out, o);
  }

  @Override
  public void addPairs(
      int count, double[] a, int i, int aStep, double[] b, int j, double[] out, int o) {
    for (int d = 0; d < WIDTH && count > 0; d += 2 * LANES) {
      VectorTiles.pairs(count, a, i + d, aStep, b, j + d, out, o + d);
    }
  }
}
