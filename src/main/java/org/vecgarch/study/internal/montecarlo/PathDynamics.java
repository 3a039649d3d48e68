package org.vecgarch.study.internal.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Law;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.study.internal.config.CorrelationPath;

/** The margins of a constant-correlation model, with correlations that follow a path. */
record PathDynamics(Dynamics margins, CorrelationPath path, int firstRow) implements Dynamics {
  /** The parameter that the path takes the place of. */
  static final String TARGET = "target";

  static Model of(Model constant, CorrelationPath path) {
    Model model =
        Model.of(
                constant.name(),
                constant.basis(),
                new PathDynamics(constant.dynamics(), path, 0),
                constant.law())
            .withMeanTerms(constant.meanTerms())
            .withMeasurement(constant.measurement());
    return constant.specification().map(model::withSpecification).orElse(model);
  }

  @Override
  public Recursion start() {
    return new State(margins.start(), firstRow);
  }

  @Override
  public Dynamics on(Regressors regressors, int first) {
    return new PathDynamics(margins.on(regressors, first), path, first);
  }

  @Override
  public List<Parameter> parameters() {
    return margins.parameters().stream().filter(own -> !own.name().equals(TARGET)).toList();
  }

  @Override
  public Optional<Law> law() {
    return margins.law();
  }

  @Override
  public int freeParameters() {
    return margins.freeParameters();
  }

  @Override
  public double persistence() {
    return margins.persistence();
  }

  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    return Optional.empty();
  }

  private final class State implements Recursion {
    private final Recursion variances;
    private int row;

    State(Recursion variances, int row) {
      this.variances = variances;
      this.row = row;
    }

    @Override
    public double[] covariance() {
      double[] out = variances.covariance().clone();
      Vech vech = Vech.of(out);
      double[] volatilities = vech.deviations(out);
      double correlation = path.at(row);
      Arrays.setAll(
          out,
          k ->
              vech.row(k) == vech.column(k)
                  ? out[k]
                  : correlation * volatilities[vech.row(k)] * volatilities[vech.column(k)]);
      return out;
    }

    @Override
    public void measure(double[] measures) {
      variances.measure(measures);
    }

    @Override
    public void observe(double[] shock) {
      variances.observe(shock);
      row++;
    }

    @Override
    public void expect(double[] outer) {
      variances.expect(outer);
      row++;
    }

    @Override
    public Recursion copy() {
      return new State(variances.copy(), row);
    }
  }
}
