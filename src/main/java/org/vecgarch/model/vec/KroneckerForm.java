package org.vecgarch.model.vec;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.optim.SymmetricForm;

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
  public void addColumn(double scale, int j, double[] out) {
    int length = g1.numRows;
    int u = j % length;
    int v = j / length;
    for (int s = v; s < out.length / length; s++) {
      addTwo(
          scale * x1.unsafe_get(v, s), g1, u, scale * x2.unsafe_get(v, s), g2, u, out, s * length);
    }
  }

  /** Adds multiples of row i of a and of row j of b to {@code out}. */
  static void addTwo(
      double alpha, DMatrixRMaj a, int i, double beta, DMatrixRMaj b, int j, double[] out, int to) {
    int length = a.numCols;
    double[] left = a.data;
    double[] right = b.data;
    for (int r = 0; r < length; r++) {
      out[to + r] += alpha * left[i * length + r] + beta * right[j * length + r];
    }
  }
}
