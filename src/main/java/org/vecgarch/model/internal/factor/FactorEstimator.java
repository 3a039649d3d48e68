package org.vecgarch.model.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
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
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.margin.MarginErrors;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;

/** The factor models, which differ only in how they find the mixing matrix. */
public enum FactorEstimator implements Estimator {
  /** Each asset is its own factor: univariate GARCH(1,1), with no correlation. */
  GARCH,
  /** The principal components of the returns. */
  OGARCH,
  /** A rotation of the principal components by joint likelihood. */
  GOGARCH,
  /** A rotation of the principal components by FastICA. */
  ICA;

  /** A rotation of white returns, with the margin of each resulting factor. */
  private record Rotated(DMatrixRMaj rotation, MarginFit fitted) {
    static Rotated of(
        DMatrixRMaj white, DMatrixRMaj rotation, FitOptions options, MarginSet... moreStarts) {
      return new Rotated(rotation, fit(Matrices.times(white, rotation), options, moreStarts));
    }

    Rotated after(boolean converged, Effort effort) {
      return new Rotated(
          rotation,
          new MarginFit(
              fitted.set(),
              fitted.law(),
              fitted.value(),
              converged && fitted.converged(),
              effort.plus(fitted.effort())));
    }
  }

  /** The matrix whose principal components are taken. */
  enum Components {
    /** No asset's units then matter. */
    CORRELATION,
    COVARIANCE
  }

  private static final Option<Components> COMPONENTS =
      Option.choice(
          "components",
          Components.CORRELATION,
          "The matrix whose principal components are the factors, or are rotated into them");

  private static MarginFit fit(DMatrixRMaj factors, FitOptions options, MarginSet... moreStarts) {
    return MarginFit.together(factors, MarginForms.of(options), options.isStudent(), moreStarts);
  }

  @Override
  public List<Option<?>> options() {
    return this == GARCH
        ? List.of(Specification.MARGINS, Specification.ERRORS)
        : List.of(Specification.MARGINS, COMPONENTS, Specification.ERRORS);
  }

  /** The others take their factors' scales, or their directions too, from moments. */
  @Override
  public boolean isJoint(int dimension, FitOptions options) {
    return this == GARCH || dimension == 1;
  }

  private static UnivariateLaw family(Specification specification) {
    return Laws.named(specification, Specification.DISTRIBUTION);
  }

  @Override
  public boolean isElliptical(FitOptions options) {
    return this != GARCH || Laws.isElliptical(options.specification());
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    DMatrixRMaj moment = Matrices.secondMoment(shocks);
    DMatrixRMaj identity = CommonOps_DDRM.identity(shocks.numCols);
    if (this == GARCH) {
      MarginFit fitted =
          isElliptical(options)
              ? fit(shocks, options)
              : MarginFit.each(shocks, MarginForms.of(options), family(options.specification()));
      return new Estimate(
          dynamics(identity, fitted.set(), moment), fitted.converged(), fitted.effort(), List.of());
    }
    double[] units =
        options.get(COMPONENTS) == Components.CORRELATION
            ? Matrices.deviations(moment)
            : Vectors.filled(shocks.numCols, 1);
    DMatrixRMaj standardised = Matrices.divideColumns(shocks, units);
    Spectrum spectrum = Spectrum.of(Matrices.secondMoment(standardised));
    double[] deviations = Arrays.stream(spectrum.values()).map(Math::sqrt).toArray();
    DMatrixRMaj white =
        Matrices.divideColumns(Matrices.times(standardised, spectrum.vectors()), deviations);
    Rotated best =
        switch (this) {
          case ICA -> independent(white, options);
          case GOGARCH ->
              joint(
                  white,
                  Rotated.of(white, identity, options),
                  independent(white, options),
                  options);
          default -> Rotated.of(white, identity, options);
        };
    return new Estimate(
        canonical(
            Matrices.times(
                Matrices.times(CommonOps_DDRM.diag(units), spectrum.vectors()),
                CommonOps_DDRM.diag(deviations),
                best.rotation),
            best.fitted.set(),
            moment),
        best.fitted.converged(),
        best.fitted.effort(),
        List.of());
  }

  private static Rotated independent(DMatrixRMaj white, FitOptions options) {
    FastIca.Result ica = FastIca.rotate(white, options.seed());
    return Rotated.of(white, ica.rotation(), options).after(ica.converged(), Effort.NONE);
  }

  /** Starts from both simpler models, so that it is at least as likely as either. */
  private static Rotated joint(
      DMatrixRMaj white, Rotated principal, Rotated independent, FitOptions options) {
    Rotated first = refine(white, principal, options);
    Rotated second = refine(white, independent, options);
    return first.fitted.value() <= second.fitted.value()
        ? first.after(true, second.fitted.effort())
        : second.after(true, first.fitted.effort());
  }

  private static Rotated refine(DMatrixRMaj white, Rotated start, FitOptions options) {
    JointRotation likelihood =
        new JointRotation(
            Matrices.times(white, start.rotation), MarginForms.of(options), options.isStudent());
    Solution solution = likelihood.minimise(start.fitted);
    Rotated next =
        Rotated.of(
                white,
                Matrices.times(start.rotation, likelihood.rotation(solution.point())),
                options,
                likelihood.factors(solution.point()))
            .after(true, solution.effort().plus(start.fitted.effort()));
    // A factor that found a better local optimum on its own may want another rotation.
    return next.fitted.value() < solution.value() - 1e-3
        ? refine(white, next, options)
        : next.after(solution.converged(), Effort.NONE);
  }

  /**
   * Unit columns with a positive largest entry, by falling variance: estimates can then be
   * compared.
   */
  private FactorDynamics canonical(DMatrixRMaj mixing, MarginSet factors, DMatrixRMaj moment) {
    double[][] columns = Matrices.toArrays(Matrices.transpose(mixing));
    List<Integer> order =
        IntStream.range(0, columns.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Vectors.norm(columns[k])))
            .toList();
    double[][] units = new double[columns.length][];
    List<Margin> processes = new ArrayList<>();
    for (int k : order) {
      DoubleSummaryStatistics range = Arrays.stream(columns[k]).summaryStatistics();
      double length = Math.copySign(Vectors.norm(columns[k]), range.getMax() + range.getMin());
      units[processes.size()] = Vectors.scaled(1 / length, columns[k]);
      Margin scaled = factors.get(k).scaled(length * length);
      processes.add(length < 0 ? scaled.mirrored() : scaled);
    }
    return dynamics(Matrices.transpose(new DMatrixRMaj(units)), MarginSet.of(processes), moment);
  }

  private FactorDynamics dynamics(DMatrixRMaj mixing, MarginSet factors, DMatrixRMaj moment) {
    int n = mixing.numRows;
    int angles = n * (n - 1) / 2;
    int inMixing =
        switch (this) {
          case GARCH -> 0;
          case OGARCH -> angles;
          case GOGARCH, ICA -> 2 * angles;
        };
    return new FactorDynamics(mixing, factors, moment, factors.freeParameters() + inMixing);
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    return dynamics(
        saved.matrix("mixing", saved.dimension(), saved.dimension()),
        MarginSet.restore(
            saved,
            this == GARCH && !Laws.isElliptical(saved.specification())
                ? family(saved.specification())
                : Elliptical.GAUSSIAN),
        saved.secondMoment());
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    return MarginErrors.identified(errors(model, shocks, options), model);
  }

  private StandardErrors errors(Model model, DMatrixRMaj shocks, FitOptions options) {
    FactorDynamics dynamics = (FactorDynamics) model.dynamics();
    if (this == GARCH || shocks.numCols == 1) {
      return new MarginErrors(dynamics.factors(), shocks, model.assets()::get)
          .together(model.law().elliptical().orElse(Distribution.NORMAL), options);
    }
    return new MarginErrors(dynamics.factors(), dynamics.unmix(shocks), FactorDynamics::factorName)
        .together(model.distribution(), options)
        .and(
            StandardErrors.note(
                "The factors' standard errors take the mixing matrix as known, and it has none of"
                    + " its own."));
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return (long) dimension * (dimension + MarginForms.entries(options));
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    double passes =
        switch (this) {
          case GARCH, OGARCH -> 100;
          case ICA -> 300;
          case GOGARCH -> 1000 + 100.0 * dimension;
        };
    return Cost.ofStreaming(3, dimension, days, options)
        .plus(
            new Cost(
                MarginForms.seconds(options, options.isStudent()) * passes / 100 * dimension * days,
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
  public List<String> holds() {
    return this == GOGARCH ? List.of(OGARCH.id(), ICA.id()) : List.of();
  }
}
