package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.List;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The model's 16 numbers, or 22 with a measure: how strongly each score moves the states of each
 * half-life, and the shape of Q.
 */
final class Gains {
  private static final List<String> NAMES =
      List.of(
          "own_1",
          "own_10",
          "own_100",
          "common_1",
          "common_10",
          "common_100",
          "market_1",
          "market_10",
          "market_100",
          "own_fall_10",
          "own_fall_100",
          "market_fall_1",
          "market_fall_10",
          "half_life",
          "fast_odds",
          "factor_odds",
          "own_measure_1",
          "own_measure_10",
          "own_measure_100",
          "common_measure_1",
          "common_measure_10",
          "common_measure_100");

  // Where each kind starts among the values.
  static final int OWN = 0;
  static final int COMMON = 3;
  static final int MARKET = 6;
  static final int OWN_FALL = 9;
  static final int MARKET_FALL = 11;
  static final int HALF_LIFE = 13;
  static final int FAST_ODDS = 14;
  static final int FACTOR_ODDS = 15;
  static final int OWN_MEASURE = 16;
  static final int COMMON_MEASURE = 19;

  static final int SPEEDS = 3;
  static final double FAST_DECAY = Math.sqrt(0.5);
  static final double TARGET_WEIGHT = 0.01;

  /** For half-lives of 1, 10 and 100 days. */
  private static final double[] DECAYS = {0.5, Math.pow(0.5, 0.1), Math.pow(0.5, 0.01)};

  /**
   * How much of the common state's gain goes to the size of what the mode leaves, in place of the
   * whole returns' size.
   */
  private static final double[] SPECIFIC = {0.02, 0.015, 0.005};

  final double slowDecay;
  final double fastOdds;

  /** The share of Q's off-diagonal entries, beyond the mode, that is kept. */
  final double kept;

  /** What makes the weights of Q's three parts add up to one. */
  final double share;

  private final double[] values;

  Gains(double[] values) {
    this.values = values.clone();
    slowDecay = Math.pow(0.5, 1 / values[HALF_LIFE]);
    fastOdds = values[FAST_ODDS];
    kept = 1 / (1 + values[FACTOR_ODDS]);
    share = 1 / (1 + fastOdds + TARGET_WEIGHT);
  }

  static List<String> names(boolean measured) {
    return measured ? NAMES : NAMES.subList(0, OWN_MEASURE);
  }

  static boolean isPositive(int place) {
    return place >= HALF_LIFE && place <= FACTOR_ODDS;
  }

  int size() {
    return values.length;
  }

  boolean isMeasured() {
    return values.length > OWN_MEASURE;
  }

  /** Q from its three parts. */
  double mix(double slow, double fast, double target) {
    return share * (slow + fastOdds * fast + TARGET_WEIGHT * target);
  }

  double get(int place) {
    return values[place];
  }

  static double decay(int speed) {
    return DECAYS[speed];
  }

  /** With one asset the mode leaves nothing. */
  static double specific(int speed, int assets) {
    return assets == 1 ? 0 : SPECIFIC[speed];
  }

  double ownFall(int speed) {
    return speed == 0 ? 0 : values[OWN_FALL + speed - 1];
  }

  double marketFall(int speed) {
    return speed == SPEEDS - 1 ? 0 : values[MARKET_FALL + speed];
  }

  /**
   * A negative gain moves a state away from the size of the returns. Once such gains' lasting
   * effects add up to −1, the filter feeds on its own errors, and the likelihood is noise. This is
   * the squared excess of their length over a half, in each kind of state. Their sum would have a
   * kink where a gain is zero, and the search would stall on it.
   *
   * @param slopes gets its slopes in the values, times the weight
   */
  double runaway(double weight, double[] slopes) {
    double sum = 0;
    double[] effects = new double[SPEEDS];
    for (int kind : new int[] {OWN, COMMON, MARKET}) {
      // A measure's score pulls the same state as the size does, so their gains count together.
      int twin = isMeasured() && kind != MARKET ? OWN_MEASURE + kind : -1;
      Arrays.setAll(
          effects,
          speed ->
              Math.min(0, values[kind + speed] + (twin < 0 ? 0 : values[twin + speed]))
                  / (1 - DECAYS[speed]));
      double length = Vectors.norm(effects);
      double excess = length - 0.5;
      if (excess > 0) {
        sum += weight * excess * excess;
        for (int speed = 0; speed < SPEEDS; speed++) {
          double slope = 2 * weight * excess * effects[speed] / (length * (1 - DECAYS[speed]));
          slopes[kind + speed] += slope;
          if (twin >= 0) {
            slopes[twin + speed] += slope;
          }
        }
      }
    }
    return sum;
  }
}
