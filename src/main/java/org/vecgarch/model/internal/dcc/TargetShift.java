package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.Covariates;

/**
 * What regressors do to the correlations' target: on each day it closes a share w of its gap to
 * one, where w is the shifts times the regressors less their means. So the sample's moment stays
 * the mean target.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record TargetShift(double[] shifts, Covariates covariates) {
  static final String NAME = "shift";
  static final TargetShift NONE = new TargetShift(new double[0], Covariates.unknown());

  /** Of the shares that leave Q's intercept positive definite. */
  private static final double SAFE = 0.99;

  static TargetShift restore(SavedParameters saved) {
    int count = saved.specification().get(Specification.CORRELATION_REGRESSORS).size();
    return count == 0
        ? NONE
        : new TargetShift(
            saved.vector(NAME, count), Covariates.unknown(saved.vector(Covariates.MEANS, count)));
  }

  boolean isEmpty() {
    return shifts.length == 0;
  }

  List<Parameter> parameters() {
    return isEmpty()
        ? List.of()
        : List.of(Parameter.of(NAME, shifts), Parameter.of(Covariates.MEANS, covariates.means()));
  }

  double share(int day) {
    double share = 0;
    for (int k = 0; k < shifts.length; k++) {
      share += shifts[k] * (covariates.get(day, k) - covariates.means()[k]);
    }
    return share;
  }

  /** The least and the most share that are safe. The asymmetric term uses up part of the target. */
  static double[] range(CorrelationTargets targets, double[] weights) {
    double[] all = Arrays.copyOf(weights, 3);
    double room = all[2] > 0 ? 1 - all[2] * targets.asymmetryCost() / (1 - all[0] - all[1]) : 1;
    double[] deviations = targets.vech().deviations(targets.second());
    double breadth =
        Vectors.dot(deviations, Matrices.solve(targets.vech().math(targets.second()), deviations));
    return new double[] {-SAFE * room / Math.max(1, breadth - 1), SAFE * room};
  }
}
