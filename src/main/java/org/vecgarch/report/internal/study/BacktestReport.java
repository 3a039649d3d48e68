package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.RivalEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.UniverseRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

/** The report of a backtest. Tests and figures are for its largest dimension. */
final class BacktestReport {
  static final String SAMPLE = "out of sample";
  static final double SIGNIFICANT = 0.05;
  private static final String LOSS = "qlike";

  private final Report report;
  private final List<ScoreRow> scores;
  private final int dimension;
  private final String setting;
  private final DailyCharts daily;

  BacktestReport(Report report) {
    this.report = report;
    scores = report.list(ScoreRow.class);
    dimension = scores.stream().mapToInt(row -> row.key().dimension()).max().orElse(0);
    setting = ", n=" + dimension + ", " + SAMPLE;
    daily = new DailyCharts(report, dimension, SAMPLE);
  }

  void write() {
    List<ConfidenceRow> ranking = ranking(LOSS);
    if (ranking.isEmpty()) {
      report.say(
          "No %s has a forecast from every model that could be fitted, so none wins out of sample.",
          report.period());
    } else {
      String best = ranking.get(0).model();
      RiskSection risk = new RiskSection(report, dimension);
      Map<String, Criteria> scored = new LinkedHashMap<>();
      scores.stream()
          .filter(row -> row.key().dimension() == dimension && row.criteria().days() > 0)
          .forEach(row -> scored.put(row.key().model(), row.criteria()));
      PortfolioSection portfolios = new PortfolioSection(report, dimension);
      portfolios.answer();
      answer(ranking, scored);
      sayLimits();
      sayUniverse();
      risk.warn();
      portfolios.writeFrontiers();
      report.add(
          leaderboard("Leaderboard", "QLIKE", ranking, Numbers.fixed(4))
              .note(
                  "QLIKE is minus the Gaussian log-density of a "
                      + report.period()
                      + ". Small p-values say that a model is worse than the best.")
              .number(
                  "portfolio variance (× 1e-4)",
                  Numbers.fixed(3),
                  row -> 1e4 * scored.get(row.model()).portfolioVariance()));
      for (String loss : Loss.further(report.settings())) {
        report.add(
            leaderboard("By " + loss, loss, ranking(loss), Numbers.USUAL).note("Lower is better."));
      }
      writeCumulativeLoss(best);
      portfolios.writeScores();
      writeLimits();
      risk.write(best, daily.days());
      writeUses();
    }
    writeOverfit();
    ScoreTables.write(report, scores, SAMPLE);
    FitNotes.write(report, report.list(FitRow.class));
    daily.write();
  }

  private List<ConfidenceRow> ranking(String loss) {
    return report
        .list(ConfidenceRow.class, row -> row.dimension() == dimension && row.loss().equals(loss))
        .stream()
        .sorted(Comparator.comparingDouble(ConfidenceRow::meanLoss))
        .toList();
  }

  /** Each other model's test against the best. */
  private Map<String, ComparisonRow> tests(ConfidenceRow best) {
    return report
        .list(
            ComparisonRow.class,
            row ->
                row.dimension() == dimension
                    && row.loss().equals(best.loss())
                    && row.rival().equals(best.model()))
        .stream()
        .collect(Collectors.toMap(ComparisonRow::model, row -> row));
  }

  private void sayUniverse() {
    List<UniverseRow> rows =
        report.list(UniverseRow.class, row -> row.key().dimension() == dimension);
    IntSummaryStatistics sizes =
        Groups.of(rows, row -> row.key().originDay()).values().stream()
            .mapToInt(List::size)
            .summaryStatistics();
    if (sizes.getMin() < dimension) {
      report.say(
          "The universe changes: an origin has %s to %s of the %s assets, which the table universe"
              + " lists.",
          sizes.getMin(), sizes.getMax(), dimension);
    }
  }

  /** Whether some forecast takes a regressor's value from after its origin. */
  static boolean isConditional(Settings settings) {
    return !settings.regressorsPath().isEmpty()
        && settings.regressorTiming().lag()
            < Collections.max(settings.backtest().risks().horizons());
  }

  static void sayConditions(Report report) {
    Settings.Windows windows = report.settings().backtest();
    if (isConditional(report.settings())) {
      report.say(
          "These forecasts are conditional on the regressors' same-day values. They are out of"
              + " sample only if those are known in advance, as a calendar dummy is; otherwise use"
              + " --regressor-lag %s.",
          Collections.max(windows.risks().horizons()));
    }
    List<String> functions =
        report.settings().models().stream().filter(report.settings()::isGiven).toList();
    if (!functions.isEmpty() && windows.risks().horizons().size() > 1) {
      report.say(
          "A function forecasts one step, so the longer horizons leave out %s.",
          Names.list(functions));
    }
    if (!windows.rivals().isEmpty()) {
      report.say(
          "The forecasts of %s come from elsewhere, and are out of sample only if they were made"
              + " so. They are scored with a mean of zero, and with Gaussian tails unless they"
              + " reach 250 rows back from the first origin.",
          Names.list(windows.rivals().stream().map(RivalEntry::name).toList()));
    }
  }

  /** The p-value is that of the lead. */
  static void sayWinner(Report report, String setting, String best, String next, double pValue) {
    report.say(
        "%s, %s wins: it has the lowest QLIKE loss, %s ahead of %s.",
        setting, best, pValue < SIGNIFICANT ? "clearly" : "but is not surely", next);
  }

  private void answer(List<ConfidenceRow> ranking, Map<String, Criteria> scored) {
    ConfidenceRow best = ranking.get(0);
    String lead =
        "Out of sample, on %s and %s %s"
            .formatted(
                Numbers.assets(dimension), scored.get(best.model()).days(), report.periods());
    if (ranking.size() == 1) {
      report.say(
          "%s, only %s made forecasts, so there is nothing to compare it with.",
          lead, best.model());
      return;
    }
    ComparisonRow second = tests(best).get(ranking.get(1).model());
    if (second.note() != null && !second.note().isEmpty()) {
      report.say(
          "%s, %s has the lowest QLIKE loss, and %s the next. No model can be said to win, and"
              + " there is no p-value: %s.",
          lead, best.model(), second.model(), second.note());
      return;
    }
    sayWinner(report, lead, best.model(), second.model(), second.pValue());
    report.say(
        "How sure: the Diebold–Mariano p-value of that lead is %s. The %s Model Confidence Set, the"
            + " models that cannot be told from the best, holds %s.",
        Numbers.pValue(second.pValue()),
        Numbers.percent(best.confidence()),
        Names.list(
            ranking.stream().filter(ConfidenceRow::inSet).map(ConfidenceRow::model).toList()));
    if (dimension > 1
        && report.units().isOfReturns()
        && report.settings().backtest().rules().isEmpty()) {
      String steadiest =
          Collections.min(
              scored.keySet(),
              Comparator.comparingDouble(model -> scored.get(model).portfolioVariance()));
      report.say(
          steadiest
              + " has the minimum-variance portfolio with the lowest variance, if it is traded"
              + " freely on every "
              + report.period()
              + ". For trading as a desk does it, with costs, set backtest.rules.");
    }
  }

  private List<ConfidenceRow> limits() {
    return ranking(Loss.FISSLER_ZIEGEL).stream()
        .filter(row -> Double.isFinite(row.meanLoss()))
        .toList();
  }

  private void sayLimits() {
    List<ConfidenceRow> ranking = limits();
    if (ranking.size() > 1) {
      double p = tests(ranking.get(0)).get(ranking.get(1).model()).pValue();
      report.say(
          "%s has the best value at risk and expected shortfall by the Fissler–Ziegel loss, %s"
              + " ahead of %s.",
          ranking.get(0).model(),
          p < SIGNIFICANT ? "clearly" : "but is not surely",
          ranking.get(1).model());
    }
  }

  private void writeLimits() {
    if (!limits().isEmpty()) {
      report.add(
          leaderboard("By value at risk and expected shortfall", "loss", limits(), Numbers.fixed(4))
              .note("The Fissler–Ziegel loss scores both figures together. Lower is better."));
    }
  }

  private Table<ConfidenceRow> leaderboard(
      String title, String loss, List<ConfidenceRow> ranking, DoubleFunction<String> format) {
    Map<String, ComparisonRow> tests = tests(ranking.get(0));
    Function<ConfidenceRow, Optional<ComparisonRow>> test =
        row -> Optional.ofNullable(tests.get(row.model()));
    return Table.of(title + setting, ranking)
        .text("model", ConfidenceRow::model)
        .number("mean " + loss, format, ConfidenceRow::meanLoss)
        .number(
            "above the best",
            format,
            row -> test.apply(row).map(ComparisonRow::meanDifference).orElse(0.0))
        .number(
            "Diebold–Mariano p",
            Numbers::pValue,
            row -> test.apply(row).map(ComparisonRow::pValue).orElse(Double.NaN))
        .number("confidence set p", Numbers::pValue, ConfidenceRow::pValue)
        .figure("in the set", row -> Double.isNaN(row.pValue()) ? "-" : row.inSet() ? "yes" : "no");
  }

  private void writeCumulativeLoss(String best) {
    List<LossRow> losses =
        report.list(
            LossRow.class,
            row -> row.key().dimension() == dimension && Double.isFinite(Loss.QLIKE.in(row)));
    Map<Day, Double> benchmark =
        losses.stream()
            .filter(row -> row.key().model().equals(best))
            .collect(Collectors.toMap(LossRow::day, Loss.QLIKE::in));
    Map<Key, Double> sums = new HashMap<>();
    ToDoubleFunction<LossRow> sum =
        row ->
            sums.merge(
                Key.of(dimension, row.key().model()),
                Loss.QLIKE.in(row) - benchmark.get(row.day()),
                Double::sum);
    report.add(
        new Chart(
            "Cumulative loss difference from " + best + ", " + SAMPLE,
            "A line rises while its model forecasts worse. A steady climb is better evidence than"
                + " one jump.",
            daily.days(),
            Axis.linear("summed QLIKE difference (log-likelihood)"),
            DailyCharts.byModel(
                report,
                losses.stream().filter(row -> benchmark.containsKey(row.day())).toList(),
                sum)));
  }

  /** What the covariances are worth over several days, and to an investor. */
  private void writeUses() {
    List<HorizonScoreRow> periods =
        report.list(
            HorizonScoreRow.class, row -> row.dimension() == dimension && row.horizon() > 1);
    report.add(
        Table.of("Forecasts of several " + report.periods() + setting, periods)
            .note(
                "QLIKE of the summed returns, over periods that do not overlap. A small p-value"
                    + " says that a model is worse than the best.")
            .text("model", HorizonScoreRow::model)
            .figure(report.periods(), HorizonScoreRow::horizon)
            .figure("periods", HorizonScoreRow::periods)
            .number("mean QLIKE", Numbers.fixed(4), HorizonScoreRow::qlike)
            .number("Diebold–Mariano p", Numbers::pValue, HorizonScoreRow::pValue));
    List<InvestmentRow> portfolios =
        report.list(
            InvestmentRow.class,
            row ->
                row.dimension() == dimension
                    && dimension > 1
                    && report.settings().backtest().rules().isEmpty());
    String cost = Numbers.significant(1e4 * report.settings().backtest().risks().cost(), 3);
    report.add(
        Table.of(
                "Minimum-variance portfolios, traded on every " + report.period() + setting,
                portfolios)
            .note(
                "Returns are in basis points a %s. A trade costs %s basis points of its size."
                    .formatted(report.period(), cost))
            .text("model", InvestmentRow::model)
            .text("short sales", row -> row.longOnly() ? "no" : "yes")
            .number("variance (× 1e-4)", Numbers.fixed(3), row -> 1e4 * row.variance())
            .number("turnover", Numbers::percent, InvestmentRow::turnover)
            .number("mean return", Numbers.fixed(2), row -> 1e4 * row.meanReturn())
            .number("after costs", Numbers.fixed(2), row -> 1e4 * row.meanReturnAfterCosts()));
  }

  private void writeOverfit() {
    List<Sample> samples = List.of(Sample.IN, Sample.OUT);
    List<WindowScoreRow> rows =
        report.list(WindowScoreRow.class, row -> row.key().dimension() == dimension);
    report.add(
        Table.of(
                "In sample against out of sample, n=" + dimension,
                Groups.of(rows, row -> row.key().model()).values())
            .note("Means over the windows. A model that leads in sample alone has fitted noise.")
            .text("model", own -> own.get(0).key().model())
            .numbers(
                List.of("QLIKE in", "QLIKE out"),
                Numbers.fixed(4),
                (own, k) -> mean(own, samples.get(k), Criteria::qlike))
            .numbers(
                List.of("portfolio variance in (× 1e-4)", "portfolio variance out (× 1e-4)"),
                Numbers.fixed(3),
                (own, k) -> 1e4 * mean(own, samples.get(k), Criteria::portfolioVariance)));
  }

  private static double mean(
      List<WindowScoreRow> windows, Sample sample, ToDoubleFunction<Criteria> criterion) {
    List<Criteria> kept =
        windows.stream()
            .filter(row -> row.sample() == sample)
            .map(WindowScoreRow::criteria)
            .filter(own -> Double.isFinite(criterion.applyAsDouble(own)))
            .toList();
    return kept.stream().mapToDouble(own -> own.days() * criterion.applyAsDouble(own)).sum()
        / kept.stream().mapToInt(Criteria::days).sum();
  }
}
