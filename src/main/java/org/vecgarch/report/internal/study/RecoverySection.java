package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.MonteCarloRows.BinRow;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.TableReader;

/** How well a Monte Carlo study's fits recover the truth's parameters. */
record RecoverySection(Report report, Designs designs, TableReader reader) {
  private static final int MOST_PARAMETERS = 16;
  private static final int MOST_CHARTS = 6;

  private record Entry(String name, int row, int column) {
    String label() {
      return name + "[" + row + "," + column + "]";
    }
  }

  /** Of the last truth that has estimates, at each sample size. */
  void write() {
    int[] last = {0};
    reader.forEach(
        ParameterSummaryRow.class,
        row -> last[0] = Math.max(last[0], designs.of(row.cell()).truthDesign()));
    Predicate<Cell> chosen = cell -> designs.of(cell).truthDesign() == last[0];
    List<ParameterSummaryRow> parameters =
        reader.list(ParameterSummaryRow.class, row -> chosen.test(row.cell()));
    if (parameters.isEmpty()) {
      return;
    }
    DesignRow truth = designs.of(parameters.get(0).cell());
    List<Entry> all = telling(parameters);
    List<Entry> shown = all.stream().limit(MOST_PARAMETERS).toList();
    writeParameters(
        parameters,
        shown,
        all.size(),
        designs.haveSeveralTruths()
            ? designs.describe(truth, report.periods())
            : "n=" + truth.dimension());
    Map<Entry, List<BinRow>> bins =
        Groups.of(
            reader.list(BinRow.class, row -> chosen.test(row.cell()) && shown.contains(entry(row))),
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
        .filter(row -> row.rmse() > 0)
        .map(RecoverySection::entry)
        .distinct()
        .sorted(
            Comparator.<Entry, Boolean>comparing(
                    entry -> entry.row != entry.column && matrices.contains(entry.name))
                .thenComparing(Entry::row))
        .toList();
  }

  private void writeParameters(
      List<ParameterSummaryRow> parameters, List<Entry> shown, int entries, String truth) {
    report.add(
        new Table(
            "Estimates of the truth's own family, " + truth,
            (shown.size() < entries
                    ? "%s of %s entries; parameter_summary has them all. "
                        .formatted(shown.size(), entries)
                    : "")
                + "Converged fits. Coverage is that of 95% sandwich intervals, over the fits that"
                + " have one. "
                + MonteCarloReport.ERRORS,
            List.of(
                "parameter",
                "model",
                report.periods(),
                "truth",
                "bias",
                "RMSE",
                "coverage",
                "intervals"),
            2,
            shown.stream()
                .flatMap(entry -> parameters.stream().filter(row -> entry(row).equals(entry)))
                .map(
                    row ->
                        Table.row(
                            entry(row).label(),
                            row.cell().model(),
                            "" + row.cell().observations(),
                            Numbers.significant(row.trueValue(), 4),
                            Numbers.figure(row.bias(), row.biasSe()),
                            Numbers.figure(row.rmse(), row.rmseSe()),
                            Numbers.share(row.coverage(), row.coverageSe()),
                            "" + row.intervals()))
                .toList()));
  }

  private void writeHistogram(String model, Entry entry, List<BinRow> bins) {
    List<Line> lines = new ArrayList<>();
    Groups.of(bins, row -> row.cell().observations())
        .forEach(
            (observations, own) -> {
              double total = own.stream().mapToInt(BinRow::count).sum();
              Stream<Point> tops =
                  own.stream()
                      .map(
                          bin ->
                              new Point(
                                  bin.lower(), bin.count() / total / (bin.upper() - bin.lower())));
              lines.add(
                  new Line(
                      observations + " " + report.periods(),
                      Colours.other(lines.size()),
                      Style.STEPS,
                      Stream.of(
                              Stream.of(new Point(own.get(0).lower(), 0)),
                              tops,
                              Stream.of(new Point(own.get(own.size() - 1).upper(), 0)))
                          .flatMap(points -> points)
                          .toList()));
            });
    double top =
        lines.stream()
            .flatMap(line -> line.points().stream())
            .mapToDouble(Point::y)
            .max()
            .orElse(1);
    lines.add(
        new Line(
            "truth",
            Colours.INK,
            Style.DASHED,
            List.of(
                new Point(bins.get(0).trueValue(), 0), new Point(bins.get(0).trueValue(), top))));
    report.add(
        new Chart(
            "Sampling distribution of " + entry.label() + " in " + model,
            "The outer bins take in whatever lies beyond them.",
            Axis.linear("estimate of " + entry.label() + " (the model's units)"),
            Axis.linear("density (per unit of the estimate)"),
            lines));
  }
}
