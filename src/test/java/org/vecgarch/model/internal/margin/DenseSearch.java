package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The best Gaussian GARCH or GJR likelihood by brute force: a dense grid, then Nelder and Mead's
 * method from its best cells. It shares no code with the estimator. A point is ln ω, then the roots
 * of β and of the responses to rises and to falls.
 */
final class DenseSearch {
  private static final double[] MEMORIES = {
    0, 0.05, 0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.86, 0.9, 0.93, 0.95, 0.97, 0.98, 0.99, 0.995, 0.998
  };

  private DenseSearch() {}

  /**
   * The log-likelihood of a series, among models that respond to shocks and the constant variance.
   */
  static double best(double[] series, boolean asymmetric) {
    double level = Arrays.stream(series).map(value -> value * value).average().orElseThrow();
    double[] unit = Arrays.stream(series).map(value -> value / Math.sqrt(level)).toArray();
    double least = series.length;
    for (double beta : MEMORIES) {
      double[] start =
          cells(beta, asymmetric)
              .min(Comparator.comparingDouble(x -> deviance(unit, x)))
              .orElseThrow();
      double[] found = polished(unit, polished(unit, start, false), false);
      // The simplex may stall on its way to no response at all, which only fits a drift.
      double[] drift = Arrays.copyOf(found, found.length);
      Arrays.fill(drift, 2, drift.length, 0);
      if (deviance(unit, found) < least
          && !(isFaint(found)
              && deviance(unit, polished(unit, drift, true)) < deviance(unit, found) + 1e-3)) {
        least = deviance(unit, found);
      }
    }
    return -0.5 * (least + series.length * Math.log(2 * Math.PI * level));
  }

  private static boolean isFaint(double[] x) {
    return x[2] * x[2] + x[x.length - 1] * x[x.length - 1] < 0.005;
  }

  private static Stream<double[]> cells(double beta, boolean asymmetric) {
    return DoubleStream.of(0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.99)
        .boxed()
        .flatMap(
            share ->
                DoubleStream.of(0.001, 0.01, 0.05, 0.2, 0.5, 1)
                    .boxed()
                    .flatMap(
                        level ->
                            (asymmetric
                                    ? DoubleStream.of(0.02, 0.5, 1, 1.5, 1.98)
                                    : DoubleStream.of(1))
                                .mapToObj(
                                    rises ->
                                        Arrays.copyOf(
                                            new double[] {
                                              Math.log(level * (1 - beta)),
                                              Math.sqrt(beta),
                                              Math.sqrt(share * (1 - beta) * rises),
                                              Math.sqrt(share * (1 - beta) * (2 - rises))
                                            },
                                            asymmetric ? 4 : 3))));
  }

  private static double[] polished(double[] unit, double[] start, boolean drifts) {
    UnaryOperator<double[]> held = x -> drifts ? Arrays.copyOf(Arrays.copyOf(x, 2), x.length) : x;
    return held.apply(
        new SimplexOptimizer(
                (round, before, now) ->
                    round > 600 || Math.abs(before.getValue() - now.getValue()) < 1e-5)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(x -> deviance(unit, held.apply(x))),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(
                    Arrays.copyOf(
                        new double[] {
                          0.5,
                          0.1 * (1.01 - start[1]),
                          0.3 * start[2] + 1e-3,
                          0.3 * start[start.length - 1] + 1e-3
                        },
                        start.length)))
            .getPoint());
  }

  /** Points beyond the bound of stationarity are drawn back onto it. */
  private static double deviance(double[] unit, double[] x) {
    double last = x[x.length - 1];
    double shrink = Math.min(1, (1 - 1e-6) / (x[1] * x[1] + (x[2] * x[2] + last * last) / 2));
    double omega = 1e-8 + Math.exp(x[0]);
    double variance = 1;
    double sum = 0;
    double product = 1;
    for (int t = 0; t < unit.length; t++) {
      sum += unit[t] * unit[t] / variance;
      product *= variance;
      if (t % 10 == 9) {
        sum += Math.log(product);
        product = 1;
      }
      variance =
          omega
              + shrink
                  * ((unit[t] < 0 ? last * last : x[2] * x[2]) * unit[t] * unit[t]
                      + x[1] * x[1] * variance);
    }
    return sum + Math.log(product);
  }
}
