package org.vecgarch.report.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.FitRow;

/** What a reader must know about the fits: which failed, which did not converge, which disagree. */
final class FitNotes {
  private static final int MOST_ROWS = 40;

  private FitNotes() {}

  static void count(Report report, List<FitRow> fits) {
    long failed = fits.stream().filter(row -> row.status() == Status.FAILED).count();
    long unconverged = fits.stream().filter(row -> row.status() == Status.NOT_CONVERGED).count();

    if (failed + unconverged == 0) {
      report.say("All %s fits converged.", fits.size());
    } else {
      report.say(
          "Of %s fits, %s failed and %s did not converge; a fit that did not converge is scored"
              + " where it stopped.",
          fits.size(), failed, unconverged);
    }
  }

  static void write(Report report, List<FitRow> fits) {
    count(report, fits);
    Settings settings = report.settings();
    long split =
        Groups.of(fits, FitRow::key).values().stream()
            .filter(
                rows ->
                    Attempt.disagreement(
                            rows.stream().map(row -> row.attempt(Optional.empty())).toList())
                        .isPresent())
            .count();
    if (split > 0) {
      report.say(
          "In %s case(s) the starts disagree: they reached different local optima, and the most"
              + " likely one is used.",
          split);
    }
    Groups.of(fits, FitRow::key).values().stream()
        .filter(rows -> rows.size() == 1)
        .map(rows -> rows.get(0))
        .flatMap(
            row ->
                settings
                    .entry(row.key().model())
                    .estimator()
                    .advice(row.key().dimension(), row.start())
                    .stream())
        .findFirst()
        .ifPresent(report::say);
    List<FitRow> noted =
        fits.stream()
            .filter(row -> !row.message().isEmpty())
            .sorted(Comparator.comparing(row -> row.status() == Status.CONVERGED))
            .toList();
    report.add(
        Table.of("Fits to look at", noted)
            .text("fit", row -> describe(row.key()))
            .text("start", FitRow::start)
            .text("scheme", FitRow::scheme)
            .text("status", FitRow::status)
            .text("message", FitRow::message)
            .atMost(MOST_ROWS, "the fits table has them all"));
  }

  private static String describe(Key key) {
    String origin =
        key.originDay() == null
            ? ""
            : ", origin "
                + Objects.toString(
                    key.originTime(), Objects.toString(key.origin(), "day " + key.originDay()));
    return key.model() + ", n=" + key.dimension() + origin;
  }
}
