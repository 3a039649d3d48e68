package org.vecgarch.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Vectors;

/** The vech operator in one dimension: the lower triangle of a matrix, column by column. */
public final class Vech {
  /** A large one is slow to make, and is asked for again and again. */
  private static volatile Vech last = new Vech(1);

  private final int dimension;
  private final int[] rows;
  private final int[] columns;
  private final int[] positions;

  private Vech(int dimension) {
    this.dimension = dimension;
    rows = new int[length(dimension)];
    columns = new int[rows.length];
    positions = new int[dimension * dimension];
    int k = 0;
    for (int j = 0; j < dimension; j++) {
      for (int i = j; i < dimension; i++) {
        rows[k] = i;
        columns[k] = j;
        positions[i * dimension + j] = k;
        positions[j * dimension + i] = k;
        k++;
      }
    }
  }

  /** The operator for matrices of this order. */
  public static Vech of(int dimension) {
    Vech known = last;
    if (known.dimension != dimension) {
      known = new Vech(dimension);
      last = known;
    }
    return known;
  }

  /** For the matrices that have such a vech. */
  public static Vech of(double[] values) {
    return of((int) Math.sqrt(2.0 * values.length));
  }

  /** The paper's N for n assets. */
  public static int length(int dimension) {
    return dimension * (dimension + 1) / 2;
  }

  /** The number of entries in a vech. */
  public int length() {
    return rows.length;
  }

  /** The order of the matrices. */
  public int dimension() {
    return dimension;
  }

  /** The row of the entry at a position. */
  public int row(int position) {
    return rows[position];
  }

  /** Its column. */
  public int column(int position) {
    return columns[position];
  }

  /** Where entry (i, j) stands, from either triangle: the paper's extended σ. */
  public int position(int i, int j) {
    return positions[i * dimension + j];
  }

  /** How many entries of the matrix a position stands for: 1 on the diagonal, else 2. */
  public int multiplicity(int position) {
    return rows[position] == columns[position] ? 1 : 2;
  }

  /** The lower triangle of a symmetric matrix. */
  public double[] vech(DMatrixRMaj matrix) {
    double[] out = new double[length()];
    Arrays.setAll(out, k -> matrix.unsafe_get(rows[k], columns[k]));
    return out;
  }

  /** The inverse of {@link #vech}. */
  public DMatrixRMaj math(double[] values) {
    return math(values, 0);
  }

  /** The symmetric matrix whose vech starts at {@code offset}. */
  public DMatrixRMaj math(double[] values, int offset) {
    DMatrixRMaj out = new DMatrixRMaj(dimension, dimension);
    for (int e = 0; e < positions.length; e++) {
      out.data[e] = values[offset + positions[e]];
    }
    return out;
  }

  /** The paper's math*. */
  public double[] mathAdjoint(DMatrixRMaj matrix) {
    double[] out = new double[length()];
    for (int e = 0; e < positions.length; e++) {
      out[positions[e]] += matrix.data[e];
    }
    return out;
  }

  /** The paper's vech*, of the vech that starts at {@code offset}. */
  public DMatrixRMaj vechAdjoint(double[] values, int offset) {
    DMatrixRMaj out = new DMatrixRMaj(dimension, dimension);
    for (int e = 0; e < positions.length; e++) {
      out.data[e] = values[offset + positions[e]] / multiplicity(positions[e]);
    }
    return out;
  }

  /** Writes vech(z z'), the paper's η. */
  public void outer(double[] z, int from, double[] out, int to) {
    for (int k = 0; k < rows.length; k++) {
      out[to + k] = z[from + rows[k]] * z[from + columns[k]];
    }
  }

  /** Returns vech(z z'). */
  public double[] outer(double[] z) {
    double[] out = new double[length()];
    outer(z, 0, out, 0);
    return out;
  }

  /** The vech(z z') of each row z, one a row. */
  public DMatrixRMaj outerRows(DMatrixRMaj z) {
    DMatrixRMaj out = new DMatrixRMaj(z.numRows, length());
    for (int t = 0; t < z.numRows; t++) {
      outer(z.data, t * dimension, out.data, t * length());
    }
    return out;
  }

  /** The places in a vech of the vech of some rows and columns. */
  public int[] positions(int[] chosen) {
    Vech part = of(chosen.length);
    return IntStream.range(0, part.length())
        .map(k -> position(chosen[part.row(k)], chosen[part.column(k)]))
        .toArray();
  }

  /** The square roots of a vech's diagonal. */
  public double[] deviations(double[] values) {
    double[] out = new double[dimension];
    Arrays.setAll(out, i -> Math.sqrt(values[position(i, i)]));
    return out;
  }

  /** The mean correlation over all pairs, from a vech of covariances. */
  public double meanCorrelation(double[] values) {
    double[] deviations = deviations(values);
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += rows[k] == columns[k] ? 0 : values[k] / (deviations[rows[k]] * deviations[columns[k]]);
    }
    return sum / (rows.length - dimension);
  }

  /** The same over the pairs of some of the rows. */
  public double meanCorrelation(double[] values, int[] chosen) {
    if (chosen.length == dimension) {
      return meanCorrelation(values);
    }
    double[] inverses = Arrays.stream(deviations(values)).map(deviation -> 1 / deviation).toArray();
    double sum = 0;
    for (int a = 0; a < chosen.length; a++) {
      for (int b = 0; b < a; b++) {
        sum += values[position(chosen[a], chosen[b])] * inverses[chosen[a]] * inverses[chosen[b]];
      }
    }
    return 2 * sum / (chosen.length * (chosen.length - 1.0));
  }

  /** Writes the product of the symmetric matrix with this vech and x. */
  public void times(double[] values, double[] x, double[] out) {
    Arrays.fill(out, 0);
    // Two columns at a time: their sums do not wait on each other, and share each store.
    int j = 0;
    for (; j + 1 < dimension; j += 2) {
      int left = position(j, j) - j;
      int right = position(j + 1, j + 1) - j - 1;
      double first = x[j];
      double second = x[j + 1];
      double leftSum = values[left + j] * first + values[left + j + 1] * second;
      double rightSum = values[left + j + 1] * first + values[right + j + 1] * second;
      for (int i = j + 2; i < dimension; i++) {
        leftSum += values[left + i] * x[i];
        rightSum += values[right + i] * x[i];
        out[i] += values[left + i] * first + values[right + i] * second;
      }
      out[j] += leftSum;
      out[j + 1] += rightSum;
    }
    if (j < dimension) {
      out[j] += values[values.length - 1] * x[j];
    }
  }

  /** The sum over all entries of the product of two symmetric matrices, from their vechs. */
  public double inner(double[] a, double[] b) {
    double sum = 2 * Vectors.dot(a, b);
    for (int i = 0; i < dimension; i++) {
      sum -= a[position(i, i)] * b[position(i, i)];
    }
    return sum;
  }

  /** w'Hw, from the vech of H. */
  public double variance(double[] covariance, double[] weights) {
    double[] moments = new double[weights.length];
    times(covariance, weights, moments);
    return Vectors.dot(weights, moments);
  }
}
