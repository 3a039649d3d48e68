package org.vecgarch.model.bekk;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.likelihood.Likelihood;
import org.vecgarch.model.likelihood.Theta;

/** A full BEKK's unknowns as coordinates for the θ of {@link LinearLikelihood}. */
record FullChart(BekkLayout layout) implements Likelihood.Chart {

  @Override
  public double[] point(double[] x) {
    return new Theta(layout.vech())
        .pack(
            BekkDynamics.loading(layout.vech(), layout.a(x)),
            BekkDynamics.loading(layout.vech(), layout.b(x)),
            layout.intercept(x));
  }

  @Override
  public double[] pullBack(double[] x, double[] gradient) {
    int square = layout.vech().length() * layout.vech().length();
    return Vectors.concatenate(
        layout.interceptGradient(x, gradient, 2 * square),
        inMatrix(layout.a(x), gradient, 0),
        inMatrix(layout.b(x), gradient, square));
  }

  private double[] inMatrix(DMatrixRMaj m, double[] gradient, int offset) {
    Vech vech = layout.vech();
    int n = vech.dimension();
    double[] out = new double[n * n];
    for (int r = 0; r < vech.length(); r++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double slope = gradient[offset + vech.position(i, j) * vech.length() + r];
          out[vech.row(r) * n + i] += slope * m.get(vech.column(r), j);
          out[vech.column(r) * n + j] += slope * m.get(vech.row(r), i);
        }
      }
    }
    return out;
  }
}
