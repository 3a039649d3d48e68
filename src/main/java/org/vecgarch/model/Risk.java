package org.vecgarch.model;

import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Names;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;

/**
 * The risk of a portfolio's log-return w'z, in the model's units. Losses are positive.
 *
 * @param valueAtRisk the loss that is exceeded with probability 1 − level
 * @param expectedShortfall the mean loss beyond it
 */
public record Risk(double volatility, double valueAtRisk, double expectedShortfall) {

  /**
   * The risk of returns summed over some days, whose covariance is given, at a level such as 0.99,
   * about the long-run mean.
   */
  public static Risk of(
      Model model, DMatrixRMaj covariance, int days, double[] weights, double level) {
    return of(model, Vectors.scaled(days, model.mean()), covariance, weights, level);
  }

  /**
   * The risk of returns with a given mean and covariance. If the mean is NaN, so are the losses.
   */
  public static Risk of(
      Model model, double[] means, DMatrixRMaj covariance, double[] weights, double level) {
    if (weights.length != covariance.numRows || !Vectors.isFinite(weights)) {
      throw new InputException(
          "the portfolio needs one finite weight for each of " + Names.list(model.assets()));
    }
    if (!(level > 0.5 && level < 1)) {
      throw new InputException("the level must be between 0.5 and 1, such as 0.99, not " + level);
    }
    double volatility = Math.sqrt(Vectors.dot(weights, Matrices.times(covariance, weights)));
    double mean = Vectors.dot(weights, means);
    Distribution law = model.distribution();
    return new Risk(
        volatility,
        -mean - volatility * law.quantile(1 - level),
        -mean + volatility * law.shortfall(1 - level));
  }
}
