package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Fit;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.forecast.Forecaster;
import org.vecgarch.model.internal.forecast.Portfolio;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.DailyRows;
import org.vecgarch.study.internal.fitting.Filtered;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.RegressionRow;
import org.vecgarch.study.internal.table.Rows.ReturnRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.Stored;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Forecasts with parameters frozen between refits. A task gets only its training window to fit, so
 * nothing after an origin can reach that origin's model.
 */
public final class Backtest implements Study {
  private static final String WINDOW = "window";

  /** One day's forecast on its way to the contest. */
  @Stored("paths")
  record PathRow(String model, int day, List<Double> vech) {}

  /**
   * Rows {@code from} to {@code origin} − 1 are fitted, and those up to {@code to} − 1 forecast.
   */
  record Window(int dimension, String model, int from, int origin, int to) {}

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
    requireRisks();
    origins = (panel.days() - windows.window() + windows.refit() - 1) / windows.refit();
  }

  private double[] weights(int dimension) {
    return Portfolio.weights(
        windows.risks().weights(), panel.assets().subList(0, dimension), "backtest.weights");
  }

  private void requireRisks() {
    Settings.Risks risks = windows.risks();
    for (int n : dimensions) {
      if (weights(n).length != n
          || !Vectors.isFinite(weights(n))
          || Vectors.norm(weights(n)) == 0) {
        throw new InputException(
            "backtest.weights needs one finite weight for each of "
                + Names.list(panel.assets().subList(0, n))
                + ", and not all zero");
      }
    }
    if (risks.methods().get(0) == ForecastOptions.Method.HISTORICAL
        && !Forecaster.reaches(windows.window(), windows.level())) {
      throw new InputException(
          "a backtest.window of %s is too short for historical simulation at the level %s"
              .formatted(windows.window(), windows.level()));
    }
    if (risks.horizons().size() > 1
        && !Forecaster.reaches(risks.paths(), Collections.max(risks.levels()))) {
      throw new InputException(
          "%s backtest.paths are too few for the level %s"
              .formatted(risks.paths(), Collections.max(risks.levels())));
    }
    if (Collections.max(risks.horizons()) > panel.days() - windows.window()) {
      throw new InputException(
          "backtest.horizons asks for %s steps, and %s returns are left after the first window"
              .formatted(Collections.max(risks.horizons()), panel.days() - windows.window()));
    }
  }

  private boolean keeps(String table) {
    return !settings.omit().contains(table);
  }

  private Output passedOnFor(String table, Output output) {
    return keeps(table) ? output.passedOn() : output;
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
    Settings.Risks risks = windows.risks();
    double measures = (double) risks.levels().size() * risks.methods().size();
    double periods = risks.horizons().stream().mapToDouble(horizon -> 1.0 / horizon).sum();
    DailyRows rows = new DailyRows(settings, panel.dimension());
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
                passedOnFor(
                    "risk_tests",
                    Output.table(RiskRow.class, cells * later * measures * periods, 3.5)),
                Output.table(HorizonLossRow.class, cells * later * periods, 1).passedOn(),
                passedOnFor(
                    "portfolio_scores", rows.portfolios(LongOnlyRow.class, dimensions, later)),
                Output.message(
                    PathRow.class,
                    cells * later,
                    dimensions.stream()
                        .mapToInt(n -> Contest.isHeld(n) ? Vech.length(n) : 0)
                        .average()
                        .orElseThrow())),
            rows.outputs(dimensions, later)
                .map(output -> output.type() == PortfolioRow.class ? output.passedOn() : output));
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
                Output.table(InvestmentRow.class, 2 * cells, 5),
                Output.table(RiskTestRow.class, cells * measures * risks.horizons().size(), 6),
                Output.table(HorizonScoreRow.class, cells * risks.horizons().size(), 2),
                Contest.output(dimensions, models, settings.portfolios()),
                Output.table(ReturnRow.class, (double) panel.days() * panel.dimension(), 1)),
            this::summarise));
  }

  private double seconds(Window window) {
    boolean elliptical = settings.entry(window.model).isElliptical();
    return fitting.seconds(
            window.model, panel.assets().subList(0, window.dimension), window.origin - window.from)
        + (1e-5 * window.dimension
                + (windows.risks().horizons().size() - (elliptical ? 1 : 0.5))
                    * windows.risks().methods().size()
                    * windows.risks().paths()
                    * Forecaster.seconds(window.dimension, elliptical))
            * (window.to - window.origin)
        + 5 * Forecaster.seconds(window.dimension, elliptical) * (window.to - window.from);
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
    Model model = best.get().model();
    Filtered.Cursor cursor =
        new Filtered.Cursor(model, data.rows(window.from, window.to), window.from);
    out.accept(new WindowScoreRow(key, Sample.IN, cursor.advance(training.days(), days -> {})));
    WindowRisks risks =
        new WindowRisks(settings, key, model, data, window, weights(window.dimension), out);
    risks.writePeriods(cursor.state());
    out.accept(
        new WindowScoreRow(
            key,
            Sample.OUT,
            cursor.advance(
                window.to - window.from,
                days -> {
                  writeLosses(key, days, out);
                  risks.writeDays(days);
                  new DailyRows(settings, panel.dimension()).write(key, days, out);
                  List<MinimumVariance> bound =
                      keeps("long_only") || keeps("portfolio_scores")
                          ? days.portfolio(true)
                          : List.of();
                  IntStream.range(0, bound.size())
                      .forEach(
                          t ->
                              out.accept(
                                  new LongOnlyRow(
                                      key,
                                      days.day(t),
                                      bound.get(t).weights(),
                                      bound.get(t).netReturn(),
                                      bound.get(t).conditionalVariance())));
                })));
  }

  private static void writeLosses(Key key, Filtered days, Consumer<Record> out) {
    double[] densities = days.logDensities();
    double[] qlike = days.qlike();
    double[] frobenius = Losses.frobenius(days.shocks(), days.path());
    double[] proxy = Losses.proxy(days.shocks(), days.path());
    double[] net = days.netReturns();
    for (int t = 0; t < densities.length; t++) {
      out.accept(
          new LossRow(
              key, days.day(t), densities[t], qlike[t], frobenius[t], proxy[t], net[t] * net[t]));
      out.accept(new HorizonLossRow(key, days.day(t), 1, qlike[t]));
      if (Contest.isHeld(key.dimension())) {
        out.accept(
            new PathRow(
                key.model(),
                days.day(t).day(),
                Arrays.stream(days.path().vech(t)).boxed().toList()));
      }
    }
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    TableReader rows = earlier.of(WINDOW, task * origins * models, (task + 1) * origins * models);
    new BacktestSummary(settings, panel.first(dimensions.get(task)), rows).write(out);
    if (task == 0) {
      DailyRows.writeReturns(panel, out);
    }
  }
}
