package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.RivalEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.UniverseRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.TableReader;

/** The report of a backtest. Tests and figures are for its largest dimension. */
record BacktestReport(Report report, TableReader reader) {
  static final String SAMPLE = "out of sample";
  private static final String LOSS = "qlike";
  static final double SIGNIFICANT = 0.05;

  void write() {
    List<ScoreRow> scores = reader.list(ScoreRow.class);
    int dimension = scores.stream().mapToInt(row -> row.key().dimension()).max().orElse(0);
    List<ConfidenceRow> ranking =
        reader
            .list(
                ConfidenceRow.class, row -> row.dimension() == dimension && row.loss().equals(LOSS))
            .stream()
            .sorted(Comparator.comparingDouble(ConfidenceRow::meanLoss))
            .toList();
    DailyCharts daily = new DailyCharts(report, reader);
    RiskSection risk = new RiskSection(report, reader);
    if (ranking.isEmpty()) {
      report.say(
          "No "
              + report.period()
              + " has a forecast from every model that could be fitted, so none wins out of"
              + " sample.");
    } else {
      String best = ranking.get(0).model();
      Map<String, ComparisonRow> tests =
          reader
              .list(
                  ComparisonRow.class,
                  row ->
                      row.dimension() == dimension
                          && row.loss().equals(LOSS)
                          && row.rival().equals(best))
              .stream()
              .collect(Collectors.toMap(ComparisonRow::model, row -> row));
      List<ScoreRow> scored =
          scores.stream()
              .filter(row -> row.key().dimension() == dimension && row.criteria().days() > 0)
              .toList();
      answer(ranking, tests, scored);
      sayUniverse(dimension);
      risk.warn(dimension);
      writeLeaderboard(ranking, tests, scored);
      writeCumulativeLoss(ranking.get(0), daily);
      risk.writeRisk(dimension);
      risk.writeLights(dimension);
      risk.writeBreaches(ranking.get(0), daily);
      risk.writeTests(dimension);
      new UseSection(report, reader).write(dimension);
    }
    new OverfitSection(report, reader).write(dimension);
    ScoreTables.write(report, scores, SAMPLE);
    FitNotes.write(report, reader.list(FitRow.class));
    daily.write(dimension, SAMPLE);
  }

  private void sayUniverse(int dimension) {
    IntSummaryStatistics sizes =
        Groups.of(
                reader.list(UniverseRow.class, row -> row.key().dimension() == dimension),
                row -> row.key().originDay())
            .values()
            .stream()
            .mapToInt(List::size)
            .summaryStatistics();
    if (sizes.getMin() < dimension) {
      report.say(
          "The universe changes: an origin has %s to %s of the %s assets, which the table universe lists."
              .formatted(sizes.getMin(), sizes.getMax(), dimension));
    }
  }

  /** Whether some forecast takes a regressor's value from after its origin. */
  static boolean isConditional(Settings settings) {
    return !settings.regressorsPath().isEmpty()
        && settings.regressorTiming().lag()
            < Collections.max(settings.backtest().risks().horizons());
  }

  static List<String> conditions(Settings settings) {
    List<String> said = new ArrayList<>();
    Settings.Windows windows = settings.backtest();
    if (isConditional(settings)) {
      said.add(
          "These forecasts are conditional on the regressors' same-day values. They are out of sample only if those are known in advance, as a calendar dummy is; otherwise use --regressor-lag %s."
              .formatted(Collections.max(windows.risks().horizons())));
    }

    if (!windows.rivals().isEmpty()) {
      said.add(
          "The forecasts of %s come from elsewhere, and are out of sample only if they were made so. They are scored with a mean of zero, and with Gaussian tails unless they reach 250 rows back from the first origin."
              .formatted(Names.list(windows.rivals().stream().map(RivalEntry::name).toList())));
    }
    return said;
  }

  private void answer(
      List<ConfidenceRow> ranking, Map<String, ComparisonRow> tests, List<ScoreRow> scores) {
    ConfidenceRow best = ranking.get(0);
    String setting =
        "Out of sample, on %s and %s %s"
            .formatted(
                Numbers.assets(best.dimension()),
                scores.get(0).criteria().days(),
                report.periods());
    if (ranking.size() == 1) {
      report.say(
          setting
              + ", only "
              + best.model()
              + " made forecasts, so there is nothing to compare it with.");
      return;
    }
    ComparisonRow second = tests.get(ranking.get(1).model());
    if (second.note() != null && !second.note().isEmpty()) {
      report.say(
          "%s, %s has the lowest QLIKE loss, and %s the next. No model can be said to win, and there is no p-value: %s."
              .formatted(setting, best.model(), second.model(), second.note()));
      return;
    }
    report.say(
        "%s, %s wins: it has the lowest QLIKE loss, %s ahead of %s."
            .formatted(
                setting,
                best.model(),
                second.pValue() < SIGNIFICANT ? "clearly" : "but is not surely",
                second.model()));
    report.say(
        "How sure: the Diebold–Mariano p-value of that lead is %s. The %s Model Confidence Set, the models that cannot be told from the best, holds %s."
            .formatted(
                Numbers.pValue(second.pValue()),
                Numbers.percent(best.confidence()),
                Names.list(
                    ranking.stream()
                        .filter(ConfidenceRow::inSet)
                        .map(ConfidenceRow::model)
                        .toList())));
    if (best.dimension() > 1 && report.scale().isOfReturns()) {
      report.say(
          Collections.min(
                      scores, Comparator.comparingDouble(row -> row.criteria().portfolioVariance()))
                  .key()
                  .model()
              + " has the minimum-variance portfolio with the lowest variance."
              + costs(best.dimension()));
    }
  }

  private String costs(int dimension) {
    List<InvestmentRow> rows =
        reader.list(
            InvestmentRow.class,
            row ->
                row.dimension() == dimension
                    && !row.longOnly()
                    && Double.isFinite(row.meanReturnAfterCosts()));
    if (rows.isEmpty()) {
      return "";
    }
    InvestmentRow steadiest =
        Collections.min(rows, Comparator.comparingDouble(InvestmentRow::variance));
    InvestmentRow cheapest =
        Collections.min(rows, Comparator.comparingDouble(InvestmentRow::turnover));
    Function<InvestmentRow, String> cost =
        row -> Numbers.fixed(1e4 * (row.meanReturn() - row.meanReturnAfterCosts()), 2);
    return " Its trades cost %s basis points a %s, %s. After costs, %s has the highest mean return."
        .formatted(
            cost.apply(steadiest),
            report.period(),
            cheapest.equals(steadiest)
                ? "the least of all"
                : "against %s for %s".formatted(cost.apply(cheapest), cheapest.model()),
            Collections.max(rows, Comparator.comparingDouble(InvestmentRow::meanReturnAfterCosts))
                .model());
  }

  private void writeLeaderboard(
      List<ConfidenceRow> ranking, Map<String, ComparisonRow> tests, List<ScoreRow> scores) {
    Map<String, Double> variances =
        scores.stream()
            .collect(
                Collectors.toMap(
                    row -> row.key().model(), row -> row.criteria().portfolioVariance()));
    report.add(
        new Table(
            "Leaderboard, n=" + ranking.get(0).dimension() + ", " + SAMPLE,
            "QLIKE is minus the Gaussian log-density of a "
                + report.period()
                + ". Small p-values say that a model is"
                + " worse than the best.",
            List.of(
                "model",
                "mean QLIKE",
                "above the best",
                "Diebold–Mariano p",
                "confidence set p",
                "in the set",
                "portfolio variance (× 1e-4)"),
            1,
            ranking.stream()
                .map(
                    row -> {
                      Optional<ComparisonRow> test = Optional.ofNullable(tests.get(row.model()));
                      return Table.row(
                          row.model(),
                          Numbers.fixed(row.meanLoss(), 4),
                          Numbers.fixed(test.map(ComparisonRow::meanDifference).orElse(0.0), 4),
                          Numbers.pValue(test.map(ComparisonRow::pValue).orElse(Double.NaN)),
                          Numbers.pValue(row.pValue()),
                          Double.isNaN(row.pValue()) ? "-" : row.inSet() ? "yes" : "no",
                          Numbers.fixed(1e4 * variances.get(row.model()), 3));
                    })
                .toList()));
  }

  private void writeCumulativeLoss(ConfidenceRow best, DailyCharts daily) {
    List<LossRow> losses =
        reader.list(
            LossRow.class,
            row -> row.key().dimension() == best.dimension() && Double.isFinite(row.qlike()));
    Map<Day, Double> benchmark =
        losses.stream()
            .filter(row -> row.key().model().equals(best.model()))
            .collect(Collectors.toMap(LossRow::day, LossRow::qlike));
    Map<String, Double> sums = new HashMap<>();
    report.add(
        new Chart(
            "Cumulative loss difference from " + best.model() + ", " + SAMPLE,
            "A line rises while its model forecasts worse. A steady climb is better evidence than"
                + " one jump.",
            daily.days(),
            Axis.linear("summed QLIKE difference (log-likelihood)"),
            DailyCharts.byModel(
                report,
                losses.stream().filter(row -> benchmark.containsKey(row.day())).toList(),
                LossRow::key,
                row ->
                    Point.on(
                        row.day(),
                        sums.merge(
                            row.key().model(),
                            row.qlike() - benchmark.get(row.day()),
                            Double::sum)))));
  }
}
