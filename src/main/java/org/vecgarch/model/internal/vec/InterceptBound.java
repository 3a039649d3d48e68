package org.vecgarch.model.internal.vec;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Constraint;

/** The constraint shift·I + sign·math(c) ≻ 0, which bounds the intercept from below or above. */
record InterceptBound(Theta layout, double shift, double sign) implements Constraint {

  @Override
  public DMatrixRMaj slack(double[] x) {
    return Matrices.shifted(shift, sign, layout.vech().math(x, layout.interceptOffset()));
  }

  @Override
  public Derivatives derivatives(double[] x, DMatrixRMaj inverse) {
    Vech vech = layout.vech();
    int offset = layout.interceptOffset();
    return new Derivatives() {
      @Override
      public void addGradient(double scale, double[] out) {
        add(-sign * scale, inverse, out);
      }

      @Override
      public void addTimes(double scale, double[] direction, double[] out) {
        add(scale, Matrices.times(inverse, vech.math(direction, offset), inverse), out);
      }

      @Override
      public void addEntries(double scale, Strip strip) {
        for (int i = Math.max(offset, strip.firstRow()); i < strip.end(); i++) {
          for (int j = offset; j <= i; j++) {
            strip.add(i, j, scale * congruenceEntry(vech, inverse, i - offset, j - offset));
          }
        }
      }

      private void add(double scale, DMatrixRMaj matrix, double[] out) {
        Block.of(out, offset, 1, vech.length())
            .add(scale, DMatrixRMaj.wrap(1, vech.length(), vech.mathAdjoint(matrix)));
      }
    };
  }

  /** Entry (r, u) of the map v ↦ math*(W·math(v)·W). */
  static double congruenceEntry(Vech vech, DMatrixRMaj w, int r, int u) {
    double straight = w.get(vech.row(r), vech.row(u)) * w.get(vech.column(r), vech.column(u));
    double crossed = w.get(vech.row(r), vech.column(u)) * w.get(vech.column(r), vech.row(u));
    return (straight + crossed) * vech.multiplicity(r) * vech.multiplicity(u) / 2;
  }
}
