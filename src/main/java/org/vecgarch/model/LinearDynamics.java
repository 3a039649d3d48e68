package org.vecgarch.model;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;

/**
 * Dynamics whose expected covariance follows h ← c + A·E[η] + B·h exactly: VEC, the shrunk VEC and
 * BEKK. So forecasts, the stationary covariance and impulse responses have closed forms.
 */
public interface LinearDynamics extends Dynamics {
  /** An A whose entries are all below this counts as zero. */
  double FAINTEST_RESPONSE = 1e-5;

  /** The paper's c. */
  double[] intercept();

  /** The paper's A. */
  DMatrixRMaj shockLoading();

  /** The paper's B. */
  DMatrixRMaj memoryLoading();

  /** A + B. */
  default DMatrixRMaj transition() {
    return Matrices.plus(shockLoading(), 1, memoryLoading());
  }

  @Override
  default double persistence() {
    return Matrices.spectralRadius(transition());
  }

  @Override
  default Optional<DMatrixRMaj> stationaryCovariance() {
    if (!(persistence() < 1)) {
      return Optional.empty();
    }
    double[] level =
        Matrices.times(Matrices.inverse(Matrices.shifted(1, -1, transition())), intercept());
    return Optional.of(Vech.of(level).math(level));
  }

  /** Without a response, B is not identified and would only fit a drift from the first day's H. */
  default boolean respondsToShocks() {
    return CommonOps_DDRM.elementMaxAbs(shockLoading()) >= FAINTEST_RESPONSE;
  }

  @Override
  default List<String> notes(List<String> assets) {
    return respondsToShocks()
        ? List.of()
        : List.of("no GARCH effect was found, so the covariance is constant");
  }

  @Override
  default Exactness exactness(Distribution law) {
    return Exactness.ALL;
  }
}
