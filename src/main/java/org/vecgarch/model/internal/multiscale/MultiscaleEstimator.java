package org.vecgarch.model.internal.multiscale;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * The posterior mode, by L-BFGS on exact gradients, in coordinates that the information makes about
 * round.
 */
public final class MultiscaleEstimator implements Estimator {

  private static final double STEP = 1e-5;
  private static final int PROBED_DAYS = 300;
  private static final int FEWEST_DAYS = 250;

  /** Shorter samples of real returns often favour fast correlations, which then forecast worse. */
  private static final int DAYS_TO_TELL_SPEED = 750;

  /** A lead in log-likelihood: odds of twenty to one. */
  private static final double STRONG_EVIDENCE = 3;

  /** About how many gradients a fit takes. */
  private static final int GRADIENTS = 22;

  /** The priors on how fast correlations move. */
  public enum Speed {
    AUTO,
    SLOW,
    FAST
  }

  public static final Option<Speed> SPEED =
      Option.choice(
          "correlation-speed",
          Speed.AUTO,
          "The prior on how fast correlations move. auto takes fast only where the data ask for"
              + " it");

  @Override
  public String id() {
    return "multiscale";
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    DMatrixRMaj moment = SampleMoments.of(shocks);
    LongRun anchor = anchor(moment);

    UnaryOperator<DMatrixRMaj> part = largestBlock(Gaps.ofOneDay(shocks));
    DMatrixRMaj block = part.apply(shocks);
    DMatrixRMaj own = SampleMoments.of(block);
    LongRun ownAnchor = anchor(own);
    double share = Posterior.scoredShare(block.numCols, block.numRows);
    double[] deviations = Matrices.deviations(own);
    Optional<DMatrixRMaj> measure =
        options
            .regressors()
            .measure()
            .map(part)
            .map(
                some ->
                    Matrices.divideColumns(Matrices.divideColumns(some, deviations), deviations));
    Function<Prior, Posterior> under =
        prior ->
            new Posterior(
                Matrices.divideColumns(block, deviations),
                measure,
                ownAnchor,
                prior,
                options.isStudent(),
                share);
    Speed speed = options.get(SPEED);
    Prior usual = Prior.of(measure.isPresent(), block.numCols);
    Prior prior = speed == Speed.FAST ? usual.loosened() : usual;
    Posterior posterior = under.apply(prior);
    Solution first = mode(posterior, block.numRows, share);
    Solution solution = first;
    Effort effort = new Effort(2, 0, 0);
    double[] x = first.point();
    // A looser prior for all would cost every real market a little, so the data must ask for it.
    if (speed == Speed.AUTO
        && block.numRows >= DAYS_TO_TELL_SPEED
        && posterior.loss(prior.hastened(x)) + STRONG_EVIDENCE
            < first.value() - Vectors.dot(x, x) / 2) {
      prior = usual.loosened();
      solution = mode(under.apply(prior), block.numRows, share);
      effort = effort.plus(first.effort());
    }
    return Estimate.of(
            new MultiscaleDynamics(
                prior.gains(solution.point()),
                anchor,
                Matrices.deviations(moment),
                Optional.empty()),
            solution)
        .after(true, effort);
  }

  private static Solution mode(Posterior posterior, int days, double share) {
    DMatrixRMaj whitener = Matrices.invertLower(Matrices.root(information(posterior, days, share)));
    Likelihood.Chart round =
        new Likelihood.Chart() {
          @Override
          public double[] point(double[] coordinates) {
            return Vectors.plus(
                posterior.start(), 1, Matrices.times(Matrices.transpose(whitener), coordinates));
          }

          @Override
          public double[] pullBack(double[] coordinates, double[] gradient) {
            return Matrices.times(whitener, gradient);
          }
        };
    Differentiable objective = Progress.counting(Likelihood.through(posterior, round), GRADIENTS);
    // The choice of days moves the mode by a squared length of 16 times the odds of those left out.
    Solution solution = search(objective, posterior.size(), 1e-6 + 0.1 * (1 / share - 1));
    return solution.at(round.point(solution.point()));
  }

  /**
   * L-BFGS opens with a step of length one, which on a wide panel is a hundredth of the way. So a
   * scoring step comes first, and what is left sets the scale.
   *
   * @param flat the squared length of a gradient that is not worth following
   */
  private static Solution search(Differentiable objective, int size, double flat) {
    double[] opening = new double[size];
    double value = objective.evaluate(new double[size], opening);
    double[] gradient = new double[size];
    double[] start = Vectors.scaled(-1, opening);
    for (int tries = 0; tries < 8 && !(objective.evaluate(start, gradient) < value); tries++) {
      start = Vectors.scaled(1.0 / 3, start);
    }
    double scale = Math.max(1, Math.sqrt(Vectors.norm(gradient)) - 1);
    return QuasiNewton.minimise(
        objective,
        start,
        Vectors.filled(size, scale),
        new QuasiNewton.Settings(0.01, 300, 40, flat * scale * scale));
  }

  /**
   * The gains do not depend on which assets they are fitted to. So they are fitted to the assets
   * with the longest histories on their shared days, as many as give the most returns. Equally long
   * ones go by their tails, so that the file's order does not matter.
   */
  private static UnaryOperator<DMatrixRMaj> largestBlock(DMatrixRMaj daily) {
    int[] counts = Gaps.counts(daily);
    double[] tails =
        IntStream.range(0, counts.length)
            .mapToObj(i -> Gaps.known(Matrices.column(daily, i)))
            .mapToDouble(own -> Arrays.stream(own).map(Math::abs).sum() / Vectors.norm(own))
            .toArray();
    int[] order =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> -counts[i])
                    .thenComparingDouble(i -> tails[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] sum = new double[daily.numRows];
    long most = 0;
    int taken = 0;
    for (int k = 1; k <= order.length; k++) {
      Vectors.add(1, Matrices.column(daily, order[k - 1]), sum);
      long days = Gaps.seen(sum).length;
      if (days >= Panel.FEWEST_DAYS && k * days > most) {
        most = k * days;
        taken = k;
      }
    }
    int[] columns = Arrays.copyOf(order, taken);
    int[] rows = Gaps.fullRows(Matrices.columns(daily, columns));
    return values -> Matrices.part(values, rows, columns);
  }

  private static LongRun anchor(DMatrixRMaj moment) {
    double[] leading = Matrices.column(Spectrum.of(Matrices.correlation(moment)).vectors(), 0);
    return anchor(moment, Vectors.scaled(Math.copySign(1, Vectors.sum(leading)), leading));
  }

  private static LongRun anchor(DMatrixRMaj moment, double[] mode) {
    Vech vech = Vech.of(mode.length);
    return new LongRun(vech, vech.vech(Matrices.correlation(moment)), mode);
  }

  /**
   * The prior's curvature plus Fisher's information at the start, from the scores of returns drawn
   * from each day's covariance. The real returns' scores would overstate it, the more so the more
   * assets share a day's surprise.
   */
  private static DMatrixRMaj information(Posterior posterior, int days, double share) {
    int stride = 1 + days / PROBED_DAYS;
    int size = posterior.size();
    double[][] rivals =
        posterior.rivals(posterior.start(), stride, Digest.random(0, "information"));
    double[] centre = posterior.logDensities(posterior.start(), stride, rivals);
    double[][] scores =
        Workers.map(
                posterior.gains(posterior.start()).size(),
                k -> {
                  double[] x = posterior.start();
                  x[k] += STEP;
                  return Vectors.scaled(
                      1 / STEP,
                      Vectors.plus(posterior.logDensities(x, stride, rivals), -1, centre));
                })
            .toArray(double[][]::new);
    // What is left after the gains is for ν.
    DMatrixRMaj out = CommonOps_DDRM.diag(Vectors.filled(size, days * share * 0.5));
    CommonOps_DDRM.insert(
        Matrices.shifted(
            1, stride, Matrices.timesTransposed(new DMatrixRMaj(scores), new DMatrixRMaj(scores))),
        out,
        0,
        0);
    return out;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Specification.MEASURE, SPEED);
  }

  @Override
  public boolean fitsGaps(FitOptions options) {
    return true;
  }

  @Override
  public int fewestDays(int dimension) {
    return Panel.FEWEST_DAYS;
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    double[] values =
        Gains.names(saved.specification().sets(Specification.MEASURE)).stream()
            .mapToDouble(saved::scalar)
            .toArray();
    if (Arrays.stream(values, Gains.HALF_LIFE, Gains.FACTOR_ODDS + 1)
        .anyMatch(value -> value <= 0)) {
      throw new InputException("'half_life', 'fast_odds' and 'factor_odds' must be positive");
    }
    return new MultiscaleDynamics(
        new Gains(values),
        anchor(saved.secondMoment(), saved.vector("mode", saved.dimension())),
        Matrices.deviations(saved.secondMoment()),
        Optional.empty());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return StandardErrors.note(
        "No standard errors: the estimates are a posterior mode, which the prior holds on"
            + " purpose.");
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return (long) Gains.names(options.specification().sets(Specification.MEASURE)).size()
        + dimension;
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    double n = dimension;
    double share = Posterior.scoredShare(dimension, days);
    Cost passes = Cost.ofStreaming(GRADIENTS * (0.2 + 1.1 * share), dimension, days, options);
    return passes.plus(
        new Cost(5e-8 * GRADIENTS * days * n, 20 * n * n * Posterior.stretchDays(days)));
  }

  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return false;
  }

  @Override
  public boolean hasPrior() {
    return true;
  }

  @Override
  public Optional<String> warning(int dimension, int days) {
    return days >= FEWEST_DAYS
        ? Optional.empty()
        : Optional.of(
            "on %s returns multiscale is mostly its prior, which was made for daily data, and it starts from a noisy covariance. Give it %s or more."
                .formatted(days, FEWEST_DAYS));
  }
}
