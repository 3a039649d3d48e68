package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.NegativeParts;

/**
 * The recursion Q = S + a·U + g·V, where U and V are the sums of past e e' − S and n n' − N,
 * discounted by b. Written so, U and V are also Q's derivatives in a and g.
 */
final class CorrelationState {
  final double[] q;
  final double[] shocks;
  final double[] falls;

  /** One over the root of Q's diagonal, as of the last {@link #correlations}. */
  final double[] inverseRoots;

  private final CorrelationTargets targets;
  private final double a;
  private final double b;
  private final double g;
  private final boolean asymmetric;
  private final double[] negatives;
  private final double[] outer;
  private final TargetShift shift;

  /**
   * The target's gap to correlations of one, and the shares of it that are safe; empty without a
   * shift.
   */
  private final double[] gap;

  private final double[] range;

  /** The discounted sum of the shares so far, which Q holds of that gap. */
  private double lift;

  private int day;

  /** {@code weights} is empty, (b, a) or (b, a, g). */
  CorrelationState(CorrelationTargets targets, double[] weights) {
    this(targets, weights, TargetShift.NONE);
  }

  CorrelationState(CorrelationTargets targets, double[] weights, TargetShift shift) {
    this.shift = shift;
    gap =
        shift.isEmpty()
            ? new double[0]
            : Vectors.plus(
                targets.vech().outer(targets.vech().deviations(targets.second())),
                -1,
                targets.second());
    range = shift.isEmpty() ? gap : TargetShift.range(targets, weights);
    this.targets = targets;
    double[] all = Arrays.copyOf(weights, 3);
    b = all[0];
    a = all[1];
    g = all[2];
    asymmetric = weights.length == 3;
    q = targets.second().clone();
    shocks = new double[q.length];
    falls = new double[q.length];
    outer = new double[q.length];
    inverseRoots = new double[targets.vech().dimension()];
    negatives = new double[inverseRoots.length];
  }

  /** Writes the vech of Q scaled to unit diagonal, then by each asset's factor. */
  void correlations(double[] factors, double[] out, int offset) {
    int n = inverseRoots.length;
    for (int i = 0; i < n; i++) {
      inverseRoots[i] = factors[i] / Math.sqrt(q[targets.vech().position(i, i)]);
    }
    int k = 0;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        out[offset + k] = q[k++] * inverseRoots[i] * inverseRoots[j];
      }
    }
  }

  void observe(double[] residuals, int offset) {
    if (asymmetric) {
      for (int i = 0; i < negatives.length; i++) {
        negatives[i] = Math.min(residuals[offset + i], 0);
      }
      targets.vech().outer(negatives, 0, outer, 0);
      discount(falls, outer, targets.negative());
    }
    targets.vech().outer(residuals, offset, outer, 0);
    advance(outer);
  }

  /** As {@link org.vecgarch.model.Recursion#observe(double[], double[])}. */
  void observe(double[] mean, double[] covariance) {
    if (asymmetric) {
      discount(falls, NegativeParts.expected(mean, covariance), targets.negative());
    }
    targets.vech().outer(mean, 0, outer, 0);
    Vectors.add(1, covariance, outer);
    advance(outer);
  }

  /** Takes the negative parts at their target. */
  void expect(double[] expectedOuter) {
    discount(falls, targets.negative(), targets.negative());
    advance(expectedOuter);
  }

  private void advance(double[] residualOuter) {
    double[] second = targets.second();
    discount(shocks, residualOuter, second);
    for (int k = 0; k < q.length; k++) {
      q[k] = second[k] + a * shocks[k] + g * falls[k];
    }
    if (gap.length > 0) {
      lift = b * lift + (1 - a - b) * Math.max(range[0], Math.min(range[1], shift.share(++day)));
      Vectors.add(lift, gap, q);
    }
  }

  /** Sets sum to b·sum + value − target. */
  void discount(double[] sum, double[] value, double[] target) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] = b * sum[k] + (value[k] - target[k]);
    }
  }

  CorrelationState setTo(CorrelationState other) {
    lift = other.lift;
    day = other.day;
    System.arraycopy(other.q, 0, q, 0, q.length);
    System.arraycopy(other.shocks, 0, shocks, 0, q.length);
    System.arraycopy(other.falls, 0, falls, 0, q.length);
    return this;
  }
}
