package org.vecgarch.analysis;

/**
 * What is said of each test that misses its nominal size in the simulations of docs/analysis.md.
 */
final class Sizes {
  static final String RETURNS =
      "Under GARCH effects the Ljung-Box test of returns rejects too often: about 30% of the time"
          + " at the 5% level in simulations. That of a fit's residuals keeps its size.";
  static final String SPILLOVER =
      "The Wald test of volatility spillover rejects too often: at the 5% level, about 10% of the"
          + " time for one direction and 15% jointly, in simulations of two assets with t shocks."
          + " Confirm it by a bootstrap study against diagonal-bekk.";

  private Sizes() {}
}
