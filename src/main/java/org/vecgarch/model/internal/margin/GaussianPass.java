package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import org.vecgarch.model.plugin.Margin;

/**
 * {@link IndependentObjective} for one Gaussian series under a GARCH or a GJR, in one pass. Each
 * recursion waits on its own last value, so the derivatives' run beside the variance's for nothing.
 */
final class GaussianPass {
  /** Variances are multiplied up to this, or down to its inverse, before a logarithm is taken. */
  private static final double RANGE = 1e100;

  /**
   * The days between looks at that range. A logarithm inside their loop would spill its registers.
   */
  private static final int STRETCH = 16;

  private GaussianPass() {}

  static boolean suits(Margin form) {
    return form instanceof Garch || form instanceof Gjr;
  }

  /** Returns the value alone. */
  static double value(double[] series, Margin margin) {
    return evaluate(series, margin, new double[0]);
  }

  /**
   * Returns the value, and writes the gradient in the margin's values: ω, α, β and, if it has one,
   * γ.
   */
  static double evaluate(double[] series, Margin margin, double[] gradient) {
    double[] values = Arrays.copyOf(margin.values(), 4);
    double omega = values[0];
    double alpha = values[1];
    double beta = values[2];
    double gamma = values[3];
    boolean asymmetric = margin.isAsymmetric();
    boolean sloped = gradient.length > 0;
    double variance = 1;
    double byOmega = 0;
    double byAlpha = 0;
    double byBeta = 0;
    double byGamma = 0;
    double inOmega = 0;
    double inAlpha = 0;
    double inBeta = 0;
    double inGamma = 0;
    double sum = 0;
    double product = 1;
    for (int first = 0; first < series.length; first += STRETCH) {
      for (int t = first; t < Math.min(first + STRETCH, series.length); t++) {
        double square = series[t] * series[t];
        double precision = 1 / variance;
        double distance = square * precision;
        double slope = precision * (1 - distance);
        double drive = omega + alpha * square;
        sum += distance;
        product *= variance;
        if (sloped) {
          inOmega += slope * byOmega;
          inAlpha += slope * byAlpha;
          inBeta += slope * byBeta;
          byOmega = 1 + beta * byOmega;
          byAlpha = square + beta * byAlpha;
          byBeta = variance + beta * byBeta;
        }
        if (asymmetric) {
          double fall = 0.5 * (square - series[t] * Math.abs(series[t]));
          inGamma += slope * byGamma;
          byGamma = fall + beta * byGamma;
          drive += gamma * fall;
        }
        variance = drive + beta * variance;
      }
      if (product > RANGE || product < 1 / RANGE) {
        sum += Math.log(product);
        product = 1;
      }
    }
    double[] all = {inOmega / 2, inAlpha / 2, inBeta / 2, inGamma / 2};
    System.arraycopy(all, 0, gradient, 0, gradient.length);
    return (sum + Math.log(product)) / 2;
  }
}
