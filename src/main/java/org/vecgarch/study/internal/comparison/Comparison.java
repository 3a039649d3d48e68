package org.vecgarch.study.internal.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Step;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.DailyRows;
import org.vecgarch.study.internal.fitting.FittedRow;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.IterationRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.Rows.RegressionRow;
import org.vecgarch.study.internal.table.Rows.ReturnRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.Rows.SpectrumRow;
import org.vecgarch.study.internal.table.Stored;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * The paper's experiment: every model on the first n assets, scored on the days it was fitted to.
 */
public final class Comparison implements Study {
  private static final String FIT = "fit";
  private static final String EVALUATE = "evaluate";
  private static final String PORTFOLIOS = "portfolios";

  /** A fit on its way to the stage that picks the best; the JSON is empty if it failed. */
  @Stored("attempts")
  record AttemptRow(FitRow fit, String json) {}

  /** A model's criteria on their way to the stage that adds its win rate. */
  @Stored("criteria")
  record CriteriaRow(Key key, Criteria criteria, Integer freeParameters) {}

  private record FitTask(Key key, FitOptions options, int variant) {
    String unit() {
      return key + "/" + variant;
    }
  }

  /** One dimension and model, with the range of its fit tasks. */
  private record Group(Key key, int from, int to) {}

  private final Settings settings;
  private final Panel panel;
  private final List<Integer> dimensions;
  private final Fitting fitting;
  private final List<FitTask> fits = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final int models;
  private final int blocks;

  public Comparison(StudyInputs inputs, Settings settings) {
    this.settings = settings;
    panel = inputs.panel();
    dimensions = inputs.dimensions(settings);
    fitting =
        new Fitting(
            inputs, settings, dimensions.stream().map(n -> panel.assets().subList(0, n)).toList());
    models = settings.models().size();
    blocks = (settings.portfolios() + Contest.BLOCK - 1) / Contest.BLOCK;
    for (int n : dimensions) {
      for (String model : settings.models()) {
        int from = fits.size();
        fitting
            .variants(model, panel.assets().subList(0, n))
            .forEach(
                options -> fits.add(new FitTask(Key.of(n, model), options, fits.size() - from)));
        groups.add(new Group(Key.of(n, model), from, fits.size()));
      }
    }
  }

  @Override
  public List<Stage> stages() {
    int days = panel.days();
    double parameters =
        dimensions.stream().mapToDouble(n -> fitting.parameterRows(settings.models(), n)).sum();
    // A number takes about twice the room as text.
    double modelText = 2 * parameters / groups.size();
    Stream<Output> evaluated =
        Stream.concat(
            Stream.of(
                Output.table(FitRow.class, fits.size(), 2),
                fitting.parameterOutput(parameters, panel.dimension()),
                Output.table(ModelRow.class, groups.size(), modelText).passedOn(),
                Output.table(
                    SpectrumRow.class, dimensions.stream().mapToDouble(n -> 2.0 * n * n).sum(), 1),
                Output.message(FittedRow.class, 0, 0),
                Output.message(CriteriaRow.class, groups.size(), 4)),
            new DailyRows(settings, panel.dimension()).outputs(dimensions, days));
    return List.of(
        new Stage(
                FIT,
                fits.size(),
                task ->
                    fitting.seconds(
                        fits.get(task).key.model(),
                        fits.get(task).key.dimension(),
                        days,
                        fits.get(task).options),
                Output.without(
                    settings.omit(),
                    Output.message(AttemptRow.class, fits.size(), modelText),
                    Output.table(IterationRow.class, 50.0 * fits.size() / models, 3)),
                this::fit)
            .reusable(fits.size(), task -> fits.get(task).unit()),
        new Stage(
                EVALUATE,
                groups.size(),
                task -> 1e-5 * days * groups.get(task).key.dimension(),
                Output.without(settings.omit(), evaluated),
                this::evaluate)
            .reusable(groups.size(), task -> groups.get(task).key.toString()),
        new Stage(
            PORTFOLIOS,
            dimensions.size() * blocks,
            task -> Contest.seconds(dimensions.get(task / blocks), days, models, Contest.BLOCK),
            Output.without(
                settings.omit(),
                Contest.output(dimensions, models, settings.portfolios()).passedOn()),
            this::contest),
        new Stage(
            "score",
            dimensions.size(),
            task -> 3e-6 * models * settings.portfolios(),
            List.of(
                Output.table(ScoreRow.class, groups.size(), 5),
                Output.table(ReturnRow.class, (double) days * panel.dimension(), 1)),
            this::score));
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return Set.of("replication", "observations", "origin", "origin_day", "true_value");
  }

  @Override
  public List<Column> furtherColumns(Class<? extends Record> table) {
    return Loss.columns(settings, table == CriteriaRow.class ? ScoreRow.class : table);
  }

  @Override
  public Panel sample() {
    return panel.first(dimensions.get(0));
  }

  @Override
  public List<Size> largestFits() {
    return settings.models().stream()
        .map(model -> new Size(model, panel.dimension(), panel.days()))
        .toList();
  }

  private void fit(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Key key = fits.get(task).key;
    Attempt attempt =
        fitting.attempt(key, panel.first(key.dimension()), panel.days(), fits.get(task).options);
    FitRow row = FitRow.of(key, attempt);
    out.accept(
        new AttemptRow(
            row, attempt.fit().map(fit -> FittedRow.of(row.key(), fit.model()).json()).orElse("")));
    List<Step> steps = attempt.fit().map(Fit::steps).orElse(List.of());
    for (int k = 0; k < steps.size(); k++) {
      Step step = steps.get(k);
      out.accept(
          new IterationRow(
              key,
              row.start(),
              row.scheme(),
              k + 1,
              step.objective(),
              step.adequacyRatio(),
              step.penalty(),
              step.accepted()));
    }
  }

  private Model model(Key key, String json) {
    return new FittedRow(key, json).model(settings, panel.first(key.dimension()));
  }

  private Attempt restore(AttemptRow row) {
    FitRow fit = row.fit;
    return fit.attempt(
        Optional.of(row.json)
            .filter(json -> !json.isEmpty())
            .map(
                json ->
                    new Fit(
                        model(fit.key(), json),
                        panel.days(),
                        fit.logLikelihood(),
                        fit.status() == Status.CONVERGED,
                        Effort.NONE,
                        List.of(),
                        List.of())));
  }

  private void evaluate(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Group group = groups.get(task);
    Key key = group.key;
    Optional<Fit> best =
        Fitting.choose(
            key,
            earlier.of(FIT, group.from, group.to).list(AttemptRow.class).stream()
                .map(this::restore)
                .toList(),
            out);
    if (best.isEmpty()) {
      out.accept(new CriteriaRow(key, Criteria.MISSING, null));
      return;
    }
    Model model = best.get().model();
    Panel data = panel.first(key.dimension());
    out.accept(
        settings.isGiven(key.model())
            ? FittedRow.of(key, model)
            : new ModelRow(key, FittedRow.of(key, model).json()));
    fitting.parameters(key, best.get(), data, Optional.empty(), out);
    model
        .dynamics()
        .spectra()
        .forEach((matrix, eigenvalues) -> writeSpectrum(key, matrix, eigenvalues, out));
    DailyRows daily = new DailyRows(settings, panel.dimension());
    out.accept(
        new CriteriaRow(
            key,
            fitting
                .cursor(key, model, data, 0, out)
                .advance(data.days(), days -> daily.write(key, data.assets(), days, out)),
            model.freeParameters()));
  }

  private static void writeSpectrum(
      Key key, String matrix, double[] eigenvalues, Consumer<Record> out) {
    for (int k = 0; k < eigenvalues.length; k++) {
      out.accept(new SpectrumRow(key, matrix, k + 1, eigenvalues[k]));
    }
  }

  private TableReader evaluated(Stage.Earlier earlier, int dimensionIndex) {
    return earlier.of(EVALUATE, dimensionIndex * models, (dimensionIndex + 1) * models);
  }

  private void contest(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Panel data = panel.first(dimensions.get(task / blocks));
    if (!Contest.isHeld(data.dimension())) {
      return;
    }
    Map<Key, String> fitted = new HashMap<>();
    evaluated(earlier, task / blocks)
        .forEach(ModelRow.class, row -> fitted.put(row.key(), row.json()));
    evaluated(earlier, task / blocks)
        .forEach(FittedRow.class, row -> fitted.put(row.key(), row.json()));
    List<Contest.Entrant> entrants =
        groups.stream()
            .map(Group::key)
            .filter(fitted::containsKey)
            .map(key -> new Contest.Entrant(key, model(key, fitted.get(key)).filter(data)))
            .toList();
    int from = task % blocks * Contest.BLOCK;
    Contest.run(
        data,
        entrants,
        settings.fit().seed(),
        from,
        Math.min(from + Contest.BLOCK, settings.portfolios()),
        out::accept);
  }

  private void score(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Contest.WinRates wins = new Contest.WinRates();
    earlier.of(PORTFOLIOS, task * blocks, (task + 1) * blocks).forEach(RegressionRow.class, wins);
    evaluated(earlier, task)
        .forEach(
            CriteriaRow.class,
            row ->
                out.accept(
                    new ScoreRow(
                        row.key,
                        Sample.IN,
                        row.criteria,
                        wins.of(row.key.model()),
                        row.freeParameters)));
    if (task == 0) {
      DailyRows.writeReturns(panel, out);
    }
  }
}
