package org.vecgarch.model;

/** The running state of a model's covariance, which moves on one day at a time. */
public interface Recursion {
  /** The vech of today's H. The caller must not keep or change it. */
  double[] covariance();

  /** Moves on a day, given today's returns less their mean. */
  void observe(double[] shock);

  /** Moves on a day whose returns are unknown but for the vech of their expected outer product. */
  void expect(double[] outer);

  /** The same state, which moves on apart from this one. */
  Recursion copy();
}
