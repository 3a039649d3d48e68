package org.vecgarch.model.internal.likelihood;

import java.util.Arrays;
import java.util.function.Supplier;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.optim.internal.Differentiable;

/** Minus a log-likelihood as a function of some parameters, by way of a covariance path. */
@FunctionalInterface
public interface Likelihood {
  /** How many random gradients estimate the Fisher information's diagonal. */
  int PROBES = 16;

  Result at(double[] x, LawChoice tails, Density.Need need);

  /** The likelihood at one point. */
  interface Result {
    Density density();

    /** Carries the density's slopes back to the parameters. It may use them up. */
    double[] gradient();
  }

  /** A change of coordinates. */
  interface Chart {
    double[] point(double[] coordinates);

    /** Turns a gradient at the point into one in the coordinates. */
    double[] pullBack(double[] coordinates, double[] gradient);
  }

  /** This likelihood as a function of a chart's coordinates. */
  default Likelihood through(Chart chart) {
    return (coordinates, tails, need) -> {
      Result inner = at(chart.point(coordinates), tails, need);
      return result(inner.density(), () -> chart.pullBack(coordinates, inner.gradient()));
    };
  }

  /** A function of a chart's points as one of its coordinates. */
  static Differentiable through(Differentiable function, Chart chart) {
    return (coordinates, gradient) -> {
      double[] point = chart.point(coordinates);
      double[] inner = new double[point.length];
      double value = function.evaluate(point, inner);
      Vectors.add(1, chart.pullBack(coordinates, inner), gradient);
      return value;
    };
  }

  static Result result(Density density, Supplier<double[]> gradient) {
    return new Result() {
      @Override
      public Density density() {
        return density;
      }

      @Override
      public double[] gradient() {
        return gradient.get();
      }
    };
  }

  default Differentiable objective(LawChoice tails) {
    return (x, gradient) -> {
      Result result = at(x, tails, Density.Need.GRADIENT);
      if (Double.isFinite(result.density().value())) {
        Vectors.add(1, result.gradient(), gradient);
      }
      return result.density().value();
    };
  }

  /**
   * Scales for {@link QuasiNewton}: one over the root of the Fisher information's diagonal plus a
   * floor. With a random sign on each day's score, the squared gradient estimates that diagonal.
   */
  default double[] scales(double[] x, LawChoice tails, double floor) {
    RandomGenerator random = Digest.random(0, "scales");
    double[] information = Vectors.filled(x.length, floor);
    for (int probe = 0; probe < PROBES; probe++) {
      Result result = at(x, tails, Density.Need.GRADIENT);
      result.density().weighSlopes(day -> random.nextBoolean() ? 1 : -1);
      double[] gradient = result.gradient();
      Arrays.setAll(information, i -> information[i] + gradient[i] * gradient[i] / PROBES);
    }
    return Arrays.stream(information).map(value -> 1 / Math.sqrt(value)).toArray();
  }
}
