package org.vecgarch.model.internal.margin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.Sphere;

/**
 * Glosten, Jagannathan and Runkle's model: h ← ω + (α + γ·1[e &lt; 0])·e² + β·h, where γ may be
 * negative if α + γ is not. Its coordinates are the root of ω and the {@link Sphere} angles of β,
 * (α + γ)/2 and α/2.
 */
record Gjr(double omega, double alpha, double beta, double gamma) implements FirstOrder {
  /** With symmetric shocks, half of the squares are falls. */
  private Garch expected() {
    return new Garch(omega, alpha + gamma / 2, beta);
  }

  @Override
  public List<String> names() {
    return List.of("omega", "alpha", "beta", "gamma");
  }

  @Override
  public double[] values() {
    return new double[] {omega, alpha, beta, gamma};
  }

  @Override
  public Gjr with(double[] values) {
    return new Gjr(values[0], values[1], values[2], values[3]);
  }

  @Override
  public double next(double variance, double shock) {
    // Without a branch, which random signs would defeat.
    double fall = (shock - Math.abs(shock)) / 2;
    return omega + alpha * (shock * shock) + gamma * (fall * fall) + beta * variance;
  }

  @Override
  public void slopes(double variance, double shock, double next, double weight, double[] out) {
    double fall = (shock - Math.abs(shock)) / 2;
    out[0] += weight;
    out[1] += weight * shock * shock;
    out[2] += weight * variance;
    out[3] += weight * fall * fall;
    out[4] = beta;
    out[5] = 2 * (alpha * shock + gamma * fall);
  }

  @Override
  public DoubleUnaryOperator forecasts(double[] state) {
    return expected().forecasts(state);
  }

  @Override
  public double persistence() {
    return expected().persistence();
  }

  @Override
  public double stationaryVariance() {
    return expected().stationaryVariance();
  }

  @Override
  public Gjr scaled(double factor) {
    return new Gjr(omega * factor, alpha, beta, gamma);
  }

  @Override
  public double[] units(double level) {
    return new double[] {level, 1, 1, 1};
  }

  @Override
  public boolean respondsToShocks() {
    return expected().respondsToShocks();
  }

  @Override
  public boolean isAsymmetric() {
    return true;
  }

  @Override
  public Optional<String> activeConstraint() {
    if (alpha < ON_BOUND || alpha + gamma < ON_BOUND) {
      return Optional.of(alpha < ON_BOUND ? "α ≥ 0" : "α + γ ≥ 0");
    }
    return expected().activeConstraint().map(bound -> bound.replace("α +", "α + γ/2 +"));
  }

  @Override
  public List<double[]> freeDirections() {
    if (expected().freeDirections().isEmpty()) {
      return List.of();
    }
    List<double[]> free = new ArrayList<>(axes(k -> k == 0 || (k == 2 && beta >= ON_BOUND)));
    if (alpha + gamma < ON_BOUND) {
      free.add(1, new double[] {0, 1, 0, -1});
    } else {
      free.addAll(1, axes(k -> k == 1 && alpha >= ON_BOUND));
      free.addAll(axes(k -> k == 3));
    }
    return free;
  }

  @Override
  public Gjr like(double level, double response, double memory, double tilt) {
    return new Gjr(level, response * (1 - tilt), memory, 2 * response * tilt);
  }

  @Override
  public double[] coordinates() {
    return Vectors.concatenate(
        new double[] {Math.sqrt(omega)}, Sphere.angles(beta, (alpha + gamma) / 2, alpha / 2));
  }

  @Override
  public Gjr at(double[] coordinates) {
    double[] shares = Sphere.shares(Arrays.copyOfRange(coordinates, 1, 4));
    return new Gjr(
        Garch.SMALLEST_OMEGA + coordinates[0] * coordinates[0],
        2 * shares[2],
        shares[0],
        2 * (shares[1] - shares[2]));
  }

  @Override
  public double[] pullBack(double[] coordinates, double[] gradient) {
    return Vectors.concatenate(
        new double[] {2 * coordinates[0] * gradient[0]},
        Sphere.fromShares(
            Arrays.copyOfRange(coordinates, 1, 4),
            new double[] {gradient[2], 2 * gradient[3], 2 * (gradient[1] - gradient[3])}));
  }

  @Override
  public double[] scales() {
    return new double[] {0.3, 0.3, 1, 1};
  }

  @Override
  public Gjr mirrored() {
    return new Gjr(omega, alpha + gamma, beta, -gamma);
  }
}
