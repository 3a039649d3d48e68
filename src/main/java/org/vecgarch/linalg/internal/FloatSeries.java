package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Some daily series in single precision, only for kernels that {@link Kernels#hasVectors have
 * them}.
 *
 * <p>The days are cut into 64 stretches that lie side by side, so one vector holds the same step of
 * several stretches, and even a recursion runs on whole vectors.
 */
public final class FloatSeries {
  private static final int STRETCHES = 64;
  private static final int LANES = FloatTiles.LANES;
  private static final int PARTS = SeriesTiles.PARTS;
  private static final int TILE = 4;

  private final int count;
  private final int steps;

  /**
   * Padded to whole tiles. Each has one spare step, for the states that the stretches start from.
   */
  private final float[][] series;

  /** Zeros, for some days. */
  public FloatSeries(int count, int days) {
    this.count = count;
    steps = (days + STRETCHES - 1) / STRETCHES;
    series = new float[(count + TILE - 1) / TILE * TILE][];
    for (int k = 0; k < series.length; k++) {
      series[k] = new float[(steps + 1) * STRETCHES];
    }
  }

  /** Takes some series from the columns of a block, whose first row is a given day. */
  public FloatSeries read(int first, Block rows, int firstDay) {
    double[] data = rows.data();
    for (int k = 0; k < rows.columns(); k++) {
      read(
          data,
          rows.index(-firstDay, k),
          rows.rowStride(),
          firstDay,
          firstDay + rows.rows(),
          series[first + k]);
    }
    return this;
  }

  private void read(double[] data, int origin, int stride, int from, int to, float[] out) {
    int step = from % steps;
    int stretch = from / steps;
    for (int day = from; day < to; day++) {
      out[step * STRETCHES + stretch] = (float) data[origin + day * stride];
      if (++step == steps) {
        step = 0;
        stretch++;
      }
    }
  }

  /** One series, as a term of a {@link Sum}. */
  public float[] get(int k) {
    return series[k];
  }

  /** The rule out = scale·Σ_k left_k·right_k, day by day. */
  @SuppressWarnings("ArrayRecordComponent") // It names series, which it shares on purpose.
  public record Sum(float[] out, float scale, float[][] left, float[][] right) {}

  /** Applies some rules in order, to a few days at a time, which stay in the cache. */
  public static void apply(List<Sum> sums) {
    int end = sums.get(0).out.length - STRETCHES;
    for (int at = 0; at < end; at += STRETCHES) {
      apply(sums, at);
    }
  }

  private static void apply(List<Sum> sums, int from) {
    for (Sum sum : sums) {
      for (int at = from; at < from + STRETCHES; at += 4 * LANES) {
        SeriesTiles.products(sum.scale, sum.left, sum.right, sum.out, at);
      }
    }
  }

  /** The columns of a matrix, four to an array. */
  private static float[][] pack(Block m) {
    float[][] tiles = new float[(m.columns() + TILE - 1) / TILE][TILE * m.rows()];
    for (int j = 0; j < m.columns(); j++) {
      pack(m, j, tiles[j / TILE]);
    }
    return tiles;
  }

  private static void pack(Block m, int j, float[] tile) {
    for (int k = 0; k < m.rows(); k++) {
      tile[TILE * k + j % TILE] = (float) m.get(k, j);
    }
  }

  private static void combine(
      float[][] in, int inStep, float[][] weights, float[][] base, float[][] out, int step) {
    for (int lane = 0; lane < STRETCHES; lane += 2 * LANES) {
      for (int tile = 0; tile < weights.length; tile++) {
        SeriesTiles.combine(
            in,
            inStep * STRETCHES + lane,
            weights[tile],
            base,
            out,
            TILE * tile,
            step * STRETCHES + lane);
      }
    }
  }

  public void scale(int k, float factor) {
    float[] one = series[k];
    for (int at = 0; at < one.length; at++) {
      one[at] *= factor;
    }
  }

  public void clear() {
    for (float[] one : series) {
      Arrays.fill(one, 0);
    }
  }

  /** Adds, on each day, the row of other series times a matrix. */
  public void addProduct(FloatSeries in, Block m) {
    float[][] weights = pack(m);
    for (int step = 0; step < steps; step++) {
      combine(in.series, step, weights, series, series, step);
    }
  }

  /** Adds the sum over days of this series i times another's j to entry (i, j) of a block. */
  public void addInner(double scale, FloatSeries other, Block out) {
    float[] parts = new float[2 * TILE * PARTS];
    for (int i = 0; i < count; i += TILE) {
      for (int j = 0; j < other.count; j += 2) {
        for (int part = 0; part < PARTS; part += LANES) {
          SeriesTiles.inner(series, i, other.series, j, part, steps * STRETCHES, parts);
        }
        addParts(scale, parts, i, j, out);
      }
    }
  }

  private static void addParts(double scale, float[] parts, int i, int j, Block out) {
    for (int row = 0; row < Math.min(TILE, out.rows() - i); row++) {
      for (int column = 0; column < Math.min(2, out.columns() - j); column++) {
        int at = (2 * row + column) * PARTS;
        out.data()[out.index(i + row, j + column)] +=
            scale
                * ((four(parts, at) + four(parts, at + 4))
                    + (four(parts, at + 8) + four(parts, at + 12)));
      }
    }
  }

  private static float four(float[] parts, int at) {
    return (parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]);
  }

  /**
   * The recursion row[t] += row[t − 1]·m, or from row[t + 1] if it runs up, on these series.
   *
   * <p>Each stretch is run from zero, which tells where the next truly starts, and then once more
   * from there. The first run overwrites {@code spare}.
   */
  public Runnable recursion(DMatrixRMaj m, boolean down, FloatSeries spare) {
    float[][] weights = pack(Block.of(m));
    Block across = Block.padded(count, count);
    across.add(1, Matrices.power(m, steps));
    Block starts = Block.padded(STRETCHES, count);
    int first = down ? 0 : steps - 1;
    int move = down ? 1 : -1;
    return () -> {
      float[][] last = series;
      for (int k = 1; k < steps; k++) {
        combine(last, first + (k - 1) * move, weights, series, spare.series, first + k * move);
        last = spare.series;
      }
      for (int k = 0; k < count; k++) {
        takeEnds(last[k], steps - 1 - first, starts, k);
      }
      Kernels.best().recur(starts, across, down);
      for (int k = 0; k < count; k++) {
        giveStarts(starts, k, move, series[k]);
      }
      for (int k = 0; k < steps; k++) {
        combine(
            series,
            k == 0 ? steps : first + (k - 1) * move,
            weights,
            series,
            series,
            first + k * move);
      }
    };
  }

  private static void takeEnds(float[] from, int step, Block ends, int k) {
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      ends.data()[ends.index(stretch, k)] = from[step * STRETCHES + stretch];
    }
  }

  private void giveStarts(Block ends, int k, int move, float[] to) {
    to[steps * STRETCHES + (move > 0 ? 0 : STRETCHES - 1)] = 0;
    for (int stretch = Math.max(0, move); stretch < STRETCHES + Math.min(0, move); stretch++) {
      to[steps * STRETCHES + stretch] = (float) ends.get(stretch - move, k);
    }
  }
}
