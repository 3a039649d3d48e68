package org.vecgarch.study.internal.table;

import java.io.Serializable;
import java.util.Map;

/** The tables of a Monte Carlo study. A column that ends in _se is a Monte Carlo standard error. */
public final class MonteCarloRows {
  private MonteCarloRows() {}

  /** One model in one design, whose number is null in a study begun before format 3. */
  public record Cell(int dimension, int observations, String model, Integer design)
      implements Serializable {
    public static Cell of(Key key, int design) {
      return new Cell(key.dimension(), key.observations(), key.model(), design);
    }
  }

  /**
   * One cell of the grid.
   *
   * @param truthDesign the design under which the table of models holds its truth
   * @param swept a column for each parameter that is swept
   */
  @Stored("designs")
  public record DesignRow(
      int design,
      String truth,
      String family,
      int dimension,
      int observations,
      String shocks,
      double degreesOfFreedom,
      double skewness,
      int truthDesign,
      Map<String, Double> swept) {}

  /**
   * How far one replication's covariances are from the true H_t: daily means. The divergence is
   * Kullback and Leibler's. With monte-carlo.connectedness, the last is the root mean square error
   * of the shares from other assets, in points and in sample.
   */
  @Stored("truth_losses")
  public record TruthLossRow(
      Key key,
      Rows.Sample sample,
      double divergence,
      double frobenius,
      double correlationError,
      double varCoverage,
      double connectednessError)
      implements Keyed {}

  /**
   * One test of one replication's fit or returns. The note says why it has no p-value, or a
   * doubtful one.
   */
  @Stored("tests")
  public record TestRow(Key key, String test, double statistic, double pValue, String note)
      implements Keyed {}

  /** How often a test rejects at one level, of the replications in which it has a p-value. */
  @Stored("rejection_rates")
  public record RejectionRow(
      Cell cell,
      String test,
      double level,
      int tested,
      double rejectionRate,
      double rejectionRateSe) {}

  /** A model's criterion less its rival's, over the replications in which both have it. */
  @Stored("paired_differences")
  public record DifferenceRow(
      Cell cell,
      String rival,
      Rows.Sample sample,
      String criterion,
      int pairs,
      double meanDifference,
      double meanDifferenceSe) {}

  /**
   * How one parameter is estimated, over the converged fits of the truth's own family or of a
   * function.
   */
  @Stored("parameter_summary")
  public record ParameterSummaryRow(
      Cell cell,
      String name,
      int rowIndex,
      int columnIndex,
      double trueValue,
      int estimates,
      double mean,
      double standardDeviation,
      double bias,
      double biasSe,
      double rmse,
      double rmseSe,
      int intervals,
      double coverage,
      double coverageSe,
      double hessianCoverage,
      double hessianCoverageSe) {}

  /** How the best fits of all replications ended. */
  @Stored("convergence_summary")
  public record ConvergenceRow(
      Cell cell,
      int replications,
      int converged,
      int notConverged,
      int failed,
      double convergenceRate,
      double convergenceRateSe) {}

  /** One criterion's mean, and the share of all replications in which the model was best by it. */
  @Stored("score_summary")
  public record ScoreSummaryRow(
      Cell cell,
      Rows.Sample sample,
      String criterion,
      int scored,
      double mean,
      double meanSe,
      double winRate,
      double winRateSe) {}

  /** One bin of the histogram of a parameter's estimates. */
  @Stored("sampling_distributions")
  public record BinRow(
      Cell cell,
      String name,
      int rowIndex,
      int columnIndex,
      double trueValue,
      double lower,
      double upper,
      int count) {}
}
