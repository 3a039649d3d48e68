package org.vecgarch.study.internal.backtest;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.optim.internal.Parallel;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.DailyRows;
import org.vecgarch.study.internal.fitting.FittedRow;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.FrontierRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LightRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.BacktestRows.RuleReturnRow;
import org.vecgarch.study.internal.table.BacktestRows.RuleWeightRow;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.internal.table.BacktestRows.UniverseRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.BasketRows;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.RegressionRow;
import org.vecgarch.study.internal.table.Rows.ReturnRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.Stored;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Rival;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Forecasts with parameters frozen between refits. A task gets only its training window to fit, so
 * nothing after an origin can reach that origin's model.
 */
public final class Backtest implements Study {
  private static final String WINDOW = "window";
  private static final String BASKET = "basket";
  private static final String RULES = "rules";

  /** One day's forecast on its way to the contest. */
  @Stored("paths")
  record PathRow(String model, int day, List<Double> vech) {}

  private final Settings settings;
  private final Settings.Windows windows;
  private final Panel panel;

  /** The assets of each dimension, or of each basket. */
  private final List<List<String>> sets;

  private final List<Integer> dimensions;
  private final List<Rival> rivals;
  private final RiskPlan risks;
  private final Fitting fitting;
  private final int origins;
  private final int models;

  public Backtest(StudyInputs inputs, Settings settings) {
    this.settings = settings;
    windows = settings.backtest();
    panel = inputs.panel();
    sets =
        windows
            .baskets()
            .map(baskets -> baskets.draw(panel.assets(), settings.fit().seed()))
            .orElseGet(
                () ->
                    inputs.dimensions(settings).stream()
                        .map(n -> panel.assets().subList(0, n))
                        .toList());
    dimensions = sets.stream().map(List::size).toList();
    fitting = new Fitting(inputs, settings, sets);
    rivals = inputs.rivals();
    models = settings.contestants().size();
    if (windows.window() + Math.max(2, windows.scoredDays()) > panel.days()) {
      throw new InputException(
          "too few rows: backtest.window is %s and the data has %s returns, which leaves too few to forecast; use --set backtest.window=%s"
              .formatted(
                  windows.window(), panel.days(), Math.max(Panel.FEWEST_DAYS, panel.days() / 2)));
    }
    risks = new RiskPlan(windows, panel, inputs.holdings().stream().findFirst());
    risks.require(sets);
    requireRules();
    origins =
        (panel.days() - windows.window() - Math.max(1, windows.scoredDays())) / windows.refit() + 1;
    if ((long) sets.size() * origins * models > Integer.MAX_VALUE) {
      throw new InputException("the study has too many tasks; raise backtest.refit");
    }
    IntStream.range(0, rivals.isEmpty() ? 0 : sets.size() * origins * models)
        .mapToObj(this::window)
        .forEach(this::requireForecasts);
  }

  private Optional<Rival> rival(Window window) {
    return rivals.stream().filter(rival -> rival.name().equals(window.model())).findFirst();
  }

  /** A rival has historical tails in every window or in none. */
  private Optional<WindowRun.Given> replay(Window window) {
    return rival(window)
        .map(
            rival ->
                new WindowRun.Given(
                    data -> RivalForecasts.of(rival, panel.assets(), data, window),
                    RivalForecasts.history(rival, window(0)) >= ForecastOptions.HISTORY
                        ? RivalForecasts.history(rival, window)
                        : 0));
  }

  private void requireForecasts(Window window) {
    rival(window)
        .ifPresent(
            rival -> {
              List<String> universe =
                  window.universe(panel.select(window.assets()), settings).assets();
              if (!universe.isEmpty()) {
                RivalForecasts.of(rival, panel.assets(), panel.select(universe), window);
              }
            });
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
        sets.get(task / (models * origins)),
        settings.contestants().get(task % models),
        windows.expanding() ? 0 : origin - windows.window(),
        origin,
        Math.min(
            origin + (windows.scoredDays() > 0 ? windows.scoredDays() : windows.refit()),
            panel.days()));
  }

  @Override
  public List<Stage> stages() {
    Stream<Stage> own =
        Stream.of(windowStage(), ruleStage(), summaryStage()).filter(stage -> stage.tasks() > 0);
    if (windows.baskets().isEmpty()) {
      return own.toList();
    }
    return Stream.concat(
            own.map(
                stage -> stage.labelled(BASKET, task -> task / (stage.tasks() / sets.size()) + 1)),
            Stream.of(Ranking.stage(settings, sets, WINDOW, origins * models, scoredDays())))
        .toList();
  }

  private void requireRules() {
    if (windows.rules().isEmpty()) {
      return;
    }
    if (panel.quantity() != Quantity.RETURNS) {
      throw new InputException(
          "backtest.rules needs prices or returns, and the data are " + panel.quantity().noun());
    }
    if (windows.scoredDays() % windows.refit() > 0) {
      throw new InputException(
          "backtest.rules holds its portfolios on every day, so leave out backtest.scored-days");
    }
    sets.forEach(assets -> windows.rules().forEach(rule -> Trader.require(rule, assets)));
  }

  /** A task for each model of each set, since what a rule holds passes from window to window. */
  private Stage ruleStage() {
    int tasks = windows.rules().isEmpty() ? 0 : sets.size() * models;
    double trades =
        windows.rules().stream().mapToDouble(rule -> (double) scoredDays() / rule.every()).sum();
    return new Stage(
        RULES,
        tasks,
        task -> Forecaster.seconds(largest(), true) * (origins * windows.window() + 30 * trades),
        Output.without(
            settings.omit(),
            Output.table(
                    RuleReturnRow.class,
                    (double) tasks * windows.rules().size() * scoredDays(),
                    1.5)
                .passedOn(),
            Output.table(RuleWeightRow.class, tasks * trades * largest(), 1),
            Output.message(Trader.FailureRow.class, 0, 0)),
        this::trade);
  }

  private void trade(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Panel data = panel.select(sets.get(task / models));
    Trading trading = new Trading(settings, data, out);
    for (int origin = 0; origin < origins; origin++) {
      int source = (task / models * origins + origin) * models + task % models;
      Window window = window(source);
      Optional<Panel> universe =
          Optional.of(window.universe(data, settings).assets())
              .filter(assets -> !assets.isEmpty())
              .map(data::select);
      trading.pass(
          window,
          universe.flatMap(
              own ->
                  replay(window)
                      .map(rival -> rival.model().apply(own))
                      .or(
                          () ->
                              earlier.of(WINDOW, source, source + 1).list(FittedRow.class).stream()
                                  .findFirst()
                                  .map(
                                      row ->
                                          row.model(
                                              settings,
                                              own.rows(window.from(), window.origin()))))));
    }
  }

  private int scoredDays() {
    return windows.scoredDays() > 0
        ? origins * windows.scoredDays()
        : panel.days() - windows.window();
  }

  private int largest() {
    return Collections.max(dimensions);
  }

  private double measures() {
    return (double) windows.risks().levels().size() * windows.risks().methods().size();
  }

  private Stage windowStage() {
    int later = scoredDays();
    double cells = (double) sets.size() * models;
    double periods =
        windows.risks().horizons().stream().mapToDouble(horizon -> 1.0 / horizon).sum();
    DailyRows rows = new DailyRows(settings, largest());
    Stream<Output> daily =
        Stream.concat(
            Stream.of(
                Output.table(FitRow.class, cells * origins, 2),
                fitting.parameterOutput(
                    origins
                        * dimensions.stream()
                            .mapToDouble(n -> fitting.parameterRows(settings.models(), n))
                            .sum(),
                    largest()),
                Output.message(FittedRow.class, cells * origins, 2.0 * largest() * largest()),
                Output.table(ForecastRow.class, cells * later, 3.5).passedOn(),
                Output.table(LossRow.class, cells * later, 5).passedOn(),
                Output.table(WindowScoreRow.class, 2 * cells * origins, 4),
                passedOnFor(
                    "risk_tests",
                    Output.table(RiskRow.class, cells * later * measures() * periods, 3.5)),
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
    int tasks = sets.size() * origins * models;
    return new Stage(
            WINDOW,
            tasks,
            task -> seconds(window(task)),
            Output.without(settings.omit(), daily),
            (task, earlier, out) -> {
              Window window = window(task);
              new WindowRun(settings, fitting, rows, window, out)
                  .write(
                      panel.select(window.assets()),
                      risks.holdings(window.assets()),
                      replay(window));
            })
        .reusable(
            tasks,
            task ->
                window(task)
                    + (window(task).isKept(settings) || rival(window(task)).isPresent()
                        ? ""
                        : ", not kept"));
  }

  private Stage summaryStage() {
    int later = scoredDays();
    double cells = (double) sets.size() * models;
    Stream<Output> small =
        Stream.of(
                ScoreRow.class,
                ComparisonRow.class,
                ConfidenceRow.class,
                CoverageRow.class,
                TurnoverRow.class,
                UniverseRow.class,
                InvestmentRow.class,
                FrontierRow.class,
                RiskTestRow.class,
                HorizonScoreRow.class)
            .map(Output::small);
    Stream<Output> large =
        Stream.of(
            Output.table(LightRow.class, cells * later, 1),
            Contest.output(dimensions, models, settings.portfolios()),
            Output.table(ReturnRow.class, (double) panel.days() * panel.dimension(), 1));
    return new Stage(
        "summary",
        dimensions.size(),
        task ->
            1e-4 * later * models
                + Contest.seconds(dimensions.get(task), later, models, settings.portfolios()),
        Output.without(settings.omit(), Stream.concat(small, large)),
        this::summarise);
  }

  private double seconds(Window window) {
    if (rival(window).isPresent()) {
      return 1e-5 * window.dimension() * (window.to() - window.from());
    }
    boolean elliptical = settings.entry(window.model()).isElliptical();
    return fitting.seconds(window.model(), window.assets(), window.origin() - window.from())
        + (1e-5 * window.dimension()
                + (windows.risks().horizons().size() - (elliptical ? 1 : 0.5))
                    * windows.risks().methods().size()
                    * windows.risks().paths()
                    * Forecaster.seconds(window.dimension(), elliptical))
            * (window.to() - window.origin())
        + 5 * Forecaster.seconds(window.dimension(), elliptical) * (window.to() - window.from());
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    if (table == UniverseRow.class) {
      return Set.of("replication", "observations", "model");
    }
    return table == ScoreRow.class || table == RegressionRow.class
        ? Set.of("replication", "observations", "origin", "origin_day", "free_parameters")
        : Set.of("replication", "observations", "true_value");
  }

  @Override
  public List<Column> furtherColumns(Class<? extends Record> table) {
    boolean ofAll = table == ReturnRow.class || table.getEnclosingClass() == BasketRows.class;
    Stream<Column> basket =
        windows.baskets().filter(any -> !ofAll).map(any -> new Column(BASKET, int.class)).stream();
    return Stream.concat(Loss.columns(settings, table).stream(), basket).toList();
  }

  @Override
  public Panel sample() {
    Window first = window(0);
    Panel data = panel.select(first.assets());
    List<String> universe = first.universe(data, settings).assets();
    return (universe.isEmpty() ? data : data.select(universe))
        .rows(0, Math.min(first.to(), first.origin() + Panel.FEWEST_DAYS));
  }

  @Override
  public List<Size> largestFits() {
    return settings.models().stream()
        .map(
            model ->
                new Size(model, largest(), windows.expanding() ? panel.days() : windows.window()))
        .toList();
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    TableReader rows = earlier.of(WINDOW, task * origins * models, (task + 1) * origins * models);
    Panel data = panel.select(sets.get(task));
    BacktestSummary summary = new BacktestSummary(settings, data, rows);
    summary.write(out);
    if (!windows.rules().isEmpty()) {
      summary.writeRules(earlier.of(RULES, task * models, (task + 1) * models), out);
    }
    for (int origin = 0; origin < origins; origin++) {
      Window window = window((task * origins + origin) * models);
      window.universe(data, settings).write(window.key(data), out);
    }
    if (task == 0) {
      DailyRows.writeReturns(panel, out);
    }
  }

  /**
   * The forecasts of its first model alone, from every {@code step}-th row, without their scores.
   */
  public List<Rolled> roll(int horizon, int step) {
    return Parallel.map(
        origins,
        origin ->
            Rolled.of(
                settings,
                fitting,
                window(origin * models),
                panel,
                risks.holdings(panel.assets()),
                horizon,
                step));
  }
}
