package org.vecgarch.study.internal.table;

/** The tables of a backtest over all its baskets. A panel is one basket after one origin. */
public final class BasketRows {
  private BasketRows() {}

  /** One asset of one basket. */
  @Stored("baskets")
  public record MemberRow(int basket, String asset) {}

  /** One model's mean criterion over the panels, with its place in the Model Confidence Set. */
  @Stored("basket_ranking")
  public record RankRow(
      int dimension,
      String criterion,
      String model,
      int rank,
      int panels,
      double mean,
      double pValue,
      double confidence,
      boolean inSet,
      String note) {}

  /**
   * One model's criterion less its rival's, as a mean over the panels.
   *
   * @param ahead the panels on which the model is the better
   */
  @Stored("basket_differences")
  public record LeadRow(
      int dimension,
      String criterion,
      String model,
      String rival,
      int panels,
      int ahead,
      double meanDifference,
      double meanDifferenceSe,
      double pValue,
      String note) {}
}
