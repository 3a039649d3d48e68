package org.vecgarch.model.internal.risk;

/**
 * The lower tail of some returns. Losses are positive, and NaN at a level that it does not reach.
 */
public interface Tail {
  double valueAtRisk(double level);

  double shortfall(double level);

  /** The standard error of the value at risk. */
  double valueAtRiskError(double level);

  double shortfallError(double level);
}
