package org.vecgarch.model;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;

/** The running state of a model's covariance, which moves on one day at a time. */
public interface Recursion {
  /** The vech of today's H. The caller must not keep or change it. */
  double[] covariance();

  /** Moves on a day, given today's returns less their mean. */
  void observe(double[] shock);

  /** Moves on a day whose returns are unknown but for the vech of their expected outer product. */
  void expect(double[] outer);

  /**
   * Moves on a day with gaps, given the mean of its shocks and the vech of their covariance, both
   * conditional on what was seen. An asset whose shock is known exactly has a variance of zero.
   *
   * <p>By default it expects their outer product, which is exact for a recursion that is linear in
   * it.
   */
  default void observe(double[] mean, double[] covariance) {
    expect(Vectors.plus(Vech.of(mean.length).outer(mean), 1, covariance));
  }

  /**
   * Hears of each asset's measure of today's variance before the day is observed, with NaN where
   * there is none.
   */
  default void measure(double[] variances) {}

  /**
   * The vech of the covariance that is forecast so many days after today's, given the mean of the
   * paths' own. A family whose paths forget too soon can correct that here. It must not change its
   * argument.
   */
  default double[] later(int days, double[] ofPaths) {
    return ofPaths;
  }

  /** The same state, which moves on apart from this one. */
  Recursion copy();

  /**
   * A recursion whose state is a matrix of any shape. Neither function may change its arguments.
   *
   * <p>On a day that is only expected, the state becomes its mean over shocks with that covariance.
   * So it should hold such things as outer products, whose mean has a meaning, and not the shocks
   * themselves.
   *
   * @param first the state on the first day
   * @param next tomorrow's state, from today's and the column of today's returns less their mean
   * @param covariance the day's H, from its state
   */
  static Recursion of(
      DMatrixRMaj first, BinaryOperator<DMatrixRMaj> next, UnaryOperator<DMatrixRMaj> covariance) {
    return new MatrixRecursion(first, next, covariance);
  }
}
