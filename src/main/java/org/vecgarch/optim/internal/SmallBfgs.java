package org.vecgarch.optim.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;

/**
 * Dense BFGS for a handful of unknowns. A margin takes a dozen such searches, and Breeze's
 * bookkeeping for a step costs more than the likelihood does.
 */
final class SmallBfgs {
  private static final double ARMIJO = 1e-4;
  private static final double CURVATURE = 0.9;
  private static final int TRIALS = 30;

  /** By this share, an optimum's bowl may differ from a parabola. */
  private static final double BOWL = 0.25;

  /** In units of the scales. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  private record Point(double[] x, double value, double[] gradient) {}

  private final Differentiable function;
  private final double[] scales;
  private DMatrixRMaj inverse;
  private int calls;

  private SmallBfgs(Differentiable function, double[] scales) {
    this.function = function;
    this.scales = scales;
    inverse = CommonOps_DDRM.identity(scales.length);
  }

  static Solution minimise(
      Differentiable function,
      double[] start,
      double[] scales,
      QuasiNewton.Settings settings,
      List<Solution> known) {
    return new SmallBfgs(function, scales).from(start, settings, known);
  }

  private double[] scaled(double[] x) {
    double[] out = new double[x.length];
    Arrays.setAll(out, i -> x[i] / scales[i]);
    return out;
  }

  private double[] unscaled(double[] x) {
    double[] out = new double[x.length];
    Arrays.setAll(out, i -> x[i] * scales[i]);
    return out;
  }

  private Point at(double[] x) {
    Cancellation.check();
    calls++;
    double[] gradient = new double[x.length];
    double value = function.evaluate(unscaled(x), gradient);
    return new Point(
        x,
        Double.isFinite(value) && Vectors.isFinite(gradient) ? value : Double.POSITIVE_INFINITY,
        unscaled(gradient));
  }

  /**
   * Whether a point lies in the bowl of an optimum: its height is that of a parabola from there,
   * and its step goes most of the way.
   */
  private boolean leadsTo(Solution optimum, Point here, double[] direction) {
    double[] offset = Vectors.plus(here.x, -1, scaled(optimum.point()));
    double height = here.value - optimum.value();
    return optimum.converged()
        && Math.abs(Vectors.dot(here.gradient, offset) / 2 - height) < BOWL * height
        && Vectors.norm(Vectors.plus(offset, 1, direction)) < 2 * BOWL * Vectors.norm(offset);
  }

  private Solution from(double[] start, QuasiNewton.Settings settings, List<Solution> known) {
    Point here = at(scaled(start));
    boolean converged = false;
    boolean fresh = true;
    for (int step = 0;
        step < settings.maxSteps() && !converged && Double.isFinite(here.value);
        step++) {
      double[] direction = Vectors.scaled(-1, Matrices.times(inverse, here.gradient));
      for (Solution optimum : known) {
        if (leadsTo(optimum, here, direction)) {
          return optimum.costing(new Effort(calls, 0, 0));
        }
      }
      double steepness = Vectors.dot(here.gradient, here.gradient);
      converged =
          Math.max(steepness, -Vectors.dot(direction, here.gradient)) < settings.tolerance();
      Point next =
          converged
              ? here
              : search(here, direction, fresh ? Math.min(1, 1 / Vectors.norm(direction)) : 1);
      if (next.value < here.value) {
        learn(here, next);
        here = next;
        fresh = false;
      } else if (fresh || steepness < 1e-3) {
        // Rounding hides the gain: the gradient says whether any is left.
        converged = steepness < 1e-3;
        break;
      } else {
        inverse = CommonOps_DDRM.identity(scales.length);
        fresh = true;
      }
    }
    return new Solution(
        unscaled(here.x), here.value, converged, new Effort(calls, 0, 0), List.of());
  }

  /** A step that meets Wolfe's weak conditions, or else the lowest one tried. */
  private Point search(Point here, double[] direction, double first) {
    double slope = Vectors.dot(here.gradient, direction);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = first;
    Point best = here;
    for (int trial = 0;
        trial < TRIALS
            && -slope * (Math.min(high, 2 * length) - low) > 1e-15 * Math.abs(here.value);
        trial++) {
      Point there = at(Vectors.plus(here.x, length, direction));
      double rise = there.value - here.value;
      best = there.value < best.value ? there : best;
      if (rise > ARMIJO * length * slope) {
        high = length;
        length =
            low > 0
                ? (low + high) / 2
                : length * Math.max(0.1, -slope * length / (2 * (rise - slope * length)));
      } else if (Vectors.dot(there.gradient, direction) < CURVATURE * slope) {
        low = length;
        length = Double.isFinite(high) ? (low + high) / 2 : 2.5 * length;
      } else {
        return there;
      }
    }
    return best;
  }

  private void learn(Point here, Point next) {
    double[] step = Vectors.plus(next.x, -1, here.x);
    double[] change = Vectors.plus(next.gradient, -1, here.gradient);
    double curvature = Vectors.dot(step, change);
    if (!(curvature > 1e-12 * Vectors.norm(step) * Vectors.norm(change))) {
      return;
    }
    double[] image = Matrices.times(inverse, change);
    double weight = 1 + Vectors.dot(change, image) / curvature;
    int n = step.length;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        inverse.data[i * n + j] +=
            (weight * step[i] * step[j] - step[i] * image[j] - image[i] * step[j]) / curvature;
      }
    }
  }
}
