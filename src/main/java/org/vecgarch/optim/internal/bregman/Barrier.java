package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.linalg.internal.Vectors;

/** Minus the sum of the constraints' log-determinants, φ, around one feasible point. */
public final class Barrier implements SymmetricForm {
  private final List<Constraint> constraints;
  private final double[] point;
  private final List<DMatrixRMaj> roots;
  private final double[] values;
  private final List<Constraint.Derivatives> derivatives = new ArrayList<>();

  private Barrier(List<Constraint> constraints, double[] point, List<DMatrixRMaj> roots) {
    this.constraints = constraints;
    this.point = point;
    this.roots = roots;
    values = new double[roots.size()];
    Arrays.setAll(values, i -> -Matrices.logDeterminantFromRoot(roots.get(i)));
  }

  /** The barrier at x, or nothing if x breaks a constraint. */
  public static Optional<Barrier> at(List<Constraint> constraints, double[] x) {
    List<DMatrixRMaj> roots = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Optional<DMatrixRMaj> root = Matrices.cholesky(constraint.slack(x));
      if (root.isEmpty()) {
        return Optional.empty();
      }
      roots.add(root.get());
    }
    return Optional.of(new Barrier(constraints, x, roots));
  }

  Optional<Barrier> moved(double length, double[] direction) {
    return at(constraints, Vectors.plus(point, length, direction));
  }

  double[] point() {
    return point;
  }

  private int count() {
    return values.length;
  }

  /** The sum of the constraints' orders, ν. */
  int degree() {
    return roots.stream().mapToInt(root -> root.numRows).sum();
  }

  public double value() {
    return Vectors.sum(values);
  }

  double value(int constraint) {
    return values[constraint];
  }

  /** Inverts the slacks on first use: a line search asks most points for their value alone. */
  synchronized Constraint.Derivatives part(int constraint) {
    for (int i = derivatives.size(); i <= constraint; i++) {
      derivatives.add(
          constraints.get(i).derivatives(point, Matrices.inverseFromRoot(roots.get(i))));
    }
    return derivatives.get(constraint);
  }

  public double[] gradient() {
    double[] out = new double[point.length];
    for (int i = 0; i < count(); i++) {
      part(i).addGradient(1, out);
    }
    return out;
  }

  @Override
  public void addTimes(double scale, double[] direction, double[] out) {
    for (int i = 0; i < count(); i++) {
      part(i).addTimes(scale, direction, out);
    }
  }

  @Override
  public void addEntries(double scale, Strip strip) {
    for (int i = 0; i < count(); i++) {
      part(i).addEntries(scale, strip);
    }
  }
}
