package org.vecgarch.model.internal.vec;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Sigma;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Constraint;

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
    public void addEntries(double scale, Strip strip) {
      Vech vech = layout.vech();
      int n = vech.dimension();
      int length = vech.length();
      int from = Math.max(offset, strip.firstRow());
      int to = Math.min(offset + length * length, strip.end());
      if (from >= to) {
        return;
      }
      Strip.Pairs left = strip.pairs(n * n);
      Strip.Pairs right = strip.pairs(n * n);
      for (int half = 0; half < 2; half++) {
        for (int i = from; i < to; i++) {
          int u = (i - offset) % length;
          int v = (i - offset) / length;
          int one = vech.row(u) * n + (half == 0 ? vech.row(v) : vech.column(v));
          int other = vech.column(u) * n + (half == 0 ? vech.column(v) : vech.row(v));
          left.set(i, 1, inverse, one, inverse, other);
          right.set(i, scale * vech.multiplicity(u) / 4, inverse, other, inverse, one);
        }
        for (int s = 0; offset + s * length < to; s++) {
          addSegment(strip, s, left, right);
        }
      }
    }

    private void addSegment(Strip strip, int s, Strip.Pairs left, Strip.Pairs right) {
      Vech vech = layout.vech();
      int n = vech.dimension();
      int i = vech.row(s);
      int j = vech.column(s);
      for (int l = 0; l < n; l++) {
        int column = offset + s * vech.length() + vech.position(l, l);
        strip.addProducts(column, n - l, left, l * n + i, n, right, l * n + j);
        strip.addProducts(column + 1, n - l - 1, left, (l + 1) * n + j, n, right, l * n + i);
      }
    }
  }
}
