package org.vecgarch.model.internal.shrunk;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Sigma;
import org.vecgarch.model.internal.likelihood.Theta;

/**
 * The shrunk VEC's parameters as three positive definite matrices: the n² × n² matrices S_A and
 * S_B, with no block symmetry asked, and the n × n intercept C.
 */
final class Cones {
  static final int SHOCK = 0;
  static final int MEMORY = 1;
  static final int INTERCEPT = 2;
  static final int COUNT = 3;

  private final Theta layout;
  private final Sigma sigma;

  Cones(int dimension) {
    layout = new Theta(Vech.of(dimension));
    sigma = Sigma.of(layout.vech());
  }

  Theta layout() {
    return layout;
  }

  double[] theta(List<DMatrixRMaj> matrices) {
    return layout.pack(
        sigma.loading(matrices.get(SHOCK)),
        sigma.loading(matrices.get(MEMORY)),
        layout.vech().vech(matrices.get(INTERCEPT)));
  }

  /** Turns a gradient in θ into one in each matrix. */
  List<DMatrixRMaj> pullBack(double[] gradient) {
    return List.of(
        sigma.loadingAdjoint(layout.shockLoading(gradient)),
        sigma.loadingAdjoint(layout.memoryLoading(gradient)),
        layout.vech().vechAdjoint(gradient, layout.interceptOffset()));
  }
}
