package org.vecgarch.linalg.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The innermost loops on the Vector API.
 *
 * <p>None reduces across lanes, whose order of additions is unspecified. So results are the same to
 * the bit for every vector width, and before and after compilation.
 */
final class VectorTiles {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  private static final int H = PanelMatrix.HEIGHT;

  private VectorTiles() {}

  private static DoubleVector load(double[] data, int at) {
    return DoubleVector.fromArray(SPECIES, data, at);
  }

  private static DoubleVector spread(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  /**
   * Subtracts, from 2·LANES rows and four columns of a panel, the product of its columns {@code
   * from} to {@code to} with four rows of another panel.
   */
  static void update(
      double[] panel, int row, double[] other, int otherRow, int from, int to, int target) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c01 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    for (int k = from * H; k < to * H; k += H) {
      DoubleVector upper = load(panel, k + row);
      DoubleVector lower = load(panel, k + row + LANES);
      DoubleVector factor = spread(other[k + otherRow]);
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

  /**
   * Adds four rows of a, of which the last real one is repeated, times 2·LANES columns of a packed
   * panel, to c. A constant stride spares the checks of its bounds.
   */
  static void product(
      int depth,
      double[] a,
      int i,
      int aRow,
      int rows,
      int aColumn,
      double[] packed,
      int j,
      double[] c,
      int o,
      int cRow) {
    DoubleVector c00 = load(c, o);
    DoubleVector c01 = load(c, o + LANES);
    DoubleVector c10 = load(c, o + cRow);
    DoubleVector c11 = load(c, o + cRow + LANES);
    DoubleVector c20 = load(c, o + 2 * cRow);
    DoubleVector c21 = load(c, o + 2 * cRow + LANES);
    DoubleVector c30 = load(c, o + 3 * cRow);
    DoubleVector c31 = load(c, o + 3 * cRow + LANES);
    int at = i;
    int second = Math.min(1, rows - 1) * aRow;
    int third = Math.min(2, rows - 1) * aRow;
    int fourth = (rows - 1) * aRow;
    for (int done = 0; done < depth; done++) {
      int k = j + done * H;
      DoubleVector left = load(packed, k);
      DoubleVector right = load(packed, k + LANES);
      DoubleVector factor = spread(a[at]);
      c00 = left.fma(factor, c00);
      c01 = right.fma(factor, c01);
      factor = spread(a[at + second]);
      c10 = left.fma(factor, c10);
      c11 = right.fma(factor, c11);
      factor = spread(a[at + third]);
      c20 = left.fma(factor, c20);
      c21 = right.fma(factor, c21);
      factor = spread(a[at + fourth]);
      c30 = left.fma(factor, c30);
      c31 = right.fma(factor, c31);
      at += aColumn;
    }
    c00.intoArray(c, o);
    c01.intoArray(c, o + LANES);
    c10.intoArray(c, o + cRow);
    c11.intoArray(c, o + cRow + LANES);
    c20.intoArray(c, o + 2 * cRow);
    c21.intoArray(c, o + 2 * cRow + LANES);
    c30.intoArray(c, o + 3 * cRow);
    c31.intoArray(c, o + 3 * cRow + LANES);
  }

  /** The same for LANES columns. */
  static void narrowProduct(
      int depth,
      double[] a,
      int i,
      int aRow,
      int rows,
      int aColumn,
      double[] packed,
      int j,
      double[] c,
      int o,
      int cRow) {
    DoubleVector c0 = load(c, o);
    DoubleVector c1 = load(c, o + cRow);
    DoubleVector c2 = load(c, o + 2 * cRow);
    DoubleVector c3 = load(c, o + 3 * cRow);
    int at = i;
    int second = Math.min(1, rows - 1) * aRow;
    int third = Math.min(2, rows - 1) * aRow;
    int fourth = (rows - 1) * aRow;
    for (int done = 0; done < depth; done++) {
      int k = j + done * H;
      DoubleVector row = load(packed, k);
      c0 = row.fma(spread(a[at]), c0);
      c1 = row.fma(spread(a[at + second]), c1);
      c2 = row.fma(spread(a[at + third]), c2);
      c3 = row.fma(spread(a[at + fourth]), c3);
      at += aColumn;
    }
    c0.intoArray(c, o);
    c1.intoArray(c, o + cRow);
    c2.intoArray(c, o + 2 * cRow);
    c3.intoArray(c, o + 3 * cRow);
  }

  /** Adds sign·Σ_k x[i + k·xStep]·m[j + k·mStep + lane] to one vector of out. */
  static void combine(
      double sign,
      int count,
      double[] x,
      int i,
      int xStep,
      double[] m,
      int j,
      int mStep,
      double[] out,
      int o) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int factor = i;
    int row = j;
    for (int k = 1; k < count; k += 2) {
      even = load(m, row).fma(spread(x[factor]), even);
      odd = load(m, row + mStep).fma(spread(x[factor + xStep]), odd);
      factor += 2 * xStep;
      row += 2 * mStep;
    }
    if (count % 2 == 1) {
      even = load(m, row).fma(spread(x[factor]), even);
    }
    even.add(odd).fma(spread(sign), load(out, o)).intoArray(out, o);
  }

  /** The same with a sign of one, for two neighbouring vectors, which share each factor. */
  static void combineTwo(
      int count, double[] x, int i, double[] m, int j, int mStep, double[] out, int o) {
    DoubleVector leftEven = DoubleVector.zero(SPECIES);
    DoubleVector leftOdd = leftEven;
    DoubleVector rightEven = leftEven;
    DoubleVector rightOdd = leftEven;
    int row = j;
    for (int k = i + 1; k < i + count; k += 2) {
      DoubleVector even = spread(x[k - 1]);
      DoubleVector odd = spread(x[k]);
      leftEven = load(m, row).fma(even, leftEven);
      rightEven = load(m, row + LANES).fma(even, rightEven);
      leftOdd = load(m, row + mStep).fma(odd, leftOdd);
      rightOdd = load(m, row + mStep + LANES).fma(odd, rightOdd);
      row += 2 * mStep;
    }
    if (count % 2 == 1) {
      leftEven = load(m, row).fma(spread(x[i + count - 1]), leftEven);
      rightEven = load(m, row + LANES).fma(spread(x[i + count - 1]), rightEven);
    }
    leftEven.add(leftOdd).add(load(out, o)).intoArray(out, o);
    rightEven.add(rightOdd).add(load(out, o + LANES)).intoArray(out, o + LANES);
  }

  /** Subtracts a panel's first columns, weighted by x, from 2·LANES entries of x. */
  static void forward(double[] panel, int row, int columns, double[] x) {
    DoubleVector upperEven = DoubleVector.zero(SPECIES);
    DoubleVector lowerEven = upperEven;
    DoubleVector upperOdd = upperEven;
    DoubleVector lowerOdd = upperEven;
    for (int k = 0; k < columns; k += 2) {
      DoubleVector even = spread(x[k]);
      DoubleVector odd = spread(x[k + 1]);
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
   * Adds a transposed panel times its part of x to eight partial sums a column, from one column on.
   */
  static void backward(double[] panel, int row, int from, double[] x, double[] sums) {
    int columns = panel.length / H - H;
    DoubleVector upper = load(x, columns + row);
    DoubleVector lower = load(x, columns + row + H / 2);
    for (int k = from; k < columns; k++) {
      int at = k * (H / 2) + row;
      DoubleVector sum = load(panel, k * H + row).fma(upper, load(sums, at));
      load(panel, k * H + row + H / 2).fma(lower, sum).intoArray(sums, at);
    }
  }

  /**
   * The same for four panels in a row and the columns that they share: the stores are what costs.
   */
  static void backward(double[][] panels, int first, int row, double[] x, double[] sums) {
    double[] p0 = panels[first];
    double[] p1 = panels[first + 1];
    double[] p2 = panels[first + 2];
    double[] p3 = panels[first + 3];
    int own = first * H + row;
    DoubleVector x0 = load(x, own);
    DoubleVector x1 = load(x, own + H / 2);
    DoubleVector x2 = load(x, own + H);
    DoubleVector x3 = load(x, own + 3 * H / 2);
    DoubleVector x4 = load(x, own + 2 * H);
    DoubleVector x5 = load(x, own + 5 * H / 2);
    DoubleVector x6 = load(x, own + 3 * H);
    DoubleVector x7 = load(x, own + 7 * H / 2);
    for (int k = 0; k < first * H; k++) {
      int upper = k * H + row;
      int lower = upper + H / 2;
      int at = k * (H / 2) + row;
      DoubleVector sum = load(p0, upper).fma(x0, load(p0, lower).fma(x1, load(sums, at)));
      sum = load(p1, upper).fma(x2, load(p1, lower).fma(x3, sum));
      sum = load(p2, upper).fma(x4, load(p2, lower).fma(x5, sum));
      load(p3, upper).fma(x6, load(p3, lower).fma(x7, sum)).intoArray(sums, at);
    }
  }

  /** {@link Kernels#batchDot} for 4·LANES days. */
  static void dot(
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
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int left = i;
    int right = j;
    for (int k = 0; k < count; k++) {
      s0 = load(a, left).fma(load(b, right), s0);
      s1 = load(a, left + LANES).fma(load(b, right + LANES), s1);
      s2 = load(a, left + 2 * LANES).fma(load(b, right + 2 * LANES), s2);
      s3 = load(a, left + 3 * LANES).fma(load(b, right + 3 * LANES), s3);
      left += aStep;
      right += bStep;
    }
    DoubleVector factor = spread(sign);
    s0.fma(factor, load(out, o)).intoArray(out, o);
    s1.fma(factor, load(out, o + LANES)).intoArray(out, o + LANES);
    s2.fma(factor, load(out, o + 2 * LANES)).intoArray(out, o + 2 * LANES);
    s3.fma(factor, load(out, o + 3 * LANES)).intoArray(out, o + 3 * LANES);
  }

  /** {@link Kernels#addPairs} for 2·LANES rows. */
  static void pairs(
      int count, double[] a, int i, int aStep, double[] b, int j, double[] out, int o) {
    DoubleVector upperFirst = load(b, j);
    DoubleVector lowerFirst = load(b, j + LANES);
    DoubleVector upperSecond = load(b, j + H);
    DoubleVector lowerSecond = load(b, j + H + LANES);
    int k = i;
    for (int at = o; at < o + count * H; at += H) {
      load(a, k).fma(upperFirst, load(a, k + H).fma(upperSecond, load(out, at))).intoArray(out, at);
      load(a, k + LANES)
          .fma(lowerFirst, load(a, k + H + LANES).fma(lowerSecond, load(out, at + LANES)))
          .intoArray(out, at + LANES);
      k += aStep;
    }
  }

  /** {@link Kernels#batchScale}. */
  static void scale(double[] a, int i, double[] out, int o) {
    for (int d = 0; d < Kernels.BATCH; d += LANES) {
      load(a, i + d).mul(load(out, o + d)).intoArray(out, o + d);
    }
  }

  static void scale(double factor, double[] panel, int column) {
    for (int at = column; at < column + H; at += LANES) {
      load(panel, at).mul(spread(factor)).intoArray(panel, at);
    }
  }
}
