package org.vecgarch.study.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Losses;
import org.vecgarch.evaluate.MinimumVariance;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Risk;
import org.vecgarch.study.Output;
import org.vecgarch.study.Stage;
import org.vecgarch.study.Study;
import org.vecgarch.study.StudyInputs;
import org.vecgarch.study.config.Settings;
import org.vecgarch.study.fitting.Contest;
import org.vecgarch.study.fitting.Filtered;
import org.vecgarch.study.fitting.Fitting;
import org.vecgarch.study.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.table.BacktestRows.CoverageRow;
import org.vecgarch.study.table.BacktestRows.ForecastRow;
import org.vecgarch.study.table.BacktestRows.LossRow;
import org.vecgarch.study.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.Rows.FitRow;
import org.vecgarch.study.table.Rows.RegressionRow;
import org.vecgarch.study.table.Rows.ReturnRow;
import org.vecgarch.study.table.Rows.Sample;
import org.vecgarch.study.table.Rows.ScoreRow;
import org.vecgarch.study.table.Stored;
import org.vecgarch.study.table.TableReader;

/**
 * One-day forecasts with parameters frozen between refits. A task gets only its training window to
 * fit, so nothing after an origin can reach that origin's model.
 */
public final class Backtest implements Study {
  private static final String WINDOW = "window";

  /** One day's forecast on its way to the summary. */
  @Stored("paths")
  record PathRow(String model, int day, List<Double> vech) {}

  /**
   * Rows {@code from} to {@code origin} − 1 are fitted, and those up to {@code to} − 1 forecast.
   */
  private record Window(int dimension, String model, int from, int origin, int to) {}

  private final Settings settings;
  private final Settings.Windows windows;
  private final Panel panel;
  private final List<Integer> dimensions;
  private final Fitting fitting;
  private final int origins;
  private final int models;

  public Backtest(StudyInputs inputs, Settings settings) {
    this.settings = settings;
    windows = settings.backtest();
    panel = inputs.panel();
    dimensions = inputs.dimensions(settings);
    fitting =
        new Fitting(
            inputs, settings, dimensions.stream().map(n -> panel.assets().subList(0, n)).toList());
    models = settings.models().size();
    if (windows.window() + 2 > panel.days()) {
      throw new InputException(
          "too few rows: backtest.window is %s and the data has %s returns, which leaves too few to forecast; use --set backtest.window=%s"
              .formatted(
                  windows.window(), panel.days(), Math.max(Panel.FEWEST_DAYS, panel.days() / 2)));
    }
    origins = (panel.days() - windows.window() + windows.refit() - 1) / windows.refit();
  }

  private Window window(int task) {
    int origin = windows.window() + task / models % origins * windows.refit();
    return new Window(
        dimensions.get(task / (models * origins)),
        settings.models().get(task % models),
        windows.expanding() ? 0 : origin - windows.window(),
        origin,
        Math.min(origin + windows.refit(), panel.days()));
  }

  @Override
  public List<Stage> stages() {
    int later = panel.days() - windows.window();
    double cells = (double) dimensions.size() * models;
    Stream<Output> daily =
        Stream.concat(
            Stream.of(
                Output.table(FitRow.class, cells * origins, 2),
                fitting.parameterOutput(
                    origins
                        * dimensions.stream()
                            .mapToDouble(n -> fitting.parameterRows(settings.models(), n))
                            .sum(),
                    panel.dimension()),
                Output.table(ForecastRow.class, cells * later, 3.5).passedOn(),
                Output.table(LossRow.class, cells * later, 5).passedOn(),
                Output.table(WindowScoreRow.class, 2 * cells * origins, 4),
                Output.message(
                    PathRow.class,
                    cells * later,
                    dimensions.stream().mapToInt(Vech::length).average().orElseThrow())),
            Filtered.outputs(dimensions, models, later));
    return List.of(
        new Stage(
            WINDOW,
            dimensions.size() * origins * models,
            task -> seconds(window(task)),
            Output.without(settings.omit(), daily),
            (task, earlier, out) -> forecast(window(task), out)),
        new Stage(
            "summary",
            dimensions.size(),
            task ->
                1e-4 * later * models
                    + Contest.seconds(dimensions.get(task), later, models, settings.portfolios()),
            Output.without(
                settings.omit(),
                Output.table(ScoreRow.class, cells, 5),
                Output.table(ComparisonRow.class, 3 * cells * models, 3),
                Output.table(ConfidenceRow.class, 3 * cells, 2),
                Output.table(CoverageRow.class, cells, 4),
                Output.table(TurnoverRow.class, cells, 1),
                Contest.output(dimensions, models, settings.portfolios()),
                Output.table(ReturnRow.class, (double) panel.days() * panel.dimension(), 1)),
            this::summarise));
  }

  private double seconds(Window window) {
    return fitting.seconds(
            window.model, panel.assets().subList(0, window.dimension), window.origin - window.from)
        + 1e-5 * window.dimension * (window.to - window.origin);
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return table == ScoreRow.class || table == RegressionRow.class
        ? Set.of("replication", "observations", "origin", "origin_day", "free_parameters")
        : Set.of("replication", "observations", "true_value");
  }

  @Override
  public List<Size> largestFits() {
    return settings.models().stream()
        .map(
            model ->
                new Size(
                    model,
                    panel.dimension(),
                    windows.expanding() ? panel.days() : windows.window()))
        .toList();
  }

  private void forecast(Window window, Consumer<Record> out) {
    Panel data = panel.first(window.dimension);
    Key key =
        new Key(
            null,
            null,
            data.date(window.origin - 1).orElse(null),
            data.time(window.origin - 1).orElse(null),
            window.origin,
            window.dimension,
            window.model);
    Panel training = data.rows(window.from, window.origin);
    Optional<Fit> best = fitting.fit(key, training, out);
    if (best.isEmpty()) {
      return;
    }
    fitting.parameters(key, best.get(), training, Optional.empty(), out);
    Filtered all = Filtered.of(best.get().model(), data.rows(window.from, window.to), window.from);
    Filtered later = all.days(training.days(), all.path().days());
    out.accept(new WindowScoreRow(key, Sample.IN, all.days(0, training.days()).criteria()));
    out.accept(new WindowScoreRow(key, Sample.OUT, later.criteria()));
    writeLosses(key, later, out);
    writeRisks(key, later, out);
    later.writePortfolio(key, out);
    if (!settings.omit().contains("covariances")) {
      later.writeCovariances(key, out);
    }
    if (window.dimension == panel.dimension()) {
      later.writeVolatilitiesAndCorrelations(key, out);
    }
  }

  private static void writeLosses(Key key, Filtered later, Consumer<Record> out) {
    DMatrixRMaj shocks = later.shocks();
    double[] densities = later.logDensities();
    double[] qlike = Losses.qlike(shocks, later.path());
    double[] frobenius = Losses.frobenius(shocks, later.path());
    double[] proxy = Losses.proxy(shocks, later.path());
    List<MinimumVariance> portfolio = later.portfolio();
    DMatrixRMaj rows = later.path().vechRows();
    for (int t = 0; t < densities.length; t++) {
      double net = portfolio.isEmpty() ? Double.NaN : portfolio.get(t).netReturn();
      out.accept(
          new LossRow(
              key, later.day(t), densities[t], qlike[t], frobenius[t], proxy[t], net * net));
      out.accept(
          new PathRow(
              key.model(),
              later.day(t).day(),
              Arrays.stream(Matrices.row(rows, t)).boxed().toList()));
    }
  }

  private void writeRisks(Key key, Filtered later, Consumer<Record> out) {
    double[] weights = Vectors.filled(key.dimension(), 1.0 / key.dimension());
    DMatrixRMaj means = later.means();
    double[] returns = Matrices.times(later.panel().returns(), weights);
    for (int t = 0; t < returns.length; t++) {
      Risk risk =
          Risk.of(
              later.model(),
              Matrices.row(means, t),
              later.path().covariance(t),
              weights,
              windows.level());
      out.accept(
          new ForecastRow(
              key,
              later.day(t),
              risk.volatility(),
              risk.valueAtRisk(),
              risk.expectedShortfall(),
              returns[t],
              returns[t] < -risk.valueAtRisk()));
    }
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    TableReader rows = earlier.of(WINDOW, task * origins * models, (task + 1) * origins * models);
    new BacktestSummary(settings, panel.first(dimensions.get(task)), rows).write(out);
    if (task == 0) {
      Filtered.writeReturns(panel, out);
    }
  }
}
