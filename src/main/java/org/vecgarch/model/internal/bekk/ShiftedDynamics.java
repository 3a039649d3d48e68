package org.vecgarch.model.internal.bekk;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Covariates;

/**
 * A BEKK whose C is C + Σ x·D on each day, for its regressors x. The recursion is linear in its
 * intercept, so the plain one runs beside what the shifts add.
 *
 * @param shifts a lower triangular D for each regressor
 */
record ShiftedDynamics(Dynamics plain, List<DMatrixRMaj> shifts, Covariates covariates)
    implements Dynamics {
  static String name(int regressor) {
    return "D_" + (regressor + 1);
  }

  /** A day's C. */
  static DMatrixRMaj root(DMatrixRMaj c, List<DMatrixRMaj> shifts, IntToDoubleFunction regressors) {
    DMatrixRMaj root = c.copy();
    IntStream.range(0, shifts.size())
        .forEach(k -> Vectors.add(regressors.applyAsDouble(k), shifts.get(k).data, root.data));
    return root;
  }

  @Override
  public Dynamics on(Regressors regressors, int firstRow) {
    return new ShiftedDynamics(plain, shifts, covariates.on(regressors, firstRow));
  }

  @Override
  public Recursion start() {
    return new State(plain.start(), shifts.get(0).createLike(), 0);
  }

  private final class State implements Recursion {
    private final BekkMatrices matrices = BekkMatrices.of(plain).orElseThrow();
    private final Recursion inner;
    private DMatrixRMaj added;
    private int day;

    State(Recursion inner, DMatrixRMaj added, int day) {
      this.inner = inner;
      this.added = added;
      this.day = day;
    }

    private void advance() {
      day++;
      DMatrixRMaj root = root(matrices.c(), shifts, k -> covariates.get(day, k));
      added =
          Matrices.plus(
              Matrices.congruence(matrices.b(), added),
              1,
              Matrices.plus(
                  Matrices.timesTransposed(root, root),
                  -1,
                  Matrices.timesTransposed(matrices.c(), matrices.c())));
    }

    @Override
    public double[] covariance() {
      return Vectors.plus(inner.covariance(), 1, Vech.of(added.numRows).vech(added));
    }

    @Override
    public void observe(double[] shock) {
      inner.observe(shock);
      advance();
    }

    @Override
    public void observe(double[] mean, double[] covariance) {
      inner.observe(mean, covariance);
      advance();
    }

    @Override
    public void expect(double[] outer) {
      inner.expect(outer);
      advance();
    }

    @Override
    public Recursion copy() {
      return new State(inner.copy(), added, day);
    }
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            plain.parameters().stream(),
            IntStream.range(0, shifts.size()).mapToObj(k -> Parameter.of(name(k), shifts.get(k))),
            Stream.of(Parameter.of(Covariates.MEANS, covariates.means())))
        .flatMap(own -> own)
        .toList();
  }

  @Override
  public int freeParameters() {
    return plain.freeParameters() + shifts.size() * Vech.length(shifts.get(0).numRows);
  }

  @Override
  public double persistence() {
    return plain.persistence();
  }

  /** Where the regressors are zero. */
  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    return plain.stationaryCovariance();
  }

  @Override
  public List<String> activeConstraints(List<String> assets) {
    return plain.activeConstraints(assets);
  }

  @Override
  public List<String> notes(List<String> assets) {
    return Stream.concat(
            plain.notes(assets).stream(),
            Stream.of(
                    "a regressor of the constant has no weight, since it does not vary in the"
                        + " sample")
                .filter(any -> shifts.stream().anyMatch(own -> Vectors.norm(own.data) == 0)))
        .toList();
  }

  @Override
  public boolean isAsymmetric() {
    return plain.isAsymmetric();
  }

  @Override
  public boolean extrapolates() {
    return plain.extrapolates();
  }

  @Override
  public boolean hasSpillover() {
    return plain.hasSpillover();
  }

  @Override
  public Exactness exactness(Distribution law) {
    return plain.exactness(law);
  }
}
