package org.vecgarch.model.plugin;

import org.vecgarch.model.Part;

/**
 * A way to choose a portfolio from a covariance forecast, for {@code backtest.rules}. Its options
 * are keys of the rule's entry.
 */
public interface PortfolioRule extends Part {
  /**
   * The weights to hold, within their bounds. What they leave of one is cash, which earns nothing.
   *
   * @throws org.vecgarch.data.InputException if there are none
   */
  double[] weights(Rebalancing day);

  /** Whether it aims at a steady risk, and not at a low one. The report's verdict follows that. */
  default boolean seeksSteadiness() {
    return false;
  }
}
