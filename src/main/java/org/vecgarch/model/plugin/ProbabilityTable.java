package org.vecgarch.model.plugin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;

/**
 * A density's log-odds and quantiles, by quadrature and interpolation. A copula needs millions of
 * each, which a root finder would take minutes for. In s = asinh z the log-odds of a heavy tail are
 * a straight line.
 */
final class ProbabilityTable {
  private static final int HALF = 800;

  /** Dense near zero, and reaching 10¹¹. */
  private static final double[] NODES =
      IntStream.rangeClosed(-HALF, HALF)
          .mapToDouble(k -> Math.sinh(Math.sinh(0.0049 * k)))
          .toArray();

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5);

  /** The table ends where a tail's probability would underflow. */
  private static final double SMALLEST = 1e-290;

  /** A cubic Hermite spline, which goes on straight beyond its ends. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  private record Spline(double[] x, double[] y, double[] slopes) {
    double at(double point) {
      int found = Arrays.binarySearch(x, point);
      int k = found >= 0 ? found : -found - 2;
      if (k < 0 || k == x.length - 1) {
        int end = Math.max(k, 0);
        return y[end] + slopes[end] * (point - x[end]);
      }
      double width = x[k + 1] - x[k];
      double t = (point - x[k]) / width;
      double rise = y[k + 1] - y[k];
      return y[k]
          + t * rise
          + t
              * (1 - t)
              * ((1 - t) * (slopes[k] * width - rise) - t * (slopes[k + 1] * width - rise));
    }
  }

  private final Spline logOdds;
  private final Spline inverse;

  ProbabilityTable(DoubleUnaryOperator logDensity) {
    DoubleUnaryOperator density = z -> Math.exp(logDensity.applyAsDouble(z));
    int last = NODES.length - 1;
    double[] cells = IntStream.range(0, last).mapToDouble(k -> cell(density, k)).toArray();
    double[] below = new double[NODES.length];
    double[] above = new double[NODES.length];
    below[0] = beyond(logDensity, NODES[0]);
    above[last] = beyond(logDensity, NODES[last]);
    for (int k = 0; k < last; k++) {
      below[k + 1] = below[k] + cells[k];
      above[last - k - 1] = above[last - k] + cells[last - k - 1];
    }
    int[] kept =
        IntStream.rangeClosed(0, last)
            .filter(k -> Math.min(below[k], above[k]) > SMALLEST)
            .toArray();
    double[] s = Arrays.stream(kept).mapToDouble(k -> FastMath.asinh(NODES[k])).toArray();
    double[] odds =
        Arrays.stream(kept).mapToDouble(k -> Math.log(below[k]) - Math.log(above[k])).toArray();
    double[] slopes =
        Arrays.stream(kept)
            .mapToDouble(
                k ->
                    density.applyAsDouble(NODES[k])
                        * (1 / below[k] + 1 / above[k])
                        * Math.hypot(1, NODES[k]))
            .toArray();
    logOdds = new Spline(s, odds, slopes);
    inverse = new Spline(odds, s, Arrays.stream(slopes).map(slope -> 1 / slope).toArray());
  }

  /** The probability beyond an end, taking the tail for a power of z. */
  private static double beyond(DoubleUnaryOperator logDensity, double end) {
    double there = logDensity.applyAsDouble(end);
    double power = logDensity.applyAsDouble(end / Math.E) - there;
    return Math.exp(there) > 0 ? Math.exp(there) * Math.abs(end) / (power - 1) : 0;
  }

  private static double cell(DoubleUnaryOperator function, int k) {
    double half = (NODES[k + 1] - NODES[k]) / 2;
    return half * RULE.integrate(x -> function.applyAsDouble(NODES[k] + half * (1 + x)));
  }

  /** Over the whole line. */
  static double integrate(DoubleUnaryOperator function) {
    return IntStream.range(0, NODES.length - 1).mapToDouble(k -> cell(function, k)).sum();
  }

  double logOdds(double z) {
    return logOdds.at(FastMath.asinh(z));
  }

  double quantile(double odds) {
    return FastMath.sinh(inverse.at(odds));
  }
}
