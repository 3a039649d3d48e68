package org.vecgarch.model.garch;

import java.util.Optional;
import org.vecgarch.linalg.Vectors;

/** A univariate GARCH(1,1): h ← ω + α·x² + β·h. */
public record Garch(double omega, double alpha, double beta) {
  /** How near a bound an estimate counts as on it. */
  public static final double ON_BOUND = 1e-5;

  public double next(double variance, double square) {
    return omega + alpha * square + beta * variance;
  }

  public double persistence() {
    return alpha + beta;
  }

  public double stationaryVariance() {
    return omega / (1 - persistence());
  }

  /** The same process for a series whose variance is multiplied by a factor. */
  public Garch scaled(double factor) {
    return new Garch(omega * factor, alpha, beta);
  }

  /** The series divided by its conditional volatility, starting from its mean square. */
  public double[] standardise(double[] series) {
    double variance = Vectors.dot(series, series) / series.length;
    double[] out = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      out[t] = series[t] / Math.sqrt(variance);
      variance = next(variance, series[t] * series[t]);
    }
    return out;
  }

  /** The constraint that the estimate for a series with unit mean square rests on, if any. */
  Optional<String> activeConstraint() {
    if (alpha < ON_BOUND) {
      return Optional.of("α ≥ 0");
    }
    if (beta < ON_BOUND) {
      return Optional.of("β ≥ 0");
    }
    if (persistence() > 1 - ON_BOUND) {
      return Optional.of("α + β < 1");
    }
    return omega < 10 * GarchLikelihood.SMALLEST_OMEGA ? Optional.of("ω > 0") : Optional.empty();
  }
}
