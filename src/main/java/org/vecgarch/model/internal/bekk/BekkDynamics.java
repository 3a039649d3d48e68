package org.vecgarch.model.internal.bekk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;

/** A BEKK of any form, held as full matrices: C lower triangular, A and B square. */
record BekkDynamics(
    BekkEstimator form, DMatrixRMaj c, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj first)
    implements LinearDynamics {
  static final String SINGULAR = "C·C' positive definite";

  Vech vech() {
    return Vech.of(c.numRows);
  }

  /** The N × N matrix of the map H ↦ m·H·m'. */
  static DMatrixRMaj loading(Vech vech, DMatrixRMaj m) {
    DMatrixRMaj out = new DMatrixRMaj(vech.length(), vech.length());
    for (int r = 0; r < vech.length(); r++) {
      for (int i = 0; i < vech.dimension(); i++) {
        for (int j = 0; j < vech.dimension(); j++) {
          out.add(r, vech.position(i, j), m.get(vech.row(r), i) * m.get(vech.column(r), j));
        }
      }
    }
    return out;
  }

  @Override
  public double[] intercept() {
    return vech().vech(Matrices.timesTransposed(c, c));
  }

  @Override
  public DMatrixRMaj shockLoading() {
    return loading(vech(), a);
  }

  @Override
  public DMatrixRMaj memoryLoading() {
    return loading(vech(), b);
  }

  @Override
  public boolean respondsToShocks() {
    return CommonOps_DDRM.elementMaxAbs(a) >= Math.sqrt(FAINTEST_RESPONSE);
  }

  /** This model, or a constant covariance if it only drifts. */
  BekkDynamics withoutDrift() {
    return respondsToShocks()
        ? this
        : new BekkDynamics(form, Matrices.root(first), a.createLike(), a.createLike(), first);
  }

  @Override
  public double persistence() {
    return form.isFull()
        ? LinearDynamics.super.persistence()
        : IntStream.range(0, c.numRows).mapToDouble(i -> ownPersistence(i, i)).max().orElseThrow();
  }

  double ownPersistence(int i, int j) {
    return a.get(i, i) * a.get(j, j) + b.get(i, i) * b.get(j, j);
  }

  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    if (form.isFull() || !(persistence() < 1)) {
      return LinearDynamics.super.stationaryCovariance();
    }
    DMatrixRMaj out = Matrices.timesTransposed(c, c);
    Arrays.setAll(out.data, e -> out.data[e] / (1 - ownPersistence(e / c.numRows, e % c.numRows)));
    return Optional.of(out);
  }

  @Override
  public Recursion start() {
    return from(first.copy());
  }

  private Recursion from(DMatrixRMaj state) {
    Vech vech = vech();
    DMatrixRMaj intercept = Matrices.timesTransposed(c, c);

    DMatrixRMaj product = first.createLike();
    double[] covariance = vech.vech(first);
    DMatrixRMaj loaded = new DMatrixRMaj(c.numRows, 1);
    return new Recursion() {
      @Override
      public double[] covariance() {
        Arrays.setAll(covariance, k -> state.get(vech.row(k), vech.column(k)));
        return covariance;
      }

      @Override
      public void observe(double[] shock) {
        remember();
        CommonOps_DDRM.mult(a, DMatrixRMaj.wrap(shock.length, 1, shock), loaded);
        CommonOps_DDRM.multAddTransB(loaded, loaded, state);
      }

      @Override
      public void expect(double[] outer) {
        remember();
        CommonOps_DDRM.addEquals(state, Matrices.congruence(a, vech.math(outer)));
      }

      @Override
      public Recursion copy() {
        return from(state.copy());
      }

      private void remember() {
        CommonOps_DDRM.mult(b, state, product);
        state.setTo(intercept);
        CommonOps_DDRM.multAddTransB(product, b, state);
      }
    };
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of("C", c), parameter("A", a), parameter("B", b));
  }

  Parameter parameter(String name, DMatrixRMaj m) {
    return switch (form.shape()) {
      case SCALAR -> Parameter.of(name, m.get(0, 0));
      case DIAGONAL -> Parameter.of(name, CommonOps_DDRM.extractDiag(m, null).data);
      case FULL -> Parameter.of(name, m);
    };
  }

  @Override
  public int freeParameters() {
    return (int) form.unpenalisedParameters(c.numRows);
  }

  @Override
  public List<String> activeConstraints(List<String> assets) {
    List<String> active = new ArrayList<>();
    if (persistence() > 1 - 1e-4) {
      active.add("stationarity");
    }
    if (IntStream.range(0, c.numRows).anyMatch(this::hasNoPivot)) {
      active.add(SINGULAR);
    }
    if (IntStream.range(0, c.numRows).anyMatch(i -> Vectors.norm(Matrices.row(a, i)) < 1e-3)) {
      active.add("no response to shocks for some asset");
    }
    return active;
  }

  /** Whether a column of C adds nothing to the rank of C·C'. */
  boolean hasNoPivot(int column) {
    return c.get(column, column) * c.get(column, column) < 1e-6 * first.get(column, column);
  }

  @Override
  public boolean hasSpillover() {
    return form.isFull() && first().numRows > 1;
  }

  @Override
  public boolean extrapolates() {
    return !hasSpillover();
  }
}
