package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Streaming;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.QuasiNewton;
import org.vecgarch.optim.internal.Sphere;

/** The search for the correlations' weights, at fixed margins. */
record SecondStep(DccEstimator form, int weightCount) {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-5, 300, 10);

  /** Values of (b, a) that are scored first, since the likelihood has local optima in b. */
  private static final double[][] GRID = {{0.994, 0.004}, {0.97, 0.01}, {0.92, 0.03}, {0.7, 0.02}};

  /** A start this far below the best of the grid, in log-likelihood, is not followed up. */
  private static final double FURTHEST_START = 25;

  /** The likelihood of some standardised residuals, with its targets. */
  CorrelationLikelihood likelihood(DMatrixRMaj residuals) {
    CorrelationLikelihood plain = CorrelationLikelihood.of(residuals);
    return form == DccEstimator.DCC_NL ? plain.shrunk() : plain;
  }

  Solution fit(CorrelationLikelihood likelihood, LawChoice tails) {
    if (weightCount == 0 || likelihood.residuals().numCols == 1) {
      return constant();
    }
    if (form == DccEstimator.DCC_NL) {
      return search(
          likelihood.targets(), likelihood.residuals().getNumElements(), likelihood.pairs());
    }
    Differentiable function =
        Streaming.isNeeded(likelihood.residuals().numCols)
            ? Progress.counting(likelihood.streamed(tails), 12 * weightCount)
            : likelihood.objective(tails);
    return search(
        likelihood.targets(),
        likelihood.residuals().getNumElements(),
        function,
        start -> likelihood.value(start, tails));
  }

  /**
   * By the sum of some pairs' Gaussian likelihoods, within the bounds that all assets' targets set.
   */
  Solution fit(List<CorrelationLikelihood> pairs, CorrelationTargets targets) {
    return weightCount == 0 || pairs.isEmpty()
        ? constant()
        : search(targets, pairs.stream().mapToInt(pair -> pair.residuals().numRows).sum(), pairs);
  }

  private Solution constant() {
    return new Solution(new double[weightCount], 0, true, Effort.NONE, List.of());
  }

  private Solution search(
      CorrelationTargets targets, int residuals, List<CorrelationLikelihood> pairs) {
    Differentiable sum = CorrelationLikelihood.composite(pairs);
    return search(targets, residuals, sum, start -> sum.evaluate(start, new double[start.length]));
  }

  private Solution search(
      CorrelationTargets targets,
      int residuals,
      Differentiable function,
      ToDoubleFunction<double[]> value) {
    Weights chart = new Weights(form == DccEstimator.ADCC ? targets.asymmetryCost() : 1);
    Differentiable objective = Likelihood.through(function, chart);
    double scale = 1 / Math.sqrt(residuals);
    double[] values = Vectors.of(Workers.map(GRID.length, k -> value.applyAsDouble(GRID[k])));
    double lowest = Arrays.stream(values).min().orElseThrow();
    List<double[]> starts =
        IntStream.range(0, GRID.length)
            .filter(k -> !(values[k] > lowest + FURTHEST_START))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> values[k]))
            .map(k -> Sphere.angles(GRID[k]))
            .toList();
    double[] scales = {scale, 2 * scale};
    Solution first = QuasiNewton.minimise(objective, starts.get(0), scales, SETTINGS);
    Solution best =
        Workers.map(
                starts.size() - 1,
                k ->
                    QuasiNewton.minimiseDensely(
                        objective, starts.get(k + 1), scales, SETTINGS, List.of(first)))
            .stream()
            .reduce(first, Solution::orBetter);
    if (form == DccEstimator.ADCC) {
      double[] shares = Sphere.shares(best.point());
      double[] start = Sphere.angles(0.999 * shares[0], 0.8 * shares[1], 0.2 * shares[1] + 1e-4);
      Solution symmetric =
          new Solution(
              Arrays.copyOf(best.point(), 3),
              best.value(),
              best.converged(),
              best.effort(),
              List.of());
      best =
          symmetric.orBetter(
              QuasiNewton.minimise(
                  objective, start, new double[] {scale, 2 * scale, 4 * scale}, SETTINGS));
    }
    return new Solution(
        chart.point(best.point()), best.value(), best.converged(), best.effort(), List.of());
  }
}
