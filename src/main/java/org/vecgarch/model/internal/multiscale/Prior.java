package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Independent Gaussian laws of the {@link Gains}, or of the logarithms of those that are positive.
 * Its coordinates are standard deviations from its centre.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record Prior(double[] centre, double[] spread, int assets) {
  // In the gains' order: own, common, market, falls, Q's shape, then the measure's own and common.
  private static final double[][] CENTRE = {
    {0.016, 0.002, 0.008},
    {0.067, 0.047, 0.029},
    {-0.056, 0.023, 0.026},
    {0.013, 0.009, 0.017, 0.087},
    {Math.log(130), Math.log(0.074), -2}
  };

  private static final double[][] MEASURED_CENTRE = {
    {0.011, -0.021, 0.014},
    {0.067, -0.055, 0.032},
    {-0.061, 0.023, 0.012},
    {-0.015, 0.025, 0.009, 0.094},
    {5.277, -2.973, -1.561},
    {0.157, 0.037, 0.003},
    {0.146, 0.176, -0.008}
  };

  private static final double[][] SPREAD = {
    {0.02, 0.01, 0.003},
    {0.02, 0.01, 0.004},
    {0.02, 0.01, 0.004},
    {0.007, 0.003, 0.02, 0.02},
    {0.25, 0.3, 1.5},
    {0.04, 0.02, 0.004},
    {0.04, 0.02, 0.004}
  };

  private static final double FAST_HALF_LIFE = 20;
  private static final double LOOSER = 5;

  static Prior of(boolean measured, int assets) {
    return new Prior(
        Vectors.concatenate(measured ? MEASURED_CENTRE : CENTRE),
        Vectors.concatenate(SPREAD),
        assets);
  }

  /** For correlations that move fast: all that moves them is left nearly free. */
  Prior loosened() {
    double[] middle = centre.clone();
    middle[Gains.HALF_LIFE] = Math.log(FAST_HALF_LIFE);
    double[] wider = spread.clone();
    IntStream.of(Gains.MARKET + 1, Gains.HALF_LIFE, Gains.FAST_ODDS)
        .forEach(k -> wider[k] *= LOOSER);
    return new Prior(middle, wider, assets);
  }

  /** A point with the {@link #loosened} centre's half-life in place of its own. */
  double[] hastened(double[] x) {
    double[] out = x.clone();
    out[Gains.HALF_LIFE] =
        (Math.log(FAST_HALF_LIFE) - centre[Gains.HALF_LIFE]) / spread[Gains.HALF_LIFE];
    return out;
  }

  int size() {
    return centre.length;
  }

  /** The half-life that suits a panel grows with its width. */
  Gains gains(double[] x) {
    double[] values = new double[size()];
    Arrays.setAll(
        values,
        k ->
            Gains.isPositive(k)
                ? Math.exp(centre[k] + spread[k] * x[k])
                : centre[k] + spread[k] * x[k]);
    values[Gains.HALF_LIFE] *= Math.pow(Math.max(1, assets / 6.0), 0.25);
    return new Gains(values);
  }

  /** The slope in one coordinate, from that in its value. */
  double pullBack(Gains gains, int k, double slope) {
    return spread[k] * (Gains.isPositive(k) ? slope * gains.get(k) : slope);
  }
}
