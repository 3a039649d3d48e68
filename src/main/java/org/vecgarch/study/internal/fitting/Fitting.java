package org.vecgarch.study.internal.fitting;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.function.FunctionFailure;
import org.vecgarch.study.internal.function.Replay;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.StudyInputs;

/** How a study fits each of its models, and the rows that describe a fit. */
public final class Fitting {
  private static final int MOST_NOTES = 60;

  private final StudyInputs inputs;
  private final Settings settings;
  private final List<Start> starts;
  private final int regressors;

  /** {@code assetSets} are the lists of assets that the study fits. */
  public Fitting(StudyInputs inputs, Settings settings, List<List<String>> assetSets) {
    this.inputs = inputs;
    this.settings = settings;
    regressors = inputs.regressors().names().size();
    starts = Start.parse(settings.starts(), inputs::model);

    for (Start start : starts) {
      if (assetSets.stream().noneMatch(start::suits)) {
        throw new InputException(
            "the start %s is a model of %s, which the study does not fit"
                .formatted(start.name(), Names.list(start.saved().orElseThrow().assets())));
      }
    }
  }

  /** One set of options for each start and scheme that a model has for these assets. */
  public List<FitOptions> variants(String model, List<String> assets) {
    ModelEntry entry = settings.entry(model);
    Estimator estimator = entry.estimator();
    List<Start> own =
        estimator.starts(starts.stream().filter(start -> start.suits(assets)).toList());
    FitOptions options = entry.options();
    return (estimator.hasSchemes() ? settings.schemes() : List.of(options.vec().scheme()))
        .stream()
            .map(scheme -> options.withVec(options.vec().withScheme(scheme)))
            .flatMap(withScheme -> own.stream().map(withScheme::withStart))
            .toList();
  }

  public double seconds(String model, int dimension, int days, FitOptions options) {
    ModelEntry entry = settings.entry(model);
    return entry
        .function()
        .map(own -> inputs.function(own).code().seconds(dimension, days))
        .orElseGet(() -> Models.seconds(entry.model(), dimension, days, regressors, options));
  }

  public double seconds(String model, List<String> assets, int days) {
    return variants(model, assets).stream()
        .mapToDouble(options -> seconds(model, assets.size(), days, options))
        .sum();
  }

  /** How many rows of parameters one fit of each of these models gives. */
  public double parameterRows(List<String> models, int dimension) {
    return (double)
        models.stream()
            .map(settings::entry)
            .mapToLong(entry -> parameterRows(entry, dimension))
            .sum();
  }

  private long parameterRows(ModelEntry entry, int dimension) {
    FitOptions options = entry.options();
    return entry.estimator().parameterEntries(dimension, options)
        + MeanFit.coefficients(dimension, regressors, options)
        + (entry.isElliptical()
            ? Laws.named(options.specification(), Specification.DISTRIBUTION).shape().length
            : 2L * dimension);
  }

  /**
   * The table of these many rows. Where a family has standard errors, it has about three an asset.
   */
  public Output parameterOutput(double rows, int dimension) {
    double withErrors = settings.standardErrors() ? 3.0 * dimension * settings.models().size() : 0;
    return Output.table(
        ParameterRow.class,
        rows,
        1.15 + 2 * Math.min(1, withErrors / parameterRows(settings.models(), dimension)));
  }

  /** How many rows of fits one round of all the study's models gives. */
  public int fitRows(List<String> assets) {
    return settings.models().stream().mapToInt(model -> variants(model, assets).size()).sum();
  }

  /** Fits every variant, writes their rows, and returns the best fit unless all failed. */
  public Optional<Fit> fit(Key key, Panel panel, Consumer<Record> out) {
    return fit(key, panel, panel.days(), out);
  }

  /**
   * The same on a panel's first rows. Only a function sees the others, whose covariances it gives.
   */
  public Optional<Fit> fit(Key key, Panel panel, int fitted, Consumer<Record> out) {
    return choose(
        key,
        variants(key.model(), panel.assets()).stream()
            .map(options -> attempt(key, panel, fitted, options))
            .toList(),
        out);
  }

  public Attempt attempt(Key key, Panel panel, int fitted, FitOptions options) {
    ModelEntry entry = settings.entry(key.model());
    if (entry.function().isEmpty()) {
      return Attempt.run(entry.model(), panel.rows(0, fitted), options);
    }
    long began = System.nanoTime();
    try {
      Fit fit = inputs.function(entry.function().get()).fit(panel, fitted, seed(key));
      return Attempt.of(
          entry.estimator(),
          options,
          fit.converged() ? "" : "the function says that it did not converge",
          Optional.of(fit),
          began);
    } catch (FunctionFailure failure) {
      return Attempt.failed(entry.estimator(), options, failure, began);
    }
  }

  /** For a function that uses its language's own generator. */
  private int seed(Key key) {
    return Digest.random(settings.fit().seed(), "function/" + key).nextInt(Integer.MAX_VALUE);
  }

  /**
   * Scores a model on a panel that begins so many days into the data. A user's loss that fails is a
   * failed row of the fits.
   */
  public Filtered.Cursor cursor(
      Key key, Model model, Panel panel, int offset, Consumer<Record> out) {
    Set<String> failed = new HashSet<>();
    return new Filtered.Cursor(
        model,
        panel,
        offset,
        settings,
        (loss, days) -> {
          try {
            return inputs.function(loss).loss(days.path(), days.shocks(), seed(key));
          } catch (FunctionFailure failure) {
            if (failed.add(loss.name())) {
              out.accept(
                  new FitRow(
                      key,
                      "loss " + loss.name(),
                      "default",
                      Attempt.Status.FAILED,
                      failure.getMessage(),
                      false,
                      Double.NaN,
                      0,
                      0,
                      0,
                      Double.NaN));
            }
            return Vectors.filled(days.path().days(), Double.NaN);
          }
        });
  }

  public static Optional<Fit> choose(Key key, List<Attempt> attempts, Consumer<Record> out) {
    List<Attempt> marked = Attempt.markBest(attempts);
    marked.forEach(attempt -> out.accept(FitRow.of(key, attempt)));
    return Attempt.best(marked).flatMap(Attempt::fit);
  }

  /** Writes a best fit's parameters, beside those of the truth if they mean the same. */
  public void parameters(
      Key key, Fit fit, Panel panel, Optional<Model> truth, Consumer<Record> out) {
    StandardErrors errors =
        settings.standardErrors() && !isFunction(fit.model())
            ? Models.standardErrors(fit, panel, settings.entry(key.model()).options())
            : StandardErrors.none();
    String note = String.join(" ", errors.notes().stream().limit(MOST_NOTES).toList());
    List<Parameter> known =
        truth
            .filter(model -> isComparable(model, fit.model()))
            .map(Model::parameters)
            .orElse(List.of());
    for (Parameter parameter : fit.model().parameters()) {
      Optional<DMatrixRMaj> trueValues =
          known.stream()
              .filter(other -> other.name().equals(parameter.name()))
              .findFirst()
              .map(Parameter::value)
              .filter(
                  values ->
                      values.numCols == parameter.value().numCols
                          && values.numRows == parameter.value().numRows);
      int n = panel.dimension();
      boolean ofPairs =
          parameter.value().numRows == n
              && parameter.value().numCols == n
              && settings.paired(n) < n;
      for (Parameter.Entry entry : parameter.entries()) {
        if (ofPairs && Math.max(entry.row(), entry.column()) >= settings.paired(n)) {
          continue;
        }
        Optional<StandardErrors.Entry> error = errors.of(entry);
        out.accept(
            new ParameterRow(
                key,
                entry.name(),
                entry.row() + 1,
                entry.column() + 1,
                entry.value(),
                error.map(StandardErrors.Entry::sandwich).orElse(Double.NaN),
                error.map(StandardErrors.Entry::hessian).orElse(Double.NaN),
                trueValues
                    .map(values -> values.get(entry.row(), entry.column()))
                    .orElse(Double.NaN),
                error.isPresent() ? "" : note));
      }
    }
  }

  private static boolean isFunction(Model model) {
    return model.dynamics() instanceof Replay;
  }

  /**
   * The same family, margins and regressors: EGARCH's α is not GARCH's. A function's names say what
   * they mean.
   */
  private static boolean isComparable(Model truth, Model fitted) {
    if (isFunction(fitted)) {
      return true;
    }
    List<String> regressors = truth.meanTerms().regressors();
    return truth.name().equals(fitted.name())
        && (regressors.isEmpty() || regressors.equals(fitted.meanTerms().regressors()))
        && margins(truth).equals(margins(fitted));
  }

  private static String margins(Model model) {
    return model.specification().orElse(Specification.STANDARD).get(Specification.MARGINS);
  }
}
