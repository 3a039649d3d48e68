package org.example;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.plugin.SimpleModel;

/** An EWMA of the outer products, shrunk towards a constant target: H = (1 − w)·E + w·target. */
public final class ShrunkEwma extends SimpleModel {
  private static final Option<Double> DAMPING =
      Option.number("damping", 0, 0, 1, "The share of each covariance that the target leaves out");

  @Override
  public String id() {
    return "shrunk-ewma";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DAMPING);
  }

  /** The target comes from the sample's moments. */
  @Override
  protected List<Parameter> fit(DMatrixRMaj shocks, FitOptions options) {
    DMatrixRMaj target = CommonOps_DDRM.multTransA(1.0 / shocks.numRows, shocks, shocks, null);
    for (int i = 0; i < target.numRows; i++) {
      for (int j = 0; j < target.numCols; j++) {
        target.set(i, j, target.get(i, j) * (i == j ? 1 : 1 - options.get(DAMPING)));
      }
    }
    return List.of(Parameter.of("target", target));
  }

  /** These two come from the likelihood. */
  @Override
  protected List<Unknown> unknowns(int dimension, Specification specification) {
    return List.of(new Unknown("decay", 0.5, 0.999, 0.94), new Unknown("weight", 0, 1, 0.2));
  }

  @Override
  protected Recursion start(SavedParameters saved) {
    double decay = saved.scalar("decay");
    double weight = saved.scalar("weight");
    DMatrixRMaj target = saved.matrix("target", saved.dimension(), saved.dimension());
    return Recursion.of(
        saved.secondMoment(),
        (average, shock) ->
            CommonOps_DDRM.add(
                decay, average, 1 - decay, CommonOps_DDRM.multTransB(shock, shock, null), null),
        average -> CommonOps_DDRM.add(1 - weight, average, weight, target, null));
  }
}
