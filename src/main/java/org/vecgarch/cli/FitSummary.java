package org.vecgarch.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Names;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.catalog.Parts;
import org.vecgarch.study.fitting.Attempt;
import org.vecgarch.study.table.Rows;

/** Everything that {@code fit} prints, for either form. */
record FitSummary(
    Fit fit,
    Panel panel,
    FitOptions options,
    List<Attempt> attempts,
    List<String> activeConstraints,
    Optional<StandardErrors> errors,
    Optional<DMatrixRMaj> residuals,
    Optional<Diagnostics.Portmanteau> portmanteau,
    List<Response> responses,
    boolean detailed) {

  static final int RESPONSE_DAYS = 100;

  private static final int LAGS = 10;

  /** Above this many assets the residuals cost as much as a DCC fit, and wait to be asked for. */
  private static final int QUICK_DIMENSION = 12;

  /** The size of the shock in an impulse response, in the asset's standard deviations. */
  static final int SHOCK_SIZE = 3;

  /** The change in expected covariances after a shock to one asset. */
  record Response(String asset, CovariancePath path) {}

  static FitSummary of(
      List<Attempt> attempts,
      Panel panel,
      FitOptions options,
      boolean standardErrors,
      boolean detailed) {
    Fit fit = Attempt.best(attempts).flatMap(Attempt::fit).orElseThrow();
    Model model = fit.model();
    Optional<DMatrixRMaj> residuals =
        detailed || panel.dimension() <= QUICK_DIMENSION
            ? Optional.of(
                Diagnostics.standardisedResiduals(model.shocks(panel), model.filter(panel)))
            : Optional.empty();
    return new FitSummary(
        fit,
        panel,
        options,
        attempts,
        Models.estimator(model.name()).activeConstraints(model, options),
        standardErrors ? Optional.of(Models.standardErrors(fit, panel, options)) : Optional.empty(),
        residuals,
        residuals.flatMap(found -> Diagnostics.portmanteau(found, LAGS)),
        detailed ? responses(model) : List.of(),
        detailed);
  }

  /**
   * From the long-run covariance, or else the sample's; the other assets move as their correlation
   * with the shocked one implies.
   */
  private static List<Response> responses(Model model) {
    if (!(model.dynamics() instanceof LinearDynamics dynamics)) {
      return List.of();
    }
    DMatrixRMaj level = model.longRunCovariance().orElse(model.basis().secondMoment());
    return IntStream.range(0, level.numRows)
        .mapToObj(
            i ->
                new Response(
                    model.assets().get(i),
                    Diagnostics.impulseResponse(
                        dynamics,
                        level,
                        Vectors.scaled(
                            SHOCK_SIZE / Math.sqrt(level.get(i, i)), Matrices.column(level, i)),
                        RESPONSE_DAYS)))
        .toList();
  }

  Model model() {
    return fit.model();
  }

  Rows.FitRow best() {
    return Attempt.best(attempts).orElseThrow().row();
  }

  boolean isJoint() {
    return Parts.isJoint(model().name(), panel.dimension(), options);
  }

  /** The model of each variance, in a family that has a choice. */
  Optional<String> margins() {
    return Optional.of(Names.of(options.margins()))
        .filter(name -> Models.estimator(model().name()).hasMargins());
  }
}
