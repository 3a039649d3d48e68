package org.vecgarch.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.risk.Tail;

/**
 * The risk of a portfolio's log-return w'z, in the model's units. Losses are positive.
 *
 * @param valueAtRisk the loss that is exceeded with probability 1 − level
 * @param expectedShortfall the mean loss beyond it
 */
public record Risk(double volatility, double valueAtRisk, double expectedShortfall) {

  /** From the tail of some returns less their mean. */
  public static Risk of(Tail tail, double mean, double volatility, double level) {
    return new Risk(volatility, tail.valueAtRisk(level) - mean, tail.shortfall(level) - mean);
  }

  static double volatility(DMatrixRMaj covariance, double[] weights) {
    return Math.sqrt(Vectors.dot(weights, Matrices.times(covariance, weights)));
  }

  public static Risk unit(Distribution law, double level) {
    return new Risk(1, -law.quantile(1 - level), law.shortfall(1 - level));
  }

  /** The risk of a return of this shape with another volatility, and with a mean added. */
  public Risk rescaled(double mean, double otherVolatility) {
    double factor = otherVolatility / volatility;
    return new Risk(
        otherVolatility, factor * valueAtRisk - mean, factor * expectedShortfall - mean);
  }

  public static void require(List<String> assets, double[] weights, double level) {
    if (weights.length != assets.size() || !Vectors.isFinite(weights)) {
      throw new InputException(
          "the portfolio needs one finite weight for each of " + Names.list(assets));
    }
    if (!(level > 0.5 && level < 1)) {
      throw new InputException("the level must be between 0.5 and 1, such as 0.99, not " + level);
    }
  }
}
