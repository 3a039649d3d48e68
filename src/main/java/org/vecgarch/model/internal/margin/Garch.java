package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.Sphere;

/**
 * GARCH(1,1): h ← ω + α·e² + β·h. Its coordinates are the root of ω and the {@link Sphere} angles
 * of β and α.
 */
public record Garch(double omega, double alpha, double beta) implements FirstOrder {
  /** For a series with unit mean square. */
  static final double SMALLEST_OMEGA = 1e-8;

  @Override
  public List<String> names() {
    return List.of("omega", "alpha", "beta");
  }

  @Override
  public double[] values() {
    return new double[] {omega, alpha, beta};
  }

  @Override
  public Garch with(double[] values) {
    return new Garch(values[0], values[1], values[2]);
  }

  @Override
  public double next(double variance, double shock) {
    return omega + alpha * (shock * shock) + beta * variance;
  }

  @Override
  public void slopes(double variance, double shock, double next, double weight, double[] out) {
    out[0] += weight;
    out[1] += weight * shock * shock;
    out[2] += weight * variance;
    out[3] = beta;
    out[4] = 2 * alpha * shock;
  }

  @Override
  public DoubleUnaryOperator forecasts(double[] state) {
    double[] today = {state[0]};
    return square -> {
      today[0] = omega + alpha * square + beta * today[0];
      return today[0];
    };
  }

  @Override
  public double persistence() {
    return alpha + beta;
  }

  @Override
  public double stationaryVariance() {
    return omega / (1 - persistence());
  }

  @Override
  public Garch scaled(double factor) {
    return new Garch(omega * factor, alpha, beta);
  }

  @Override
  public double[] units(double level) {
    return new double[] {level, 1, 1};
  }

  @Override
  public boolean respondsToShocks() {
    return alpha >= ON_BOUND;
  }

  @Override
  public Optional<String> activeConstraint() {
    if (alpha < ON_BOUND) {
      return Optional.of("α ≥ 0");
    }
    if (beta < ON_BOUND) {
      return Optional.of("β ≥ 0");
    }
    if (persistence() > 1 - ON_BOUND) {
      return Optional.of("α + β < 1");
    }
    return omega < 10 * SMALLEST_OMEGA ? Optional.of("ω > 0") : Optional.empty();
  }

  @Override
  public List<double[]> freeDirections() {
    boolean regular =
        alpha >= ON_BOUND && persistence() <= 1 - ON_BOUND && omega >= 10 * SMALLEST_OMEGA;
    return axes(k -> regular && (k != 2 || beta >= ON_BOUND));
  }

  @Override
  public Garch like(double level, double response, double memory, double tilt) {
    return new Garch(level, response, memory);
  }

  @Override
  public double[] coordinates() {
    return Vectors.concatenate(new double[] {Math.sqrt(omega)}, Sphere.angles(beta, alpha));
  }

  @Override
  public Garch at(double[] coordinates) {
    double[] shares = Sphere.shares(Arrays.copyOfRange(coordinates, 1, 3));
    return new Garch(SMALLEST_OMEGA + coordinates[0] * coordinates[0], shares[1], shares[0]);
  }

  @Override
  public double[] pullBack(double[] coordinates, double[] gradient) {
    return Vectors.concatenate(
        new double[] {2 * coordinates[0] * gradient[0]},
        Sphere.fromShares(
            Arrays.copyOfRange(coordinates, 1, 3), new double[] {gradient[2], gradient[1]}));
  }

  @Override
  public double[] scales() {
    return new double[] {0.3, 0.3, 1};
  }

  @Override
  public Garch mirrored() {
    return this;
  }
}
