package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.study.internal.table.MonteCarloRows.BinRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;

/** How well a Monte Carlo study's fits recover the truth's parameters. */
record RecoverySection(Report report, Designs designs) {
  private static final int MOST_PARAMETERS = 16;
  private static final int MOST_CHARTS = 6;

  private record Entry(String name, int row, int column) {
    String label() {
      return name + "[" + row + "," + column + "]";
    }
  }

  /**
   * The table has every design. The histograms are of the last truth that has estimates, at each
   * sample size.
   */
  void write() {
    Map<Integer, List<ParameterSummaryRow>> byTruth =
        new TreeMap<>(
            Groups.of(
                report.list(ParameterSummaryRow.class),
                row -> designs.of(row.cell()).truthDesign()));
    if (byTruth.isEmpty()) {
      return;
    }
    writeParameters(
        byTruth.values().stream()
            .flatMap(
                own -> {
                  Map<Entry, List<ParameterSummaryRow>> rows =
                      Groups.of(own, RecoverySection::entry);
                  return telling(own).stream().flatMap(entry -> rows.get(entry).stream());
                })
            .toList());
    int last = Collections.max(byTruth.keySet());
    List<Entry> shown = telling(byTruth.get(last));
    Map<Entry, List<BinRow>> bins =
        Groups.of(
            report.list(
                BinRow.class,
                row -> designs.of(row.cell()).truthDesign() == last && shown.contains(entry(row))),
            RecoverySection::entry);
    shown.stream()
        .filter(bins::containsKey)
        .limit(MOST_CHARTS)
        .forEach(
            entry ->
                Groups.of(bins.get(entry), row -> row.cell().model())
                    .forEach((model, own) -> writeHistogram(model, entry, own)));
  }

  private static Entry entry(BinRow row) {
    return new Entry(row.name(), row.rowIndex(), row.columnIndex());
  }

  private static Entry entry(ParameterSummaryRow row) {
    return new Entry(row.name(), row.rowIndex(), row.columnIndex());
  }

  /** Numbers, vectors and diagonals, asset by asset, and then the rest. */
  private static List<Entry> telling(List<ParameterSummaryRow> parameters) {
    Set<String> matrices =
        parameters.stream()
            .filter(row -> row.columnIndex() > 1)
            .map(ParameterSummaryRow::name)
            .collect(Collectors.toSet());
    return parameters.stream()
        .filter(row -> row.rmse() > 0 || row.standardDeviation() > 0)
        .map(RecoverySection::entry)
        .distinct()
        .sorted(
            Comparator.<Entry, Boolean>comparing(
                    entry -> entry.row != entry.column && matrices.contains(entry.name))
                .thenComparing(Entry::row))
        .limit(MOST_PARAMETERS)
        .toList();
  }

  private void writeParameters(List<ParameterSummaryRow> rows) {
    report.addLong(
        designs
            .table(
                rows.stream().anyMatch(row -> report.settings().isGiven(row.cell().model()))
                    ? "Estimates"
                    : "Estimates of the truth's own family",
                rows,
                ParameterSummaryRow::cell)
            .note(
                "At most %s entries of each truth; parameter_summary has them all."
                    .formatted(MOST_PARAMETERS))
            .note(
                "Converged fits. Coverage is that of 95% sandwich intervals, over the fits that"
                    + " have one.")
            .note(MonteCarloReport.ERRORS)
            .text("parameter", row -> entry(row).label())
            .text("model", row -> row.cell().model())
            .number("true value", Numbers.USUAL, ParameterSummaryRow::trueValue)
            .number("mean", Numbers.USUAL, ParameterSummaryRow::mean)
            .figure("bias", row -> Numbers.figure(row.bias(), row.biasSe()))
            .figure("RMSE", row -> Numbers.figure(row.rmse(), row.rmseSe()))
            .figure("coverage", row -> Numbers.share(row.coverage(), row.coverageSe()))
            .figure("intervals", ParameterSummaryRow::intervals));
  }

  private void writeHistogram(String model, Entry entry, List<BinRow> bins) {
    List<Line> lines = new ArrayList<>();
    for (List<BinRow> own : Groups.of(bins, row -> row.cell().observations()).values()) {
      double total = own.stream().mapToInt(BinRow::count).sum();
      List<Point> points = new ArrayList<>(List.of(new Point(own.get(0).lower(), 0)));
      own.forEach(
          bin ->
              points.add(
                  new Point(bin.lower(), bin.count() / total / (bin.upper() - bin.lower()))));
      points.add(new Point(own.get(own.size() - 1).upper(), 0));
      String name = own.get(0).cell().observations() + " " + report.periods();
      lines.add(new Line(name, Colours.other(lines.size()), Style.STEPS, points));
    }
    double top =
        lines.stream()
            .flatMap(line -> line.points().stream())
            .mapToDouble(Point::y)
            .max()
            .orElse(1);
    double truth = bins.get(0).trueValue();
    if (Double.isFinite(truth)) {
      lines.add(
          new Line(
              "truth",
              Colours.INK,
              Style.DASHED,
              List.of(new Point(truth, 0), new Point(truth, top))));
    }
    report.add(
        new Chart(
            "Sampling distribution of " + entry.label() + " in " + model,
            "The outer bins take in whatever lies beyond them.",
            Axis.linear("estimate of " + entry.label() + " (the model's units)"),
            Axis.linear("density (per unit of the estimate)"),
            lines));
  }
}
