package org.vecgarch.evaluate;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;

/**
 * How a large shock to one asset changes the expected covariances of the days after it. The other
 * assets move as their correlation with the shocked one implies.
 *
 * @param level the covariance on the day of the shock
 */
public record ImpulseResponses(Dynamics dynamics, DMatrixRMaj level) {
  public static final int DAYS = 100;

  /** The days that a table shows. */
  public static final List<Integer> STEPS = List.of(1, 2, 5, 10, 20, 50, DAYS);

  /** In the asset's standard deviations. */
  public static final int SHOCK_SIZE = 3;

  /** From the long-run covariance, or else the sample's. */
  public static ImpulseResponses of(Model model) {
    return new ImpulseResponses(
        model.dynamics(), model.longRunCovariance().orElse(model.basis().secondMoment()));
  }

  public CovariancePath to(int asset) {
    return Diagnostics.impulseResponse(
        (LinearDynamics) dynamics,
        level,
        Vectors.scaled(
            SHOCK_SIZE / Math.sqrt(level.get(asset, asset)), Matrices.column(level, asset)),
        DAYS);
  }
}
