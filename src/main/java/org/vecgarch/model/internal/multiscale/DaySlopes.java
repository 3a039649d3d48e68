package org.vecgarch.model.internal.multiscale;

import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The slopes of one day's own density, in what that day derives from its state. They are most of
 * the work, and no day waits for another.
 */
final class DaySlopes {
  /** A vech. */
  final double[] inQ;

  final double[] inBeta;
  final double[] inPlain;
  double inG;
  double inFactorOdds;

  DaySlopes(Vech vech) {
    inQ = new double[vech.length()];
    inBeta = new double[vech.dimension()];
    inPlain = new double[vech.dimension()];
  }

  /**
   * Takes those of a day.
   *
   * @param root of the state's core
   * @param solved the core's inverse times the plain returns
   * @param weight the distribution's weight of the day
   */
  void set(State state, Gains gains, CholeskyRoot root, double[] solved, double weight) {
    int n = solved.length;
    root.invert(inQ);
    int k = 0;
    for (int j = 0; j < n; j++) {
      double factor = weight * solved[j];
      inPlain[j] = factor;
      for (int i = j; i < n; i++) {
        inQ[k] = (inQ[k] - factor * solved[i]) / 2;
        k++;
      }
    }
    state.anchor.vech().times(inQ, state.beta, inBeta);
    inG = Vectors.dot(inBeta, state.beta);
    double crossed = 0;
    k = 0;
    for (int j = 0; j < n; j++) {
      inBeta[j] =
          2 * ((state.g - gains.kept) * inBeta[j] + (gains.kept - 1) * inQ[k] * state.beta[j]);
      k++;
      for (int i = j + 1; i < n; i++) {
        crossed += 2 * inQ[k] * (state.q(k, gains) - state.beta[i] * state.beta[j]);
        inQ[k++] *= gains.kept;
      }
    }
    inFactorOdds = -crossed * gains.kept * gains.kept;
  }
}
