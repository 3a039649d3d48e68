package org.vecgarch.optim.internal;

import breeze.optimize.DiffFunction;
import breeze.optimize.LBFGS;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.BreezeBridge.Coordinates;
import scala.Tuple2;

/**
 * Breeze's L-BFGS, with a stopping rule in the objective's own units: the last few steps gained
 * less than the tolerance, and the gradient promises no more.
 */
public final class QuasiNewton {
  /** So few unknowns go to {@link SmallBfgs}. */
  private static final int FEW = 3;

  private static final int RESTARTS = 12;
  private static final int RESCALINGS = 12;

  /** A restart's first step is this much shorter: the line search halves only ten times. */
  private static final double CAUTION = 0.01;

  /**
   * The limits of one search.
   *
   * @param flat L-BFGS stops at once where the scaled gradient's squared length is less
   */
  public record Settings(double tolerance, int maxSteps, int memory, double flat) {
    /** For a handful of parameters, where full precision costs little. */
    public static final Settings SMALL = new Settings(1e-8, 500, 10);

    public Settings(double tolerance, int maxSteps, int memory) {
      this(tolerance, maxSteps, memory, 1e-4 * tolerance);
    }
  }

  private final Differentiable function;
  private final double[] scales;
  private double[] lastPoint = {};
  private double lastValue;
  private double[] lastGradient = {};
  private double[] best;
  private double bestValue = Double.POSITIVE_INFINITY;
  private int calls;
  private int steps;

  private QuasiNewton(Differentiable function, double[] start, double[] scales) {
    this.function = function;
    this.scales = scales;
    best = new double[start.length];
    Arrays.setAll(best, i -> start[i] / scales[i]);
  }

  /** {@code scales} holds, for each unknown, about the change that moves the objective by one. */
  public static Solution minimise(
      Differentiable function, double[] start, double[] scales, Settings settings) {
    if (start.length <= FEW) {
      return minimiseDensely(function, start, scales, settings);
    }
    QuasiNewton search = new QuasiNewton(function, start, scales);
    search.calculate(search.best);
    boolean converged = false;
    for (int round = 0;
        round < RESTARTS
            && !converged
            && Double.isFinite(search.bestValue)
            && search.steps < settings.maxSteps;
        round++) {
      converged = search.descend(settings, Math.pow(CAUTION, round % 3));
    }
    return new Solution(
        search.unscaled(search.best),
        search.bestValue,
        converged,
        new Effort(search.calls, 0, 0),
        List.of());
  }

  /** The same by a dense BFGS matrix, which takes fewer calls and far less time between them. */
  public static Solution minimiseDensely(
      Differentiable function, double[] start, double[] scales, Settings settings) {
    return minimiseDensely(function, start, scales, settings, List.of());
  }

  /** A search that enters the bowl of a known optimum ends there at once. */
  public static Solution minimiseDensely(
      Differentiable function,
      double[] start,
      double[] scales,
      Settings settings,
      List<Solution> known) {
    return SmallBfgs.minimise(function, start, scales, settings, known);
  }

  /**
   * Scales go stale on a long way, so a search that has not converged gets new ones where it
   * stands, a few times.
   */
  public static Solution minimise(
      Differentiable function, double[] start, UnaryOperator<double[]> scales, Settings settings) {
    Solution best = minimise(function, start, scales.apply(start), settings);
    for (int round = 0;
        round < RESCALINGS && !best.converged() && Double.isFinite(best.value());
        round++) {
      best = best.orBetter(minimise(function, best.point(), scales.apply(best.point()), settings));
    }
    return best;
  }

  private double[] unscaled(double[] point) {
    double[] out = new double[point.length];
    Arrays.setAll(out, i -> point[i] * scales[i]);
    return out;
  }

  private void calculate(double[] point) {
    if (!Arrays.equals(point, lastPoint)) {
      Cancellation.check();
      calls++;
      lastPoint = point;
      double[] gradient = new double[scales.length];
      // After an infinite value Breeze's line search can interpolate to NaN.
      double value =
          Vectors.isFinite(point) ? function.evaluate(unscaled(point), gradient) : Double.NaN;
      if (!Double.isFinite(value) || !Vectors.isFinite(gradient)) {
        value = Double.POSITIVE_INFINITY;
        Arrays.fill(gradient, 0);
      }
      if (value < bestValue) {
        best = lastPoint;
        bestValue = value;
      }
      lastValue = value;
      lastGradient = unscaled(gradient);
    }
  }

  /**
   * Breeze's first step has length one, so it sees the coordinates in units of {@code firstStep}.
   */
  private boolean descend(Settings settings, double firstStep) {
    LBFGS<Coordinates> optimiser = new QuietLbfgs(settings.memory);
    DiffFunction<Coordinates> objective =
        BreezeBridge.function(
            point -> {
              calculate(Vectors.scaled(firstStep, point.values));
              return new Tuple2<>(
                  lastValue, new Coordinates(Vectors.scaled(firstStep, lastGradient)));
            });
    var states =
        optimiser.iterations(objective, new Coordinates(Vectors.scaled(1 / firstStep, best)));

    int window = Math.min(10, scales.length);
    List<Double> values = new ArrayList<>();
    double promised = Double.POSITIVE_INFINITY;
    while (states.hasNext() && steps++ < settings.maxSteps) {
      var state = states.next();
      values.add(bestValue);
      double[] gradient = state.grad().values;
      promised = Vectors.dot(gradient, gradient) / (firstStep * firstStep);
      boolean slow =
          values.size() > window
              && values.get(values.size() - 1 - window) - bestValue < settings.tolerance;
      if (promised < settings.flat || (slow && promised < 1e4 * settings.tolerance)) {
        return true;
      }
    }
    // The line search gives up once rounding hides the gain: the gradient says whether any is left.
    return steps <= settings.maxSteps && promised < Math.max(1e-3, settings.tolerance);
  }
}
