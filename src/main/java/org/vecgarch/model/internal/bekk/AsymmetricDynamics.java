package org.vecgarch.model.internal.bekk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.NegativeParts;

/** Kroner and Ng's BEKK: a symmetric one, plus G·n n'·G' for n = min(z, 0) entry by entry. */
record AsymmetricDynamics(BekkDynamics plain, DMatrixRMaj g) implements Dynamics {
  private static final int MOST_ROUNDS = 5000;
  private static final double SETTLED = 1e-12;

  static DMatrixRMaj falls(DMatrixRMaj shocks) {
    DMatrixRMaj out = shocks.copy();
    Arrays.setAll(out.data, e -> Math.min(out.data[e], 0));
    return out;
  }

  /** This model, or a constant covariance if it only drifts. */
  AsymmetricDynamics withoutDrift() {
    return respondsToShocks() ? this : new AsymmetricDynamics(plain.withoutDrift(), g.createLike());
  }

  private boolean respondsToShocks() {
    return plain.respondsToShocks()
        || CommonOps_DDRM.elementMaxAbs(g) >= Math.sqrt(LinearDynamics.FAINTEST_RESPONSE);
  }

  @Override
  public Recursion start() {
    return from(plain.first().copy());
  }

  private Recursion from(DMatrixRMaj state) {
    Vech vech = plain.vech();
    DMatrixRMaj intercept = Matrices.timesTransposed(plain.c(), plain.c());

    return new Recursion() {
      @Override
      public double[] covariance() {
        return vech.vech(state);
      }

      @Override
      public void observe(double[] shock) {
        DMatrixRMaj column = DMatrixRMaj.wrap(shock.length, 1, shock);
        remember();
        for (DMatrixRMaj loaded :
            List.of(Matrices.times(plain.a(), column), Matrices.times(g, falls(column)))) {
          CommonOps_DDRM.multAddTransB(loaded, loaded, state);
        }
      }

      @Override
      public void expect(double[] outer) {
        DMatrixRMaj square = vech.math(outer);
        advance(square, NegativeParts.expected(square));
      }

      @Override
      public void observe(double[] mean, double[] covariance) {
        advance(
            vech.math(Vectors.plus(vech.outer(mean), 1, covariance)),
            vech.math(NegativeParts.expected(mean, covariance)));
      }

      private void advance(DMatrixRMaj square, DMatrixRMaj negative) {
        remember();
        CommonOps_DDRM.addEquals(state, Matrices.congruence(plain.a(), square));
        CommonOps_DDRM.addEquals(state, Matrices.congruence(g, negative));
      }

      @Override
      public Recursion copy() {
        return from(state.copy());
      }

      private void remember() {
        state.setTo(Matrices.plus(intercept, 1, Matrices.congruence(plain.b(), state)));
      }
    };
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(plain.parameters().stream(), Stream.of(plain.parameter("G", g))).toList();
  }

  @Override
  public int freeParameters() {
    return plain.freeParameters();
  }

  /** The linear map that takes a share of H for E[n n']. */
  private DMatrixRMaj transition(double share) {
    return Matrices.plus(plain.transition(), share, BekkDynamics.loading(plain.vech(), g));
  }

  /** That map's factor for one entry of H, in a form that is not full. */
  private double factor(int i, int j, double share) {
    return plain.ownPersistence(i, j) + share * g.get(i, i) * g.get(j, j);
  }

  /** With E[n n'] taken as H/2, which is exact for the variances of a scalar or diagonal form. */
  @Override
  public double persistence() {
    return plain.form().isFull()
        ? Matrices.spectralRadius(transition(0.5))
        : IntStream.range(0, g.numRows).mapToDouble(i -> factor(i, i, 0.5)).max().orElseThrow();
  }

  /**
   * Solves for the part H/4 of E[n n'] at once, and for the rest by iteration, which then
   * contracts.
   */
  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    if (!(persistence() < 1)) {
      return Optional.empty();
    }
    UnaryOperator<DMatrixRMaj> solve = linearPart();
    DMatrixRMaj intercept = Matrices.timesTransposed(plain.c(), plain.c());
    DMatrixRMaj level = plain.first();
    for (int round = 0; round < MOST_ROUNDS && Vectors.isFinite(level.data); round++) {
      DMatrixRMaj next =
          solve.apply(
              Matrices.plus(
                  intercept,
                  1,
                  Matrices.congruence(
                      g, Matrices.plus(NegativeParts.expected(level), -0.25, level))));
      if (Vectors.norm(Vectors.plus(next.data, -1, level.data))
          < SETTLED * Vectors.norm(next.data)) {
        return Optional.of(next);
      }
      level = next;
    }
    return Optional.empty();
  }

  private UnaryOperator<DMatrixRMaj> linearPart() {
    Vech vech = plain.vech();
    if (plain.form().isFull()) {
      DMatrixRMaj gain = Matrices.inverse(Matrices.shifted(1, -1, transition(0.25)));
      return drive -> vech.math(Matrices.times(gain, vech.vech(drive)));
    }
    return drive -> {
      DMatrixRMaj out = drive.createLike();
      Arrays.setAll(
          out.data, e -> drive.data[e] / (1 - factor(e / g.numRows, e % g.numRows, 0.25)));
      return out;
    };
  }

  @Override
  public List<String> activeConstraints(List<String> assets) {
    List<String> active = new ArrayList<>(plain.activeConstraints(assets));
    active.replaceAll(bound -> bound.replace("to shocks", "to positive shocks"));
    if (persistence() > 1 - 1e-4) {
      active.add(0, "stationarity");
    }
    if (IntStream.range(0, g.numRows).anyMatch(i -> Vectors.norm(Matrices.row(g, i)) < 1e-3)) {
      active.add("no leverage effect for some asset");
    }
    return active.stream().distinct().toList();
  }

  @Override
  public List<String> notes(List<String> assets) {
    return respondsToShocks() ? List.of() : plain.notes(assets);
  }

  @Override
  public boolean isAsymmetric() {
    return true;
  }

  @Override
  public boolean hasSpillover() {
    return plain.hasSpillover();
  }

  @Override
  public boolean extrapolates() {
    return plain().extrapolates();
  }
}
