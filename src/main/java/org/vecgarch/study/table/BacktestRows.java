package org.vecgarch.study.table;

/**
 * The tables of a backtest. A row dated t is the forecast for t, made from the days before it. A
 * test's note says why it has no p-value.
 */
public final class BacktestRows {
  private BacktestRows() {}

  /** The equally weighted portfolio's forecast risk for one day, and what happened. */
  @Stored("forecasts")
  public record ForecastRow(
      Key key,
      Day day,
      double volatility,
      double valueAtRisk,
      double expectedShortfall,
      double portfolioReturn,
      boolean breach) {}

  /**
   * One day's losses. The portfolio's is the squared net return of the minimum-variance portfolio.
   */
  @Stored("losses")
  public record LossRow(
      Key key,
      Day day,
      double logLikelihood,
      double qlike,
      double frobenius,
      double proxy,
      double portfolio) {}

  /** One fit's criteria on its training window, or on the days until the next refit. */
  @Stored("window_scores")
  public record WindowScoreRow(Key key, Rows.Sample sample, Rows.Criteria criteria) {}

  /** A test of equal expected loss. A negative difference favours the model over its rival. */
  @Stored("diebold_mariano")
  public record ComparisonRow(
      int dimension,
      String loss,
      String model,
      String rival,
      int days,
      double meanDifference,
      double statistic,
      double pValue,
      String note) {}

  /** One model's place in the Model Confidence Set. */
  @Stored("model_confidence_set")
  public record ConfidenceRow(
      int dimension,
      String loss,
      String model,
      double meanLoss,
      double pValue,
      double confidence,
      boolean inSet,
      String note) {}

  /** The coverage tests of one model's value at risk. */
  @Stored("var_coverage")
  public record CoverageRow(
      int dimension,
      String model,
      double level,
      int days,
      int breaches,
      double breachRate,
      double kupiecPValue,
      double independencePValue,
      double christoffersenPValue,
      String note) {}

  /** The mean daily turnover of the minimum-variance portfolio, as a share of its value. */
  @Stored("turnover")
  public record TurnoverRow(int dimension, String model, double turnover) {}
}
