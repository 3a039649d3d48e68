package org.vecgarch.model.internal.shrunk;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;

/** The mean of two models' covariances. In forecasts, both expect shocks of that mean's size. */
record BlendDynamics(Dynamics dcc, Dynamics vec) implements Dynamics {
  static final String DCC_PREFIX = "dcc_";
  static final String VEC_PREFIX = "vec_";

  private static final int MOST_DAYS = 200_000;

  @Override
  public Recursion start() {
    return from(dcc.start(), vec.start());
  }

  private static Recursion from(Recursion first, Recursion second) {
    double[] mean = new double[first.covariance().length];
    return new Recursion() {
      @Override
      public double[] covariance() {
        Arrays.fill(mean, 0);
        Vectors.add(0.5, first.covariance(), mean);
        Vectors.add(0.5, second.covariance(), mean);
        return mean;
      }

      @Override
      public void observe(double[] shock) {
        first.observe(shock);
        second.observe(shock);
      }

      @Override
      public void observe(double[] expected, double[] covariance) {
        first.observe(expected, covariance);
        second.observe(expected, covariance);
      }

      @Override
      public Recursion copy() {
        return from(first.copy(), second.copy());
      }

      @Override
      public void expect(double[] outer) {
        first.expect(outer);
        second.expect(outer);
      }
    };
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(prefixed(DCC_PREFIX, dcc), prefixed(VEC_PREFIX, vec)).toList();
  }

  private static Stream<Parameter> prefixed(String prefix, Dynamics part) {
    return part.parameters().stream()
        .map(p -> new Parameter(prefix + p.name(), p.rank(), p.value()));
  }

  @Override
  public int freeParameters() {
    return dcc.freeParameters() + vec.freeParameters();
  }

  @Override
  public List<String> notes(List<String> assets) {
    return dcc.notes(assets);
  }

  /** That of the more persistent part. */
  @Override
  public double persistence() {
    return Math.max(dcc.persistence(), vec.persistence());
  }

  /**
   * The two parts feed each other, so there is no closed form: forecasts are run until they settle.
   */
  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    Recursion recursion = start();
    double[] previous = recursion.covariance().clone();
    for (int day = 0; day < MOST_DAYS && Vectors.isFinite(previous); day++) {
      recursion.expect(previous);
      double[] current = recursion.covariance().clone();
      if (Vectors.norm(Vectors.plus(current, -1, previous)) < 1e-12 * Vectors.norm(current)) {
        return Optional.of(Vech.of(current).math(current));
      }
      previous = current;
    }
    return Optional.empty();
  }

  @Override
  public boolean hasPrior() {
    return true;
  }
}
