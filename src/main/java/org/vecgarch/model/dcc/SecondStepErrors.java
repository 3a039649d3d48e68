package org.vecgarch.model.dcc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.garch.Garch;
import org.vecgarch.model.garch.GarchSet;
import org.vecgarch.model.likelihood.Density;
import org.vecgarch.model.likelihood.Information;
import org.vecgarch.model.likelihood.Likelihood;
import org.vecgarch.model.likelihood.Tails;

/** Standard errors of the correlation weights. The sandwich ones carry the margins' uncertainty. */
final class SecondStepErrors {
  private static final String SUBJECT = "the correlation dynamics";

  private SecondStepErrors() {}

  static StandardErrors of(DccDynamics dynamics, Distribution distribution, DMatrixRMaj shocks) {
    if (!dynamics.activeWeights().isEmpty()) {
      return StandardErrors.onBoundary(SUBJECT, dynamics.activeWeights());
    }
    CorrelationLikelihood likelihood =
        CorrelationLikelihood.of(dynamics.margins().standardise(shocks));
    Information second = Information.of(likelihood, dynamics.weights(), distribution);
    DMatrixRMaj scores = second.scores();
    for (int i = 0; i < shocks.numCols; i++) {
      Optional<DMatrixRMaj> influence =
          dynamics
              .margins()
              .information(i, shocks)
              .flatMap(
                  margin ->
                      margin
                          .covariance()
                          .map(covariance -> Matrices.times(margin.scores(), covariance)));
      if (influence.isPresent()) {
        DMatrixRMaj cross =
            Matrices.rows(crossDerivatives(dynamics, distribution, shocks, i), 0, scores.numCols);
        scores = Matrices.plus(scores, -1, Matrices.timesTransposed(influence.get(), cross));
      }
    }
    List<Information.Label> labels =
        DccDynamics.WEIGHT_NAMES.stream()
            .limit(dynamics.weights().length)
            .map(name -> new Information.Label(name, 0, 0, 1))
            .toList();
    return new Information(second.hessian(), scores).errors(labels, SUBJECT);
  }

  /** How the second step's gradient moves with one margin's (α, β, ω / mean square). */
  private static DMatrixRMaj crossDerivatives(
      DccDynamics dynamics, Distribution distribution, DMatrixRMaj shocks, int asset) {
    double level = dynamics.first().get(asset, asset);
    Garch margin = dynamics.margins().get(asset);
    return Information.differences(
        new double[] {margin.alpha(), margin.beta(), margin.omega() / level},
        x -> {
          List<Garch> moved = new ArrayList<>(dynamics.margins().processes());
          moved.set(asset, new Garch(x[2] * level, x[0], x[1]));
          Likelihood likelihood = CorrelationLikelihood.of(new GarchSet(moved).standardise(shocks));
          return Information.gradient(
              likelihood.at(dynamics.weights(), Tails.fixed(distribution), Density.Need.GRADIENT));
        });
  }
}
