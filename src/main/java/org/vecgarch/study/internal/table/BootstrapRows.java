package org.vecgarch.study.internal.table;

import org.vecgarch.evaluate.internal.starts.Attempt.Status;

/** The tables of a bootstrap study. All are in sample. */
public final class BootstrapRows {
  private BootstrapRows() {}

  /** What an interval is of. */
  public enum Estimand {
    PERSISTENCE,
    COVARIANCE,
    CORRELATION,
    IMPULSE_RESPONSE,
    PARAMETER
  }

  /**
   * One percentile interval.
   *
   * @param step how many days after the shock, for an impulse response
   * @param draws the refits that converged
   * @param reliable false if it is known or feared to cover less than it says; the note tells why
   */
  @Stored("bootstrap_intervals")
  public record IntervalRow(
      int dimension,
      String model,
      Estimand quantity,
      String name,
      Integer step,
      double estimate,
      double lower,
      double upper,
      double confidence,
      int draws,
      boolean reliable,
      String note) {}

  /**
   * The test of a simpler model against one of the study's, by twice the gain in log-likelihood.
   */
  @Stored("bootstrap_tests")
  public record TestRow(
      int dimension,
      String model,
      String against,
      double statistic,
      double pValue,
      int draws,
      String note) {}

  /** One replication: how its worst refit ended, and its statistic under the simpler model. */
  @Stored("bootstrap_draws")
  public record DrawRow(Key key, Status status, double persistence, double statistic) {}

  /**
   * One figure of a model's connectedness in per cent, with its 90% band, as the command gives it.
   * A:B is what A sends B.
   *
   * @param noSpillover the mean of what the same estimator shows without spillover
   * @param noSpilloverUpper its 95th percentile
   */
  @Stored("connectedness")
  public record BandRow(
      int dimension,
      String model,
      String figure,
      double estimate,
      double lower,
      double upper,
      double noSpillover,
      double noSpilloverUpper) {}
}
