package org.vecgarch.model.internal;

import org.hipparchus.random.MersenneTwister;

/**
 * For a forecast's millions of draws. Hipparchus's Gaussians take a sine and a cosine in software,
 * and these are Marsaglia's polar ones.
 */
final class PolarRandom extends MersenneTwister {
  private static final long serialVersionUID = 1;

  private double spare = Double.NaN;

  PolarRandom(long seed) {
    super(seed);
  }

  @Override
  public double nextGaussian() {
    double ready = spare;
    spare = Double.NaN;
    while (Double.isNaN(ready)) {
      double x = 0x1p-31 * nextInt();
      double y = 0x1p-31 * nextInt();
      double square = x * x + y * y;
      if (square < 1 && square > 0) {
        double scale = Math.sqrt(-2 * Math.log(square) / square);
        ready = scale * x;
        spare = scale * y;
      }
    }
    return ready;
  }
}
