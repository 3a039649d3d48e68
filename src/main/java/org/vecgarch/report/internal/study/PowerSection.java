package org.vecgarch.report.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.MonteCarloRows.RejectionRow;

/** How often the tests reject: their size where the hypothesis holds, and their power elsewhere. */
record PowerSection(Report report, Designs designs) {
  private static final double USUAL_LEVEL = 0.05;
  private static final int MOST_CURVES = 6;

  void write() {
    List<Double> levels = report.settings().monteCarlo().significance();
    double level =
        Collections.min(levels, Comparator.comparingDouble(own -> Math.abs(own - USUAL_LEVEL)));
    List<RejectionRow> rates = report.list(RejectionRow.class, row -> row.tested() > 0);
    Groups.of(
            rates.stream().filter(row -> row.level() == level).toList(), row -> row.cell().model())
        .forEach((model, own) -> writeCurves(model, level, own));
    Table<List<RejectionRow>> table =
        designs
            .table(
                "Rejection rates",
                Groups.of(rates, row -> Map.entry(row.cell(), row.test())).values(),
                own -> own.get(0).cell())
            .note("Of the replications in which a test has a p-value. " + MonteCarloReport.ERRORS)
            .text("model", own -> own.get(0).cell().model())
            .text("test", own -> own.get(0).test())
            .figure("tested", own -> own.get(0).tested());
    for (double each : levels) {
      int k = levels.indexOf(each);
      table.figure(
          "at " + Numbers.percent(each),
          own -> Numbers.share(own.get(k).rejectionRate(), own.get(k).rejectionRateSe()));
    }
    report.addLong(table);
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
    List<Designs.Mark> marks =
        rates.stream()
            .filter(row -> tests.contains(row.test()))
            .map(
                row ->
                    new Designs.Mark(
                        row.cell(), row.test(), row.rejectionRate(), row.rejectionRateSe()))
            .toList();
    String title = "Power curves at the %s level, after %s: the tests that the designs move most";
    report.add(
        designs.chart(
            title.formatted(Numbers.percent(level), model),
            "share rejected",
            marks,
            test -> Colours.other(tests.indexOf(test)),
            Designs.MOST_PANELS / 3));
  }
}
