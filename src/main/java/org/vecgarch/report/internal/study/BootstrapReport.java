package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Chart.View;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.BootstrapRows.BandRow;
import org.vecgarch.study.internal.table.BootstrapRows.DrawRow;
import org.vecgarch.study.internal.table.BootstrapRows.Estimand;
import org.vecgarch.study.internal.table.BootstrapRows.IntervalRow;
import org.vecgarch.study.internal.table.BootstrapRows.TestRow;
import org.vecgarch.study.internal.table.Rows.FitRow;

/** The report of a bootstrap study, for its largest dimension. */
record BootstrapReport(Report report) {
  private static final int MOST_ROWS = 40;

  void write() {
    List<FitRow> fits = report.list(FitRow.class);
    int dimension = fits.stream().mapToInt(row -> row.key().dimension()).max().orElse(0);
    List<IntervalRow> rows = report.list(IntervalRow.class, row -> row.dimension() == dimension);
    List<TestRow> tests = report.list(TestRow.class, row -> row.dimension() == dimension);
    Function<Estimand, List<IntervalRow>> of =
        quantity -> rows.stream().filter(row -> row.quantity() == quantity).toList();
    tests.forEach(test -> report.say(verdict(test)));
    for (String model : report.settings().models()) {
      report.say(
          rows.stream()
              .filter(row -> row.model().equals(model))
              .findFirst()
              .map(BootstrapReport::persistence)
              .orElse(model + " has no intervals: its fit failed or did not converge."));
    }
    long doubted = rows.stream().filter(row -> !row.reliable()).count();
    if (doubted > 0) {
      report.say(
          "Of %s intervals, %s are withheld or flagged; the tables say why.", rows.size(), doubted);
    }
    List<DrawRow> draws = report.list(DrawRow.class);
    report.say(
        "Of %s replications, %s had a refit that failed or did not converge, which is left out.",
        draws.size(), draws.stream().filter(row -> row.status() != Status.CONVERGED).count());
    writeTable(
        "Persistence, and the covariances after the last return",
        Stream.of(Estimand.PERSISTENCE, Estimand.COVARIANCE, Estimand.CORRELATION)
            .map(of)
            .flatMap(List::stream)
            .toList());
    report.addLong(
        Table.of(
                "Connectedness (%)",
                report.list(BandRow.class, row -> row.dimension() == dimension))
            .note(
                "With 90% bands. A:B is what A sends B. 'no spillover' is what the same estimator"
                    + " shows where nothing spills over.")
            .text("model", BandRow::model)
            .text("figure", BandRow::figure)
            .number("estimate", Numbers.fixed(1), BandRow::estimate)
            .number("lower", Numbers.fixed(1), BandRow::lower)
            .number("upper", Numbers.fixed(1), BandRow::upper)
            .number("no spillover", Numbers.fixed(1), BandRow::noSpillover));
    writeResponses(of.apply(Estimand.IMPULSE_RESPONSE));
    report.add(
        Table.of("Tests", tests)
            .note(
                "The statistic is twice the gain in log-likelihood, or against no spillover the"
                    + " size of the net pairwise shares. Its p-value comes from returns simulated"
                    + " under the simpler model.")
            .text("model", TestRow::model)
            .text("against", TestRow::against)
            .number("statistic", Numbers.fixed(2), TestRow::statistic)
            .number("p-value", Numbers.fixed(3), TestRow::pValue)
            .figure("refits", TestRow::draws));
    writeTable("Parameters", of.apply(Estimand.PARAMETER));
    FitNotes.write(report, fits);
  }

  private static String verdict(TestRow test) {
    if (Double.isNaN(test.pValue())) {
      return "There is no test of %s against %s: %s."
          .formatted(test.against(), test.model(), test.note());
    }
    String outcome =
        test.pValue() <= BacktestReport.SIGNIFICANT ? "is rejected" : "is not rejected";
    return "%s %s in favour of %s: the p-value is %s, from %s simulated samples%s.%s"
        .formatted(
            test.against(),
            outcome,
            test.model(),
            Numbers.fixed(test.pValue(), 3),
            test.draws(),
            BacktestReport.SIGNIFICANT * (test.draws() + 1) < 1
                ? ", which are too few to reject anything"
                : "",
            test.note().isEmpty() ? "" : " But " + test.note() + ".");
  }

  private static String persistence(IntervalRow row) {
    return "The persistence of %s is %s%s%s"
        .formatted(
            row.model(),
            Numbers.fixed(row.estimate(), 4),
            Double.isNaN(row.lower())
                ? ""
                : ", with a %s interval from %s to %s"
                    .formatted(
                        Numbers.percent(row.confidence()),
                        Numbers.fixed(row.lower(), 4),
                        Numbers.fixed(row.upper(), 4)),
            row.reliable() ? "." : "; but " + row.note() + ".");
  }

  private static String flags(List<IntervalRow> rows) {
    return rows.stream()
        .filter(row -> !row.reliable())
        .map(IntervalRow::note)
        .distinct()
        .limit(5)
        .map(note -> " Flagged: " + note + ".")
        .collect(Collectors.joining());
  }

  private void writeTable(String title, List<IntervalRow> rows) {
    Set<Estimand> ofPairs = Set.of(Estimand.COVARIANCE, Estimand.CORRELATION);
    report.add(
        Table.of(title, rows)
            .note(
                "Percentile intervals at "
                    + Numbers.percent(report.settings().bootstrap().confidence())
                    + "."
                    + flags(rows))
            .text("model", IntervalRow::model)
            .text(
                "of",
                row ->
                    (ofPairs.contains(row.quantity()) ? Names.of(row.quantity()) + " " : "")
                        + row.name())
            .number("estimate", Numbers.USUAL, IntervalRow::estimate)
            .number("lower", Numbers.USUAL, IntervalRow::lower)
            .number("upper", Numbers.USUAL, IntervalRow::upper)
            .figure("flagged", row -> row.reliable() ? "" : "yes")
            .atMost(MOST_ROWS, "bootstrap_intervals has them all"));
  }

  private void writeResponses(List<IntervalRow> rows) {
    List<View> views = new ArrayList<>();
    Groups.of(rows, row -> row.model() + ", " + row.name())
        .forEach((name, own) -> views.add(new View(name, band(own))));
    report.add(
        new Chart(
            views,
            "Volatility impulse responses",
            "For A:B, the change in B's variance after A falls by %s standard deviations.%s"
                .formatted(ImpulseResponses.SHOCK_SIZE, flags(rows)),
            Axis.linear(report.periods() + " later"),
            Axis.linear("change in variance (the data's units)")));
  }

  private List<Line> band(List<IntervalRow> rows) {
    String colour = report.colour(rows.get(0).model());
    return List.of(
        Line.of(
            "estimate", colour, Style.MARKED, rows, row -> new Point(row.step(), row.estimate())),
        Line.of("interval", colour, Style.DASHED, rows, row -> new Point(row.step(), row.lower())),
        Line.of("interval", colour, Style.DASHED, rows, row -> new Point(row.step(), row.upper())));
  }
}
