package org.vecgarch.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.vecgarch.data.Names;
import org.vecgarch.report.Chart.Axis;
import org.vecgarch.report.Chart.Line;
import org.vecgarch.report.Chart.Point;
import org.vecgarch.report.Chart.Style;
import org.vecgarch.study.table.BacktestRows.ComparisonRow;
import org.vecgarch.study.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.table.BacktestRows.CoverageRow;
import org.vecgarch.study.table.BacktestRows.ForecastRow;
import org.vecgarch.study.table.BacktestRows.LossRow;
import org.vecgarch.study.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.table.Day;
import org.vecgarch.study.table.Rows;
import org.vecgarch.study.table.Rows.FitRow;
import org.vecgarch.study.table.Rows.Sample;
import org.vecgarch.study.table.Rows.ScoreRow;
import org.vecgarch.study.table.TableReader;

/** The report of a backtest. Tests and figures are for its largest dimension. */
record BacktestReport(Report report, TableReader reader) {
  private static final String SAMPLE = "out of sample";
  private static final String LOSS = "qlike";
  private static final double SIGNIFICANT = 0.05;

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
      answer(
          ranking,
          tests,
          scores.stream()
              .filter(row -> row.key().dimension() == dimension && row.criteria().days() > 0)
              .toList());
      writeRanking(ranking, tests);
    }
    ScoreTables.write(report, scores, SAMPLE);
    writeOverfit(dimension);
    writeRisk(dimension);
    FitNotes.write(report, reader.list(FitRow.class));
    DailyCharts daily = new DailyCharts(report, reader);
    if (!ranking.isEmpty()) {
      writeCumulativeLoss(ranking.get(0), daily);
      writeBreaches(ranking.get(0), daily);
    }
    daily.write(dimension, SAMPLE);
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
    if (best.dimension() > 1) {
      report.say(
          Collections.min(
                      scores, Comparator.comparingDouble(row -> row.criteria().portfolioVariance()))
                  .key()
                  .model()
              + " has the calmest minimum-variance portfolio.");
    }
  }

  private void writeRanking(List<ConfidenceRow> ranking, Map<String, ComparisonRow> tests) {
    report.add(
        new Table(
            "Forecast tests, n=" + ranking.get(0).dimension() + ", " + SAMPLE,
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
                "in the set"),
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
                          Double.isNaN(row.pValue()) ? "-" : row.inSet() ? "yes" : "no");
                    })
                .toList()));
  }

  private void writeOverfit(int dimension) {
    List<List<Table.Entry>> rows = new ArrayList<>();
    Groups.of(
            reader.list(WindowScoreRow.class, row -> row.key().dimension() == dimension),
            row -> row.key().model())
        .forEach(
            (model, own) ->
                rows.add(
                    Table.row(
                        model,
                        Numbers.fixed(daily(own, Sample.IN, Rows.Criteria::qlike), 4),
                        Numbers.fixed(daily(own, Sample.OUT, Rows.Criteria::qlike), 4),
                        Numbers.fixed(
                            1e4 * daily(own, Sample.IN, Rows.Criteria::portfolioVariance), 3),
                        Numbers.fixed(
                            1e4 * daily(own, Sample.OUT, Rows.Criteria::portfolioVariance), 3))));
    report.add(
        new Table(
            "In sample against out of sample, n=" + dimension,
            "Means over the windows. A model that leads in sample alone has fitted noise.",
            List.of(
                "model",
                "QLIKE in",
                "QLIKE out",
                "portfolio variance in (× 1e-4)",
                "portfolio variance out (× 1e-4)"),
            1,
            rows));
  }

  private static double daily(
      List<WindowScoreRow> windows, Sample sample, ToDoubleFunction<Rows.Criteria> criterion) {
    List<Rows.Criteria> kept =
        windows.stream()
            .filter(row -> row.sample() == sample)
            .map(WindowScoreRow::criteria)
            .filter(criteria -> Double.isFinite(criterion.applyAsDouble(criteria)))
            .toList();
    return kept.stream()
            .mapToDouble(criteria -> criteria.days() * criterion.applyAsDouble(criteria))
            .sum()
        / kept.stream().mapToInt(Rows.Criteria::days).sum();
  }

  private void writeRisk(int dimension) {
    Map<String, Double> turnover =
        reader.list(TurnoverRow.class, row -> row.dimension() == dimension).stream()
            .collect(Collectors.toMap(TurnoverRow::model, TurnoverRow::turnover));
    report.add(
        new Table(
            "Value at risk and turnover, n=" + dimension + ", " + SAMPLE,
            "Breaches are those of the equally weighted portfolio, and should come on %s of the returns. Turnover is the minimum-variance portfolio's."
                .formatted(Numbers.percent(1 - report.manifest().settings().backtest().level())),
            List.of(
                "model",
                "breaches",
                "rate",
                "Kupiec p",
                "Christoffersen p",
                "turnover a " + report.period()),
            1,
            reader.list(CoverageRow.class, row -> row.dimension() == dimension).stream()
                .map(
                    row ->
                        Table.row(
                            row.model(),
                            "" + row.breaches(),
                            Numbers.percent(row.breachRate()),
                            Numbers.pValue(row.kupiecPValue()),
                            Numbers.pValue(row.christoffersenPValue()),
                            Numbers.percent(turnover.getOrDefault(row.model(), Double.NaN))))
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

  private void writeBreaches(ConfidenceRow best, DailyCharts daily) {
    List<ForecastRow> all =
        reader.list(ForecastRow.class, row -> row.key().dimension() == best.dimension());
    List<ForecastRow> own =
        all.stream().filter(row -> row.key().model().equals(best.model())).toList();
    Function<ForecastRow, Point> outcome =
        row -> Point.on(row.day(), daily.toPercent() * row.portfolioReturn());
    List<Line> lines =
        new ArrayList<>(
            DailyCharts.byModel(
                report,
                all,
                ForecastRow::key,
                row -> Point.on(row.day(), -daily.toPercent() * row.valueAtRisk())));
    lines.add(new Line("return", Colours.MUTED, Style.DOTS, own.stream().map(outcome).toList()));
    lines.add(
        new Line(
            "breach of " + best.model(),
            "#d1242f",
            Style.DOTS,
            own.stream().filter(ForecastRow::breach).map(outcome).toList()));
    report.add(
        new Chart(
            "Value-at-risk breaches, " + SAMPLE,
            "The equally weighted portfolio's returns, with each model's %s limit."
                .formatted(Numbers.percent(report.manifest().settings().backtest().level())),
            daily.days(),
            Axis.linear("return (% a " + report.period() + ")"),
            lines));
  }
}
