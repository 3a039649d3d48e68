package org.vecgarch.model.internal.dcc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.margin.FreeValues;
import org.vecgarch.model.internal.margin.MarginErrors;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.plugin.Margin;

/** Standard errors of the correlation weights. The sandwich ones carry the margins' uncertainty. */
final class SecondStepErrors {
  static final String SUBJECT = "the correlation dynamics";

  private SecondStepErrors() {}

  static StandardErrors of(
      DccDynamics dynamics,
      Distribution distribution,
      DMatrixRMaj shocks,
      MarginErrors errors,
      List<Optional<Information>> margins) {
    if (!dynamics.activeWeights().isEmpty()) {
      return StandardErrors.onBoundary(SUBJECT, dynamics.activeWeights());
    }
    CorrelationLikelihood likelihood =
        CorrelationLikelihood.of(dynamics.margins().standardise(shocks));
    Information second = Information.of(likelihood, dynamics.weights(), distribution);
    DMatrixRMaj scores = second.scores();
    for (int i = 0; i < shocks.numCols; i++) {
      FreeValues free = errors.free(i);
      Optional<DMatrixRMaj> influence =
          margins
              .get(i)
              .flatMap(
                  margin ->
                      margin
                          .covariance()
                          .map(
                              covariance ->
                                  Matrices.times(
                                      margin.scores(),
                                      Matrices.transpose(
                                          Matrices.rows(covariance, 0, free.labels().size())))));
      if (influence.isPresent()) {
        DMatrixRMaj cross =
            Matrices.rows(
                crossDerivatives(dynamics, distribution, shocks, i, free), 0, scores.numCols);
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

  /** How the second step's gradient moves with one margin's free values. */
  private static DMatrixRMaj crossDerivatives(
      DccDynamics dynamics,
      Distribution distribution,
      DMatrixRMaj shocks,
      int asset,
      FreeValues free) {
    Margin margin = dynamics.margins().get(asset);
    return Information.differences(
        free.coordinates(),
        x -> {
          List<Margin> moved = new ArrayList<>(dynamics.margins().processes());
          moved.set(asset, margin.with(free.point(x)));
          Likelihood likelihood = CorrelationLikelihood.of(MarginSet.of(moved).standardise(shocks));
          if (distribution.isNormal()) {
            double[] gradient = new double[dynamics.weights().length];
            likelihood.objective(LawChoice.NORMAL).evaluate(dynamics.weights(), gradient);
            return gradient;
          }
          return Information.gradient(
              likelihood.at(
                  dynamics.weights(), LawChoice.fixed(distribution), Density.Need.GRADIENT));
        });
  }
}
