package org.vecgarch.model.vec;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.likelihood.Theta;
import org.vecgarch.optim.Constraint;
import org.vecgarch.optim.SymmetricForm;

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

  /** Where a column of the Hessian falls inside its loading, or −1. */
  private int place(int column) {
    for (int offset : offsets) {
      if (column >= offset && column < offset + length * length) {
        return column - offset;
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
    public void addColumn(double scale, int column, double[] out) {
      int place = place(column);
      if (place < 0) {
        return;
      }
      int u = place % length;
      int v = place / length;
      for (int offset : offsets) {
        for (int s = Math.max(0, (column - offset) / length);
            s < length && offset < out.length;
            s++) {
          KroneckerForm.addTwo(
              2 * scale * w.unsafe_get(v, s),
              p,
              u,
              2 * scale * q.unsafe_get(u, s),
              qTransposed,
              v,
              out,
              offset + s * length);
        }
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
    public void addColumn(double scale, int column, double[] out) {
      int place = place(column);
      if (place < 0) {
        return;
      }
      for (int offset : offsets) {
        for (int s = 0; s < length && offset < out.length; s++) {
          out[offset + s * length + place % length] += 2 * scale * w.unsafe_get(place / length, s);
        }
      }
    }
  }
}
