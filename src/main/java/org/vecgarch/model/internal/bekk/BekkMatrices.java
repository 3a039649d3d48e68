package org.vecgarch.model.internal.bekk;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Dynamics;

/** A BEKK's parameters as full matrices: C lower triangular, and G zero in a symmetric form. */
record BekkMatrices(DMatrixRMaj c, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj g) {

  /** Empty for the dynamics of another family. */
  static Optional<BekkMatrices> of(Dynamics dynamics) {
    if (dynamics instanceof ShiftedDynamics shifted) {
      return of(shifted.plain());
    }
    if (dynamics instanceof AsymmetricDynamics whole) {
      return of(whole.plain()).map(plain -> new BekkMatrices(plain.c, plain.a, plain.b, whole.g()));
    }
    return dynamics instanceof BekkDynamics plain
        ? Optional.of(new BekkMatrices(plain.c(), plain.a(), plain.b(), plain.a().createLike()))
        : Optional.empty();
  }

  /** The same model for the returns W·z, whose negative parts are W·n. */
  BekkMatrices transformed(DMatrixRMaj w) {
    DMatrixRMaj inverse = Matrices.inverse(w);
    return new BekkMatrices(
        triangular(Matrices.times(w, c)),
        Matrices.times(w, a, inverse),
        Matrices.times(w, b, inverse),
        Matrices.times(w, g, inverse));
  }

  /** The lower triangular root of m·m'. Cholesky's would fail where that is singular. */
  private static DMatrixRMaj triangular(DMatrixRMaj m) {
    var qr = DecompositionFactory_DDRM.qr();
    // It reports a column of zeros, and its factors hold all the same.
    qr.decompose(Matrices.transpose(m));
    DMatrixRMaj lower = Matrices.transpose(qr.getR(null, false));
    return Matrices.divideColumns(
        lower,
        IntStream.range(0, m.numRows)
            .mapToDouble(i -> Math.copySign(1, lower.get(i, i)))
            .toArray());
  }

  /** With a share of A's response given to negative shocks alone, which keeps the persistence. */
  BekkMatrices withLeverage(double share) {
    return new BekkMatrices(
        c, Matrices.scaled(Math.sqrt(1 - share), a), b, Matrices.scaled(Math.sqrt(2 * share), a));
  }

  /** With the loadings scaled down, if need be, to at most this persistence. */
  BekkMatrices stationary(double most) {
    double persistence =
        new AsymmetricDynamics(new BekkDynamics(BekkEstimator.BEKK, c, a, b, c), g).persistence();
    double factor = Math.sqrt(Math.min(1, most / persistence));
    return new BekkMatrices(
        c, Matrices.scaled(factor, a), Matrices.scaled(factor, b), Matrices.scaled(factor, g));
  }

  /** These as a model of the given form, whose paths start from {@code first}. */
  Dynamics dynamics(BekkEstimator form, DMatrixRMaj first) {
    Dynamics own = withPositiveLoadings(form, first);
    return own instanceof AsymmetricDynamics whole
        ? whole.withoutDrift()
        : ((BekkDynamics) own).withoutDrift();
  }

  /** The same, where a model that only drifts is kept. */
  Dynamics withPositiveLoadings(BekkEstimator form, DMatrixRMaj first) {
    BekkDynamics plain = new BekkDynamics(form, c, positive(a), positive(b), first);
    return form.isAsymmetric() ? new AsymmetricDynamics(plain, positive(g)) : plain;
  }

  /** A loading and its negative give the same model. */
  private static DMatrixRMaj positive(DMatrixRMaj m) {
    return CommonOps_DDRM.trace(m) < 0 ? Matrices.scaled(-1, m) : m;
  }
}
