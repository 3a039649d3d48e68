package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.Streaming;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.report.internal.render.Result;

/** The second step's likelihood of standardised residuals, in no weights, (b, a) or (b, a, g). */
record CorrelationLikelihood(DMatrixRMaj residuals, CorrelationTargets targets)
    implements Likelihood {

  static CorrelationLikelihood of(DMatrixRMaj residuals) {
    return new CorrelationLikelihood(residuals, CorrelationTargets.of(residuals));
  }

  @Override
  public Result at(double[] weights, LawChoice tails, Density.Need need) {
    DMatrixRMaj path = new DMatrixRMaj(residuals.numRows, targets.vech().length());
    CorrelationState state = new CorrelationState(targets, weights);
    double[] ones = Vectors.filled(residuals.numCols, 1);
    for (int t = 0; t < residuals.numRows; t++) {
      state.correlations(ones, path.data, t * path.numCols);
      state.observe(residuals.data, t * residuals.numCols);
    }
    Density density = Density.of(residuals, Block.of(path), tails, need);
    return Likelihood.result(
        density, () -> gradient(weights, (t, any) -> density.slopes().rowRange(t, t + 1)));
  }

  private boolean isPlainPair(double[] weights, LawChoice tails) {
    return residuals.numCols == 2 && weights.length == 2 && tails == LawChoice.NORMAL;
  }

  @Override
  public Differentiable objective(LawChoice tails) {
    return (weights, gradient) ->
        isPlainPair(weights, tails)
            ? new PairCorrelation(residuals, targets).evaluate(weights, gradient)
            : BatchedCorrelation.evaluate(this, tails, weights, gradient);
  }

  /** The value alone. */
  double value(double[] weights, LawChoice tails) {
    if (isPlainPair(weights, tails)) {
      return objective(tails).evaluate(weights, new double[2]);
    }
    if (!Streaming.isNeeded(residuals.numCols)) {
      return BatchedCorrelation.evaluate(this, tails, weights, new double[0]);
    }
    Mahalanobis mahalanobis = mahalanobis(weights);
    return mahalanobis.isDefined()
        ? -Vectors.sum(mahalanobis.logDensities(mahalanobis.choose(tails)))
        : Double.POSITIVE_INFINITY;
  }

  Mahalanobis mahalanobis(double[] weights) {
    return mahalanobis(weights, TargetShift.NONE);
  }

  Mahalanobis mahalanobis(double[] weights, TargetShift shift) {
    int n = residuals.numCols;
    Mahalanobis mahalanobis = new Mahalanobis(n, residuals.numRows);
    CholeskyRoot root = new CholeskyRoot(n);
    CorrelationState state = new CorrelationState(targets, weights, shift);
    double[] today = new double[state.q.length];
    double[] ones = Vectors.filled(n, 1);
    for (int t = 0; t < residuals.numRows; t++) {
      state.correlations(ones, today, 0);
      mahalanobis.set(t, root, today, Matrices.row(residuals, t));
      state.observe(residuals.data, t * n);
    }
    return mahalanobis;
  }

  /**
   * The same as {@link #objective}, holding one day at a time. A Student-t takes a first pass to
   * find its ν.
   */
  Differentiable streamed(LawChoice tails) {
    int n = residuals.numCols;
    Vech vech = targets.vech();
    return (weights, gradient) -> {
      Mahalanobis mahalanobis =
          tails == LawChoice.NORMAL ? new Mahalanobis(n, residuals.numRows) : mahalanobis(weights);
      if (!mahalanobis.isDefined()) {
        return Double.POSITIVE_INFINITY;
      }
      Distribution law = mahalanobis.choose(tails);
      CholeskyRoot root = new CholeskyRoot(n);
      double[] today = new double[vech.length()];
      Vectors.add(
          1,
          gradient(
              weights,
              (t, state) -> {
                state.correlations(Vectors.filled(n, 1), today, 0);
                double[] solved = Matrices.row(residuals, t);
                if (mahalanobis.set(t, root, today, solved)) {
                  root.solveTransposed(solved);
                  root.invert(today);
                  double weight = law.weight(n, mahalanobis.distances()[t]);
                  // The diagonal's slopes are never read.
                  for (int k = 0; k < today.length; k++) {
                    today[k] -= weight * solved[vech.row(k)] * solved[vech.column(k)];
                  }
                }
                return Block.of(today, 0, 1, today.length);
              }),
          gradient);
      return -Vectors.sum(mahalanobis.logDensities(law));
    };
  }

  /**
   * Runs the recursion with its derivatives, given each day's slopes in the correlations as one
   * row.
   */
  private double[] gradient(double[] weights, BiFunction<Integer, CorrelationState, Block> slopes) {
    CorrelationState state = new CorrelationState(targets, weights);
    double[] memory = new double[state.q.length];
    double[] inQ = new double[state.q.length];
    double[] sums = new double[residuals.numCols];
    double[] out = new double[3];
    for (int t = 0; t < residuals.numRows; t++) {
      Block today = slopes.apply(t, state);
      throughScaling(state, today.data(), today.offset(), sums, inQ);
      out[0] += Vectors.dot(inQ, memory);
      out[1] += Vectors.dot(inQ, state.shocks);
      out[2] += weights.length == 3 ? Vectors.dot(inQ, state.falls) : 0;
      state.discount(memory, state.q, targets.second());
      state.observe(residuals.data, t * residuals.numCols);
    }
    return Arrays.copyOf(out, weights.length);
  }

  /** Turns a day's gradient in the correlations into one in Q. */
  private void throughScaling(
      CorrelationState state, double[] slopes, int offset, double[] sums, double[] inQ) {
    Vech vech = targets.vech();
    double[] roots = state.inverseRoots;
    for (int i = 0; i < sums.length; i++) {
      roots[i] = 1 / Math.sqrt(state.q[vech.position(i, i)]);
      sums[i] = 0;
    }
    for (int j = 0; j < sums.length; j++) {
      int diagonal = vech.position(j, j);
      double sum = sums[j];
      for (int i = j + 1; i < sums.length; i++) {
        int k = diagonal + i - j;
        inQ[k] = slopes[offset + k] * roots[i] * roots[j];
        sum += inQ[k] * state.q[k];
        sums[i] += inQ[k] * state.q[k];
      }
      inQ[diagonal] = -0.5 * sum * roots[j] * roots[j];
    }
  }

  /** With the target's eigenvalues shrunk, and then scaled to a correlation matrix. */
  CorrelationLikelihood shrunk() {
    Vech vech = targets.vech();
    return new CorrelationLikelihood(
        residuals,
        new CorrelationTargets(
            vech,
            vech.vech(
                Matrices.correlation(
                    NonlinearShrinkage.of(vech.math(targets.second()), residuals.numRows))),
            targets.negative()));
  }

  /** Those of each asset with the next, in the order of their mean correlations. */
  List<CorrelationLikelihood> pairs() {
    int[] order =
        IntStream.range(0, residuals.numCols)
            .boxed()
            .sorted(targets.byMeanCorrelation())
            .mapToInt(i -> i)
            .toArray();
    return IntStream.range(1, order.length)
        .mapToObj(k -> new int[] {order[k - 1], order[k]})
        .map(
            pair ->
                new CorrelationLikelihood(
                    Matrices.columns(residuals, pair),
                    new CorrelationTargets(
                        Vech.of(2),
                        Vectors.at(targets.second(), targets.vech().positions(pair)),
                        new double[3])))
        .toList();
  }

  /** The sum of some pairs' Gaussian likelihoods. */
  static Differentiable composite(List<CorrelationLikelihood> pairs) {
    List<Differentiable> parts =
        pairs.stream().map(pair -> pair.objective(LawChoice.NORMAL)).toList();
    return (weights, gradient) ->
        Vectors.sum(parts.stream().mapToDouble(pair -> pair.evaluate(weights, gradient)).toArray());
  }
}
