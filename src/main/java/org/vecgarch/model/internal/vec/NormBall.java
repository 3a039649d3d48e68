package org.vecgarch.model.internal.vec;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.bregman.Constraint;
import org.vecgarch.optim.internal.bregman.SymmetricForm;

/** The constraint (1 − ε)·I − Y'Y ≻ 0, where Y is the sum of the loadings at some offsets of θ. */
final class NormBall implements Constraint {
  private final Theta layout;
  private final int length;
  private final int[] offsets;
  private final double margin;

  NormBall(Theta layout, double margin, int... offsets) {
    this.layout = layout;
    length = layout.length();
    this.offsets = offsets;
    this.margin = margin;
  }

  private DMatrixRMaj sum(double[] theta) {
    DMatrixRMaj out = new DMatrixRMaj(length, length);
    for (int offset : offsets) {
      Vectors.add(1, layout.loading(theta, offset).copy().data, out.data);
    }
    return out;
  }

  private void spread(double scale, DMatrixRMaj matrix, double[] out) {
    for (int offset : offsets) {
      layout.loading(out, offset).add(scale, matrix);
    }
  }

  /** Where a row of the Hessian falls inside its loading, or −1. */
  private int place(int row) {
    for (int offset : offsets) {
      if (row >= offset && row < offset + length * length) {
        return row - offset;
      }
    }
    return -1;
  }

  @Override
  public DMatrixRMaj slack(double[] x) {
    DMatrixRMaj y = sum(x);
    return Matrices.shifted(1 - margin, -1, Matrices.transposedTimes(y, y));
  }

  @Override
  public Derivatives derivatives(double[] x, DMatrixRMaj inverse) {
    return new BallDerivatives(sum(x), inverse);
  }

  /** With W the inverse slack, Q = Y·W and P = I + Q·Y', the Hessian is D ↦ 2·(P·D·W + Q·D'·Q). */
  private final class BallDerivatives implements Derivatives {
    private final DMatrixRMaj w;
    private final DMatrixRMaj q;
    private final DMatrixRMaj qTransposed;
    private final DMatrixRMaj p;

    BallDerivatives(DMatrixRMaj y, DMatrixRMaj inverse) {
      w = inverse;
      q = Matrices.times(y, w);
      qTransposed = Matrices.transpose(q);
      p = Matrices.shifted(1, 1, Matrices.timesTransposed(q, y));
    }

    @Override
    public void addGradient(double scale, double[] out) {
      spread(2 * scale, q, out);
    }

    @Override
    public void addTimes(double scale, double[] direction, double[] out) {
      DMatrixRMaj d = sum(direction);
      spread(
          2 * scale,
          Matrices.plus(Matrices.times(p, d, w), 1, Matrices.times(q, Matrices.transpose(d), q)),
          out);
    }

    @Override
    public void addEntries(double scale, Strip strip) {
      Strip.Pairs left = strip.pairs(length);
      Strip.Pairs right = strip.pairs(length);
      boolean any = false;
      for (int i = strip.firstRow(); i < strip.end(); i++) {
        int place = place(i);
        if (place >= 0) {
          any = true;
          left.set(i, 1, p, place % length, qTransposed, place / length);
          right.set(i, 2 * scale, w, place / length, q, place % length);
        }
      }
      for (int k = 0; any && k < offsets.length; k++) {
        strip.addKronecker(offsets[k], left, right);
      }
    }

    @Override
    public Optional<SymmetricForm> bend() {
      return Optional.of(new Bend(w));
    }
  }

  /** The map D ↦ 2·D·W. */
  private final class Bend implements SymmetricForm {
    private final DMatrixRMaj w;

    Bend(DMatrixRMaj w) {
      this.w = w;
    }

    @Override
    public void addTimes(double scale, double[] direction, double[] out) {
      spread(2 * scale, Matrices.times(sum(direction), w), out);
    }

    @Override
    public void addEntries(double scale, Strip strip) {
      for (int i = strip.firstRow(); i < strip.end(); i++) {
        int place = place(i);
        for (int offset : offsets) {
          for (int s = 0; place >= 0 && s < length; s++) {
            strip.add(
                i,
                offset + s * length + place % length,
                2 * scale * w.unsafe_get(place / length, s));
          }
        }
      }
    }
  }
}
