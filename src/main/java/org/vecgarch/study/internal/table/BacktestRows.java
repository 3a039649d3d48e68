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

  /**
   * The coverage tests of one model's value at risk.
   *
   * @param bias the standard deviation of the outcomes over their forecast volatilities; 1 is right
   */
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
      double bias,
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
   * @param bias as in {@code var_coverage}
   * @param fisslerZiegel the mean loss of both figures together, where lower is better
   * @param fisslerZiegelPValue of Diebold and Mariano's test against the best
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
      double bias,
      double fisslerZiegel,
      double fisslerZiegelPValue,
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

  /** Which portfolio: a rule's name, and one of its penalties. */
  public record Traded(String rule, double penalty) {}

  /**
   * How one model did with one rule, before and after the cost of its trades. The rules {@code
   * daily} and {@code daily-long-only} are the minimum-variance portfolios, traded every day.
   * Figures are fractions, and of a day unless they say yearly.
   *
   * @param volatilitySpread the standard deviation of each month's realised yearly volatility
   * @param yearlyCharge the cost of the trades, plus the variance times half the risk aversion
   * @param pValue of Diebold and Mariano's test that the variance is that of the rule's steadiest
   *     model
   */
  @Stored("portfolio_scores")
  public record InvestmentRow(
      int dimension,
      String model,
      Traded traded,
      boolean longOnly,
      double variance,
      double meanReturn,
      double turnover,
      double varianceAfterCosts,
      double meanReturnAfterCosts,
      double yearlyVolatility,
      double yearlyTurnover,
      double volatilitySpread,
      double yearlyCharge,
      double pValue,
      String note) {}

  /**
   * One day of a rule's portfolio: the sum of the absolute trades before it, and its return as a
   * fraction.
   */
  @Stored("rule_returns")
  public record RuleReturnRow(
      Key key, Traded traded, Day day, double trades, double portfolioReturn) implements Dated {}

  /**
   * One weight that a rule holds after it has traded, from the start of this day. Those of zero are
   * left out.
   */
  @Stored("rule_weights")
  public record RuleWeightRow(Key key, Traded traded, Day day, String asset, double weight)
      implements Dated {}

  /** A rule's yearly variance at a yearly turnover, interpolated between its penalties. */
  @Stored("equal_turnover")
  public record FrontierRow(
      int dimension, String model, String rule, double yearlyTurnover, double yearlyVariance) {}

  /** One asset that an origin's models have, with its returns of one day in their window. */
  @Stored("universe")
  public record UniverseRow(Key key, String asset, int history) {}

  /** Basel's zone for the breaches of the 250 days that end on this one. */
  @Stored("traffic_lights")
  public record LightRow(
      int dimension, String model, double level, Day day, int breaches, TrafficLight zone) {}
}
