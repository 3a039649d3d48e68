package org.vecgarch.model.internal.vec;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.optim.Step;

/** The VEC(1,1) quasi-maximum-likelihood estimator, by the Bregman-proximal trust-region method. */
public final class VecEstimator implements Estimator {
  private static final double LAG_BOUND_TOLERANCE = 1e-6;

  @Override
  public String id() {
    return "vec";
  }

  @Override
  public List<Start> starts(Start asked) {
    if (!VecStarts.has(asked)) {
      return List.of();
    }
    if (asked.equals(Start.DEFAULT)) {
      return List.of(Start.AUTO);
    }
    return asked.equals(Start.WIDEST) ? VecStarts.parts(asked) : List.of(asked);
  }

  @Override
  public Optional<String> advice(int dimension, String start) {
    return Optional.of(
            "With four assets or more, one start misses the VEC's best optimum on about one panel"
                + " in six. The starts 'auto' nearly always find it, and take three times as long"
                + " on average.")
        .filter(text -> dimension > 3 && !start.equals(Start.AUTO.name()));
  }

  @Override
  public boolean hasSchemes() {
    return true;
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    VecProblem problem = VecProblem.of(shocks, options.vec());
    DMatrixRMaj moment = Matrices.secondMoment(shocks);
    Estimate found =
        Estimate.best(
            new VecSearch(problem, shocks, options.withStart(start(options))).all(),
            theta -> withoutDrift(problem.dynamics(theta, moment), moment));
    List<Step> steps =
        found.steps().stream()
            .map(
                step ->
                    new Step(
                        step.objective() + problem.offset(),
                        step.adequacyRatio(),
                        step.penalty(),
                        step.accepted()))
            .toList();
    return new Estimate(
        found.dynamics(), found.converged(), found.effort(), steps, found.lowerOptima());
  }

  private static Start start(FitOptions options) {
    return options.start().equals(Start.DEFAULT) ? Start.AUTO : options.start();
  }

  private static VecDynamics withoutDrift(VecDynamics found, DMatrixRMaj moment) {
    DMatrixRMaj none = found.shockLoading().createLike();
    return found.respondsToShocks()
        ? found
        : VecDynamics.of(Vech.of(moment.numRows).vech(moment), none, none, moment);
  }

  @Override
  public Dynamics restore(SavedParameters parameters) {
    return VecDynamics.restore(parameters);
  }

  @Override
  public List<String> activeConstraints(Model model, FitOptions options) {
    return ((VecDynamics) model.dynamics()).activeConstraints(options.vec());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return Information.obstacles(model, shocks.numRows, activeConstraints(model, options))
        .orElseGet(() -> interior(model, shocks, options.vec()));
  }

  private static StandardErrors interior(Model model, DMatrixRMaj shocks, VecSettings settings) {
    VecProblem problem = VecProblem.of(shocks, settings);
    double[] theta = problem.theta((VecDynamics) model.dynamics());
    int length = problem.layout().length();
    double[] units = problem.layout().vech().outer(problem.units());
    List<Information.Label> labels =
        IntStream.range(0, theta.length)
            .mapToObj(
                k ->
                    new Information.Label(
                        List.of("A", "B", "c").get(k / (length * length)),
                        k % length,
                        k / length % length,
                        units[k % length]
                            / (k < 2 * length * length ? units[k / length % length] : 1)))
            .toList();
    DMatrixRMaj scores =
        ForwardScores.of(problem.returns(), theta, model.distribution(), settings.scoreLags());
    StandardErrors errors =
        Information.of(
                LinearLikelihood.of(problem.returns()),
                theta,
                model.distribution(),
                Optional.of(scores))
            .errors(labels, "this model");
    if (settings.scoreLags() == 0) {
      return errors;
    }
    int bound = ForwardScores.lagBound(problem.dynamics(theta), LAG_BOUND_TOLERANCE);
    return errors.and(
        StandardErrors.note(
            "Scores are truncated after %s lags; the paper's bound for an error of %s is %s lags."
                .formatted(settings.scoreLags(), LAG_BOUND_TOLERANCE, bound)));
  }

  @Override
  public long unpenalisedParameters(int dimension) {
    long length = Vech.length(dimension);
    return length * (2 * length + 1);
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return unpenalisedParameters(dimension);
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    double size = (double) unpenalisedParameters(dimension);
    boolean path = options.vec().scheme() == VecSettings.Scheme.PATH;
    boolean split = path && !VecProblem.splits(dimension).isEmpty();
    double cube = size * size * size;
    // Two blocks in single precision take an eighth of the work, and their solves wait on memory.
    double seconds =
        split
            ? cube / 1.5e11 + size * size / 1.3e7
            : (path ? 14 : 1500) * (cube / 2e11 + 1e-8 * size * size);
    Cost algebra =
        new Cost(
            seconds,
            (split
                    ? 2 * Kernels.best().choleskyBytes(size / 2)
                    : Kernels.best().choleskyBytes(size))
                + (options.vec().scheme() == VecSettings.Scheme.PAPER ? 8 * size * size : 0)
                + 2000 * size);
    Cost one = algebra.plus(LinearLikelihood.cost(400, dimension, days));
    return new Cost(one.seconds() * VecStarts.fits(start(options)), one.bytes());
  }
}
