package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.vecgarch.study.internal.table.BootstrapRows.DrawRow;
import org.vecgarch.study.internal.table.BootstrapRows.Estimand;
import org.vecgarch.study.internal.table.BootstrapRows.IntervalRow;
import org.vecgarch.study.internal.table.BootstrapRows.TestRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.TableReader;

/** The report of a bootstrap study, for its largest dimension. */
record BootstrapReport(Report report, TableReader reader) {
  private static final int MOST_ROWS = 40;

  void write() {
    List<FitRow> fits = reader.list(FitRow.class);
    int dimension = fits.stream().mapToInt(row -> row.key().dimension()).max().orElse(0);
    List<IntervalRow> rows = reader.list(IntervalRow.class, row -> row.dimension() == dimension);
    List<TestRow> tests = reader.list(TestRow.class, row -> row.dimension() == dimension);
    Function<Estimand, List<IntervalRow>> of =
        quantity -> rows.stream().filter(row -> row.quantity() == quantity).toList();
    tests.forEach(test -> report.say(verdict(test)));
    for (String model : report.manifest().settings().models()) {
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
          "Of %s intervals, %s are withheld or flagged; the tables say why."
              .formatted(rows.size(), doubted));
    }
    List<DrawRow> draws = reader.list(DrawRow.class);
    report.say(
        "Of %s replications, %s had a refit that failed or did not converge, which is left out."
            .formatted(
                draws.size(),
                draws.stream().filter(row -> row.status() != Status.CONVERGED).count()));
    writeTable(
        "Persistence, and the covariances after the last return",
        Stream.of(Estimand.PERSISTENCE, Estimand.COVARIANCE, Estimand.CORRELATION)
            .map(of)
            .flatMap(List::stream)
            .toList());
    writeResponses(of.apply(Estimand.IMPULSE_RESPONSE));
    report.add(
        new Table(
            "Tests",
            "The statistic is twice the gain in log-likelihood. Its p-value comes from returns"
                + " simulated under the simpler model.",
            List.of("model", "against", "statistic", "p-value", "refits"),
            2,
            tests.stream()
                .map(
                    test ->
                        Table.row(
                            test.model(),
                            test.against(),
                            Numbers.fixed(test.statistic(), 2),
                            Numbers.fixed(test.pValue(), 3),
                            "" + test.draws()))
                .toList()));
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
    report.add(
        new Table(
                title,
                "Percentile intervals at "
                    + Numbers.percent(report.manifest().settings().bootstrap().confidence())
                    + "."
                    + flags(rows),
                List.of("model", "of", "estimate", "lower", "upper", "flagged"),
                2,
                rows.stream()
                    .map(
                        row ->
                            Table.row(
                                row.model(),
                                row.quantity() == Estimand.COVARIANCE
                                        || row.quantity() == Estimand.CORRELATION
                                    ? Names.of(row.quantity()) + " " + row.name()
                                    : row.name(),
                                Numbers.significant(row.estimate(), 4),
                                Numbers.significant(row.lower(), 4),
                                Numbers.significant(row.upper(), 4),
                                row.reliable() ? "" : "yes"))
                    .toList())
            .firstRows(MOST_ROWS, "bootstrap_intervals has them all"));
  }

  private void writeResponses(List<IntervalRow> rows) {
    List<View> views = new ArrayList<>();
    Groups.of(rows, row -> row.model() + ", " + row.name())
        .forEach(
            (name, own) -> {
              String colour = report.colour(own.get(0).model());
              Function<ToDoubleFunction<IntervalRow>, List<Point>> points =
                  value ->
                      own.stream()
                          .map(row -> new Point(row.step(), value.applyAsDouble(row)))
                          .toList();
              views.add(
                  new View(
                      name,
                      List.of(
                          new Line(
                              "estimate",
                              colour,
                              Style.MARKED,
                              points.apply(IntervalRow::estimate)),
                          new Line(
                              "interval", colour, Style.DASHED, points.apply(IntervalRow::lower)),
                          new Line(
                              "interval",
                              colour,
                              Style.DASHED,
                              points.apply(IntervalRow::upper)))));
            });
    report.add(
        new Chart(
            views,
            "Volatility impulse responses",
            "For A:B, the change in B's variance after A falls by %s standard deviations.%s"
                .formatted(ImpulseResponses.SHOCK_SIZE, flags(rows)),
            Axis.linear(report.periods() + " later"),
            Axis.linear("change in variance (the data's units)")));
  }
}
