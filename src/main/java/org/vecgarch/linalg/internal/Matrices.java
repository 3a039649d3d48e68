package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.vecgarch.linalg.Vech;

/** Matrix algebra that returns new matrices and leaves its arguments alone. */
public final class Matrices {
  /** Below this many multiplications, packing for the tuned kernel costs more than it saves. */
  private static final int SMALL_PRODUCT = 1000;

  private Matrices() {}

  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return (long) a.getNumElements() * b.numCols <= SMALL_PRODUCT
        ? CommonOps_DDRM.mult(a, b, null)
        : times(Block.of(a), Block.of(b));
  }

  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    return times(times(a, b), c);
  }

  public static DMatrixRMaj times(Block a, Block b) {
    DMatrixRMaj out = new DMatrixRMaj(a.rows(), b.columns());
    Kernels.best().multiplyAdd(1, a, b, Block.of(out));
    return out;
  }

  public static double[] times(DMatrixRMaj a, double[] x) {
    return CommonOps_DDRM.mult(a, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  /** Returns a'·b. */
  public static DMatrixRMaj transposedTimes(DMatrixRMaj a, DMatrixRMaj b) {
    return times(Block.of(a).transpose(), Block.of(b));
  }

  /** Returns a·b'. */
  public static DMatrixRMaj timesTransposed(DMatrixRMaj a, DMatrixRMaj b) {
    return times(Block.of(a), Block.of(b).transpose());
  }

  /** Returns a·middle·a'. */
  public static DMatrixRMaj congruence(DMatrixRMaj a, DMatrixRMaj middle) {
    return timesTransposed(times(a, middle), a);
  }

  public static DMatrixRMaj transpose(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  /** Returns a + scale·b. */
  public static DMatrixRMaj plus(DMatrixRMaj a, double scale, DMatrixRMaj b) {
    return DMatrixRMaj.wrap(a.numRows, a.numCols, Vectors.plus(a.data, scale, b.data));
  }

  public static DMatrixRMaj scaled(double scale, DMatrixRMaj a) {
    return DMatrixRMaj.wrap(a.numRows, a.numCols, Vectors.scaled(scale, a.data));
  }

  /** Returns shift·I + scale·a. */
  public static DMatrixRMaj shifted(double shift, double scale, DMatrixRMaj a) {
    DMatrixRMaj out = scaled(scale, a);
    for (int i = 0; i < a.numRows; i++) {
      out.add(i, i, shift);
    }
    return out;
  }

  /** Returns (a + a') / 2. */
  public static DMatrixRMaj symmetric(DMatrixRMaj a) {
    return scaled(0.5, plus(a, 1, transpose(a)));
  }

  public static DMatrixRMaj outer(double[] a, double[] b) {
    return CommonOps_DDRM.mult(
        DMatrixRMaj.wrap(a.length, 1, a), DMatrixRMaj.wrap(1, b.length, b), null);
  }

  /** The mean of z z' over the rows z. */
  public static DMatrixRMaj secondMoment(DMatrixRMaj rows) {
    return scaled(1.0 / rows.numRows, transposedTimes(rows, rows));
  }

  /** The square roots of the diagonal. */
  public static double[] deviations(DMatrixRMaj covariance) {
    double[] out = new double[covariance.numRows];
    Arrays.setAll(out, i -> Math.sqrt(covariance.get(i, i)));
    return out;
  }

  public static DMatrixRMaj correlation(DMatrixRMaj covariance) {
    double[] deviations = deviations(covariance);
    DMatrixRMaj out = CommonOps_DDRM.elementDiv(covariance, outer(deviations, deviations), null);
    for (int i = 0; i < out.numRows; i++) {
      out.set(i, i, 1);
    }
    return out;
  }

  /** A copy with each column divided by its own number. */
  public static DMatrixRMaj divideColumns(DMatrixRMaj a, double[] divisors) {
    DMatrixRMaj out = a.copy();
    CommonOps_DDRM.divideCols(out, divisors);
    return out;
  }

  /** A copy with one vector subtracted from every row. */
  public static DMatrixRMaj minusRow(DMatrixRMaj a, double[] row) {
    DMatrixRMaj out = a.copy();
    for (int e = 0; e < out.getNumElements(); e++) {
      out.data[e] -= row[e % row.length];
    }
    return out;
  }

  /** A copy with each column's mean taken off. */
  public static DMatrixRMaj centred(DMatrixRMaj a) {
    return minusRow(a, Vectors.scaled(1.0 / a.numRows, columnSums(a)));
  }

  public static double[] columnSums(DMatrixRMaj a) {
    return CommonOps_DDRM.sumCols(a, null).data;
  }

  public static double[] column(DMatrixRMaj a, int j) {
    return CommonOps_DDRM.extractColumn(a, j, null).data;
  }

  public static double[] row(DMatrixRMaj a, int i) {
    return CommonOps_DDRM.extractRow(a, i, null).data;
  }

  public static DMatrixRMaj rows(DMatrixRMaj a, int from, int to) {
    return DMatrixRMaj.wrap(
        to - from, a.numCols, Arrays.copyOfRange(a.data, from * a.numCols, to * a.numCols));
  }

  public static DMatrixRMaj rows(DMatrixRMaj a, int[] rows) {
    return part(a, rows, IntStream.range(0, a.numCols).toArray());
  }

  public static DMatrixRMaj columns(DMatrixRMaj a, int[] columns) {
    return part(a, IntStream.range(0, a.numRows).toArray(), columns);
  }

  public static DMatrixRMaj part(DMatrixRMaj a, int[] rows, int[] columns) {
    return CommonOps_DDRM.extract(a, rows, rows.length, columns, columns.length, null);
  }

  /** A copy with each column changed by a function, which keeps its length. */
  public static DMatrixRMaj mapColumns(
      DMatrixRMaj a, BiFunction<Integer, double[], double[]> change) {
    return transpose(
        new DMatrixRMaj(
            IntStream.range(0, a.numCols)
                .mapToObj(j -> change.apply(j, column(a, j)))
                .toArray(double[][]::new)));
  }

  public static double[][] toArrays(DMatrixRMaj a) {
    return IntStream.range(0, a.numRows).mapToObj(i -> row(a, i)).toArray(double[][]::new);
  }

  /** The lower Cholesky factor, or nothing if the matrix is not positive definite. */
  public static Optional<DMatrixRMaj> cholesky(DMatrixRMaj symmetric) {
    DMatrixRMaj root = symmetric.copy();
    boolean found = new CholeskyDecompositionInner_DDRM(true).decompose(root);
    return found && Double.isFinite(CommonOps_DDRM.trace(root))
        ? Optional.of(root)
        : Optional.empty();
  }

  /** The lower Cholesky factor of a matrix that must be positive definite. */
  public static DMatrixRMaj root(DMatrixRMaj symmetric) {
    return cholesky(symmetric).orElseThrow(Matrices::indefinite);
  }

  public static DMatrixRMaj invertLower(DMatrixRMaj lower) {
    DMatrixRMaj out = lower.copy();
    TriangularSolver_DDRM.invertLower(out.data, out.numRows);
    return out;
  }

  /** The inverse of root·root'. */
  public static DMatrixRMaj inverseFromRoot(DMatrixRMaj root) {
    DMatrixRMaj inverse = invertLower(root);
    return transposedTimes(inverse, inverse);
  }

  /** The log-determinant of root·root'. */
  public static double logDeterminantFromRoot(DMatrixRMaj root) {
    double sum = 0;
    for (int i = 0; i < root.numRows; i++) {
      sum += 2 * Math.log(Math.abs(root.get(i, i)));
    }
    return sum;
  }

  public static DMatrixRMaj inverse(DMatrixRMaj a) {
    DMatrixRMaj out = a.copy();
    if (!CommonOps_DDRM.invert(out) || !Vectors.isFinite(out.data)) {
      throw new ArithmeticException("a matrix is singular");
    }
    return out;
  }

  /** A square matrix to a power of 1 or more. */
  public static DMatrixRMaj power(DMatrixRMaj a, int exponent) {
    if (exponent == 1) {
      return a;
    }
    DMatrixRMaj half = power(a, exponent / 2);
    return exponent % 2 == 0 ? times(half, half) : times(half, half, a);
  }

  /** The largest modulus of an eigenvalue. */
  public static double spectralRadius(DMatrixRMaj a) {
    // Gelfand's formula by repeated squaring: QR iterations can stall on a BEKK's repeated roots.
    DMatrixRMaj power = a;
    double logRadius = 0;
    for (int k = 0; k < 44; k++) {
      double norm = Vectors.norm(power.data);
      if (norm == 0) {
        return 0;
      }
      logRadius += Math.scalb(Math.log(norm), -k);
      DMatrixRMaj unit = scaled(1 / norm, power);
      power = times(unit, unit);
    }
    return Math.exp(logRadius);
  }

  /** The solution X of X = q + a'·X·a, for a with spectral radius below 1, by doubling. */
  public static DMatrixRMaj lyapunov(DMatrixRMaj a, DMatrixRMaj q) {
    DMatrixRMaj sum = q;
    DMatrixRMaj power = transpose(a);
    for (int k = 0; k < 40 && Vectors.norm(power.data) > 1e-7; k++) {
      sum = plus(sum, 1, congruence(power, sum));
      power = times(power, power);
    }
    return symmetric(sum);
  }

  /** Solves a system whose matrix must be positive definite. */
  public static double[] solve(DMatrixRMaj symmetric, double[] target) {
    int n = target.length;
    double[] vech = new double[Vech.length(n)];
    for (int j = 0; j < n; j++) {
      System.arraycopy(symmetric.data, j * n + j, vech, vech.length - Vech.length(n - j), n - j);
    }
    return solve(vech, target, new CholeskyRoot(n));
  }

  /** The same from a vech. The root is room to work in. */
  public static double[] solve(double[] vech, double[] target, CholeskyRoot root) {
    if (!root.factor(vech)) {
      throw indefinite();
    }
    double[] x = target.clone();
    root.whiten(x);
    root.solveTransposed(x);
    return x;
  }

  private static ArithmeticException indefinite() {
    return new ArithmeticException("a covariance matrix is not positive definite");
  }
}
