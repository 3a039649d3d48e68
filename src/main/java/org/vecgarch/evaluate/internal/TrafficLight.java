package org.vecgarch.evaluate.internal;

import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * The Basel Committee's zones for a value at risk. At 99%, five breaches in 250 days are yellow,
 * and ten red.
 */
public enum TrafficLight {
  GREEN,
  YELLOW,
  RED;

  public static final int DAYS = 250;

  /** By the chance that a right model has at most so many breaches. */
  public static TrafficLight of(int breaches, double level) {
    double chance = new BinomialDistribution(DAYS, 1 - level).cumulativeProbability(breaches);
    if (chance < 0.95 || breaches == 0) {
      return GREEN;
    }
    return chance < 0.9999 ? YELLOW : RED;
  }
}
