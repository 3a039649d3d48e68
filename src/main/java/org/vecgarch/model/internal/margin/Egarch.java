package org.vecgarch.model.internal.margin;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.internal.Sphere;

/**
 * Nelson's model: ln h ← ω + α·z + γ·(|z| − E|z|) + β·ln h, where z = e/√h. With γ below zero the
 * filter would not forget its start, so its coordinates are ω, α, the angle of β and the root of γ.
 *
 * @param absMean E|z| under the law that it was fitted with
 */
record Egarch(double omega, double alpha, double beta, double gamma, double absMean)
    implements FirstOrder {
  static final double GAUSSIAN_ABS_MEAN = Math.sqrt(2 / Math.PI);

  @Override
  public List<String> names() {
    return List.of("omega", "alpha", "beta", "gamma");
  }

  @Override
  public double[] values() {
    return new double[] {omega, alpha, beta, gamma};
  }

  @Override
  public Egarch with(double[] values) {
    return new Egarch(values[0], values[1], values[2], values[3], absMean);
  }

  @Override
  public double next(double variance, double shock) {
    double z = shock / Math.sqrt(variance);
    return Math.exp(
        omega + alpha * z + gamma * (Math.abs(z) - absMean) + beta * Math.log(variance));
  }

  @Override
  public void slopes(double variance, double shock, double next, double weight, double[] out) {
    double root = Math.sqrt(variance);
    double z = shock / root;
    double news = alpha + gamma * Math.signum(z);
    out[0] += weight * next;
    out[1] += weight * next * z;
    out[2] += weight * next * Math.log(variance);
    out[3] += weight * next * (Math.abs(z) - absMean);
    out[4] = next * (beta - news * z / 2) / variance;
    out[5] = next * news / root;
  }

  /**
   * Returns ln E exp(weight·news) for Gaussian z. Under a Student-t that mean would be infinite.
   */
  private double convexity(double weight) {
    DoubleUnaryOperator half =
        slope -> Math.exp(slope * slope / 2) * Erf.erfc(-slope / Math.sqrt(2)) / 2;
    return Math.log(
            half.applyAsDouble(weight * (gamma + alpha))
                + half.applyAsDouble(weight * (gamma - alpha)))
        - weight * gamma * GAUSSIAN_ABS_MEAN;
  }

  @Override
  public DoubleUnaryOperator forecasts(double[] state) {
    return new DoubleUnaryOperator() {
      private double meanLog = Math.log(state[0]);
      private double weight = 1;
      private double gap;

      @Override
      public double applyAsDouble(double square) {
        meanLog = omega + beta * meanLog;
        gap += convexity(weight);
        weight *= beta;
        return Math.exp(meanLog + gap);
      }
    };
  }

  @Override
  public double persistence() {
    return Math.abs(beta);
  }

  @Override
  public double stationaryVariance() {
    double gap = 0;
    double weight = 1;
    for (; Math.abs(weight) > 1e-5; weight *= beta) {
      gap += convexity(weight);
    }
    return Math.exp(omega / (1 - beta) + gap + convexity(weight) / (1 - beta * beta));
  }

  @Override
  public Egarch scaled(double factor) {
    return new Egarch(omega + (1 - beta) * Math.log(factor), alpha, beta, gamma, absMean);
  }

  @Override
  public double[] units(double level) {
    return Vectors.filled(4, 1);
  }

  @Override
  public boolean respondsToShocks() {
    return gamma >= ON_BOUND || Math.abs(alpha) >= ON_BOUND;
  }

  @Override
  public boolean isAsymmetric() {
    return true;
  }

  @Override
  public Egarch under(UnivariateLaw law) {
    double mean =
        law.elliptical().map(Egarch::absMean).orElseGet(() -> 2 * law.partialMoment(1, true));
    return new Egarch(omega + gamma * (mean - absMean), alpha, beta, gamma, mean);
  }

  private static double absMean(Distribution law) {
    double nu = law.degreesOfFreedom();
    return law.isNormal()
        ? GAUSSIAN_ABS_MEAN
        : Math.sqrt((nu - 2) / Math.PI)
            * Math.exp(Gamma.logGamma((nu - 1) / 2) - Gamma.logGamma(nu / 2));
  }

  @Override
  public List<String> constantNames() {
    return List.of("abs_mean");
  }

  @Override
  public double[] constants() {
    return new double[] {absMean};
  }

  @Override
  public Egarch withConstants(double[] constants) {
    return new Egarch(omega, alpha, beta, gamma, constants[0]);
  }

  @Override
  public Optional<String> activeConstraint() {
    if (gamma < ON_BOUND) {
      return Optional.of("γ ≥ 0");
    }
    return persistence() > 1 - ON_BOUND ? Optional.of("|β| < 1") : Optional.empty();
  }

  @Override
  public List<double[]> freeDirections() {
    boolean regular = respondsToShocks() && persistence() <= 1 - ON_BOUND;
    return axes(k -> regular && (k != 3 || gamma >= ON_BOUND));
  }

  @Override
  public Egarch like(double level, double response, double memory, double tilt) {
    Garch garch = new Garch(level, response, memory);
    double size = Math.min(2 * response, 0.6);
    return new Egarch(
        (1 - garch.persistence()) * Math.log(garch.stationaryVariance()),
        -tilt * size / 2,
        garch.persistence(),
        size,
        absMean);
  }

  @Override
  public double[] coordinates() {
    return new double[] {
      omega,
      alpha,
      Math.asin(Math.max(-1 + 1e-6, Math.min(1 - 1e-6, beta / Sphere.LIMIT))),
      Math.sqrt(Math.max(gamma, 1e-6))
    };
  }

  @Override
  public Egarch at(double[] coordinates) {
    return new Egarch(
        coordinates[0],
        coordinates[1],
        Sphere.LIMIT * Math.sin(coordinates[2]),
        coordinates[3] * coordinates[3],
        absMean);
  }

  @Override
  public double[] pullBack(double[] coordinates, double[] gradient) {
    return new double[] {
      gradient[0],
      gradient[1],
      gradient[2] * Sphere.LIMIT * Math.cos(coordinates[2]),
      2 * gradient[3] * coordinates[3]
    };
  }

  @Override
  public double[] scales() {
    return new double[] {0.1, 0.4, 1, 1};
  }

  @Override
  public Egarch mirrored() {
    return new Egarch(omega, -alpha, beta, gamma, absMean);
  }

  @Override
  public boolean forecastsExactly(Distribution law) {
    return law.isNormal();
  }

  @Override
  public boolean extrapolates() {
    return false;
  }
}
