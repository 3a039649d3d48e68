package org.vecgarch.study.internal.table;

import java.io.Serializable;

/** The tables of a Monte Carlo study. A column that ends in _se is a Monte Carlo standard error. */
public final class MonteCarloRows {
  private MonteCarloRows() {}

  /** One model at one sample size. */
  public record Cell(int dimension, int observations, String model) implements Serializable {
    public static Cell of(Key key) {
      return new Cell(key.dimension(), key.observations(), key.model());
    }
  }

  /** How far one replication's covariances are from the true H_t: daily means. */
  @Stored("truth_losses")
  public record TruthLossRow(Key key, Rows.Sample sample, double divergence, double frobenius) {}

  /** How one parameter is estimated, over the converged fits of the truth's own family. */
  @Stored("parameter_summary")
  public record ParameterSummaryRow(
      Cell cell,
      String name,
      int rowIndex,
      int columnIndex,
      double trueValue,
      int estimates,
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
