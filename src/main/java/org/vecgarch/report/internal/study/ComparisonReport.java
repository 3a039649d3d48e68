package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.TableReader;

/** The report of a comparison study. */
record ComparisonReport(Report report, TableReader reader) {
  private static final String SAMPLE = "in sample";

  void write() {
    List<ScoreRow> scores = reader.list(ScoreRow.class);
    List<FitRow> fits = reader.list(FitRow.class);
    int dimension = scores.stream().mapToInt(row -> row.key().dimension()).max().orElse(0);
    answer(scores.stream().filter(row -> Double.isFinite(row.criteria().logLikelihood())).toList());
    writeLeaderboard(
        scores.stream()
            .filter(row -> row.key().dimension() == dimension && row.freeParameters() != null)
            .sorted(Comparator.comparingDouble(row -> -row.criteria().logLikelihood()))
            .toList(),
        dimension);
    ScoreTables.write(report, scores, SAMPLE);
    SearchSection searches = new SearchSection(report, reader);
    searches.writeEffort(fits);
    FitNotes.write(report, fits);
    new DailyCharts(report, reader).write(dimension, SAMPLE);
    searches.writeCharts(dimension);
  }

  private static ScoreRow top(List<ScoreRow> rows, ToDoubleFunction<ScoreRow> merit) {
    return Collections.max(rows, Comparator.comparingDouble(merit));
  }

  private void answer(List<ScoreRow> scores) {
    if (scores.isEmpty()) {
      report.say("No model could be fitted, so none wins.");
      return;
    }
    int dimension = scores.stream().mapToInt(row -> row.key().dimension()).max().orElseThrow();
    List<ScoreRow> rows =
        scores.stream()
            .filter(row -> row.key().dimension() == dimension)
            .sorted(Comparator.comparingDouble(row -> -row.criteria().logLikelihood()))
            .toList();
    ScoreRow best = rows.get(0);
    if (rows.size() == 1) {
      report.say(
          "In sample, on %s, %s has a log-likelihood of %s. There is no other model to compare it with."
              .formatted(
                  Numbers.assets(dimension),
                  best.key().model(),
                  Numbers.fixed(best.criteria().logLikelihood(), 1)));
      return;
    }
    double lead = best.criteria().logLikelihood() - rows.get(1).criteria().logLikelihood();
    report.say(
        lead < 0.05
            ? "In sample, on %s, %s and %s fit equally well."
                .formatted(Numbers.assets(dimension), best.key().model(), rows.get(1).key().model())
            : "In sample, on %s, %s wins: its log-likelihood is %s above that of %s."
                .formatted(
                    Numbers.assets(dimension),
                    best.key().model(),
                    Numbers.fixed(lead, 1),
                    rows.get(1).key().model()));
    report.say(otherCriteria(rows));
    report.say(
        "How sure: these are the returns that the models were fitted to, which favours the one with more parameters (%s has %s, for %s %s). Charged for its parameters, the best is %s by AIC and %s by BIC. Only a backtest shows which forecasts better."
            .formatted(
                best.key().model(),
                best.freeParameters(),
                best.criteria().days(),
                report.periods(),
                penalised(rows, 2),
                penalised(rows, Math.log(best.criteria().days()))));
  }

  /** A model's name, marked unless its fit is a maximum in all parameters together. */
  private String marked(ScoreRow row) {
    ModelEntry entry = report.manifest().settings().entry(row.key().model());
    return entry.name()
        + (MeanFit.isJoint(entry.estimator(), row.key().dimension(), entry.options()) ? "" : " †");
  }

  private void writeLeaderboard(List<ScoreRow> rows, int dimension) {
    report.add(
        new Table(
            "Leaderboard, n=" + dimension + ", " + SAMPLE,
            "By log-likelihood. Lower is better for AIC, BIC and the variance of the"
                + " minimum-variance portfolio. † Not at a joint maximum of the likelihood, so AIC"
                + " and BIC are higher than the model could reach; joint = true fits a correlation"
                + " model jointly. A model with a prior has neither, since its parameters are not"
                + " all free.",
            List.of(
                "model",
                "log-likelihood",
                "parameters",
                "AIC",
                "BIC",
                "portfolio variance (× 1e-4)"),
            1,
            rows.stream()
                .map(
                    row ->
                        Table.row(
                            marked(row),
                            Numbers.fixed(row.criteria().logLikelihood(), 3),
                            "" + row.freeParameters(),
                            Numbers.fixed(criterion(row, 2), 2),
                            Numbers.fixed(criterion(row, Math.log(row.criteria().days())), 2),
                            Numbers.fixed(1e4 * row.criteria().portfolioVariance(), 3)))
                .toList()));
    report.add(
        new Chart(
            "Distance from the most likely model, n=" + dimension + ", " + SAMPLE,
            "Shorter is better.",
            Axis.linear("log-likelihood below the best"),
            Axis.linear("model"),
            rows.stream()
                .map(
                    row ->
                        new Line(
                            row.key().model(),
                            report.colour(row.key().model()),
                            Style.BAR,
                            List.of(
                                new Point(
                                    0,
                                    rows.get(0).criteria().logLikelihood()
                                        - row.criteria().logLikelihood()))))
                .toList()));
  }

  /** AIC or BIC, by the charge for each parameter. */
  private double criterion(ScoreRow row, double charge) {
    return report.manifest().settings().entry(row.key().model()).estimator().hasPrior()
        ? Double.NaN
        : charge * row.freeParameters() - 2 * row.criteria().logLikelihood();
  }

  private String penalised(List<ScoreRow> rows, double charge) {
    return marked(top(rows, row -> -criterion(row, charge)));
  }

  private String otherCriteria(List<ScoreRow> rows) {
    String proxy =
        top(rows, row -> -row.criteria().proxyMse()).key().model()
            + " has the smallest proxy error";
    ScoreRow winner = top(rows, ScoreRow::winRate);
    if (!Double.isFinite(winner.winRate())) {
      return proxy + ".";
    }
    double error =
        Math.sqrt(
            winner.winRate() * (1 - winner.winRate()) / report.manifest().settings().portfolios());
    List<ScoreRow> invested =
        rows.stream()
            .sorted(Comparator.comparingDouble(row -> row.criteria().portfolioVariance()))
            .toList();
    return "%s has the lowest portfolio variance, %s, and %s wins the most random portfolios (%s)."
        .formatted(
            invested.get(0).key().model(),
            proxy,
            winner.key().model(),
            Numbers.withError(Numbers.percent(winner.winRate()), Numbers.percent(error)));
  }
}
