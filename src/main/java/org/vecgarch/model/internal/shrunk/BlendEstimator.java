package org.vecgarch.model.internal.shrunk;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.dcc.DccEstimator;

/** The mean of DCC's and the shrunk VEC's covariances, each fitted on its own. */
public final class BlendEstimator implements Estimator {
  private static final Estimator CORRELATION = DccEstimator.DCC;
  private static final Estimator SHRUNK = new ShrunkEstimator();

  @Override
  public String id() {
    return "blend";
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    Estimate dcc =
        CORRELATION.estimate(
            shocks, options.with(Specification.DISTRIBUTION, options.isStudent() ? "t" : "normal"));
    Estimate vec = SHRUNK.estimate(shocks, options);
    return new Estimate(
            new BlendDynamics(dcc.dynamics(), vec.dynamics()),
            vec.converged(),
            vec.effort(),
            List.of())
        .after(dcc.converged(), dcc.effort());
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    return new BlendDynamics(
        CORRELATION.restore(part(saved, BlendDynamics.DCC_PREFIX)),
        SHRUNK.restore(part(saved, BlendDynamics.VEC_PREFIX)));
  }

  private static SavedParameters part(SavedParameters saved, String prefix) {
    return new SavedParameters(
        saved.all().stream()
            .filter(p -> p.name().startsWith(prefix))
            .map(p -> new Parameter(p.name().substring(prefix.length()), p.rank(), p.value()))
            .toList(),
        saved.secondMoment(),
        Specification.STANDARD);
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note(
        "No standard errors: the blend is an average of two fits, not a maximum of its own"
            + " likelihood.");
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return CORRELATION.parameterEntries(dimension, options)
        + SHRUNK.parameterEntries(dimension, options);
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    return CORRELATION.cost(dimension, days, options).plus(SHRUNK.cost(dimension, days, options));
  }

  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return false;
  }

  @Override
  public boolean hasPrior() {
    return true;
  }
}
