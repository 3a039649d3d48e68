package org.vecgarch.study.internal.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.LossComparison;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.study.internal.config.RuleEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.Traded;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.internal.table.Dated;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.Invested;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.TableReader;

/** One dimension's scores and tests, on the days that every model with forecasts has one for. */
final class BacktestSummary {
  private final Settings settings;
  private final Panel panel;
  private final TableReader rows;
  private final int dimension;
  private final List<Loss> tested;
  private final Aligned<LossRow> losses;
  private final Set<Integer> days;
  private final List<String> models;

  BacktestSummary(Settings settings, Panel panel, TableReader rows) {
    this.settings = settings;
    this.panel = panel;
    this.rows = rows;
    dimension = panel.dimension();
    tested =
        Loss.of(settings, Loss.Reach.TESTED).stream()
            .filter(loss -> panel.quantity() == Quantity.RETURNS || !loss.equals(Loss.PORTFOLIO))
            .toList();
    List<LossRow> usable =
        rows.list(
            LossRow.class,
            row ->
                tested.stream()
                    .allMatch(
                        loss ->
                            loss.reach() == Loss.Reach.EVERYWHERE
                                || Double.isFinite(loss.in(row))));
    Set<String> present = usable.stream().map(row -> row.key().model()).collect(Collectors.toSet());
    losses = Aligned.of(settings.contestants().stream().filter(present::contains).toList(), usable);
    days = new TreeSet<>(losses.days());
    models = days.isEmpty() ? List.of() : losses.models();
  }

  void write(Consumer<Record> out) {
    if (!models.isEmpty()) {
      writeScores(out);
      tested.forEach(
          loss ->
              writeTests(
                  loss.name(),
                  models,
                  losses.rows().stream().flatMap(List::stream).toList(),
                  loss::in,
                  out));
      HorizonSummary horizons = new HorizonSummary(settings, dimension, models, rows);
      List<ForecastRow> forecasts =
          rows.list(ForecastRow.class, row -> days.contains(row.day().day()));
      horizons.writeCoverage(forecasts, out);
      writeTests(
          Loss.FISSLER_ZIEGEL,
          settings.forecasting(models, forecasts.stream().map(row -> row.key().model())),
          forecasts,
          row ->
              Losses.fisslerZiegel(
                  -row.portfolioReturn(),
                  row.valueAtRisk(),
                  row.expectedShortfall(),
                  settings.backtest().level()),
          out);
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

  private double[] series(String model, Loss loss) {
    return losses.rows().get(models.indexOf(model)).stream().mapToDouble(loss::in).toArray();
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
    Map<String, InvestmentRow> free = investments(PortfolioRow.class, scored);
    Map<String, InvestmentRow> bound =
        keeps("portfolio_scores") ? investments(LongOnlyRow.class, scored) : Map.of();
    for (String model : models) {
      Optional<InvestmentRow> investment = Optional.ofNullable(free.get(model));
      Map<String, Double> further = new LinkedHashMap<>();
      Loss.of(settings, Loss.Reach.EVERYWHERE)
          .forEach(loss -> further.put(loss.name(), Vectors.mean(series(model, loss))));
      Criteria criteria =
          new Criteria(
              days.size(),
              Vectors.sum(series(model, Loss.LOG_LIKELIHOOD)),
              Vectors.mean(series(model, Loss.QLIKE)),
              investment.map(InvestmentRow::variance).orElse(Double.NaN),
              Vectors.mean(series(model, Loss.PROXY)),
              further);
      out.accept(
          new ScoreRow(Key.of(dimension, model), Sample.OUT, criteria, wins.of(model), null));
      investment.ifPresent(row -> out.accept(new TurnoverRow(dimension, model, row.turnover())));
      investment.ifPresent(out);
      Optional.ofNullable(bound.get(model)).ifPresent(out);
    }
  }

  private boolean keeps(String table) {
    return !settings.omit().contains(table);
  }

  /**
   * Of each model that has the portfolio on every day. The first day's purchase is no turnover, and
   * is not charged.
   */
  private <R extends Record & Invested> Map<String, InvestmentRow> investments(
      Class<R> type, Panel scored) {
    List<PortfolioScores.Account> accounts = new ArrayList<>();
    for (List<R> own :
        Groups.of(rows.list(type, row -> days.contains(row.day().day())), row -> row.key().model())
            .values()) {
      List<MinimumVariance> portfolio = own.stream().map(row -> row.portfolio()).toList();
      if (portfolio.size() == days.size()) {
        accounts.add(
            new PortfolioScores.Account(
                own.get(0).key().model(),
                portfolio.stream().mapToDouble(MinimumVariance::netReturn).toArray(),
                MinimumVariance.turnover(portfolio, scored)));
      }
    }
    boolean longOnly = type == LongOnlyRow.class;
    return portfolios()
        .of(
            new Traded(longOnly ? RuleEntry.DAILY_LONG_ONLY : RuleEntry.DAILY, 0),
            longOnly,
            accounts)
        .stream()
        .collect(Collectors.toMap(InvestmentRow::model, row -> row));
  }

  private PortfolioScores portfolios() {
    return new PortfolioScores(settings, dimension, Trading.rowsAYear(settings, panel));
  }

  /** From the rows of the rules' stage. */
  void writeRules(TableReader traded, Consumer<Record> out) {
    portfolios().writeRules(models, days, traded, out);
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
                .add(Vectors.of(row.vech()));
          }
        });
    if (shared.size() >= Math.min(days.size(), LossComparison.FEWEST_DAYS)) {
      Function<String, CovariancePath> path =
          model ->
              CovariancePath.of(
                  dimension, new DMatrixRMaj(paths.get(model).toArray(double[][]::new)));
      List<Contest.Entrant> entrants =
          models.stream()
              .map(model -> new Contest.Entrant(Key.of(dimension, model), path.apply(model)))
              .toList();
      Contest.run(
          on(shared, panel.returns()),
          entrants,
          settings.fit().seed(),
          0,
          settings.portfolios(),
          out);
    }
  }

  private <R extends Dated> void writeTests(
      String name,
      List<String> models,
      List<R> daily,
      ToDoubleFunction<R> loss,
      Consumer<Record> out) {
    if (models.isEmpty()) {
      return;
    }
    LossComparison all =
        new LossComparison(
            Aligned.of(
                    models,
                    daily.stream().filter(row -> Double.isFinite(loss.applyAsDouble(row))).toList())
                .series(loss));
    double confidence = settings.backtest().confidence();
    double[] p =
        all.confidenceSet(
            settings.backtest().resamples(),
            Digest.random(settings.fit().seed(), "bootstrap/" + dimension));
    for (int m = 0; m < p.length; m++) {
      out.accept(
          new ConfidenceRow(
              dimension,
              name,
              models.get(m),
              all.mean(m),
              p[m],
              confidence,
              LossComparison.isInSet(p[m], confidence),
              all.tooFew()));
    }
    for (Pair pair : all.pairs()) {
      LossComparison.Difference lead = all.between(pair.first(), pair.second());
      out.accept(
          new ComparisonRow(
              dimension,
              name,
              models.get(pair.first()),
              models.get(pair.second()),
              all.days(),
              lead.mean(),
              lead.test().statistic(),
              lead.test().pValue(),
              lead.note()));
    }
  }
}
