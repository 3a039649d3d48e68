package org.vecgarch.study.internal.bootstrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.analysis.internal.Exceedances;
import org.vecgarch.analysis.internal.Refitted;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.BootstrapRows.BandRow;
import org.vecgarch.study.internal.table.BootstrapRows.DrawRow;
import org.vecgarch.study.internal.table.BootstrapRows.IntervalRow;
import org.vecgarch.study.internal.table.BootstrapRows.TestRow;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.Stored;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Fits each model, then refits it to returns rebuilt from its own residuals. Tasks are numbered by
 * replication first, so more replications only add tasks at the end.
 */
public final class Bootstrap implements Study {
  private static final String ESTIMATE = "estimate";
  private static final String RESAMPLE = "resample";

  /** A converged refit's {@link Targets} on their way to the summary. */
  @Stored("draws")
  record ValuesRow(Key key, List<Double> values) {}

  /** A fit to the real returns, with what its replications need. */
  private record Original(
      Model model,
      FitRow fit,
      Refitted source,
      Targets targets,
      Optional<SpilloverRows> spillover) {}

  private final Settings settings;
  private final Settings.Resampling plan;
  private final Panel panel;
  private final Fitting fitting;

  /** Each dimension and model that gets intervals; after them, any other that is tested against. */
  private final List<Key> fits = new ArrayList<>();

  private final int designs;
  private final Map<Key, Optional<Original>> originals = new ConcurrentHashMap<>();

  public Bootstrap(StudyInputs inputs, Settings settings) {
    this.settings = settings;
    plan = settings.bootstrap();
    panel = inputs.panel();
    if (!settings.functions().isEmpty()) {
      throw new InputException(
          "a bootstrap draws from each model and scores none, so it takes no functions; leave out "
              + Names.list(settings.functions().keySet()));
    }
    List<Integer> dimensions = inputs.dimensions(settings);
    fitting =
        new Fitting(
            inputs, settings, dimensions.stream().map(n -> panel.assets().subList(0, n)).toList());
    dimensions.forEach(n -> settings.models().forEach(model -> fits.add(Key.of(n, model))));
    designs = fits.size();
    plan.against()
        .map(settings::entry)
        .ifPresent(
            simpler ->
                settings
                    .entries()
                    .forEach(entry -> entry.requireMeasureOf(simpler.name(), simpler.measure())));
    plan.against()
        .filter(model -> !settings.models().contains(model))
        .ifPresent(model -> dimensions.forEach(n -> fits.add(Key.of(n, model))));
  }

  private Optional<Key> simpler(Key key) {
    return plan.against().filter(model -> !model.equals(key.model())).map(key::withModel);
  }

  private double seconds(Key key) {
    return fitting.seconds(key.model(), panel.assets().subList(0, key.dimension()), panel.days())
        + 2e-6 * panel.days() * key.dimension();
  }

  @Override
  public List<Stage> stages() {
    double parameters =
        fits.stream()
            .mapToDouble(key -> fitting.parameterRows(List.of(key.model()), key.dimension()))
            .sum();

    int tasks = plan.replications() * designs;
    double[] costs =
        fits.stream()
            .mapToDouble(
                key ->
                    seconds(key) * (plan.connectedness() ? 3 : 1)
                        + simpler(key).map(other -> seconds(key) + seconds(other)).orElse(0.0))
            .toArray();
    return List.of(
        new Stage(
            ESTIMATE,
            fits.size(),
            task -> seconds(fits.get(task)),
            Output.without(
                settings.omit(),
                Output.table(FitRow.class, fits.size(), 2).passedOn(),
                Output.table(ModelRow.class, fits.size(), 2 * parameters / fits.size()).passedOn(),
                fitting.parameterOutput(parameters, panel.dimension())),
            (task, earlier, out) -> estimate(fits.get(task), out)),
        new Stage(
            RESAMPLE,
            tasks,
            task -> costs[task % designs],
            List.of(
                Output.table(DrawRow.class, tasks, 2).passedOn(),
                Output.message(ValuesRow.class, tasks, parameters / fits.size()),
                Output.message(
                    SpilloverRows.DrawRow.class,
                    plan.connectedness() ? 2.0 * tasks : 0,
                    2.0 * panel.dimension() * (panel.dimension() + 3))),
            this::resample),
        new Stage(
            "intervals-of-" + plan.replications(),
            designs,
            task -> 0.1 + 1e-5 * plan.replications() * parameters,
            Stream.of(IntervalRow.class, TestRow.class, BandRow.class)
                .limit(plan.connectedness() ? 3 : plan.against().isPresent() ? 2 : 1)
                .map(Output::small)
                .toList(),
            this::summarise));
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return table == DrawRow.class
            || table == ValuesRow.class
            || table == SpilloverRows.DrawRow.class
        ? Set.of("observations", "origin", "origin_day")
        : Set.of("replication", "observations", "origin", "origin_day", "true_value");
  }

  @Override
  public Panel sample() {
    return panel;
  }

  @Override
  public List<Size> largestFits() {
    return fits.stream()
        .map(Key::model)
        .distinct()
        .map(model -> new Size(model, panel.dimension(), panel.days()))
        .toList();
  }

  private void estimate(Key key, Consumer<Record> out) {
    Panel data = panel.first(key.dimension());
    fitting
        .fit(key, data, out)
        .ifPresent(
            fit -> {
              out.accept(new ModelRow(key, ModelFile.toJson(fit.model().withoutHistory())));
              fitting.parameters(key, fit, data, Optional.empty(), out);
            });
  }

  /** Empty if the fit failed or did not converge: there is then nothing to resample. */
  private Optional<Original> original(Key key, Stage.Earlier earlier) {
    return originals.computeIfAbsent(
        key,
        any -> {
          TableReader rows = earlier.of(ESTIMATE, fits.indexOf(key), fits.indexOf(key) + 1);
          return rows
              .list(FitRow.class, row -> row.isBest() && row.status() == Status.CONVERGED)
              .stream()
              .findFirst()
              .map(
                  fit -> {
                    Model model =
                        ModelFile.fromJson(rows.list(ModelRow.class).get(0).json(), "a fit");
                    Panel data = panel.first(key.dimension());
                    Refitted source =
                        new Refitted(
                            model,
                            data,
                            settings.entry(key.model()).options().on(data),
                            sample ->
                                fitting.fit(
                                    key, sample.withRegressors(data.regressors()), row -> {}));
                    return new Original(
                        model,
                        fit,
                        source,
                        new Targets(model, data),
                        Optional.of(model)
                            .filter(own -> plan.connectedness() && SpilloverRows.suits(own))
                            .map(own -> new SpilloverRows(source, settings.fit().seed())));
                  });
        });
  }

  /**
   * The fits of some models to one sample from an original; none if the sample explodes or one of
   * them fails.
   */
  private List<Fit> refit(Original source, Original rival, int replication, List<Key> models) {
    Key key = source.fit.key();
    RandomGenerator random =
        Digest.random(
            settings.fit().seed(),
            "resample/" + key.dimension() + "/" + key.model() + "/" + replication);
    List<Fit> found =
        source.source.sample(random, panel.regressors(), rival.model).stream()
            .flatMap(
                sample ->
                    models.stream()
                        .flatMap(model -> fitting.fit(model, sample, row -> {}).stream()))
            .toList();
    return found.size() == models.size() ? found : List.of();
  }

  private static Status status(List<Fit> found) {
    if (found.isEmpty()) {
      return Status.FAILED;
    }
    return found.stream().allMatch(Fit::converged) ? Status.CONVERGED : Status.NOT_CONVERGED;
  }

  private void resample(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Key design = fits.get(task % designs);
    int replication = task / designs + 1;
    Key key = new Key(replication, null, null, null, null, design.dimension(), design.model());
    original(design, earlier)
        .ifPresent(
            original -> {
              List<Fit> own = refit(original, original, replication, List.of(design));
              Status status = status(own);
              double persistence = Double.NaN;
              if (status == Status.CONVERGED) {
                persistence = own.get(0).model().dynamics().persistence();
                out.accept(
                    new ValuesRow(
                        key,
                        Arrays.stream(original.targets.values(own.get(0).model()))
                            .boxed()
                            .toList()));
              }
              original.spillover.ifPresent(spillover -> spillover.draw(key, out));
              Optional<List<Fit>> both =
                  simpler(design)
                      .flatMap(other -> original(other, earlier))
                      .map(
                          source ->
                              refit(
                                  source,
                                  original,
                                  replication,
                                  List.of(design, source.fit.key())));
              out.accept(
                  new DrawRow(
                      key,
                      Collections.max(List.of(status, both.map(Bootstrap::status).orElse(status))),
                      persistence,
                      both.filter(found -> status(found) == Status.CONVERGED)
                          .map(
                              found ->
                                  2 * (found.get(0).logLikelihood() - found.get(1).logLikelihood()))
                          .orElse(Double.NaN)));
            });
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Key key = fits.get(task);
    TableReader rows = earlier.of(RESAMPLE, 0, plan.replications() * designs);
    Predicate<Key> isOwn =
        other -> other.dimension() == key.dimension() && other.model().equals(key.model());
    Optional<Original> original = original(key, earlier);
    original.ifPresent(
        found -> {
          List<double[]> draws = new ArrayList<>();
          rows.forEach(
              ValuesRow.class,
              row -> {
                if (isOwn.test(row.key)) {
                  draws.add(row.values.stream().mapToDouble(Double::doubleValue).toArray());
                }
              });
          new Intervals(plan, key, found.model, settings.entry(key.model()).options())
              .write(found.targets, draws, out);
          found.spillover.ifPresent(
              spillover ->
                  spillover.summarise(
                      key,
                      rows.list(SpilloverRows.DrawRow.class, row -> isOwn.test(row.key())),
                      plan,
                      out));
        });
    simpler(key)
        .ifPresent(
            other ->
                out.accept(
                    test(
                        key,
                        original,
                        other,
                        original(other, earlier),
                        rows
                            .list(
                                DrawRow.class,
                                row -> isOwn.test(row.key()) && Double.isFinite(row.statistic()))
                            .stream()
                            .mapToDouble(DrawRow::statistic)
                            .toArray())));
  }

  private TestRow test(
      Key key, Optional<Original> own, Key other, Optional<Original> simpler, double[] draws) {
    if (own.isEmpty() || simpler.isEmpty()) {
      return new TestRow(
          key.dimension(),
          key.model(),
          other.model(),
          Double.NaN,
          Double.NaN,
          0,
          "the fit of " + (own.isEmpty() ? key : other).model() + " failed or did not converge");
    }
    double statistic = 2 * (own.get().fit.logLikelihood() - simpler.get().fit.logLikelihood());

    String note =
        own.get().model.freeParameters() < simpler.get().model.freeParameters()
            ? other.model() + " has more parameters, so it is not the simpler model"
            : Intervals.losses(plan, draws.length);
    if (own.get().model.dynamics().isAsymmetric()
        && !simpler.get().model.dynamics().isAsymmetric()) {
      note +=
          (note.isEmpty() ? "" : "; ")
              + other.model()
              + " is symmetric, so this also tests for leverage effects";
    }
    return new TestRow(
        key.dimension(),
        key.model(),
        other.model(),
        statistic,
        Exceedances.pValue(statistic, draws),
        draws.length,
        note);
  }
}
