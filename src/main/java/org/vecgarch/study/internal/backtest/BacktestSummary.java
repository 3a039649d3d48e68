package org.vecgarch.study.internal.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.ConfidenceSet;
import org.vecgarch.evaluate.internal.DieboldMariano;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.TableReader;

/** One dimension's scores and tests, on the days that every model with forecasts has one for. */
final class BacktestSummary {
  private record Loss(String name, ToDoubleFunction<LossRow> of) {}

  /** Below this many forecasts the tests' reference distributions mean nothing. */
  static final int FEWEST_DAYS = 30;

  private static final List<Loss> LOSSES =
      List.of(
          new Loss("qlike", LossRow::qlike),
          new Loss("frobenius", LossRow::frobenius),
          new Loss("portfolio", LossRow::portfolio));

  private final Settings settings;
  private final Panel panel;
  private final TableReader rows;
  private final int dimension;
  private final List<String> models;
  private final Set<Integer> days;
  private final Map<String, List<LossRow>> losses;

  BacktestSummary(Settings settings, Panel panel, TableReader rows) {
    this.settings = settings;
    this.panel = panel;
    this.rows = rows;
    dimension = panel.dimension();
    List<LossRow> usable =
        rows.list(
            LossRow.class,
            row -> losses().allMatch(loss -> Double.isFinite(loss.of.applyAsDouble(row))));
    Set<String> present = usable.stream().map(row -> row.key().model()).collect(Collectors.toSet());
    days =
        usable.stream()
            .collect(Collectors.groupingBy(row -> row.day().day(), Collectors.counting()))
            .entrySet()
            .stream()
            .filter(entry -> entry.getValue() == present.size())
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(TreeSet::new));
    models =
        settings.contestants().stream()
            .filter(model -> present.contains(model) && !days.isEmpty())
            .toList();
    losses =
        usable.stream()
            .filter(row -> days.contains(row.day().day()))
            .collect(Collectors.groupingBy(row -> row.key().model()));
  }

  private boolean hasPortfolios() {
    return panel.quantity() == Quantity.RETURNS;
  }

  private Stream<Loss> losses() {
    return LOSSES.stream().filter(loss -> hasPortfolios() || !loss.name.equals("portfolio"));
  }

  void write(Consumer<Record> out) {
    if (!models.isEmpty()) {
      writeScores(out);
      losses().forEach(loss -> writeTests(loss, out));
      List<ForecastRow> forecasts =
          rows.list(ForecastRow.class, row -> days.contains(row.day().day()));
      new CoverageSummary(dimension, settings.backtest().level(), forecasts)
          .write(
              settings.forecasting(models, forecasts.stream().map(row -> row.key().model())), out);
      HorizonSummary horizons = new HorizonSummary(settings, dimension, models, rows);
      if (keeps("risk_tests")) {
        horizons.writeRiskTests(out);
      }
      if (keeps("horizon_scores")) {
        horizons.writeScores(out);
      }
    }
    settings.contestants().stream()
        .filter(model -> !models.contains(model))
        .forEach(model -> out.accept(ScoreRow.missing(Key.of(dimension, model), Sample.OUT)));
  }

  private double[] series(String model, ToDoubleFunction<LossRow> loss) {
    return losses.get(model).stream().mapToDouble(loss).toArray();
  }

  private void writeScores(Consumer<Record> out) {
    Panel scored =
        on(
            days,
            DMatrixRMaj.wrap(
                panel.days(), dimension, Gaps.orZero(Gaps.holdings(panel.returns()).data)));
    Contest.WinRates wins = new Contest.WinRates();
    if (Contest.isHeld(dimension)) {
      contest(wins.andThen(out));
    }
    Map<String, List<MinimumVariance>> free =
        byModel(
            PortfolioRow.class,
            PortfolioRow::key,
            PortfolioRow::day,
            row -> new MinimumVariance(row.weights(), row.netReturn(), row.conditionalVariance()));
    Map<String, List<MinimumVariance>> bound =
        keeps("portfolio_scores")
            ? byModel(
                LongOnlyRow.class,
                LongOnlyRow::key,
                LongOnlyRow::day,
                row ->
                    new MinimumVariance(row.weights(), row.netReturn(), row.conditionalVariance()))
            : Map.of();
    for (String model : models) {
      Optional<InvestmentRow> investment =
          Optional.ofNullable(free.get(model)).map(own -> investment(model, false, own, scored));
      Criteria criteria =
          new Criteria(
              days.size(),
              Vectors.sum(series(model, LossRow::logLikelihood)),
              Vectors.mean(series(model, LossRow::qlike)),
              investment.map(InvestmentRow::variance).orElse(Double.NaN),
              Vectors.mean(series(model, LossRow::proxy)));
      out.accept(
          new ScoreRow(Key.of(dimension, model), Sample.OUT, criteria, wins.of(model), null));
      investment.ifPresent(row -> out.accept(new TurnoverRow(dimension, model, row.turnover())));
      investment.ifPresent(out);
      if (bound.getOrDefault(model, List.of()).size() == days.size()) {
        out.accept(investment(model, true, bound.get(model), scored));
      }
    }
  }

  private boolean keeps(String table) {
    return !settings.omit().contains(table);
  }

  private <R extends Record, V> Map<String, List<V>> byModel(
      Class<R> type, Function<R, Key> key, Function<R, Day> day, Function<R, V> value) {
    return rows.list(type, row -> days.contains(day.apply(row).day())).stream()
        .collect(
            Collectors.groupingBy(
                row -> key.apply(row).model(), Collectors.mapping(value, Collectors.toList())));
  }

  private Panel on(Set<Integer> chosen, DMatrixRMaj returns) {
    return Panel.of(
            panel.assets(),
            List.of(),
            Matrices.rows(returns, chosen.stream().mapToInt(day -> day - 1).toArray()),
            panel.isPercent())
        .as(panel.quantity());
  }

  /** On the days on which the models have every asset, and each has a return. */
  private void contest(Consumer<Rows.RegressionRow> out) {
    Set<Integer> shared = new TreeSet<>();
    Map<String, List<double[]>> paths = new HashMap<>();
    rows.forEach(
        Backtest.PathRow.class,
        row -> {
          if (days.contains(row.day())) {
            shared.add(row.day());
            paths
                .computeIfAbsent(row.model(), model -> new ArrayList<>())
                .add(row.vech().stream().mapToDouble(Double::doubleValue).toArray());
          }
        });
    if (shared.size() < Math.min(days.size(), FEWEST_DAYS)) {
      return;
    }
    List<Contest.Entrant> entrants =
        models.stream()
            .map(
                model ->
                    new Contest.Entrant(
                        Key.of(dimension, model),
                        CovariancePath.of(
                            dimension, new DMatrixRMaj(paths.get(model).toArray(double[][]::new)))))
            .toList();
    Contest.run(
        on(shared, panel.returns()),
        entrants,
        settings.fit().seed(),
        0,
        settings.portfolios(),
        out);
  }

  /** The first day's purchase is no turnover, and is not charged. */
  private InvestmentRow investment(
      String model, boolean longOnly, List<MinimumVariance> portfolio, Panel scored) {
    double[] gross = portfolio.stream().mapToDouble(MinimumVariance::netReturn).toArray();
    double[] trades = MinimumVariance.turnover(portfolio, scored);
    double[] net = Vectors.plus(gross, -settings.backtest().risks().cost(), trades);
    return new InvestmentRow(
        dimension,
        model,
        longOnly,
        Vectors.variance(gross),
        Vectors.mean(gross),
        Vectors.sum(trades) / (trades.length - 1),
        Vectors.variance(net),
        Vectors.mean(net));
  }

  private void writeTests(Loss loss, Consumer<Record> out) {
    List<double[]> all = Ties.merged(models.stream().map(model -> series(model, loss.of)).toList());
    Settings.Windows windows = settings.backtest();
    double[] pValues =
        !tooFew().isEmpty()
            ? Vectors.filled(models.size(), Double.NaN)
            : ConfidenceSet.pValues(
                all,
                windows.resamples(),
                Digest.random(settings.fit().seed(), "bootstrap/" + dimension));
    for (int i = 0; i < models.size(); i++) {
      out.accept(
          new ConfidenceRow(
              dimension,
              loss.name,
              models.get(i),
              Vectors.mean(all.get(i)),
              pValues[i],
              windows.confidence(),
              !(pValues[i] + windows.confidence() < 1),
              tooFew()));
      for (int j = 0; j < models.size(); j++) {
        if (i != j) {
          double[] differences = Vectors.plus(all.get(i), -1, all.get(j));
          String note = untestable(differences, tooFew());
          TestResult test =
              note.isEmpty() ? DieboldMariano.test(differences) : TestResult.UNDEFINED;
          out.accept(
              new ComparisonRow(
                  dimension,
                  loss.name,
                  models.get(i),
                  models.get(j),
                  days.size(),
                  Vectors.mean(differences),
                  test.statistic(),
                  test.pValue(),
                  note));
        }
      }
    }
  }

  /** Why some differences of losses get no test, if they do not. */
  static String untestable(double[] differences, String tooFew) {
    return Vectors.norm(differences) == 0 && tooFew.isEmpty()
        ? "the losses are the same, but for rounding"
        : tooFew;
  }

  private String tooFew() {
    return tooFew(days.size());
  }

  /** Why so many forecasts get no test, if they do not. */
  static String tooFew(int forecasts) {
    return forecasts < FEWEST_DAYS
        ? "a test needs %s forecasts, and there are %s".formatted(FEWEST_DAYS, forecasts)
        : "";
  }
}
