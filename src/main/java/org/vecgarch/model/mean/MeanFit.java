package org.vecgarch.model.mean;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.Breadth;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.likelihood.Information;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Progress;

/**
 * A mean for any family. It starts from least squares, then maximises the likelihood in the mean
 * and in the other parameters in turn. The two are nearly orthogonal, so few turns are needed.
 */
public final class MeanFit {
  private static final int MOST_TURNS = 12;

  /** The gain in log-likelihood that is not worth another fit. */
  private static final double NEGLIGIBLE = 0.001;

  private static final int SCORING_STEPS = 3;
  private static final int HALVINGS = 5;

  /** Above this many coefficients their information takes too long. */
  private static final int MOST_COEFFICIENTS = 2000;

  private MeanFit() {}

  /** Refuses a mean with too many coefficients for the data. */
  public static void requireRoom(Panel panel, FitOptions options) {
    new LeastSquares(panel, options).requireRoom();
    if (!staysAtLeastSquares(panel.dimension(), options)
        && coefficients(panel.dimension(), panel.regressors().names().size(), options)
            > MOST_COEFFICIENTS) {
      throw new InputException(
          "the mean has more than %s coefficients, too many to fit by likelihood; take fewer assets, lags or regressors, or a VAR without joint"
              .formatted(MOST_COEFFICIENTS));
    }
  }

  /** How many numbers a mean holds, taking a choice by BIC as one lag. */
  public static long coefficients(int dimension, int regressors, FitOptions options) {
    long lags = options.mean().hasLags() ? Math.max(options.lags(), 1) : 0;
    return dimension
        * ((options.mean() == FitOptions.Mean.ZERO ? 0 : 1)
            + regressors
            + lags * (options.mean() == FitOptions.Mean.VAR ? dimension : 1));
  }

  /** On a wide panel, each coefficient's score would cost a pass over every day's matrix. */
  public static boolean staysAtLeastSquares(int dimension, FitOptions options) {
    return (options.mean() == FitOptions.Mean.VAR || Breadth.isWide(dimension)) && !options.joint();
  }

  /** About how often the dynamics are fitted. */
  public static int expectedFits(int dimension, int regressors, FitOptions options) {
    return staysAtLeastSquares(dimension, options)
            || coefficients(dimension, regressors, options) == 0
        ? 1
        : 3;
  }

  /** {@code once} fits the rest at a mean, given the fit at the mean before, if there was one. */
  public static Fit fit(
      Panel panel, FitOptions options, BiFunction<Mean, Optional<Fit>, Fit> once) {
    int expected = expectedFits(panel.dimension(), panel.regressors().names().size(), options);
    int[] done = {0};
    BiFunction<Mean, Optional<Fit>, Fit> atMean =
        (mean, earlier) -> Progress.inTurn(done[0]++, expected, () -> once.apply(mean, earlier));
    Fit best = atMean.apply(new LeastSquares(panel, options).fit(), Optional.empty());
    Effort effort = best.effort();
    boolean settled = expected == 1;
    for (int turn = 1; turn < MOST_TURNS && !settled; turn++) {
      Optional<Fit> earlier = Optional.of(best);
      Optional<Fit> next =
          improve(new MeanScores(best.model(), panel)).map(mean -> atMean.apply(mean, earlier));
      effort = next.map(Fit::effort).map(effort::plus).orElse(effort);
      double gain =
          next.map(Fit::logLikelihood).orElse(best.logLikelihood()) - best.logLikelihood();
      best = gain > 0 ? next.orElseThrow() : best;
      settled = gain < NEGLIGIBLE;
    }
    return new Fit(
        best.model(),
        best.observations(),
        best.logLikelihood(),
        best.converged() && settled,
        effort,
        best.steps(),
        best.lowerOptima());
  }

  /** The best mean for the other parameters as they are, unless it promises too little. */
  private static Optional<Mean> improve(MeanScores mean) {
    if (mean.size() == 0) {
      return Optional.empty();
    }
    Optional<DMatrixRMaj> covariance =
        Matrices.cholesky(mean.atFixedCovariances().hessian()).map(Matrices::inverseFromRoot);
    double[] shift = new double[mean.size()];
    for (int k = 0; k < SCORING_STEPS && covariance.isPresent(); k++) {
      double[] score = Matrices.columnSums(mean.scores(shift));
      double[] step = Matrices.times(covariance.get(), score);
      if (!(Vectors.dot(step, score) / 2 > (k == 0 ? NEGLIGIBLE : NEGLIGIBLE / 10))) {
        break;
      }
      shift = uphill(mean, shift, step);
    }
    return Optional.of(shift)
        .filter(found -> Vectors.norm(found) > 0)
        .map(mean::moved)
        .filter(found -> found.terms().isStationary());
  }

  /** The information leaves out what the mean does to the covariances, so a step can overshoot. */
  private static double[] uphill(MeanScores mean, double[] from, double[] step) {
    double before = Vectors.sum(mean.logDensities(from));
    return IntStream.range(0, HALVINGS)
        .mapToObj(k -> Vectors.plus(from, Math.pow(0.5, k), step))
        .filter(shift -> Vectors.sum(mean.logDensities(shift)) > before)
        .findFirst()
        .orElse(from);
  }

  public static StandardErrors standardErrors(Model model, Panel panel, FitOptions options) {
    MeanScores mean = new MeanScores(model, panel);
    if (mean.size() == 0) {
      return StandardErrors.none();
    }
    if (mean.size() > MOST_COEFFICIENTS) {
      return StandardErrors.note(
          "No standard errors for the mean: it has more than "
              + MOST_COEFFICIENTS
              + " coefficients.");
    }
    Information information =
        staysAtLeastSquares(panel.dimension(), options)
            ? mean.ofLeastSquares()
            : mean.atFixedCovariances();
    // Under asymmetry the part of a score that goes through H_t is largely undone by the dynamics'
    // own parameters.
    if (!staysAtLeastSquares(panel.dimension(), options) && !model.dynamics().isAsymmetric()) {
      information = new Information(information.hessian(), mean.scores(new double[mean.size()]));
    }
    return information.errors(mean.labels(), "the mean");
  }
}
