package org.vecgarch.model;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;

/** See {@link Recursion#of}. */
final class MatrixRecursion implements Recursion {
  private final BinaryOperator<DMatrixRMaj> next;
  private final UnaryOperator<DMatrixRMaj> covariance;
  private DMatrixRMaj state;

  MatrixRecursion(
      DMatrixRMaj state, BinaryOperator<DMatrixRMaj> next, UnaryOperator<DMatrixRMaj> covariance) {
    this.state = state;
    this.next = next;
    this.covariance = covariance;
  }

  @Override
  public double[] covariance() {
    DMatrixRMaj today = covariance.apply(state);
    return Vech.of(today.numRows).vech(today);
  }

  @Override
  public void observe(double[] shock) {
    state = next.apply(state, new DMatrixRMaj(shock));
  }

  /**
   * The mean over 2n shocks with that outer product, which is exact for a state that is linear in
   * it.
   */
  @Override
  public void expect(double[] outer) {
    int n = (int) Math.sqrt(2.0 * outer.length);
    DMatrixRMaj root =
        Spectrum.of(Vech.of(n).math(outer)).map(value -> Math.sqrt(n * Math.max(value, 0)));
    DMatrixRMaj mean = state.createLike();
    for (int k = 0; k < 2 * n; k++) {
      DMatrixRMaj shock =
          Matrices.scaled(k < n ? 1 : -1, new DMatrixRMaj(Matrices.column(root, k % n)));
      CommonOps_DDRM.addEquals(mean, 0.5 / n, next.apply(state, shock));
    }
    state = mean;
  }

  @Override
  public Recursion copy() {
    return new MatrixRecursion(state, next, covariance);
  }
}
