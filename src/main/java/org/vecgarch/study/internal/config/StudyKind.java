package org.vecgarch.study.internal.config;

import java.util.List;

/** The kinds of study. */
public enum StudyKind {
  COMPARISON(
      "parameters iterations spectra covariances minimum_variance random_portfolios volatilities"
          + " correlations pair_correlations"),
  BACKTEST(
      "parameters covariances minimum_variance random_portfolios volatilities correlations"
          + " pair_correlations risk_forecasts risk_tests long_only portfolio_scores horizon_losses"
          + " horizon_scores universe traffic_lights rule_weights rule_returns"),
  MONTE_CARLO(
      "fits parameters scores truth_losses parameter_summary sampling_distributions"
          + " paired_differences tests"),
  BOOTSTRAP("parameters");

  private final String optional;

  StudyKind(String optional) {
    this.optional = optional;
  }

  /** The tables that the study's answer does not rest on. */
  public List<String> optionalTables() {
    return List.of(optional.split(" "));
  }

  /** The keys whose lists may get more entries in a study that has run. */
  public List<String> growingKeys() {
    return switch (this) {
      case COMPARISON -> List.of("models");
      case BACKTEST -> List.of("models", RivalEntry.KEY, RuleEntry.KEY, "backtest.baskets.count");
      case MONTE_CARLO ->
          List.of(
              "models",
              "dimensions",
              TruthEntry.KEY,
              "monte-carlo.observations",
              "monte-carlo.shocks",
              "monte-carlo.degrees-of-freedom",
              "monte-carlo.skewness",
              "monte-carlo.residuals");
      case BOOTSTRAP -> List.of();
    };
  }
}
