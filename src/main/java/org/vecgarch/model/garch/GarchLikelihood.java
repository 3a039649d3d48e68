package org.vecgarch.model.garch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.optim.Differentiable;
import org.vecgarch.optim.QuasiNewton;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.Sphere;

/**
 * Minus the Gaussian GARCH(1,1) log-likelihood of a series with unit mean square, less its
 * constant. The coordinates are the root of ω and the {@link Sphere} angles of β and α.
 */
public final class GarchLikelihood implements Differentiable {
  public static final int SIZE = 3;
  static final double SMALLEST_OMEGA = 1e-8;

  private static final int DAYS_PER_LOGARITHM = 8;

  /** GARCH likelihoods have local optima: typical, very persistent and short-lived volatility. */
  private static final List<Garch> STARTS =
      List.of(
          new Garch(0.02, 0.06, 0.92), new Garch(0.003, 0.02, 0.977), new Garch(0.2, 0.16, 0.64));

  private final double[] series;
  private final double[] variances;
  private final double[] seriesGradient;

  /** The array is read anew at each evaluation, so the caller may change it in between. */
  public GarchLikelihood(double[] series) {
    this.series = series;
    variances = new double[series.length];
    seriesGradient = new double[series.length];
  }

  public static Garch process(double[] coordinates) {
    double[] shares = Sphere.shares(Arrays.copyOfRange(coordinates, 1, SIZE));
    return new Garch(SMALLEST_OMEGA + coordinates[0] * coordinates[0], shares[1], shares[0]);
  }

  public static double[] coordinates(Garch garch) {
    return Vectors.concatenate(
        new double[] {Math.sqrt(garch.omega())}, Sphere.angles(garch.beta(), garch.alpha()));
  }

  /** About the standard errors of the coordinates. */
  public static double[] scales(int days) {
    return Vectors.scaled(1 / Math.sqrt(days), new double[] {0.3, 0.3, 1});
  }

  /** The best of the standard starts and any others. */
  public Solution minimise(Garch... moreStarts) {
    return Stream.concat(STARTS.stream(), Arrays.stream(moreStarts))
        .map(
            start ->
                QuasiNewton.minimise(
                    this, coordinates(start), scales(series.length), QuasiNewton.Settings.SMALL))
        .reduce(Solution::orBetter)
        .orElseThrow();
  }

  /** The last evaluation's gradient in the series itself, at a fixed first variance. */
  public double[] seriesGradient() {
    return seriesGradient;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    Garch garch = process(x);
    double value = forward(garch);
    double adjoint = 0;
    double inOmega = 0;
    double[] inShares = new double[2];
    for (int t = series.length - 1; t >= 0; t--) {
      double square = series[t] * series[t];
      double precision = 1 / variances[t];
      inOmega += adjoint;
      inShares[0] += adjoint * variances[t];
      inShares[1] += adjoint * square;
      seriesGradient[t] = series[t] * (precision + 2 * garch.alpha() * adjoint);
      adjoint = 0.5 * precision * (1 - square * precision) + garch.beta() * adjoint;
    }
    gradient[0] = 2 * x[0] * inOmega;
    System.arraycopy(
        Sphere.fromShares(Arrays.copyOfRange(x, 1, SIZE), inShares), 0, gradient, 1, 2);
    return value;
  }

  private double forward(Garch garch) {
    double variance = 1;
    double sum = 0;
    double product = 1;
    for (int t = 0; t < series.length; t++) {
      double square = series[t] * series[t];
      variances[t] = variance;
      sum += square / variance;
      product *= variance;
      if (t % DAYS_PER_LOGARITHM == 0) {
        sum += Math.log(product);
        product = 1;
      }
      variance = garch.next(variance, square);
    }
    return (sum + Math.log(product)) / 2;
  }
}
