package org.vecgarch.linalg.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix, largest first, with their eigenvectors. */
public final class Spectrum {
  private final double[] values;
  private final DMatrixRMaj vectors;

  private Spectrum(double[] values, DMatrixRMaj vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  public static Spectrum of(DMatrixRMaj symmetric) {
    int n = symmetric.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(symmetric, true);
    double[] found = eigenvalues(eigen);
    double[] values = new double[n];
    DMatrixRMaj vectors = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      int place = place(found, k);
      values[place] = found[k];
      CommonOps_DDRM.insert(eigen.getEigenVector(k), vectors, 0, place);
    }
    return new Spectrum(values, vectors);
  }

  /**
   * How many eigenvalues are below a level. It takes a fraction of the time that their vectors do.
   */
  public static long countBelow(DMatrixRMaj symmetric, double level) {
    return Arrays.stream(eigenvalues(decompose(symmetric, false)))
        .filter(value -> value < level)
        .count();
  }

  private static EigenDecomposition_F64<DMatrixRMaj> decompose(
      DMatrixRMaj symmetric, boolean withVectors) {
    var eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, withVectors, true);
    if (!Vectors.isFinite(symmetric.data) || !eigen.decompose(symmetric.copy())) {
      throw new ArithmeticException("an eigenvalue decomposition failed");
    }
    return eigen;
  }

  private static double[] eigenvalues(EigenDecomposition_F64<DMatrixRMaj> eigen) {
    double[] out = new double[eigen.getNumberOfEigenvalues()];
    Arrays.setAll(out, k -> eigen.getEigenvalue(k).real);
    return out;
  }

  /** Where a value stands among all, largest first. Equal ones keep their order. */
  private static int place(double[] values, int k) {
    int place = 0;
    for (int j = 0; j < values.length; j++) {
      place += values[j] > values[k] || (values[j] == values[k] && j < k) ? 1 : 0;
    }
    return place;
  }

  public double[] values() {
    return values.clone();
  }

  public double largest() {
    return values[0];
  }

  public double smallest() {
    return values[values.length - 1];
  }

  /** The eigenvectors, one a column. */
  public DMatrixRMaj vectors() {
    return vectors.copy();
  }

  /** The matrix with the same eigenvectors and a function of each eigenvalue. */
  public DMatrixRMaj map(DoubleUnaryOperator function) {
    DMatrixRMaj scaled = vectors.copy();
    double[] factors = new double[values.length];
    Arrays.setAll(factors, k -> function.applyAsDouble(values[k]));
    CommonOps_DDRM.multCols(scaled, factors);
    return Matrices.timesTransposed(scaled, vectors);
  }
}
