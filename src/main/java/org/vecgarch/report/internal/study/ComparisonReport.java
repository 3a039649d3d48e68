package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

/** The report of a comparison study. */
record ComparisonReport(Report report) {
  private static final String SAMPLE = "in sample";

  void write() {
    List<ScoreRow> scores = report.list(ScoreRow.class);
    List<FitRow> fits = report.list(FitRow.class);
    int dimension = scores.stream().mapToInt(row -> row.key().dimension()).max().orElse(0);
    answer(ranking(scores, row -> Double.isFinite(row.criteria().logLikelihood())));
    writeLeaderboard(
        ranking(scores, row -> row.key().dimension() == dimension && row.freeParameters() != null),
        dimension);
    ScoreTables.write(report, scores, SAMPLE);
    SearchSection searches = new SearchSection(report);
    searches.writeEffort(fits);
    FitNotes.write(report, fits);
    new DailyCharts(report, dimension, SAMPLE).write();
    searches.writeCharts(dimension);
  }

  /** Of the largest dimension among some rows, the most likely first. */
  private static List<ScoreRow> ranking(List<ScoreRow> scores, Predicate<ScoreRow> wanted) {
    int dimension =
        scores.stream().filter(wanted).mapToInt(row -> row.key().dimension()).max().orElse(0);
    return scores.stream()
        .filter(wanted.and(row -> row.key().dimension() == dimension))
        .sorted(Comparator.comparingDouble(row -> -row.criteria().logLikelihood()))
        .toList();
  }

  private static ScoreRow lowest(List<ScoreRow> rows, ToDoubleFunction<ScoreRow> loss) {
    return Collections.min(rows, Comparator.comparingDouble(loss));
  }

  private void answer(List<ScoreRow> rows) {
    if (rows.isEmpty()) {
      report.say("No model could be fitted, so none wins.");
      return;
    }
    ScoreRow best = rows.get(0);
    String name = best.key().model();
    String setting = "In sample, on " + Numbers.assets(best.key().dimension());
    if (rows.size() == 1) {
      report.say(
          "%s, %s has a log-likelihood of %s. There is no other model to compare it with.",
          setting, name, Numbers.fixed(best.criteria().logLikelihood(), 1));
      return;
    }
    double lead = best.criteria().logLikelihood() - rows.get(1).criteria().logLikelihood();
    String next = rows.get(1).key().model();
    if (lead < 0.05) {
      report.say("%s, %s and %s fit equally well.", setting, name, next);
    } else {
      report.say(
          "%s, %s wins: its log-likelihood is %s above that of %s.",
          setting, name, Numbers.fixed(lead, 1), next);
    }
    report.say(otherCriteria(rows));
    report.say(
        "How sure: these are the returns that the models were fitted to, which favours the one with"
            + " more parameters (%s has %s, for %s %s). Charged for its parameters, the best is %s"
            + " by AIC and %s by BIC. Only a backtest shows which forecasts better.",
        name,
        best.freeParameters(),
        best.criteria().days(),
        report.periods(),
        marked(lowest(rows, this::aic)),
        marked(lowest(rows, this::bic)));
  }

  /** A model's name, marked unless its fit is a maximum in all parameters together. */
  private String marked(ScoreRow row) {
    ModelEntry entry = report.settings().entry(row.key().model());
    return entry.name()
        + (MeanFit.isJoint(entry.estimator(), row.key().dimension(), entry.options()) ? "" : " †");
  }

  private void writeLeaderboard(List<ScoreRow> rows, int dimension) {
    report.add(
        Table.of("Leaderboard, n=" + dimension + ", " + SAMPLE, rows)
            .note(
                "By log-likelihood. Lower is better for AIC, BIC and the variance of the"
                    + " minimum-variance portfolio. † Not at a joint maximum of the likelihood, so"
                    + " AIC and BIC are higher than the model could reach; joint = true fits a"
                    + " correlation model jointly. A model with a prior has neither, since its"
                    + " parameters are not all free. Nor has a function that returns no estimates.")
            .text("model", this::marked)
            .number("log-likelihood", Numbers.fixed(3), row -> row.criteria().logLikelihood())
            .figure("parameters", ScoreRow::freeParameters)
            .number("AIC", Numbers.fixed(2), this::aic)
            .number("BIC", Numbers.fixed(2), this::bic)
            .number(
                "portfolio variance (× 1e-4)",
                Numbers.fixed(3),
                row -> 1e4 * row.criteria().portfolioVariance()));
    Function<ScoreRow, Line> bar =
        row ->
            Line.bar(
                row.key().model(),
                report.colour(row.key().model()),
                rows.get(0).criteria().logLikelihood() - row.criteria().logLikelihood());
    report.add(
        Chart.bars(
            "Distance from the most likely model, n=" + dimension + ", " + SAMPLE,
            "Shorter is better.",
            "log-likelihood below the best",
            "model",
            rows,
            bar));
  }

  private double aic(ScoreRow row) {
    return criterion(row, 2);
  }

  private double bic(ScoreRow row) {
    return criterion(row, Math.log(row.criteria().days()));
  }

  private double criterion(ScoreRow row, double charge) {
    ModelEntry entry = report.settings().entry(row.key().model());
    return entry.estimator().hasPrior()
            || (entry.function().isPresent() && row.freeParameters() == 0)
        ? Double.NaN
        : charge * row.freeParameters() - 2 * row.criteria().logLikelihood();
  }

  private String otherCriteria(List<ScoreRow> rows) {
    String proxy =
        lowest(rows, row -> row.criteria().proxyMse()).key().model()
            + " has the smallest proxy error";
    ScoreRow winner = lowest(rows, row -> -row.winRate());
    if (!Double.isFinite(winner.winRate())) {
      return proxy + ".";
    }
    double error =
        Math.sqrt(winner.winRate() * (1 - winner.winRate()) / report.settings().portfolios());
    String steadiest = lowest(rows, row -> row.criteria().portfolioVariance()).key().model();
    return "%s has the lowest portfolio variance, %s, and %s wins the most random portfolios (%s)."
        .formatted(steadiest, proxy, winner.key().model(), Numbers.share(winner.winRate(), error));
  }
}
