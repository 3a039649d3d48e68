package org.vecgarch.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.margin.FirstOrder;
import org.vecgarch.model.internal.margin.VariancePath;

/**
 * What a score test of one fitted margin needs: how a further term in its recursion would move each
 * day's log-variance, beyond what its own parameters can.
 */
final class VarianceScores {
  /** Below this share of its length, what is left of a direction is rounding. */
  private static final double ROUNDING = 1e-8;

  private final double[] shocks;
  private final double[] variances;

  /** The derivative of each day's variance in the day before's. */
  private final double[] memory;

  /** An orthonormal basis of the parameters' own directions. */
  private final List<double[]> basis = new ArrayList<>();

  VarianceScores(FirstOrder margin, double[] shocks) {
    this.shocks = shocks;
    VariancePath path = new VariancePath(shocks);
    path.forward(margin, Vectors.dot(shocks, shocks) / shocks.length);
    variances = path.variances;
    int size = margin.names().size();
    memory = new double[shocks.length];
    double[][] terms = new double[size][shocks.length];
    double[] slopes = new double[size + 2];
    for (int t = 0; t + 1 < shocks.length; t++) {
      Arrays.fill(slopes, 0);
      margin.slopes(variances[t], shocks[t], variances[t + 1], 1, slopes);
      memory[t] = slopes[size];
      for (int k = 0; k < size; k++) {
        terms[k][t] = slopes[k];
      }
    }
    for (double[] term : terms) {
      double[] own = direction(t -> term[t]);
      // A constant variance makes β's direction a copy of ω's, which is passed over.
      if (Vectors.norm(own) > 0) {
        basis.add(Vectors.scaled(1 / Vectors.norm(own), own));
      }
    }
  }

  /** Each day's squared shock over its variance. */
  double[] squares() {
    double[] out = new double[shocks.length];
    Arrays.setAll(out, t -> shocks[t] * shocks[t] / variances[t]);
    return out;
  }

  /** For a term that day t adds to the next variance. Zero if the parameters can do all of it. */
  double[] direction(IntToDoubleFunction term) {
    return direction(term, Double.POSITIVE_INFINITY);
  }

  /** The same for a term whose effect is kept from day to day by at most this factor. */
  double[] direction(IntToDoubleFunction term, double mostMemory) {
    double[] out = new double[shocks.length];
    double change = 0;
    for (int t = 1; t < out.length; t++) {
      change = term.applyAsDouble(t - 1) + Math.min(memory[t - 1], mostMemory) * change;
      out[t] = change / variances[t];
    }
    return residual(out);
  }

  /** What is left of a series after its regression on the parameters' directions. */
  double[] residual(double[] series) {
    double[] out = series.clone();
    basis.forEach(unit -> Vectors.add(-Vectors.dot(unit, out), unit, out));
    return Vectors.norm(out) > ROUNDING * Vectors.norm(series) ? out : new double[out.length];
  }
}
