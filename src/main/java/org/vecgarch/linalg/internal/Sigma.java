package org.vecgarch.linalg.internal;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;

/**
 * The paper's Σ operator, which turns an N × N loading into an n² × n² matrix that is positive
 * semidefinite only if the loading keeps covariances so.
 *
 * <p>Row k·n + i and column l·n + j hold the weight of H[i, j] in the result's entry (k, l).
 */
public final class Sigma {
  private final int order;
  private final int length;
  private final int[] sources;
  private final double[] weights;

  private Sigma(Vech vech) {
    int n = vech.dimension();
    order = n * n;
    length = vech.length();
    sources = new int[order * order];
    weights = new double[order * order];
    for (int a = 0; a < order; a++) {
      for (int b = 0; b < order; b++) {
        int input = vech.position(a % n, b % n);
        sources[a * order + b] = vech.position(a / n, b / n) * length + input;
        weights[a * order + b] = 1.0 / vech.multiplicity(input);
      }
    }
  }

  public static Sigma of(Vech vech) {
    return new Sigma(vech);
  }

  public DMatrixRMaj apply(DMatrixRMaj loading) {
    DMatrixRMaj out = new DMatrixRMaj(order, order);
    for (int e = 0; e < sources.length; e++) {
      out.data[e] = weights[e] * loading.data[sources[e]];
    }
    return out;
  }

  public DMatrixRMaj adjoint(DMatrixRMaj matrix) {
    DMatrixRMaj out = new DMatrixRMaj(length, length);
    for (int e = 0; e < sources.length; e++) {
      out.data[sources[e]] += weights[e] * matrix.data[e];
    }
    return out;
  }

  /**
   * The loading that a symmetric n² × n² matrix stands for. It undoes {@link #apply}, and also
   * takes matrices without block symmetry, such as a BEKK's.
   */
  public DMatrixRMaj loading(DMatrixRMaj matrix) {
    DMatrixRMaj out = new DMatrixRMaj(length, length);
    int n = (int) Math.round(Math.sqrt(order));
    for (int a = 0; a < order; a++) {
      for (int e = a * order; e < a * order + (a / n + 1) * n; e++) {
        out.data[sources[e]] += matrix.data[e];
      }
    }
    return out;
  }

  /** The adjoint of {@link #loading} on symmetric matrices. */
  public DMatrixRMaj loadingAdjoint(DMatrixRMaj gradient) {
    DMatrixRMaj out = new DMatrixRMaj(order, order);
    int n = (int) Math.round(Math.sqrt(order));
    for (int a = 0; a < order; a++) {
      for (int b = 0; b < order; b++) {
        out.data[a * order + b] =
            gradient.data[sources[a * order + b]] * (a / n == b / n ? 1 : 0.5);
      }
    }
    return out;
  }
}
