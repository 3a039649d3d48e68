package org.vecgarch.model;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;

/**
 * Dynamics whose expected covariance follows h ← c + A·E[η] + B·h exactly: VEC, the shrunk VEC and
 * BEKK. So forecasts, the stationary covariance and impulse responses have closed forms.
 */
public interface LinearDynamics extends Dynamics {
  /** The paper's c. */
  double[] intercept();

  /** The paper's A. */
  DMatrixRMaj shockLoading();

  /** The paper's B. */
  DMatrixRMaj memoryLoading();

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
    return Optional.of(Vech.of((int) Math.sqrt(2.0 * level.length)).math(level));
  }
}
