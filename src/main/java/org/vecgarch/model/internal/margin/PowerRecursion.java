package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The recursion of GARCH, GJR and APARCH of any order, in s = σ^δ: s ← ω + Σ rises_i·(e⁺)^δ + Σ
 * falls_i·(e⁻)^δ + Σ memory_j·s + x, where x is what regressors add. Before the first day, s has
 * its first value, and each part of a shock half of that.
 *
 * <p>The state is the variance, s, the day, and what the days so far add to each later day's s.
 *
 * @param added x, by the day
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record PowerRecursion(
    double omega,
    double[] rises,
    double[] falls,
    double[] memory,
    double power,
    IntToDoubleFunction added) {
  private static final int LEVEL = 1;
  private static final int DAY = 2;
  private static final int PENDING = 3;

  /** A gradient in each part of the recursion. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  record Slopes(double[] rises, double[] falls, double[] memory, double power, double[] levels) {}

  private int lags() {
    return Math.max(rises.length, memory.length);
  }

  private double toLevel(double variance) {
    return power == 2 ? variance : Math.pow(variance, power / 2);
  }

  double toVariance(double level) {
    return power == 2 ? level : Math.pow(level, 2 / power);
  }

  /** What a day with these parts of a shock, and this s, adds some days later. */
  private double term(int lag, double rise, double fall, double level) {
    return (lag < rises.length ? rises[lag] * rise + falls[lag] * fall : 0)
        + (lag < memory.length ? memory[lag] * level : 0);
  }

  double[] start(double variance) {
    double[] state = new double[PENDING + lags()];
    double level = toLevel(variance);
    state[0] = variance;
    state[LEVEL] = level;
    for (int lag = lags() - 1; lag > 0; lag--) {
      state[PENDING + lag - 1] = state[PENDING + lag] + term(lag, level / 2, level / 2, level);
    }
    return state;
  }

  private void advance(double[] state, double rise, double fall) {
    double level = state[LEVEL];
    state[DAY]++;
    state[LEVEL] =
        omega + added.applyAsDouble((int) state[DAY]) + state[PENDING] + term(0, rise, fall, level);
    for (int lag = 1; lag < lags(); lag++) {
      state[PENDING + lag - 1] = state[PENDING + lag] + term(lag, rise, fall, level);
    }
    state[0] = toVariance(state[LEVEL]);
  }

  void observe(double[] state, double shock) {
    double size = toLevel(shock * shock);
    advance(state, shock < 0 ? 0 : size, shock < 0 ? size : 0);
  }

  /** Along the expected s, given the means of a standardised shock's two parts. */
  DoubleUnaryOperator forecasts(double[] from, double rise, double fall) {
    double[] state = from.clone();
    return square -> {
      advance(state, rise * toLevel(square), fall * toLevel(square));
      return state[0];
    };
  }

  /** The share of s that each lag passes on, on average. */
  double[] carried(double rise, double fall) {
    double[] out = new double[lags()];
    Arrays.setAll(out, lag -> term(lag, rise, fall, 1));
    return out;
  }

  /**
   * As {@link org.vecgarch.model.plugin.Margin#backward}. The slopes in ω and x are those in each
   * later day's s.
   */
  Slopes backward(double[] series, double[] variances, double[] inVariances, double[] inSeries) {
    double[] levels = Arrays.stream(variances).map(this::toLevel).toArray();
    double[] inLevels = new double[series.length];
    double[] inRises = new double[rises.length];
    double[] inFalls = new double[rises.length];
    double[] inMemory = new double[memory.length];
    double inPower = 0;
    for (int t = series.length - 1; t >= 0; t--) {
      // Each lag carries this day's shock and s to a later day, whose slope is known by now.
      double size = toLevel(series[t] * series[t]);
      double inSize = 0;
      for (int lag = 0; lag < rises.length && t + lag + 1 < series.length; lag++) {
        (series[t] < 0 ? inFalls : inRises)[lag] += inLevels[t + lag + 1] * size;
        inSize += inLevels[t + lag + 1] * (series[t] < 0 ? falls : rises)[lag];
      }
      for (int lag = 0; lag < memory.length && t + lag + 1 < series.length; lag++) {
        inMemory[lag] += inLevels[t + lag + 1] * levels[t];
        inLevels[t] += inLevels[t + lag + 1] * memory[lag];
      }
      if (size > 0) {
        inSeries[t] += inSize * power * size / series[t];
        inPower += inSize * size * Math.log(size) / power;
      }
      if (t > 0) {
        double inLogLevel = inVariances[t] * variances[t] * 2 / power;
        inLevels[t] += inLogLevel / levels[t];
        inPower -= inLogLevel * Math.log(levels[t]) / power;
      }
    }
    double inFirst = inLevels[0];
    for (int lag = 1; lag < lags(); lag++) {
      double early = Vectors.sum(Arrays.copyOfRange(inLevels, 1, lag + 1));
      inFirst += early * term(lag, 0.5, 0.5, 1);
      if (lag < rises.length) {
        inRises[lag] += early * levels[0] / 2;
        inFalls[lag] += early * levels[0] / 2;
      }
      if (lag < memory.length) {
        inMemory[lag] += early * levels[0];
      }
    }
    inLevels[0] = 0;
    return new Slopes(
        inRises,
        inFalls,
        inMemory,
        inPower + inFirst * levels[0] * Math.log(levels[0]) / power,
        inLevels);
  }
}
