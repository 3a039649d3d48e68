package org.vecgarch.model.internal.vec;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.optim.internal.bregman.Objective;

/**
 * The paper's preliminary objective: Σ ‖h_t − c − A·η_{t−1} − B·h_{t−1}‖² on another model's path.
 * It keeps only Gram matrices, and its Hessian is one Kronecker term.
 */
final class PathRegression implements Objective {
  private final KroneckerForm hessian;
  private final double[] moments;
  private final double constant;

  PathRegression(DMatrixRMaj returns, DMatrixRMaj path) {
    int days = returns.numRows;
    DMatrixRMaj regressors =
        LinearLikelihood.regressors(
            Block.of(Vech.of(returns.numCols).outerRows(returns)),
            Block.of(path).rowRange(0, days - 1));
    DMatrixRMaj targets = Matrices.rows(path, 1, days);
    hessian =
        KroneckerForm.of(
            CommonOps_DDRM.identity(path.numCols),
            Matrices.scaled(2, Matrices.transposedTimes(regressors, regressors)));
    moments = Matrices.transposedTimes(regressors, targets).data;
    constant = Vectors.dot(targets.data, targets.data);
  }

  @Override
  public Point at(double[] x) {
    double[] image = hessian.times(x);
    return Objective.point(
        constant - 2 * Vectors.dot(moments, x) + Vectors.dot(x, image) / 2,
        () -> Vectors.plus(image, -2, moments),
        precision -> hessian,
        () -> hessian);
  }
}
