package org.vecgarch.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Gamma;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.model.internal.Colouring;
import org.vecgarch.model.internal.Mahalanobis;

/**
 * The law of the standardised shocks: Gaussian, or multivariate Student-t scaled to unit variance.
 *
 * @param degreesOfFreedom ν, above 2; infinite for the Gaussian
 */
public record Distribution(double degreesOfFreedom) implements Law, Serializable {
  /** The Gaussian. */
  public static final Distribution NORMAL = new Distribution(Double.POSITIVE_INFINITY);

  /** The range in which ν is estimated. */
  public static final double FEWEST_DEGREES = 2.1;

  /** The upper end of that range. */
  public static final double MOST_DEGREES = 200;

  public Distribution {
    if (!(degreesOfFreedom > 2)) {
      throw new IllegalArgumentException("the degrees of freedom must be above 2");
    }
  }

  /** The Student-t that best explains each day's z'H⁻¹z in n dimensions. */
  public static Distribution bestStudent(int n, double[] distances, IntToDoubleFunction dayWeight) {
    return bestStudent(law -> law.slope(n, distances, dayWeight));
  }

  /** The same from the log-likelihood's derivative in ν. */
  public static Distribution bestStudent(ToDoubleFunction<Distribution> derivative) {
    DoubleUnaryOperator slope = inverse -> derivative.applyAsDouble(new Distribution(1 / inverse));
    if (slope.applyAsDouble(1 / MOST_DEGREES) >= 0) {
      return new Distribution(MOST_DEGREES);
    }
    if (slope.applyAsDouble(1 / FEWEST_DEGREES) <= 0) {
      return new Distribution(FEWEST_DEGREES);
    }
    return new Distribution(
        1
            / new BrentSolver(1e-12)
                .solve(500, slope::applyAsDouble, 1 / MOST_DEGREES, 1 / FEWEST_DEGREES));
  }

  /** Whether ν is infinite. */
  public boolean isNormal() {
    return Double.isInfinite(degreesOfFreedom);
  }

  /** Each day's log-density, from its log det H and z'H⁻¹z. */
  public double[] logDensities(int n, double[] logDeterminants, double[] distances) {
    double nu = degreesOfFreedom;
    double constant =
        isNormal()
            ? -0.5 * n * Math.log(2 * Math.PI)
            : Gamma.logGamma((nu + n) / 2)
                - Gamma.logGamma(nu / 2)
                - 0.5 * n * Math.log((nu - 2) * Math.PI);
    double[] out = new double[distances.length];
    for (int t = 0; t < out.length; t++) {
      double kernel = isNormal() ? distances[t] : (nu + n) * Math.log1p(distances[t] / (nu - 2));
      out[t] = constant - 0.5 * (logDeterminants[t] + kernel);
    }
    return out;
  }

  /** The derivative in ν of a weighted sum of the log-densities. */
  public double slope(int n, double[] distances, IntToDoubleFunction dayWeight) {
    double nu = degreesOfFreedom;
    double constant = Gamma.digamma((nu + n) / 2) - Gamma.digamma(nu / 2) - n / (nu - 2);
    double sum = 0;
    for (int t = 0; t < distances.length; t++) {
      double ratio = distances[t] / (nu - 2);
      sum +=
          dayWeight.applyAsDouble(t)
              * (constant + weight(n, distances[t]) * ratio - Math.log(1 + ratio));
    }
    return sum / 2;
  }

  /** The weight κ of a day in the score: heavy tails discount far days. */
  public double weight(int n, double distance) {
    return isNormal() ? 1 : (degreesOfFreedom + n) / (degreesOfFreedom - 2 + distance);
  }

  /** The quantile of any unit-variance linear combination of the shocks. */
  public double quantile(double probability) {
    return isNormal()
        ? new NormalDistribution().inverseCumulativeProbability(probability)
        : unitScale()
            * new TDistribution(degreesOfFreedom).inverseCumulativeProbability(probability);
  }

  /** Minus the mean of such a combination below its quantile. */
  public double shortfall(double probability) {
    if (isNormal()) {
      return new NormalDistribution().density(quantile(probability)) / probability;
    }
    double nu = degreesOfFreedom;
    double x = quantile(probability) / unitScale();
    return unitScale() * new TDistribution(nu).density(x) * (nu + x * x) / ((nu - 1) * probability);
  }

  private double unitScale() {
    return Math.sqrt((degreesOfFreedom - 2) / degreesOfFreedom);
  }

  /** Fills an array with one day's shocks. */
  public void draw(RandomDataGenerator random, double[] shocks) {
    double scale = drawScale(random);
    Arrays.setAll(shocks, i -> scale * random.nextGaussian());
  }

  /** What one day's Gaussian draws are multiplied by. */
  public double drawScale(RandomDataGenerator random) {
    return isNormal()
        ? 1
        : Math.sqrt((degreesOfFreedom - 2) / random.nextGamma(degreesOfFreedom / 2, 2));
  }

  @Override
  public String description() {
    return isNormal() ? "Gaussian" : "Student-t";
  }

  @Override
  public List<Parameter> parameters() {
    return isNormal() ? List.of() : List.of(Parameter.of("nu", degreesOfFreedom));
  }

  @Override
  public double logDensity(double[] covariance, double[] shock) {
    Mahalanobis day = new Mahalanobis(shock.length, 1);
    day.set(0, new CholeskyRoot(shock.length), covariance, shock.clone());
    return day.logDensities(this)[0];
  }

  @Override
  public Consumer<double[]> sampler(double[] covariance, RandomDataGenerator random) {
    Consumer<double[]> colour =
        Colouring.of(new CholeskyRoot(Vech.of(covariance).dimension()), covariance);
    return shock -> {
      draw(random, shock);
      colour.accept(shock);
    };
  }

  @Override
  public Optional<Distribution> elliptical() {
    return Optional.of(this);
  }
}
