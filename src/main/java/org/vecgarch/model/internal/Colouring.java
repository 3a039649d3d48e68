package org.vecgarch.model.internal;

import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;

/** Gives white noise a covariance. */
public final class Colouring {
  private Colouring() {}

  /** It works in place, for as long as the root is not used for another matrix. */
  public static Consumer<double[]> of(CholeskyRoot root, double[] covariance) {
    if (root.factor(covariance)) {
      return root::colour;
    }
    if (!Vectors.isFinite(covariance)) {
      throw new InputException("the model's simulated covariances explode; take fewer steps");
    }
    // An EWMA's own simulations collapse towards a singular matrix.
    int n = Vech.of(covariance).dimension();
    DMatrixRMaj other =
        Spectrum.of(Vech.of(n).math(covariance)).map(value -> Math.sqrt(Math.max(value, 0)));
    return noise -> System.arraycopy(Matrices.times(other, noise), 0, noise, 0, n);
  }
}
