package org.vecgarch.model.vec;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Sigma;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.likelihood.Theta;
import org.vecgarch.optim.Constraint;

/** The positivity constraint Σ(Y) − ε·I ≻ 0 on the loading Y that starts at an offset of θ. */
final class SigmaCone implements Constraint {
  private final Theta layout;
  private final Sigma sigma;
  private final int offset;
  private final double margin;

  SigmaCone(Theta layout, int offset, double margin) {
    this.layout = layout;
    sigma = Sigma.of(layout.vech());
    this.offset = offset;
    this.margin = margin;
  }

  private DMatrixRMaj image(double[] theta) {
    return sigma.apply(layout.loading(theta, offset).copy());
  }

  @Override
  public DMatrixRMaj slack(double[] x) {
    return Matrices.shifted(-margin, 1, image(x));
  }

  @Override
  public Derivatives derivatives(double[] x, DMatrixRMaj inverse) {
    return new ConeDerivatives(inverse);
  }

  private final class ConeDerivatives implements Derivatives {
    private final DMatrixRMaj inverse;

    ConeDerivatives(DMatrixRMaj inverse) {
      this.inverse = inverse;
    }

    @Override
    public void addGradient(double scale, double[] out) {
      layout.loading(out, offset).add(-scale, sigma.adjoint(inverse));
    }

    @Override
    public void addTimes(double scale, double[] direction, double[] out) {
      layout
          .loading(out, offset)
          .add(scale, sigma.adjoint(Matrices.times(inverse, image(direction), inverse)));
    }

    /**
     * Σ of a unit matrix has four positions, two and their transposes, so an entry is a sum of
     * eight products. Positions that coincide on a diagonal are made up for by the multiplicities.
     */
    @Override
    public void addColumn(double scale, int column, double[] out) {
      int length = layout.length();
      if (column < offset || column >= offset + length * length) {
        return;
      }
      Vech vech = layout.vech();
      int n = vech.dimension();
      int u = (column - offset) % length;
      int v = (column - offset) / length;
      // The four rows of the inverse that the column is made from, interleaved.
      double[] rows = new double[4 * n * n];
      for (int e = 0; e < n * n; e++) {
        rows[4 * e] = inverse.unsafe_get(vech.row(u) * n + vech.row(v), e);
        rows[4 * e + 1] = inverse.unsafe_get(vech.column(u) * n + vech.column(v), e);
        rows[4 * e + 2] = inverse.unsafe_get(vech.row(u) * n + vech.column(v), e);
        rows[4 * e + 3] = inverse.unsafe_get(vech.column(u) * n + vech.row(v), e);
      }
      for (int s = v; s < length; s++) {
        addSegment(
            rows,
            scale * vech.multiplicity(u) / 4,
            n,
            vech.row(s),
            vech.column(s),
            out,
            offset + s * length);
      }
    }

    private static void addSegment(
        double[] rows, double weight, int n, int i, int j, double[] out, int to) {
      int at = to;
      for (int l = 0; l < n; l++) {
        out[at++] += weight * pair(rows, l * n + i, l * n + j);
        for (int k = l + 1; k < n; k++) {
          out[at++] +=
              weight * (pair(rows, k * n + i, l * n + j) + pair(rows, k * n + j, l * n + i));
        }
      }
    }

    private static double pair(double[] rows, int a, int b) {
      return (rows[4 * a] * rows[4 * b + 1] + rows[4 * a + 1] * rows[4 * b])
          + (rows[4 * a + 2] * rows[4 * b + 3] + rows[4 * a + 3] * rows[4 * b + 2]);
    }
  }
}
