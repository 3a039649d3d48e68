package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.MonteCarloRows.RejectionRow;
import org.vecgarch.study.internal.table.TableReader;

/** How often the tests reject: their size where the hypothesis holds, and their power elsewhere. */
record PowerSection(Report report, Designs designs, TableReader reader) {
  private static final double USUAL_LEVEL = 0.05;
  private static final int MOST_CURVES = 6;

  void write() {
    List<Double> levels = report.manifest().settings().monteCarlo().significance();
    double level =
        Collections.min(levels, Comparator.comparingDouble(own -> Math.abs(own - USUAL_LEVEL)));
    List<RejectionRow> rates = reader.list(RejectionRow.class, row -> row.tested() > 0);
    Groups.of(
            rates.stream().filter(row -> row.level() == level).toList(), row -> row.cell().model())
        .forEach((model, own) -> writeCurves(model, level, own));
    report.addLong(
        new Table(
            "Rejection rates",
            "Of the replications in which a test has a p-value. " + MonteCarloReport.ERRORS,
            designs.headings(
                Stream.concat(
                    Stream.of("model", "test", "tested"),
                    levels.stream().map(own -> "at " + Numbers.percent(own)))),
            designs.width() + 2,
            Groups.of(rates, row -> Map.entry(row.cell(), row.test())).values().stream()
                .map(
                    own ->
                        designs.row(
                            designs.of(own.get(0).cell()),
                            Stream.concat(
                                Stream.of(
                                    own.get(0).cell().model(),
                                    own.get(0).test(),
                                    "" + own.get(0).tested()),
                                own.stream()
                                    .map(
                                        row ->
                                            Numbers.share(
                                                row.rejectionRate(), row.rejectionRateSe())))))
                .toList()));
  }

  private static double range(List<RejectionRow> rows) {
    DoubleSummaryStatistics rates =
        rows.stream().mapToDouble(RejectionRow::rejectionRate).summaryStatistics();
    return rates.getMax() - rates.getMin();
  }

  /** Of the tests whose rates differ most between the designs. */
  private void writeCurves(String model, double level, List<RejectionRow> rates) {
    List<String> tests =
        Groups.of(rates, RejectionRow::test).entrySet().stream()
            .sorted(Comparator.comparingDouble(own -> -range(own.getValue())))
            .limit(MOST_CURVES)
            .map(Map.Entry::getKey)
            .toList();
    report.add(
        designs.chart(
            "Power curves at the %s level, after %s: the tests that the designs move most"
                .formatted(Numbers.percent(level), model),
            "share rejected",
            rates.stream()
                .filter(row -> tests.contains(row.test()))
                .map(
                    row ->
                        new Designs.Mark(
                            designs.of(row.cell()),
                            row.test(),
                            row.rejectionRate(),
                            row.rejectionRateSe()))
                .toList(),
            test -> Colours.other(tests.indexOf(test)),
            Designs.MOST_PANELS / 3));
  }
}
