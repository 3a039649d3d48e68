package org.vecgarch.study.internal.table;

import java.util.Map;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.model.ForecastOptions;

/**
 * The tables of a backtest. A row dated t is the forecast for t, made from the days before it. A
 * test's note says why it has no p-value.
 */
public final class BacktestRows {
  private BacktestRows() {}

  /** The portfolio's forecast risk for one day at the main level, and what happened. */
  @Stored("forecasts")
  public record ForecastRow(
      Key key,
      Day day,
      double volatility,
      double valueAtRisk,
      double expectedShortfall,
      double portfolioReturn,
      boolean breach)
      implements Dated {}

  /**
   * One day's losses, a column for each: {@code log_likelihood}, {@code qlike}, {@code frobenius}
   * (‖H − z z'‖²), {@code proxy} and {@code portfolio} (the minimum-variance portfolio's squared
   * net return).
   */
  @Stored("losses")
  public record LossRow(Key key, Day day, Map<String, Double> losses) implements Dated {}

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

  /**
   * The minimum-variance portfolio's mean daily sum of trades, as a share of its value, after the
   * weights have drifted with prices.
   */
  @Stored("turnover")
  public record TurnoverRow(int dimension, String model, double turnover) {}

  /** What risk is forecast: over how many days, at which level, and with whose tails. */
  public record Measure(int horizon, double level, ForecastOptions.Method risk) {}

  /** The portfolio's forecast risk over the days from this one on, and what happened. */
  @Stored("risk_forecasts")
  public record RiskRow(
      Key key,
      Day day,
      Measure measure,
      double volatility,
      double valueAtRisk,
      double expectedShortfall,
      double portfolioReturn,
      boolean breach)
      implements Dated {}

  /**
   * The tests of one model's value at risk and expected shortfall.
   *
   * @param shortfallRatio the losses on the breaches over those expected
   */
  @Stored("risk_tests")
  public record RiskTestRow(
      int dimension,
      String model,
      Measure measure,
      int periods,
      int breaches,
      double breachRate,
      double kupiecPValue,
      double christoffersenPValue,
      double shortfallRatio,
      double shortfallPValue,
      String note) {}

  /** The QLIKE of the returns summed over the days from this one on. */
  @Stored("horizon_losses")
  public record HorizonLossRow(Key key, Day day, int horizon, double qlike) implements Dated {}

  /** One model's mean QLIKE at one horizon, and Diebold and Mariano's test against the best. */
  @Stored("horizon_scores")
  public record HorizonScoreRow(
      int dimension,
      String model,
      int horizon,
      int periods,
      double qlike,
      double pValue,
      String note) {}

  /** One day of the minimum-variance portfolio without short sales. */
  @Stored("long_only")
  public record LongOnlyRow(Key key, Day day, MinimumVariance portfolio) implements Rows.Invested {}

  /**
   * How a minimum-variance portfolio did, in fractions a day, before and after the cost of its
   * trades.
   */
  @Stored("portfolio_scores")
  public record InvestmentRow(
      int dimension,
      String model,
      boolean longOnly,
      double variance,
      double meanReturn,
      double turnover,
      double varianceAfterCosts,
      double meanReturnAfterCosts) {}

  /** One asset that an origin's models have, with its returns of one day in their window. */
  @Stored("universe")
  public record UniverseRow(Key key, String asset, int history) {}

  /** Basel's zone for the breaches of the 250 days that end on this one. */
  @Stored("traffic_lights")
  public record LightRow(
      int dimension, String model, double level, Day day, int breaches, TrafficLight zone) {}
}
