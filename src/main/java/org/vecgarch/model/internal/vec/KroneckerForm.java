package org.vecgarch.model.internal.vec;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.bregman.SymmetricForm;

/** The map D ↦ G₁·D·X₁ + G₂·D·X₂ on θ-shaped matrices, with every factor symmetric. */
record KroneckerForm(DMatrixRMaj g1, DMatrixRMaj x1, DMatrixRMaj g2, DMatrixRMaj x2)
    implements SymmetricForm {

  static KroneckerForm of(DMatrixRMaj g, DMatrixRMaj x) {
    return new KroneckerForm(g, x, g.createLike(), x);
  }

  @Override
  public void addTimes(double scale, double[] direction, double[] out) {
    DMatrixRMaj transposed = DMatrixRMaj.wrap(x1.numRows, g1.numRows, direction);
    Vectors.add(scale, Matrices.times(x1, transposed, g1).data, out);
    Vectors.add(scale, Matrices.times(x2, transposed, g2).data, out);
  }

  @Override
  public void addEntries(double scale, Strip strip) {
    int length = g1.numRows;
    Strip.Pairs left = strip.pairs(length);
    Strip.Pairs right = strip.pairs(x1.numRows);
    for (int i = strip.firstRow(); i < strip.end(); i++) {
      left.set(i, 1, g1, i % length, g2, i % length);
      right.set(i, scale, x1, i / length, x2, i / length);
    }
    strip.addKronecker(0, left, right);
  }
}
