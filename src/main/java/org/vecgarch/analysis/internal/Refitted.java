package org.vecgarch.analysis.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Hindsight;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.optim.internal.Progress;

/**
 * A fit, with what a bootstrap needs of it: samples like its own, and its estimator.
 *
 * @param estimator gives nothing where it fails
 */
public record Refitted(
    Model model,
    Panel panel,
    FitOptions options,
    Function<Panel, Optional<Fit>> estimator,
    Supplier<DMatrixRMaj> residuals) {
  public Refitted(
      Model model, Panel panel, FitOptions options, Function<Panel, Optional<Fit>> estimator) {
    this(model, panel, options, estimator, new Lazy<>(() -> Simulator.residuals(model, panel)));
  }

  /** With its family's own search, from each of some starts. */
  public static Refitted of(Model model, Panel panel, FitOptions options, List<Start> starts) {
    return new Refitted(
        model,
        panel,
        options,
        sample ->
            Attempt.best(
                    Attempt.markBest(
                        Models.estimator(model.name()).starts(starts).stream()
                            .map(
                                start ->
                                    Attempt.run(model.name(), sample, options.withStart(start)))
                            .toList()))
                .flatMap(Attempt::fit));
  }

  /** A saved model, on the rows of its fit. */
  public static Optional<Refitted> ofSaved(Model model, List<Start> starts) {
    FitOptions options =
        FitOptions.standard()
            .withSpecification(model.specification().orElse(Specification.STANDARD));
    return model
        .memory()
        .returns()
        .map(
            kept ->
                kept.rows(
                    0,
                    (int)
                        IntStream.range(0, kept.days())
                            .filter(t -> Hindsight.ofRow(model, kept, t) != Hindsight.OUT)
                            .count()))
        .map(panel -> of(model, panel, options, starts));
  }

  /**
   * Returns rebuilt from whole days of its residuals, with some regressors and its own gaps. Empty
   * if they explode.
   */
  public Optional<Panel> sample(RandomGenerator random, Regressors regressors) {
    return sample(random, regressors, model);
  }

  /**
   * As the hypothesis of a test against a rival. Its residuals would carry the tails that a rival's
   * law is tested for, so the shocks are then its own law's.
   */
  public Optional<Panel> sample(RandomGenerator random, Regressors regressors, Model rival) {
    Function<Model, List<String>> shape =
        own -> own.law().parameters().stream().map(Parameter::name).toList();
    try {
      Simulator simulator =
          shape.apply(model).equals(shape.apply(rival))
              ? Simulator.resampling(model, residuals.get(), random)
              : Simulator.of(model, random.nextLong());
      return Optional.of(simulator.sample(panel.days(), 0, regressors).returns().withGapsOf(panel));
    } catch (ArithmeticException | InputException exploded) {
      return Optional.empty();
    }
  }

  /** Of another sample, if it converges. It sees only its own regressors. */
  public Optional<Fit> refit(Panel sample) {
    return Progress.watch(
            share -> {},
            () ->
                estimator.apply(
                    sample.withRegressors(sample.regressors().select(model.regressors()))))
        .filter(Fit::converged);
  }

  public double logLikelihood() {
    return model.withoutHistory().logLikelihood(panel);
  }
}
