package org.vecgarch.optim.internal.bregman;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** The demand that a symmetric matrix, a function of the unknowns, stays positive definite. */
public interface Constraint {
  /** The matrix that must stay positive definite. */
  DMatrixRMaj slack(double[] x);

  /** The derivatives of minus the slack's log-determinant, given the slack's inverse at x. */
  Derivatives derivatives(double[] x, DMatrixRMaj inverse);

  /** The Hessian of minus the log-determinant, with the gradient. */
  interface Derivatives extends SymmetricForm {
    void addGradient(double scale, double[] out);

    /** The part of the Hessian that is due to the slack not being affine in the unknowns. */
    default Optional<SymmetricForm> bend() {
      return Optional.empty();
    }
  }
}
