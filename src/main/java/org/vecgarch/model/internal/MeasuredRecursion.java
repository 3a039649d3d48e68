package org.vecgarch.model.internal;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Recursion;

/**
 * Hands a recursion each observed day's row of a measure. Once a day is only expected, or is given
 * a measure of its own, the path has left the data, and no later row is read: so no forecast can
 * look ahead.
 */
public final class MeasuredRecursion implements Recursion {
  private final Recursion inner;
  private final DMatrixRMaj rows;
  private int day;

  private MeasuredRecursion(Recursion inner, DMatrixRMaj rows, int day) {
    this.inner = inner;
    this.rows = rows;
    this.day = day;
  }

  public static Recursion of(Recursion inner, Optional<DMatrixRMaj> measure) {
    return measure.<Recursion>map(rows -> new MeasuredRecursion(inner, rows, 0)).orElse(inner);
  }

  private Recursion measured() {
    if (day < rows.numRows) {
      inner.measure(Matrices.row(rows, day++));
    }
    return inner;
  }

  @Override
  public double[] covariance() {
    return inner.covariance();
  }

  @Override
  public void measure(double[] variances) {
    day = rows.numRows;
    inner.measure(variances);
  }

  @Override
  public void observe(double[] shock) {
    measured().observe(shock);
  }

  @Override
  public void observe(double[] mean, double[] covariance) {
    measured().observe(mean, covariance);
  }

  @Override
  public void expect(double[] outer) {
    day = rows.numRows;
    inner.expect(outer);
  }

  @Override
  public double[] later(int days, double[] ofPaths) {
    return inner.later(days, ofPaths);
  }

  @Override
  public Recursion copy() {
    return new MeasuredRecursion(inner.copy(), rows, day);
  }
}
