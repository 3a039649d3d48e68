package org.vecgarch.study.internal.table;

import java.util.Map;
import java.util.Optional;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.model.Fit;
import org.vecgarch.optim.Effort;

/** The tables that several studies share. A number that is not finite is stored as null. */
public final class Rows {
  private Rows() {}

  /** Which days a score is from. */
  public enum Sample {
    IN,
    OUT
  }

  /** One model from one start. Its status is converged, not_converged or failed. */
  @Stored("fits")
  public record FitRow(
      Key key,
      String start,
      String scheme,
      Status status,
      String message,
      boolean isBest,
      double logLikelihood,
      int gradientCalls,
      int hessianProducts,
      int factorisations,
      double seconds)
      implements Keyed {

    public static FitRow of(Key key, Attempt one) {
      Effort effort = one.effort();
      return new FitRow(
          key,
          one.start(),
          one.scheme(),
          one.status(),
          one.message(),
          one.isBest(),
          one.logLikelihood(),
          effort.gradientCalls(),
          effort.hessianProducts(),
          effort.factorisations(),
          one.seconds());
    }

    public Attempt attempt(Optional<Fit> fit) {
      return new Attempt(
          start,
          scheme,
          status,
          message,
          isBest,
          logLikelihood,
          new Effort(gradientCalls, hessianProducts, factorisations),
          seconds,
          fit);
    }
  }

  /**
   * One estimate of a best fit. The standard error is the sandwich. The note says why errors are
   * missing. Only a Monte Carlo study has true values.
   */
  @Stored("parameters")
  public record ParameterRow(
      Key key,
      String name,
      int rowIndex,
      int columnIndex,
      double value,
      double standardError,
      double hessianStandardError,
      double trueValue,
      String note)
      implements Keyed {}

  /**
   * One step of the VEC optimiser. The objective is minus the log-likelihood at the trial point,
   * and the penalty is L.
   */
  @Stored("iterations")
  public record IterationRow(
      Key key,
      String start,
      String scheme,
      int iteration,
      double objective,
      double rho,
      double penalty,
      boolean accepted) {}

  /** A best fit, or a Monte Carlo truth, as the text of a model file. */
  @Stored("models")
  public record ModelRow(Key key, String json) {}

  /** One return of the data. */
  @Stored("returns")
  public record ReturnRow(Day day, String asset, double value) {}

  /** One entry of the lower triangle of one H_t. */
  @Stored("covariances")
  public record CovarianceRow(Key key, Day day, String assetI, String assetJ, double value)
      implements Dated {}

  /** One asset's volatility on one day, beside its absolute return. */
  @Stored("volatilities")
  public record VolatilityRow(Key key, Day day, String asset, double volatility, double proxy)
      implements Dated {}

  /** The mean correlation over all pairs of assets on one day. */
  @Stored("correlations")
  public record CorrelationRow(Key key, Day day, double meanCorrelation) implements Dated {}

  /** One pair's correlation on one day. */
  @Stored("pair_correlations")
  public record PairRow(Key key, Day day, String assetI, String assetJ, double correlation)
      implements Dated {}

  /** One day of some portfolio. */
  public interface Invested extends Dated {
    MinimumVariance portfolio();
  }

  /** One day of the minimum-variance portfolio. */
  @Stored("minimum_variance")
  public record PortfolioRow(Key key, Day day, MinimumVariance portfolio) implements Invested {}

  /** One regression of the R² contest. */
  @Stored("random_portfolios")
  public record RegressionRow(Key key, int portfolio, double rSquared, boolean isWinner) {}

  /** One eigenvalue of Σ(A) or Σ(B); rank 1 is the largest. */
  @Stored("spectra")
  public record SpectrumRow(Key key, String matrix, int rank, double eigenvalue) {}

  /**
   * A model's criteria over some days.
   *
   * @param further the means of any other losses, a column for each
   */
  public record Criteria(
      int days,
      double logLikelihood,
      double qlike,
      double portfolioVariance,
      double proxyMse,
      Map<String, Double> further) {
    public static final Criteria MISSING =
        new Criteria(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Map.of());

    public double mean(String loss) {
      return further.getOrDefault(loss, Double.NaN);
    }
  }

  /** One model's summary, on the sample in or out. A backtest has no free parameters. */
  @Stored("scores")
  public record ScoreRow(
      Key key, Sample sample, Criteria criteria, double winRate, Integer freeParameters)
      implements Keyed {
    /** Of a model that has no fit. */
    public static ScoreRow missing(Key key, Sample sample) {
      return new ScoreRow(key, sample, Criteria.MISSING, Double.NaN, null);
    }

    public ScoreRow withWinRate(double other) {
      return new ScoreRow(key, sample, criteria, other, freeParameters);
    }
  }
}
