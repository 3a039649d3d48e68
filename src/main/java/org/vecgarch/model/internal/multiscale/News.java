package org.vecgarch.model.internal.multiscale;

import java.util.function.IntPredicate;
import org.vecgarch.linalg.Vech;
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

  /** A measure q times its variance scores HEIGHT·q / (1 + BOUND·q) − 1. */
  static final double MEASURE_BOUND = 0.3;

  static final double MEASURE_HEIGHT = 2.046;

  /**
   * That score is made for the variance from open to close, which is about this share of a day's.
   */
  static final double SESSION_SHARE = 0.8;

  /** About what a measure's score is, for each unit of the return's size. */
  static final double STAND_IN = 0.5;

  /** The measures over their variances, with NaN where there is none. */
  final double[] ratios;

  final double[] measureScores;
  double meanMeasureScore;
  int measured;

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

  /** Room for the columns of their outer product. */
  final double[] columns;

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
    ratios = new double[assets];
    measureScores = new double[assets];
    directions = new double[assets];
    leftVariances = new double[assets];
    standardised = new double[assets];
    columns = new double[Vech.length(assets)];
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
    return read(state, returns, i -> true);
  }

  /** The size of a return that is not known exactly says no more than the others' do. */
  News read(State state, double[] returns, IntPredicate isExact) {
    int n = plain.length;
    for (int i = 0; i < n; i++) {
      plain[i] = returns[i] / state.scales[i];
    }
    modeReturn = Vectors.dot(plain, state.anchor.mode()) / state.modeDeviation;
    modeSurprise = modeReturn / Math.sqrt(state.g);
    modeSize = size(modeSurprise * modeSurprise);
    modeDirection = direction(modeSurprise);
    double left = 0;
    double sum = 0;
    int exact = 0;
    for (int i = 0; i < n; i++) {
      double beta = state.beta[i];
      leftVariances[i] = state.diagonal[i] - beta * beta;
      surprises[i] = plain[i] / Math.sqrt(state.g * beta * beta + leftVariances[i]);
      sizes[i] = size(surprises[i] * surprises[i]);
      directions[i] = direction(surprises[i]);
      standardised[i] = (plain[i] + (modeSurprise - modeReturn) * beta) * damping(surprises[i]);
      if (isExact.test(i)) {
        left += size(leftSquare(state, i));
        sum += sizes[i];
        exact++;
      }
    }
    meanSize = sum / Math.max(1, exact);
    specificSize = left / Math.max(1, exact);
    for (int i = 0; i < n && exact < n; i++) {
      sizes[i] = isExact.test(i) ? sizes[i] : meanSize;
    }
    return this;
  }

  /**
   * Adds the scores of the day's measures. A missing one follows its return's size, and differs
   * from that as the others do on average.
   */
  News measure(State state, double[] variances) {
    double surplus = 0;
    measured = 0;
    for (int i = 0; i < ratios.length; i++) {
      double variance = state.g * state.beta[i] * state.beta[i] + leftVariances[i];
      ratios[i] = SESSION_SHARE * variances[i] / (state.scales[i] * state.scales[i] * variance);
      if (!Double.isNaN(ratios[i])) {
        measureScores[i] = MEASURE_HEIGHT * ratios[i] / (1 + MEASURE_BOUND * ratios[i]) - 1;
        surplus += measureScores[i] - STAND_IN * sizes[i];
        measured++;
      }
    }
    for (int i = 0; i < ratios.length && measured < ratios.length; i++) {
      if (Double.isNaN(ratios[i])) {
        measureScores[i] = STAND_IN * sizes[i] + surplus / Math.max(1, measured);
      }
    }
    meanMeasureScore = Vectors.mean(measureScores);
    return this;
  }
}
