package org.vecgarch.model;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;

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

  @Override
  public void expect(double[] outer) {
    observe(new double[Vech.of(outer).dimension()], outer);
  }

  /**
   * The mean over two shocks for each uncertain asset, which is exact for a state that is linear in
   * their outer product.
   */
  @Override
  public void observe(double[] mean, double[] uncertainty) {
    Vech vech = Vech.of(mean.length);
    int[] open =
        IntStream.range(0, mean.length)
            .filter(i -> uncertainty[vech.position(i, i)] != 0)
            .toArray();
    int n = open.length;
    if (n == 0) {
      observe(mean);
      return;
    }
    DMatrixRMaj root =
        Spectrum.of(Matrices.part(vech.math(uncertainty), open, open))
            .map(value -> Math.sqrt(n * Math.max(value, 0)));
    DMatrixRMaj sum = state.createLike();
    for (int k = 0; k < 2 * n; k++) {
      double[] shock =
          Vectors.plus(
              mean,
              k < n ? 1 : -1,
              Vectors.spread(Matrices.column(root, k % n), open, mean.length, 0));
      CommonOps_DDRM.addEquals(sum, 0.5 / n, next.apply(state, new DMatrixRMaj(shock)));
    }
    state = sum;
  }

  @Override
  public Recursion copy() {
    return new MatrixRecursion(state, next, covariance);
  }
}
