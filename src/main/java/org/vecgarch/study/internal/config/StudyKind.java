package org.vecgarch.study.internal.config;

import java.util.List;

/** The kinds of study. */
public enum StudyKind {
  COMPARISON(
      "parameters iterations spectra covariances minimum_variance random_portfolios volatilities"
          + " correlations",
      "pair_correlations"),
  BACKTEST(
      "parameters covariances minimum_variance random_portfolios volatilities correlations",
      "pair_correlations risk_forecasts risk_tests long_only portfolio_scores horizon_losses"
          + " horizon_scores"),
  MONTE_CARLO("fits parameters scores truth_losses parameter_summary sampling_distributions", ""),
  BOOTSTRAP("parameters", "");

  private final String optional;
  private final String added;

  StudyKind(String optional, String added) {
    this.optional = optional;
    this.added = added;
  }

  /** The tables that the study's answer does not rest on. */
  public List<String> optionalTables() {
    return List.of((optional + " " + added).strip().split(" "));
  }

  /** Those of them that a folder from an earlier release may lack. */
  public List<String> addedTables() {
    return added.isEmpty() ? List.of() : List.of(added.split(" "));
  }
}
