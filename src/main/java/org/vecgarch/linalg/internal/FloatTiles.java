package org.vecgarch.linalg.internal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Those of the {@link VectorTiles} that a Cholesky factor needs, in single precision. Java cannot
 * share them between the two.
 */
final class FloatTiles {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final int H = 2 * PanelMatrix.HEIGHT;

  private FloatTiles() {}

  static FloatVector load(float[] data, int at) {
    return FloatVector.fromArray(SPECIES, data, at);
  }

  static FloatVector spread(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }

  /**
   * Subtracts, from 2·LANES rows and four columns of a panel, the product of its columns {@code
   * from} to {@code to} with four rows of another panel.
   */
  static void update(
      float[] panel, int row, float[] other, int otherRow, int from, int to, int target) {
    FloatVector c00 = FloatVector.zero(SPECIES);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;
    for (int k = from * H; k < to * H; k += H) {
      FloatVector upper = load(panel, k + row);
      FloatVector lower = load(panel, k + row + LANES);
      FloatVector factor = spread(other[k + otherRow]);
      c00 = upper.fma(factor, c00);
      c01 = lower.fma(factor, c01);
      factor = spread(other[k + otherRow + 1]);
      c10 = upper.fma(factor, c10);
      c11 = lower.fma(factor, c11);
      factor = spread(other[k + otherRow + 2]);
      c20 = upper.fma(factor, c20);
      c21 = lower.fma(factor, c21);
      factor = spread(other[k + otherRow + 3]);
      c30 = upper.fma(factor, c30);
      c31 = lower.fma(factor, c31);
    }
    int at = target * H + row;
    load(panel, at).sub(c00).intoArray(panel, at);
    load(panel, at + LANES).sub(c01).intoArray(panel, at + LANES);
    load(panel, at + H).sub(c10).intoArray(panel, at + H);
    load(panel, at + H + LANES).sub(c11).intoArray(panel, at + H + LANES);
    load(panel, at + 2 * H).sub(c20).intoArray(panel, at + 2 * H);
    load(panel, at + 2 * H + LANES).sub(c21).intoArray(panel, at + 2 * H + LANES);
    load(panel, at + 3 * H).sub(c30).intoArray(panel, at + 3 * H);
    load(panel, at + 3 * H + LANES).sub(c31).intoArray(panel, at + 3 * H + LANES);
  }

  /** Scales 2·LANES rows of a panel's column. */
  static void scale(float factor, float[] panel, int at) {
    load(panel, at).mul(spread(factor)).intoArray(panel, at);
    load(panel, at + LANES).mul(spread(factor)).intoArray(panel, at + LANES);
  }

  /** Subtracts 2·LANES rows of a panel's column, weighted, from some columns after it. */
  static void eliminate(int count, float[] panel, int at, float[] weights, int w) {
    for (int k = 1; k <= count; k++) {
      FloatVector factor = spread(-weights[w + k]);
      int to = at + k * H;
      // Loaded once before the loop, the column would be boxed by Java 17.
      load(panel, at).fma(factor, load(panel, to)).intoArray(panel, to);
      load(panel, at + LANES).fma(factor, load(panel, to + LANES)).intoArray(panel, to + LANES);
    }
  }

  /** Writes 2·LANES rows of a square times x. */
  static void combine(float[] square, int row, float[] x, float[] out, int o) {
    FloatVector upper = FloatVector.zero(SPECIES);
    FloatVector lower = upper;
    for (int k = 0; k < x.length; k++) {
      FloatVector factor = spread(x[k]);
      upper = load(square, k * H + row).fma(factor, upper);
      lower = load(square, k * H + row + LANES).fma(factor, lower);
    }
    upper.intoArray(out, o + row);
    lower.intoArray(out, o + row + LANES);
  }

  /**
   * Subtracts some columns of a panel, up to its diagonal block and weighted by x, from 2·LANES
   * entries of x.
   */
  static void forward(float[] panel, int row, int from, float[] x) {
    int columns = panel.length / H - H;
    FloatVector upperEven = FloatVector.zero(SPECIES);
    FloatVector lowerEven = upperEven;
    FloatVector upperOdd = upperEven;
    FloatVector lowerOdd = upperEven;
    for (int k = from; k < columns; k += 2) {
      FloatVector even = spread(x[k]);
      FloatVector odd = spread(x[k + 1]);
      int at = k * H + row;
      upperEven = load(panel, at).fma(even, upperEven);
      lowerEven = load(panel, at + LANES).fma(even, lowerEven);
      upperOdd = load(panel, at + H).fma(odd, upperOdd);
      lowerOdd = load(panel, at + H + LANES).fma(odd, lowerOdd);
    }
    int at = columns + row;
    load(x, at).sub(upperEven.add(upperOdd)).intoArray(x, at);
    load(x, at + LANES).sub(lowerEven.add(lowerOdd)).intoArray(x, at + LANES);
  }

  /**
   * The same for four panels in a row and the columns that they share: memory serves four streams
   * faster than one.
   */
  static void forward(float[][] panels, int first, int row, float[] x) {
    float[] p0 = panels[first];
    float[] p1 = panels[first + 1];
    float[] p2 = panels[first + 2];
    float[] p3 = panels[first + 3];
    FloatVector c00 = FloatVector.zero(SPECIES);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;
    for (int k = 0; k < first * H; k++) {
      FloatVector factor = spread(x[k]);
      int at = k * H + row;
      c00 = load(p0, at).fma(factor, c00);
      c01 = load(p0, at + LANES).fma(factor, c01);
      c10 = load(p1, at).fma(factor, c10);
      c11 = load(p1, at + LANES).fma(factor, c11);
      c20 = load(p2, at).fma(factor, c20);
      c21 = load(p2, at + LANES).fma(factor, c21);
      c30 = load(p3, at).fma(factor, c30);
      c31 = load(p3, at + LANES).fma(factor, c31);
    }
    int own = first * H + row;
    load(x, own).sub(c00).intoArray(x, own);
    load(x, own + LANES).sub(c01).intoArray(x, own + LANES);
    load(x, own + H).sub(c10).intoArray(x, own + H);
    load(x, own + H + LANES).sub(c11).intoArray(x, own + H + LANES);
    load(x, own + 2 * H).sub(c20).intoArray(x, own + 2 * H);
    load(x, own + 2 * H + LANES).sub(c21).intoArray(x, own + 2 * H + LANES);
    load(x, own + 3 * H).sub(c30).intoArray(x, own + 3 * H);
    load(x, own + 3 * H + LANES).sub(c31).intoArray(x, own + 3 * H + LANES);
  }

  /**
   * Adds a transposed panel times its part of x to sixteen partial sums a column, from one column
   * on.
   */
  static void backward(float[] panel, int row, int from, float[] x, float[] sums) {
    int columns = panel.length / H - H;
    FloatVector upper = load(x, columns + row);
    FloatVector lower = load(x, columns + row + H / 2);
    for (int k = from; k < columns; k++) {
      int at = k * (H / 2) + row;
      FloatVector sum = load(panel, k * H + row).fma(upper, load(sums, at));
      load(panel, k * H + row + H / 2).fma(lower, sum).intoArray(sums, at);
    }
  }

  /**
   * The same for four panels in a row and the columns that they share: the stores are what costs.
   */
  static void backward(float[][] panels, int first, int row, float[] x, float[] sums) {
    float[] p0 = panels[first];
    float[] p1 = panels[first + 1];
    float[] p2 = panels[first + 2];
    float[] p3 = panels[first + 3];
    int own = first * H + row;
    FloatVector x0 = load(x, own);
    FloatVector x1 = load(x, own + H / 2);
    FloatVector x2 = load(x, own + H);
    FloatVector x3 = load(x, own + 3 * H / 2);
    FloatVector x4 = load(x, own + 2 * H);
    FloatVector x5 = load(x, own + 5 * H / 2);
    FloatVector x6 = load(x, own + 3 * H);
    FloatVector x7 = load(x, own + 7 * H / 2);
    for (int k = 0; k < first * H; k++) {
      int upper = k * H + row;
      int lower = upper + H / 2;
      int at = k * (H / 2) + row;
      FloatVector sum = load(p0, upper).fma(x0, load(p0, lower).fma(x1, load(sums, at)));
      sum = load(p1, upper).fma(x2, load(p1, lower).fma(x3, sum));
      sum = load(p2, upper).fma(x4, load(p2, lower).fma(x5, sum));
      load(p3, upper).fma(x6, load(p3, lower).fma(x7, sum)).intoArray(sums, at);
    }
  }
}
