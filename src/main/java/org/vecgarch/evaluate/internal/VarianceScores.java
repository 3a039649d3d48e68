package org.vecgarch.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.margin.FirstOrder;
import org.vecgarch.model.internal.margin.VariancePath;

/**
 * What a score test of one fitted margin needs: how a further term in its recursion would move each
 * day's log-variance, beyond what its own parameters can. It rests on the days on which the series
 * has a shock, and is zero on the others.
 */
final class VarianceScores {
  /** Below this share of its length, what is left of a direction is rounding. */
  private static final double ROUNDING = 1e-8;

  private final double[] shocks;
  private final double[] variances;
  private final int[] days;
  private final int length;

  /** The derivative of each day's variance in the day before's. */
  private final double[] memory;

  /** An orthonormal basis of the parameters' own directions. */
  private final List<double[]> basis = new ArrayList<>();

  VarianceScores(FirstOrder margin, double[] series) {
    days = Gaps.seen(series);
    length = series.length;
    shocks = Vectors.at(series, days);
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
      double[] own = residual(changes(term, Double.POSITIVE_INFINITY));
      // A constant variance makes β's direction a copy of ω's, which is passed over.
      if (Vectors.norm(own) > 0) {
        basis.add(Vectors.scaled(1 / Vectors.norm(own), own));
      }
    }
  }

  private double[] spread(double[] own) {
    return Vectors.spread(own, days, length, 0);
  }

  /** One on each day that has a shock. */
  double[] presence() {
    return spread(Vectors.filled(days.length, 1));
  }

  private double[] ofSquares(DoubleUnaryOperator function) {
    return IntStream.range(0, shocks.length)
        .mapToDouble(t -> function.applyAsDouble(shocks[t] * shocks[t] / variances[t]))
        .toArray();
  }

  /** Each day's squared shock over its variance, less one. */
  double[] surprises() {
    return spread(ofSquares(square -> square - 1));
  }

  /** A function of that square, less its mean and what the parameters explain of it. */
  double[] surprises(DoubleUnaryOperator score) {
    double[] scores = ofSquares(score);
    double mean = Vectors.mean(scores);
    return spread(residual(Arrays.stream(scores).map(value -> value - mean).toArray()));
  }

  /**
   * For a term that day t adds to the next variance, and whose effect is kept from day to day by at
   * most a factor. Where the term is NaN it takes its mean. Zero if the parameters can do all of
   * it.
   */
  double[] direction(IntToDoubleFunction term, double mostMemory) {
    double[] terms = Arrays.stream(days).mapToDouble(term).toArray();
    double[] known = Gaps.known(terms);
    double mean = Vectors.mean(known);
    return known.length < Panel.FEWEST_DAYS
        ? new double[length]
        : spread(
            residual(
                changes(
                    Arrays.stream(terms).map(value -> Double.isNaN(value) ? mean : value).toArray(),
                    mostMemory)));
  }

  private double[] changes(double[] terms, double mostMemory) {
    double[] out = new double[shocks.length];
    double change = 0;
    for (int t = 1; t < out.length; t++) {
      change = terms[t - 1] + Math.min(memory[t - 1], mostMemory) * change;
      out[t] = change / variances[t];
    }
    return out;
  }

  /** The mean product of each two rows, over the days on which both are present. */
  static DMatrixRMaj meanProducts(DMatrixRMaj rows, DMatrixRMaj presence) {
    DMatrixRMaj out = Matrices.timesTransposed(rows, rows);
    double[] counts = Matrices.timesTransposed(presence, presence).data;
    Arrays.setAll(out.data, e -> out.data[e] / Math.max(1, counts[e]));
    return out;
  }

  /** What is left of a series after its regression on the parameters' directions. */
  private double[] residual(double[] series) {
    double[] out = series.clone();
    basis.forEach(unit -> Vectors.add(-Vectors.dot(unit, out), unit, out));
    return Vectors.norm(out) > ROUNDING * Vectors.norm(series) ? out : new double[out.length];
  }
}
