package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Breadth;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.margin.MarginErrors;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.optim.internal.QuasiNewton;
import org.vecgarch.optim.internal.Sphere;

/**
 * Each margin alone first, then the correlations of their residuals, and if asked then all
 * together.
 */
public enum DccEstimator implements Estimator {
  CCC(0),
  DCC(2),
  ADCC(3),
  /** Engle, Ledoit and Wolf's form for wide panels. */
  DCC_NL(2);

  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-5, 300, 10);

  /** Values of (b, a) that are scored first, since the likelihood has local optima in b. */
  private static final double[][] GRID = {{0.994, 0.004}, {0.97, 0.01}, {0.92, 0.03}, {0.7, 0.02}};

  /** A start this far below the best of the grid, in log-likelihood, is not followed up. */
  private static final double HOPELESS = 25;

  private final int weightCount;

  DccEstimator(int weightCount) {
    this.weightCount = weightCount;
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    // For a joint fit the first step is only a start, and best made under the final law.
    boolean student =
        (options.joint() ? options.shocks() : options.marginShocks()) == FitOptions.Shocks.T;
    MarginFit margins = MarginFit.each(shocks, MarginForms.of(options), student);
    CorrelationLikelihood plain = CorrelationLikelihood.of(margins.set().standardise(shocks));
    CorrelationLikelihood likelihood = this == DCC_NL ? plain.shrunk() : plain;
    Solution solution =
        this == CCC || shocks.numCols == 1
            ? new Solution(new double[weightCount], 0, true, Effort.NONE, List.of())
            : secondStep(likelihood, LawChoice.of(options));
    DccDynamics dynamics =
        new DccDynamics(
            margins.set(),
            likelihood.targets(),
            identified(solution.point()),
            Matrices.secondMoment(shocks));
    Estimate steps = Estimate.of(dynamics, solution).after(margins.converged(), margins.effort());
    return options.joint()
        ? JointSearch.from(dynamics, shocks, LawChoice.of(options))
            .after(shocks.numCols > 1 || steps.converged(), steps.effort())
        : steps;
  }

  /** Correlations that do not respond to shocks are constant, whatever b is. */
  static double[] identified(double[] weights) {
    return Arrays.stream(weights).skip(1).allMatch(weight -> weight < 1e-9)
        ? new double[weights.length]
        : weights;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Specification.MARGINS, Specification.MARGIN_DISTRIBUTION);
  }

  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return (options.joint() && this != DCC_NL)
        || (dimension == 1 && options.shocks() == options.marginShocks());
  }

  private Solution secondStep(CorrelationLikelihood likelihood, LawChoice tails) {
    if (this == DCC_NL) {
      Differentiable pairs = likelihood.composite();
      return secondStep(
          likelihood, pairs, start -> pairs.evaluate(start, new double[start.length]));
    }
    Differentiable function =
        Breadth.isWide(likelihood.residuals().numCols)
            ? Progress.counting(likelihood.streamed(tails), 12 * weightCount)
            : likelihood.objective(tails);
    return secondStep(likelihood, function, start -> likelihood.value(start, tails));
  }

  private Solution secondStep(
      CorrelationLikelihood likelihood, Differentiable function, ToDoubleFunction<double[]> value) {
    Weights chart = new Weights(this == ADCC ? likelihood.targets().asymmetryCost() : 1);
    Differentiable objective = Likelihood.through(function, chart);
    double scale = 1 / Math.sqrt(likelihood.residuals().getNumElements());
    double[] values = Arrays.stream(GRID).mapToDouble(value).toArray();
    double lowest = Arrays.stream(values).min().orElseThrow();
    Solution best =
        IntStream.range(0, GRID.length)
            .filter(k -> !(values[k] > lowest + HOPELESS))
            .mapToObj(
                k ->
                    QuasiNewton.minimise(
                        objective,
                        Sphere.angles(GRID[k]),
                        new double[] {scale, 2 * scale},
                        SETTINGS))
            .reduce(Solution::orBetter)
            .orElseThrow();
    if (this == ADCC) {
      double[] shares = Sphere.shares(best.point());
      double[] start = Sphere.angles(0.999 * shares[0], 0.8 * shares[1], 0.2 * shares[1] + 1e-4);
      Solution symmetric =
          new Solution(
              Arrays.copyOf(best.point(), 3),
              best.value(),
              best.converged(),
              best.effort(),
              List.of());
      best =
          symmetric.orBetter(
              QuasiNewton.minimise(
                  objective, start, new double[] {scale, 2 * scale, 4 * scale}, SETTINGS));
    }
    return new Solution(
        chart.point(best.point()), best.value(), best.converged(), best.effort(), List.of());
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    int n = saved.dimension();
    Vech vech = Vech.of(n);
    double[] negative =
        this == ADCC ? vech.vech(saved.matrix("negative_target", n, n)) : new double[vech.length()];
    CorrelationTargets targets =
        new CorrelationTargets(vech, vech.vech(saved.matrix("target", n, n)), negative);
    double[] weights =
        DccDynamics.WEIGHT_NAMES.stream().limit(weightCount).mapToDouble(saved::scalar).toArray();
    return new DccDynamics(MarginSet.restore(saved), targets, weights, saved.secondMoment());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    DccDynamics dynamics = (DccDynamics) model.dynamics();
    MarginErrors errors = new MarginErrors(dynamics.margins(), shocks, model.assets()::get);
    if (options.joint()) {
      return JointSearch.standardErrors(dynamics, errors, shocks, model.distribution());
    }
    List<Optional<Information>> informations = errors.informations();
    StandardErrors margins = errors.apart(informations);
    if (shocks.numCols == 1) {
      return margins;
    }
    margins =
        margins.and(
            StandardErrors.note(
                "The correlation target is a sample moment, and has no standard errors here."));
    if (this == DCC_NL) {
      return margins.and(
          StandardErrors.note(
              "No standard errors for the correlation dynamics: they come from a composite"
                  + " likelihood."));
    }
    if (this != CCC && Breadth.isWide(shocks.numCols)) {
      return margins.and(
          StandardErrors.note(
              "No standard errors for the correlation dynamics: with so many assets they would cost"
                  + " many fits."));
    }
    return this == CCC
        ? margins
        : margins.and(
            SecondStepErrors.of(dynamics, model.distribution(), shocks, errors, informations));
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return dimension * (MarginForms.entries(options) + (this == ADCC ? 2L : 1L) * dimension)
        + weightCount;
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    return Cost.ofStreaming(
            3
                + (this == DCC_NL ? 0 : 20.0 * weightCount)
                + (options.joint() ? 200 + 10.0 * dimension : 0),
            dimension,
            days,
            options)
        .plus(
            new Cost(
                (MarginForms.seconds(options, options.marginShocks()) + (this == DCC_NL ? 3e-6 : 0))
                    * dimension
                    * days,
                0));
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // In the order of the constants above.
  public Optional<String> colour() {
    return Optional.of(List.of("#56b4e9", "#0072b2", "#332288", "#44aa99").get(ordinal()));
  }

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }
}
