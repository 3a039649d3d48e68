package org.vecgarch.analysis.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A bootstrap's p-value. */
public final class Exceedances {
  /** The searches do not resolve a smaller difference, so it is a tie. */
  private static final double TIE = 1e-3;

  private Exceedances() {}

  /** NaN without draws. */
  public static double pValue(double statistic, double[] draws) {
    return draws.length == 0
        ? Double.NaN
        : (1.0 + Arrays.stream(draws).filter(draw -> draw >= statistic - TIE).count())
            / (draws.length + 1);
  }

  /**
   * The same decision at each level up to some highest, from far fewer draws: as Besag and Clifford
   * do, it stops once none of them can reject.
   *
   * @param draw by its number; NaN if it is lost
   */
  public static double pValue(
      double statistic, int draws, double highest, IntToDoubleFunction draw) {
    int made = 0;
    int beyond = 0;
    for (int k = 0; k < draws; k++) {
      double value = draw.applyAsDouble(k);
      made += Double.isNaN(value) ? 0 : 1;
      beyond += value >= statistic - TIE ? 1 : 0;
      if (beyond > 0 && beyond + 1 >= highest * (draws + 1)) {
        return Math.max(highest, (double) beyond / made);
      }
    }
    return made == 0 ? Double.NaN : (beyond + 1.0) / (made + 1);
  }
}
