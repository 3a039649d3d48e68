package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.Distribution;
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
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.law.Copula;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.margin.MarginErrors;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.optim.Solution;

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
    SecondStep step = new SecondStep(this, weightCount);
    if (Gaps.any(shocks)) {
      return new GapStep(step, shocks, options).fit();
    }
    Optional<CopulaChoice> copula = CopulaChoice.of(options.specification());
    if (copula.isPresent()) {
      MarginFit own = MarginFit.each(shocks, MarginForms.of(options), copula.get().margins());
      return new CopulaStep(step, own.set(), shocks)
          .fit(copula.get().student())
          .after(own.converged(), own.effort());
    }
    // For a joint fit the first step is only a start, and best made under the final law.
    boolean student = options.joint() ? options.isStudent() : options.hasStudentMargins();
    MarginFit margins = MarginFit.each(shocks, MarginForms.of(options), student);

    CorrelationLikelihood likelihood = step.likelihood(margins.set().standardise(shocks));
    Solution solution = step.fit(likelihood, LawChoice.of(options));
    DccDynamics dynamics =
        new DccDynamics(
            margins.set(),
            likelihood.targets(),
            identified(solution.point()),
            SampleMoments.of(shocks));
    Estimate steps = Estimate.of(dynamics, solution).after(margins.converged(), margins.effort());
    if (isShifted(options.specification())) {
      return shiftStep(likelihood, options)
          .fit(dynamics, LawChoice.of(options))
          .after(steps.converged(), steps.effort());
    }
    return options.joint()
        ? JointSearch.from(dynamics, shocks, LawChoice.of(options))
            .after(shocks.numCols > 1 || steps.converged(), steps.effort())
        : steps;
  }

  private static boolean isShifted(Specification specification) {
    return specification.sets(Specification.CORRELATION_REGRESSORS);
  }

  private ShiftStep shiftStep(CorrelationLikelihood likelihood, FitOptions options) {
    if (likelihood.residuals().numCols == 1) {
      throw new InputException("'correlation-regressors' needs at least two assets");
    }
    return new ShiftStep(
        likelihood,
        Covariates.of(
            options
                .regressors()
                .columns(options.get(Specification.VARIANCE_REGRESSORS).size(), Integer.MAX_VALUE)),
        weightCount);
  }

  /** Correlations that do not respond to shocks are constant, whatever b is. */
  static double[] identified(double[] weights) {
    return Arrays.stream(weights).skip(1).allMatch(weight -> weight < 1e-9)
        ? new double[weights.length]
        : weights;
  }

  @Override
  public boolean fitsGaps(FitOptions options) {
    return !options.joint() && !isShifted(options.specification());
  }

  @Override
  public int fewestDays(int dimension) {
    return this == DCC_NL ? Panel.FEWEST_DAYS : Estimator.super.fewestDays(dimension);
  }

  @Override
  public List<Option<?>> options() {
    return Stream.<Option<?>>of(
            Specification.MARGINS,
            Specification.MARGIN_DISTRIBUTION,
            CopulaChoice.OPTION,
            Specification.MEASURE,
            Specification.ERRORS,
            Specification.CORRELATION_REGRESSORS)
        .filter(option -> this != DCC_NL || !option.equals(Specification.CORRELATION_REGRESSORS))
        .toList();
  }

  @Override
  public List<String> holds() {
    return switch (this) {
      case CCC -> List.of("garch");
      case DCC -> List.of(CCC.id());
      case ADCC -> List.of(DCC.id());
      case DCC_NL -> List.of();
    };
  }

  @Override
  public void require(Specification specification) {
    if ((CopulaChoice.of(specification).isPresent() || specification.get(Specification.JOINT))
        && isShifted(specification)) {
      throw new InputException(
          "'correlation-regressors' goes with neither a copula nor 'joint'; leave one out");
    }
    if (specification.get(Specification.JOINT)
        && specification.get(Specification.ERRORS) == Specification.Errors.MARGINS) {
      throw new InputException(
          "the margins of a joint fit have no standard errors of their own; leave out 'errors'");
    }
  }

  @Override
  public boolean isElliptical(FitOptions options) {
    return CopulaChoice.of(options.specification()).isEmpty();
  }

  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return (options.joint() && this != DCC_NL)
        || (dimension == 1 && options.isStudent() == options.hasStudentMargins());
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
    Optional<CopulaChoice> copula = CopulaChoice.of(saved.specification());
    if (copula.isEmpty()) {
      return new DccDynamics(
          MarginSet.restore(saved),
          targets,
          weights,
          saved.secondMoment(),
          Optional.empty(),
          TargetShift.restore(saved));
    }
    return new DccDynamics(
            MarginSet.restore(saved, copula.get().margins()),
            targets,
            weights,
            saved.secondMoment())
        .joinedBy(
            copula.get().student() && n > 1
                ? new Distribution(saved.scalar(Copula.DEGREES))
                : Distribution.NORMAL);
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return MarginErrors.identified(errors(model, shocks, options), model)
        .identifiedBy(model, "b", List.of("a", "g"));
  }

  private StandardErrors errors(Model model, DMatrixRMaj shocks, FitOptions options) {
    if (Gaps.any(shocks)) {
      return StandardErrors.note(
          "No standard errors: with gaps the correlations come from a composite likelihood, and"
              + " short histories borrow their margins. A bootstrap study gives intervals.");
    }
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
    if (isShifted(options.specification())) {
      return margins.and(
          shiftStep(CorrelationLikelihood.of(dynamics.margins().standardise(shocks)), options)
              .errors(dynamics, model.distribution()));
    }
    if (this == DCC_NL) {
      return margins.and(
          StandardErrors.note(
              "No standard errors for the correlation dynamics: they come from a composite"
                  + " likelihood."));
    }
    if ((this != CCC || dynamics.copula().isPresent())
        && !options.get(Specification.ERRORS).areJoint(shocks.numCols)) {
      return margins.and(
          StandardErrors.note(
              "No standard errors for the correlation dynamics: with so many assets they would cost"
                  + " many fits. 'errors' all works them out."));
    }
    if (dynamics.copula().isPresent()) {
      return margins.and(
          new CopulaStep(new SecondStep(this, weightCount), dynamics.margins(), shocks)
              .errors(dynamics));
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
    Optional<CopulaChoice> copula = CopulaChoice.of(options.specification());
    boolean turns = copula.map(CopulaChoice::student).orElse(false);
    return Cost.ofStreaming(
            3
                + (turns ? 60 : 0)
                + (this == DCC_NL ? 0 : (turns ? 60.0 : 20.0) * weightCount)
                + (options.joint() || isShifted(options.specification())
                    ? 200 + 10.0 * dimension
                    : 0),
            dimension,
            days,
            options)
        .plus(
            new Cost(
                (MarginForms.seconds(options, copula.isPresent() || options.hasStudentMargins())
                        + (copula.isPresent() ? 2e-5 : 0)
                        + (this == DCC_NL ? 3e-6 : 0))
                    * dimension
                    * days,
                0));
  }

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @Override
  public boolean hasConstantCorrelations() {
    return this == CCC;
  }
}
