package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The unknowns of one form of BEKK in an array: vech of C's lower triangle, then A's, B's and any
 * G's.
 */
record BekkLayout(BekkEstimator form, Vech vech) {

  int loadingSize() {
    return form.loadingSize(vech.dimension());
  }

  DMatrixRMaj c(double[] x) {
    DMatrixRMaj out = new DMatrixRMaj(vech.dimension(), vech.dimension());
    for (int k = 0; k < vech.length(); k++) {
      out.set(vech.row(k), vech.column(k), x[k]);
    }
    return out;
  }

  DMatrixRMaj a(double[] x) {
    return loading(x, vech.length());
  }

  DMatrixRMaj b(double[] x) {
    return loading(x, vech.length() + loadingSize());
  }

  /** Zero in a symmetric form. */
  DMatrixRMaj g(double[] x) {
    return form.isAsymmetric()
        ? loading(x, vech.length() + 2 * loadingSize())
        : new DMatrixRMaj(vech.dimension(), vech.dimension());
  }

  private DMatrixRMaj loading(double[] x, int offset) {
    return form.expand(Arrays.copyOfRange(x, offset, offset + loadingSize()), vech.dimension());
  }

  double[] intercept(double[] x) {
    DMatrixRMaj c = c(x);
    return vech.vech(Matrices.timesTransposed(c, c));
  }

  double[] pack(DMatrixRMaj c, DMatrixRMaj a, DMatrixRMaj b) {
    return pack(c, a, b, a.createLike());
  }

  double[] pack(DMatrixRMaj c, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj g) {
    return Vectors.concatenate(
        vech.vech(c), entries(a), entries(b), form.isAsymmetric() ? entries(g) : new double[0]);
  }

  private double[] entries(DMatrixRMaj m) {
    return form.isFull()
        ? m.data
        : Arrays.copyOf(CommonOps_DDRM.extractDiag(m, null).data, loadingSize());
  }

  /** Turns a gradient in the intercept into one in C. */
  double[] interceptGradient(double[] x, double[] gradient, int offset) {
    return Vectors.scaled(2, vech.vech(Matrices.times(vech.vechAdjoint(gradient, offset), c(x))));
  }

  BekkMatrices unpack(double[] x) {
    return new BekkMatrices(c(x), a(x), b(x), g(x));
  }

  double[] pack(BekkMatrices m) {
    return pack(m.c(), m.a(), m.b(), m.g());
  }
}
