package org.vecgarch.model.internal.mean;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Breadth;
import org.vecgarch.model.internal.MeanFamily;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.internal.Progress;

/**
 * A mean for any family. It starts from least squares, then maximises the likelihood in the mean
 * and in the other parameters in turn. The two are nearly orthogonal, so few turns are needed. The
 * turns can stop at a local optimum, so the next simpler mean is fitted too, and is a second start
 * if it ends higher.
 */
public final class MeanFit {
  /** How many turns are usual, and the most. */
  private static final int TURNS = 3;

  private static final int MOST_TURNS = 12;

  /** The gain in log-likelihood that is not worth another fit. */
  private static final double NEGLIGIBLE = 0.001;

  private static final int SCORING_STEPS = 3;
  private static final int HALVINGS = 5;

  /** Above this many coefficients their information takes too long. */
  private static final int MOST_COEFFICIENTS = 2000;

  /**
   * An exact score costs two passes over the days. Above this many, each H_t is held fixed in a
   * turn, as in weighted least squares.
   */
  private static final int MOST_DIFFERENCED = 200;

  private MeanFit() {}

  /** The regressors of a panel that enter the mean. */
  public static List<String> regressors(Panel panel, FitOptions options) {
    return LeastSquares.regressors(panel, options);
  }

  public static MeanFamily family(FitOptions options) {
    return Registry.current().mean(options.specification());
  }

  /** Refuses a mean with too many coefficients for the data. */
  public static void requireRoom(Panel panel, FitOptions options) {
    new LeastSquares(panel, options).requireRoom();
    if (panel.hasGaps()
        && options.get(Specification.MEAN_ESTIMATOR) == Specification.MeanEstimator.LIKELIHOOD) {
      throw new InputException(
          "with gaps the mean is fitted by least squares; leave out 'mean-estimator', or use "
              + Choices.hint("gaps", "drop"));
    }
    if (!staysAtLeastSquares(panel, options)
        && coefficients(panel.dimension(), LeastSquares.regressors(panel, options).size(), options)
            > MOST_COEFFICIENTS) {
      throw new InputException(
          "the mean has more than %s coefficients, too many to fit by likelihood; take fewer assets, lags or regressors, or the mean-estimator least-squares"
              .formatted(MOST_COEFFICIENTS));
    }
  }

  /** How many numbers a mean holds, taking a choice by BIC as one lag. */
  public static long coefficients(int dimension, int regressors, FitOptions options) {
    MeanFamily family = family(options);
    MeanTerms terms =
        family.blank(
            dimension,
            family.hasLags() ? Math.max(options.lags(), 1) : 0,
            List.of(),
            options.specification());
    return (long) dimension * ((family.hasLevel() ? 1 : 0) + regressors + terms.perAsset());
  }

  /** The likelihood's scores are not worked out through gaps. */
  public static boolean staysAtLeastSquares(Panel panel, FitOptions options) {
    return panel.hasGaps() || staysAtLeastSquares(panel.dimension(), options);
  }

  /** On a wide panel, each coefficient's score would cost a pass over every day's matrix. */
  private static boolean staysAtLeastSquares(int dimension, FitOptions options) {
    return switch (options.get(Specification.MEAN_ESTIMATOR)) {
      case LEAST_SQUARES -> true;
      case LIKELIHOOD -> false;
      case AUTO ->
          (Breadth.isWide(dimension) || coefficients(dimension, 0, options) > MOST_COEFFICIENTS)
              && !options.joint();
    };
  }

  /** The next simpler mean that a fit must not end below, if it is by likelihood. */
  private static Optional<FitOptions> simpler(int dimension, FitOptions options) {
    return family(options)
        .simpler()
        .filter(any -> !staysAtLeastSquares(dimension, options))
        .map(mean -> options.with(Specification.MEAN, mean));
  }

  /** A mean, and the simpler ones that are fitted for it. */
  private static Stream<FitOptions> withSimpler(int dimension, FitOptions options) {
    return Stream.iterate(options, Objects::nonNull, last -> simpler(dimension, last).orElse(null));
  }

  /** About how often the dynamics are fitted afresh. */
  public static int searches(int dimension, FitOptions options) {
    return (int) withSimpler(dimension, options).count();
  }

  /** About how often they are fitted in all. */
  public static int expectedFits(int dimension, int regressors, FitOptions options) {
    return withSimpler(dimension, options)
        .mapToInt(mean -> takesTurns(dimension, regressors, mean) ? TURNS : 1)
        .sum();
  }

  private static boolean takesTurns(int dimension, int regressors, FitOptions options) {
    return !staysAtLeastSquares(dimension, options)
        && coefficients(dimension, regressors, options) > 0;
  }

  /** Fits the rest at a mean, given the fit at a mean nearby, if there is one. */
  @FunctionalInterface
  public interface Rest {
    Fit at(Mean mean, Optional<Fit> nearby);
  }

  public static Fit fit(Panel panel, FitOptions options, Rest rest) {
    int expected =
        panel.hasGaps()
            ? 1
            : expectedFits(
                panel.dimension(), LeastSquares.regressors(panel, options).size(), options);
    int[] done = {0};
    return search(
        panel,
        options,
        (mean, nearby) -> Progress.inTurn(done[0]++, expected, () -> rest.at(mean, nearby)));
  }

  private static Fit search(Panel panel, FitOptions options, Rest rest) {
    Mean first = new LeastSquares(panel, options).fit();
    Fit own = rest.at(first, Optional.empty());
    if (panel.hasGaps()
        || !takesTurns(
            panel.dimension(), LeastSquares.regressors(panel, options).size(), options)) {
      return own;
    }
    Fit best = inTurns(own, panel, rest);
    Effort effort = best.effort();
    Optional<Fit> simpler =
        simpler(panel.dimension(), options)
            .map(
                other ->
                    search(
                        panel,
                        other.with(
                            Specification.LAGS,
                            first.terms().lags() == 0
                                ? Specification.NO_LAGS
                                : Integer.toString(first.terms().lags())),
                        rest));
    effort = simpler.map(Fit::effort).map(effort::plus).orElse(effort);
    if (simpler.isPresent() && simpler.get().logLikelihood() > best.logLikelihood() + NEGLIGIBLE) {
      Fit second =
          inTurns(rest.at(first.holding(Mean.of(simpler.get().model())), simpler), panel, rest);
      effort = effort.plus(second.effort());
      best = second.logLikelihood() > best.logLikelihood() ? second : best;
    }
    return with(best, best.converged(), effort);
  }

  private static Fit inTurns(Fit first, Panel panel, Rest rest) {
    Fit best = first;
    Effort effort = best.effort();
    boolean settled = false;
    for (int turn = 1; turn < MOST_TURNS && !settled; turn++) {
      Optional<Fit> nearby = Optional.of(best);
      Optional<Fit> next =
          improve(new MeanScores(best.model(), panel)).map(mean -> rest.at(mean, nearby));
      effort = next.map(Fit::effort).map(effort::plus).orElse(effort);
      double gain =
          next.map(Fit::logLikelihood).orElse(best.logLikelihood()) - best.logLikelihood();
      best = gain > 0 ? next.orElseThrow() : best;
      settled = gain < NEGLIGIBLE;
    }
    return with(best, best.converged() && settled, effort);
  }

  private static Fit with(Fit fit, boolean converged, Effort effort) {
    return new Fit(
        fit.model(),
        fit.observations(),
        fit.logLikelihood(),
        converged,
        effort,
        fit.steps(),
        fit.lowerOptima());
  }

  /** The best mean for the other parameters as they are, unless it promises too little. */
  private static Optional<Mean> improve(MeanScores mean) {
    if (mean.size() == 0) {
      return Optional.empty();
    }
    Information fixed = mean.atFixedCovariances();
    Optional<DMatrixRMaj> covariance =
        Matrices.cholesky(fixed.hessian()).map(Matrices::inverseFromRoot);
    double[] shift = new double[mean.size()];
    boolean exact = mean.size() <= MOST_DIFFERENCED;
    for (int k = 0; k < (exact ? SCORING_STEPS : 1) && covariance.isPresent(); k++) {
      double[] score = Matrices.columnSums(exact ? mean.scores(shift) : fixed.scores());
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
    if (panel.hasGaps()) {
      return model.basis().mean().isEmpty() && model.meanTerms().isEmpty()
          ? StandardErrors.none()
          : StandardErrors.note(
              "No standard errors for the mean: the data have gaps. A bootstrap study gives"
                  + " intervals.");
    }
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
    boolean elliptical = model.law().elliptical().isPresent();
    Information information =
        staysAtLeastSquares(panel.dimension(), options)
            ? mean.ofLeastSquares()
            : mean.atFixedCovariances();
    // Under asymmetry the part of a score that goes through H_t is largely undone by the dynamics'
    // own parameters.
    if (!staysAtLeastSquares(panel.dimension(), options)
        && !model.dynamics().isAsymmetric()
        && elliptical
        && mean.size() <= MOST_DIFFERENCED) {
      information = new Information(information.hessian(), mean.scores(new double[mean.size()]));
    }
    return information
        .errors(mean.labels(), "the mean")
        .and(
            elliptical
                ? StandardErrors.none()
                : StandardErrors.note(
                    "The mean's standard errors are those of the Gaussian estimator, which is less"
                        + " efficient."));
  }

  /** Whether a fit is a maximum in all its parameters together, as AIC and BIC assume. */
  public static boolean isJoint(Estimator estimator, int dimension, FitOptions options) {
    return estimator.isJoint(dimension, options)
        && (Laws.isElliptical(options.specification()) || !estimator.isElliptical(options))
        && (!family(options).hasLevel() || !staysAtLeastSquares(dimension, options));
  }
}
