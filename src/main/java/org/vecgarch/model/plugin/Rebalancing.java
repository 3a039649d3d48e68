package org.vecgarch.model.plugin;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.risk.ActiveSet;

/**
 * What a {@link PortfolioRule} knows when it trades. It must not change the arrays.
 *
 * @param assets all of the backtest's. The bounds pin one that cannot be traded
 * @param covariance the forecast for the days that the portfolio will be held, in fractions and
 *     scaled to a year. It has zeros for an asset that the model lacks
 * @param held the weights before trading; all zero at first
 * @param penalty on the sum of the absolute trades; zero at first
 * @param options the rule's own
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Rebalancing(
    List<String> assets,
    DMatrixRMaj covariance,
    double[] held,
    double[] lower,
    double[] upper,
    double penalty,
    Specification options) {
  /** The yearly variance of a portfolio. */
  public double variance(double[] weights) {
    return Vectors.dot(weights, Matrices.times(covariance, weights));
  }

  /** The same day with other bounds. */
  public Rebalancing within(double[] otherLower, double[] otherUpper) {
    return new Rebalancing(assets, covariance, held, otherLower, otherUpper, penalty, options);
  }

  /**
   * The weights within the bounds that minimise w'Qw/2 + c'w + penalty·|w − held|, and if wanted
   * add up to one.
   */
  public double[] minimise(DMatrixRMaj quadratic, double[] linear, boolean fullyInvested) {
    return new ActiveSet(quadratic, linear, penalty, held, lower, upper, fullyInvested).solve();
  }

  /**
   * Those that follow some wanted weights most closely, by the variance of the difference over that
   * of the wanted ones.
   */
  public double[] track(double[] wanted, boolean fullyInvested) {
    DMatrixRMaj quadratic = Matrices.scaled(1 / variance(wanted), covariance);
    return minimise(
        quadratic, Vectors.scaled(-1, Matrices.times(quadratic, wanted)), fullyInvested);
  }
}
