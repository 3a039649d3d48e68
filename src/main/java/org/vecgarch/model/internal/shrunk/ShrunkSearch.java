package org.vecgarch.model.internal.shrunk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.likelihood.Stationarity;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.model.internal.vec.VecDynamics;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;

/** The shrunk fits of one sample for several λ, each started from the one before. */
final class ShrunkSearch {
  /** The age in days at which a day counts half: dynamics drift, and forecasts need the latest. */
  private static final double HALF_LIFE = 750;

  private static final double STATIONARITY_WEIGHT = 1;

  /** Tight, since the likelihood alone still has a slope at the penalised optimum. */
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-3, 2000, 15);

  private final DMatrixRMaj first;
  private final double[] deviations;
  private final Theta layout;
  private final LawChoice tails;
  private final Likelihood likelihood;
  private final Differentiable objective;
  private final Shrinkage shrinkage;
  private final Effort anchorEffort;
  private double[] point;

  ShrunkSearch(DMatrixRMaj shocks, LawChoice tails) {
    first = Matrices.secondMoment(shocks);
    deviations = Matrices.deviations(first);
    Cones cones = new Cones(shocks.numCols);
    layout = cones.layout();
    this.tails = tails;
    likelihood = LinearLikelihood.of(Matrices.divideColumns(shocks, deviations));
    objective = Stationarity.guard(discounted(shocks.numRows), layout, STATIONARITY_WEIGHT);
    Anchor anchor = new Anchor(cones, Matrices.correlation(first));
    Solution fitted = anchor.fit(likelihood, objective, tails);
    anchorEffort = fitted.effort();
    shrinkage = new Shrinkage(cones, anchor.matrices(fitted.point()));
    point = shrinkage.origin();
  }

  /** Minus the log-likelihood with less weight on old days; the weights have a mean of one. */
  private Differentiable discounted(int days) {
    double[] raw =
        IntStream.range(0, days).mapToDouble(t -> Math.pow(2, (t - days) / HALF_LIFE)).toArray();
    double[] weights = Vectors.scaled(1 / Vectors.mean(raw), raw);
    LawChoice weighted = tails.weighted(weights);
    return (theta, gradient) -> {
      Likelihood.Result result = likelihood.at(theta, weighted, Density.Need.GRADIENT);
      if (!Double.isFinite(result.density().value())) {
        return Double.POSITIVE_INFINITY;
      }
      result.density().weighSlopes(t -> weights[t]);
      Vectors.add(1, result.gradient(), gradient);
      return -Vectors.dot(weights, result.density().logDensities());
    };
  }

  Effort anchorEffort() {
    return anchorEffort;
  }

  Differentiable penalised(double strength) {
    return shrinkage.penalised(objective, strength);
  }

  double[] point() {
    return point.clone();
  }

  Estimate fit(double strength) {
    Solution solution =
        QuasiNewton.minimise(
            penalised(strength),
            point,
            x -> likelihood.through(shrinkage).scales(x, tails, 2 * strength),
            SETTINGS);
    point = solution.point();
    double[] theta = shrinkage.point(point);
    double[] intercept = layout.intercept(theta);
    double[] units = layout.vech().outer(deviations);
    Arrays.setAll(intercept, k -> intercept[k] * units[k]);
    VecDynamics vec =
        VecDynamics.of(
            intercept,
            VecDynamics.rescale(layout.shockLoading(theta), deviations),
            VecDynamics.rescale(layout.memoryLoading(theta), deviations),
            first);
    return Estimate.of(new ShrunkDynamics(vec, strength), solution);
  }
}
