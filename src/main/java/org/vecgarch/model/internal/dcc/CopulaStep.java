package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.law.Copula;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;

/**
 * The second step under a copula: the usual one, on the {@link Copula}'s scores. Those depend on a
 * Student-t's ν, so ν and the weights are fitted in turn.
 */
final class CopulaStep {
  private static final Box DEGREES = new Box(List.of(Elliptical.DEGREES));
  private static final int MOST_TURNS = 10;

  /** The gain in log-likelihood that is not worth another turn. */
  private static final double NEGLIGIBLE = 1e-3;

  private final SecondStep step;
  private final MarginSet margins;
  private final DMatrixRMaj shocks;
  private final DMatrixRMaj logOdds;

  CopulaStep(SecondStep step, MarginSet margins, DMatrixRMaj shocks) {
    this.step = step;
    this.margins = margins;
    this.shocks = shocks;
    logOdds = margins.standardise(shocks);
    Arrays.setAll(
        logOdds.data, e -> margins.laws().get(e % shocks.numCols).logOdds(logOdds.data[e]));
  }

  private CorrelationLikelihood likelihood(Distribution joint) {
    UnivariateLaw common = Elliptical.marginOf(joint);
    return step.likelihood(
        DMatrixRMaj.wrap(
            logOdds.numRows,
            logOdds.numCols,
            Arrays.stream(logOdds.data).map(common::quantileAtLogOdds).toArray()));
  }

  /** Each day's log-density of the copula alone. */
  private double[] logDensities(double[] weights, Distribution joint) {
    CorrelationLikelihood likelihood = likelihood(joint);
    UnivariateLaw common = Elliptical.marginOf(joint);
    double[] days = likelihood.mahalanobis(weights).logDensities(joint);
    double[] scores = likelihood.residuals().data;
    for (int e = 0; e < scores.length; e++) {
      days[e / shocks.numCols] -= common.logDensity(scores[e]);
    }
    return days;
  }

  Estimate fit(boolean student) {
    Distribution joint =
        student && shocks.numCols > 1
            ? new Distribution(Elliptical.DEGREES.start())
            : Distribution.NORMAL;
    Effort effort = Effort.NONE;
    for (int turn = 1; ; turn++) {
      CorrelationLikelihood likelihood = likelihood(joint);
      Solution weights =
          step.fit(likelihood, joint.isNormal() ? LawChoice.NORMAL : LawChoice.fixed(joint));
      effort = effort.plus(weights.effort());
      Distribution next = joint;
      boolean settled = true;
      if (!joint.isNormal()) {
        Solution degrees =
            DEGREES.minimise(
                nu -> -Vectors.sum(logDensities(weights.point(), new Distribution(nu[0]))),
                new double[] {joint.degreesOfFreedom()},
                shocks.numRows);
        settled = -degrees.value() < Vectors.sum(logDensities(weights.point(), joint)) + NEGLIGIBLE;
        next = new Distribution(degrees.point()[0]);
      }
      if (settled || turn == MOST_TURNS) {
        DccDynamics dynamics =
            new DccDynamics(
                    margins,
                    likelihood.targets(),
                    DccEstimator.identified(weights.point()),
                    SampleMoments.of(shocks))
                .joinedBy(joint);
        return new Estimate(dynamics, settled && weights.converged(), effort, List.of());
      }
      joint = next;
    }
  }

  /** Of the weights and ν, where they are off their bounds. */
  StandardErrors errors(DccDynamics dynamics) {
    Distribution joint = dynamics.copula().orElseThrow().joint();
    double[] nu = {joint.degreesOfFreedom()};
    boolean freeDegrees = !joint.isNormal() && DEGREES.isFree(0, nu);
    List<String> active = dynamics.activeWeights();
    int free = active.isEmpty() ? dynamics.weights().length : 0;
    StandardErrors bounds =
        active.isEmpty()
            ? StandardErrors.none()
            : StandardErrors.onBoundary(SecondStepErrors.SUBJECT, active);
    double[] x =
        Vectors.concatenate(
            Arrays.copyOf(dynamics.weights(), free), freeDegrees ? nu : new double[0]);
    if (x.length == 0) {
      return bounds;
    }
    List<Information.Label> labels =
        Stream.concat(DccDynamics.WEIGHT_NAMES.stream().limit(free), Stream.of(Copula.DEGREES))
            .map(name -> new Information.Label(name, 0, 0, 1))
            .toList();
    return Information.ofDensities(
            x,
            point ->
                logDensities(
                    free > 0 ? Arrays.copyOf(point, free) : dynamics.weights(),
                    freeDegrees ? new Distribution(point[free]) : joint))
        .errors(labels, "the copula")
        .and(bounds)
        .and(
            StandardErrors.note(
                "The copula's standard errors take the margins as known; a bootstrap study allows"
                    + " for them."));
  }
}
