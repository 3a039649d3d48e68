package org.vecgarch.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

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
    var eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!Vectors.isFinite(symmetric.data) || !eigen.decompose(symmetric.copy())) {
      throw new ArithmeticException("an eigenvalue decomposition failed");
    }
    List<Integer> order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
            .toList();
    double[] values = new double[n];
    DMatrixRMaj vectors = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      values[k] = eigen.getEigenvalue(order.get(k)).real;
      CommonOps_DDRM.insert(eigen.getEigenVector(order.get(k)), vectors, 0, k);
    }
    return new Spectrum(values, vectors);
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
    CommonOps_DDRM.multCols(scaled, Arrays.stream(values).map(function).toArray());
    return Matrices.timesTransposed(scaled, vectors);
  }
}
