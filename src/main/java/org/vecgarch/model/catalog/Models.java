package org.vecgarch.model.catalog;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Measurement;
import org.vecgarch.model.internal.Memory;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.SharedDays;
import org.vecgarch.model.internal.ShockBounds;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.mean.Mean;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.optim.Effort;

/** The model families by name, and what is done alike for all of them. */
public final class Models {

  /** The one that is fitted where none is named. */
  public static final String STANDARD = "vec";

  /** What the JVM, the data and the results take beside a fit. */
  private static final double RESERVE_BYTES = 24e6;

  private static final int PROBED_ASSETS = 20;

  private Models() {}

  /** Of the built-in families, and then the plug-ins'. */
  public static List<String> names() {
    return Registry.current().names(Estimator.class);
  }

  /** The family of that name. It throws an {@link InputException} if there is none. */
  public static Estimator estimator(String name) {
    return Registry.current().estimator(name);
  }

  /**
   * Fits a model on the calling thread.
   *
   * @throws InputException if the panel cannot be fitted, or the fit needs more memory than there
   *     is
   * @throws ArithmeticException if the search breaks down
   */
  public static Fit fit(String name, Panel panel, FitOptions options) {
    Estimator estimator = estimator(name);
    requireFittable(name, panel, options);
    FitOptions own = options.on(panel);
    Specification whole = new Assembly(estimator, own).whole();
    Fit fit =
        MeanFit.fit(
            panel,
            options,
            (mean, earlier) -> fitAtMean(estimator, panel, own, whole, mean, earlier));
    Model model = fit.model();
    Memory memory =
        new Memory(
            Optional.of(panel),
            ShockBounds.fit(model.on(panel).dynamics(), model.shocks(panel)),
            List.of(),
            fit.converged());
    return new Fit(
        model.withMemory(memory),
        fit.observations(),
        fit.logLikelihood(),
        fit.converged(),
        fit.effort(),
        fit.steps(),
        fit.lowerOptima());
  }

  /**
   * A model of a family with these parameters, which are checked.
   *
   * @param basis its mean is that of the parameter {@code mu}, if there is one
   * @param regressors the names of those in its mean
   */
  public static Model of(
      String name, Model.Basis basis, SavedParameters saved, List<String> regressors) {
    Estimator estimator = estimator(name);
    int shockLags =
        Registry.current()
            .mean(saved.specification())
            .blank(1, 0, List.of(), saved.specification())
            .shockLags();
    Dynamics dynamics =
        estimator.restore(
            saved.with(
                saved.all().stream()
                    .filter(one -> shockLags == 0 || !one.name().equals(MeanTerms.SHOCK_LAGS))
                    .toList()));
    requireSound(dynamics, saved.secondMoment());
    List<Double> mean =
        saved.has("mu")
            ? Arrays.stream(saved.vector("mu", saved.dimension())).boxed().toList()
            : List.of();
    return Model.of(
            estimator.id(),
            basis.with(mean, saved.secondMoment()),
            dynamics,
            Laws.restore(dynamics, saved))
        .withMeanTerms(MeanTerms.restore(saved, regressors, shockLags))
        .withMeasurement(Measurement.restore(saved))
        .withSpecification(saved.specification());
  }

  /** A day without shocks, then a large shock to each asset, must leave a covariance. */
  private static void requireSound(Dynamics dynamics, DMatrixRMaj moment) {
    Recursion recursion = dynamics.start();
    for (int i = -1; i < Math.min(moment.numRows, PROBED_ASSETS); i++) {
      double[] shock = new double[moment.numRows];
      if (i >= 0) {
        shock[i] = 5 * Math.sqrt(moment.get(i, i));
      }
      recursion.observe(shock);
      if (Matrices.cholesky(Vech.of(moment.numRows).math(recursion.covariance())).isEmpty()) {
        throw new InputException("its parameters give a covariance that is not positive definite");
      }
    }
  }

  /** Refuses at once a fit that cannot be made. */
  public static void requireFittable(String name, Panel panel, FitOptions options) {
    Assembly.of(name, options).require();
    Registry.current().known(options.start());
    requireMemory(
        name, panel.dimension(), panel.days(), options, (double) Runtime.getRuntime().maxMemory());
    panel.requireFittable(estimator(name).fewestDays(panel.dimension()));
    SharedDays.of(estimator(name), panel, options)
        .ifPresent(shared -> shared.require(estimator(name), panel));
    MeanFit.requireRoom(panel, options);
    options
        .on(panel)
        .regressors()
        .measure()
        .ifPresent(own -> Measurement.scaling(own, panel.returns()));
    if (estimator(name).hasMargins()) {
      // A margin refuses the regressors that it cannot take.
      MarginForms.of(options.on(panel));
    }
    if (!estimator(name).starts(options.start()).isEmpty()
        && !options.start().suits(panel.assets())) {
      throw new InputException(
          "the start %s is a model of %s, not of %s"
              .formatted(
                  options.start().name(),
                  Names.list(options.start().saved().orElseThrow().assets()),
                  Names.list(panel.assets())));
    }
  }

  /** About how long one fit takes on one core, with this many regressors in its mean. */
  public static double seconds(
      String name, int dimension, int days, int regressors, FitOptions options) {
    Estimator estimator = estimator(name);
    int searches = MeanFit.searches(dimension, options);
    return searches * estimator.cost(dimension, days, options).seconds()
        + (MeanFit.expectedFits(dimension, regressors, options) - searches)
            * estimator.refitSeconds(dimension, days, options);
  }

  private static Fit fitAtMean(
      Estimator estimator,
      Panel panel,
      FitOptions given,
      Specification specification,
      Mean mean,
      Optional<Fit> earlier) {
    DMatrixRMaj shocks = mean.shocks(panel);
    Optional<Measurement> scaling =
        given.regressors().measure().map(own -> Measurement.scaling(own, shocks));
    FitOptions options =
        scaling.map(own -> given.withRegressors(own.scaled(given.regressors()))).orElse(given);
    Optional<SharedDays> shared = SharedDays.of(estimator, panel, options);
    DMatrixRMaj fitted = shared.map(days -> days.of(shocks)).orElse(shocks);
    Estimate estimate =
        earlier
            .map(fit -> fit.optima().stream().map(optimum -> optimum.model().dynamics()).toList())
            .map(optima -> estimator.refit(optima, shocks, options))
            .orElseGet(
                () ->
                    estimator.estimate(
                        fitted, shared.map(days -> days.of(options)).orElse(options)));
    requireOwnNames(estimator, estimate.dynamics(), mean.terms());
    Model.Basis basis = Model.Basis.of(panel, mean.level(), SampleMoments.of(fitted));

    Function<Dynamics, Optional<Fit>> score =
        dynamics -> {
          Dynamics informed = dynamics.on(options.regressors(), 0);
          Laws.Fitted law = Laws.fit(informed, shocks, options);
          Model model =
              Model.of(estimator.id(), basis, dynamics.on(Regressors.NONE, 0), law.law())
                  .withMeanTerms(mean.terms())
                  .withSpecification(specification)
                  .withMeasurement(
                      scaling
                          .filter(any -> Double.isFinite(law.logLikelihood()))
                          .map(
                              own ->
                                  own.along(
                                      informed,
                                      options.regressors().measure().orElseThrow(),
                                      shocks)));
          return Optional.of(
                  new Fit(
                      model,
                      panel.days(),
                      law.logLikelihood(),
                      law.converged(),
                      Effort.NONE,
                      List.of(),
                      List.of()))
              .filter(fit -> Double.isFinite(fit.logLikelihood()));
        };
    Fit best =
        score
            .apply(estimate.dynamics())
            .orElseThrow(
                () ->
                    new ArithmeticException(
                        "the model's covariance is singular at some step, or a shock has no"
                            + " density"));
    return new Fit(
        best.model(),
        panel.days(),
        best.logLikelihood(),
        estimate.converged() && best.converged(),
        estimate.effort(),
        estimate.steps(),
        estimate.lowerOptima().stream().map(score).flatMap(Optional::stream).toList());
  }

  private static void requireOwnNames(Estimator estimator, Dynamics dynamics, MeanTerms terms) {
    for (Parameter parameter : dynamics.parameters()) {
      boolean ofFirstStep = estimator.hasFirstStep() && parameter.name().startsWith("margin_");
      if ((!parameter.isOfDynamics() && !ofFirstStep)
          || (terms.shockLags() > 0 && parameter.name().equals(MeanTerms.SHOCK_LAGS))) {
        throw new IllegalStateException(
            "%s has a parameter '%s', and that name is the mean's or the distribution's"
                .formatted(estimator.id(), parameter.name()));
      }
    }
  }

  /** The standard errors of a fit, on the panel and with the options that it was made with. */
  public static StandardErrors standardErrors(Fit fit, Panel panel, FitOptions options) {
    if (!fit.converged()) {
      return StandardErrors.note(
          "No standard errors: the fit did not converge, so it is not at a maximum.");
    }
    Estimator estimator = estimator(fit.model().name());
    Optional<SharedDays> shared = SharedDays.of(estimator, panel, options);
    FitOptions own =
        shared.map(days -> days.of(options.on(panel))).orElseGet(() -> options.on(panel));
    Model model = shared.isPresent() ? fit.model().on(own.regressors()) : fit.model().on(panel);
    DMatrixRMaj shocks = model.shocks(panel);
    // Dynamics that bring no law of their own were fitted under an elliptical one.
    boolean shapedAfter = model.law().elliptical().isEmpty() && model.dynamics().law().isEmpty();
    StandardErrors errors =
        estimator.standardErrors(
            shapedAfter ? model.withDistribution(Distribution.NORMAL) : model,
            shared.map(days -> days.of(shocks)).orElse(shocks),
            own);
    List<String> found = errors.entries().stream().map(StandardErrors.Entry::name).toList();
    List<String> missing =
        model.law().parameters().stream()
            .map(Parameter::name)
            .filter(name -> !found.contains(name))
            .map(name -> name.equals("nu") ? "ν" : name)
            .toList();
    if (!found.isEmpty() && !missing.isEmpty()) {
      errors =
          errors.and(
              StandardErrors.note(
                  "No standard error for %s: it is on a bound, or was fitted after the other parameters."
                      .formatted(String.join(" or ", missing))));
    }
    return errors.and(MeanFit.standardErrors(model, panel, options));
  }

  /** Refuses a fit that needs more than a heap of the given size, naming the models that do not. */
  public static void requireMemory(
      String name, int dimension, int days, FitOptions options, double heapBytes) {
    requireMemory(
        estimator(name), dimension, days, options, heapBytes, bytes -> RESERVE_BYTES + bytes);
  }

  /**
   * The same in a JVM that holds more than the fit: {@code heapForFit} gives its need from the
   * fit's.
   */
  public static void requireMemory(
      Estimator family,
      int dimension,
      int days,
      FitOptions options,
      double heapBytes,
      DoubleUnaryOperator heapForFit) {
    ToDoubleFunction<Estimator> need =
        model -> heapForFit.applyAsDouble(model.cost(dimension, days, options).bytes());
    if (need.applyAsDouble(family) > heapBytes) {
      List<String> others =
          names().stream()
              .filter(model -> need.applyAsDouble(estimator(model)) <= heapBytes)
              .toList();
      throw new InputException(
          "%s on %s assets and %s returns needs about %s of memory, and the heap has %s. Take fewer assets, a larger heap (VECGARCH_MEMORY, or spark.executor.memory on a cluster)%s"
              .formatted(
                  family.id(),
                  dimension,
                  days,
                  size(need.applyAsDouble(family)),
                  size(heapBytes),
                  others.isEmpty() ? "" : ", or a model that fits: " + Names.list(others)));
    }
  }

  /** An amount of memory in words, rounded up. */
  public static String size(double bytes) {
    double megabytes = bytes / (1 << 20);
    return megabytes < 1024
        ? String.format(Locale.ROOT, "%.0f MB", Math.ceil(megabytes))
        : String.format(Locale.ROOT, "%.1f GB", Math.ceil(megabytes / 102.4 - 1e-9) / 10);
  }
}
