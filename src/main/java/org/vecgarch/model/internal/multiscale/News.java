package org.vecgarch.model.internal.multiscale;

import org.vecgarch.linalg.internal.Vectors;

/**
 * What one day's returns tell a state: bounded scores of their size and direction, and their part
 * in Q.
 */
final class News {
  static final double SCORE_BOUND = 0.075;
  static final double OUTER_BOUND = 0.005;

  /** Keeps a ratio defined for an asset that is the mode itself. */
  static final double FLOOR = 1e-6;

  /** The returns with D taken out. */
  final double[] plain;

  /** Those over their standard deviations. */
  final double[] surprises;

  final double[] sizes;
  final double[] directions;

  /** The variance that the mode leaves of each asset. */
  final double[] leftVariances;

  /** The returns with D and g taken out, and outliers damped. */
  final double[] standardised;

  /** The mode's return over its deviation in Q, and that over the root of g. */
  double modeReturn;

  double modeSurprise;

  double modeSize;
  double modeDirection;
  double meanSize;
  double specificSize;

  News(int assets) {
    plain = new double[assets];
    surprises = new double[assets];
    sizes = new double[assets];
    directions = new double[assets];
    leftVariances = new double[assets];
    standardised = new double[assets];
  }

  /** About zero for a square of the expected size. */
  static double size(double square) {
    return square * (1 + 3 * SCORE_BOUND) / (1 + SCORE_BOUND * square) - 1;
  }

  static double direction(double surprise) {
    return surprise / Math.sqrt(1 + SCORE_BOUND * surprise * surprise);
  }

  static double damping(double surprise) {
    return Math.sqrt((1 + 3 * OUTER_BOUND) / (1 + OUTER_BOUND * surprise * surprise));
  }

  /** The square of what the mode leaves of a return, over its variance. */
  double leftSquare(State state, int asset) {
    double left = plain[asset] - modeReturn * state.beta[asset];
    return (left * left + FLOOR) / (leftVariances[asset] + FLOOR);
  }

  News read(State state, double[] returns) {
    int n = plain.length;
    for (int i = 0; i < n; i++) {
      plain[i] = returns[i] / state.scales[i];
    }
    modeReturn = Vectors.dot(plain, state.anchor.mode()) / state.modeDeviation;
    modeSurprise = modeReturn / Math.sqrt(state.g);
    modeSize = size(modeSurprise * modeSurprise);
    modeDirection = direction(modeSurprise);
    double left = 0;
    for (int i = 0; i < n; i++) {
      double beta = state.beta[i];
      leftVariances[i] = state.q[state.anchor.vech().position(i, i)] - beta * beta;
      surprises[i] = plain[i] / Math.sqrt(state.g * beta * beta + leftVariances[i]);
      sizes[i] = size(surprises[i] * surprises[i]);
      directions[i] = direction(surprises[i]);
      standardised[i] = (plain[i] + (modeSurprise - modeReturn) * beta) * damping(surprises[i]);
      left += size(leftSquare(state, i));
    }
    meanSize = Vectors.mean(sizes);
    specificSize = left / n;
    return this;
  }
}
