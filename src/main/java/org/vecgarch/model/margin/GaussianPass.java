package org.vecgarch.model.margin;

import java.util.Arrays;

/**
 * {@link IndependentObjective} for one Gaussian series under a GARCH or a GJR, in one pass. Each
 * recursion waits on its own last value, so the derivatives' run beside the variance's for nothing.
 */
final class GaussianPass {
  /** Variances are multiplied up to this, or down to its inverse, before a logarithm is taken. */
  private static final double RANGE = 1e100;

  private GaussianPass() {}

  static boolean suits(Margin form) {
    return form instanceof Garch || form instanceof Gjr;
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
    for (double shock : series) {
      double square = shock * shock;
      double fall = 0.5 * (square - shock * Math.abs(shock));
      double precision = 1 / variance;
      double slope = precision * (1 - square * precision);
      sum += square * precision;
      product *= variance;
      inOmega += slope * byOmega;
      inAlpha += slope * byAlpha;
      inBeta += slope * byBeta;
      inGamma += slope * byGamma;
      byOmega = 1 + beta * byOmega;
      byAlpha = square + beta * byAlpha;
      byBeta = variance + beta * byBeta;
      byGamma = fall + beta * byGamma;
      variance = omega + alpha * square + gamma * fall + beta * variance;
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
