package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Axis;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Chart.Point;
import org.vecgarch.report.internal.render.Chart.Style;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.IterationRow;
import org.vecgarch.study.internal.table.Rows.SpectrumRow;
import org.vecgarch.study.internal.table.TableReader;

/** How the VEC's searches went, and what they found. */
record SearchSection(Report report, TableReader reader) {
  /** Where the convergence chart's logarithmic axis stops. */
  private static final double SMALLEST_GAP = 1e-4;

  void writeEffort(List<FitRow> fits) {
    Settings settings = report.manifest().settings();
    List<FitRow> searched =
        fits.stream()
            .filter(row -> settings.entry(row.key().model()).estimator().hasSchemes())
            .toList();
    if (settings.schemes().size() > 1
        || searched.size() > Groups.of(searched, FitRow::key).size()) {
      report.add(
          new Table(
              "Effort of each VEC fit, in sample",
              "A Hessian product costs about as much as a gradient.",
              List.of(
                  "n",
                  "scheme",
                  "start",
                  "status",
                  "log-likelihood",
                  "gradient calls",
                  "Hessian products",
                  "seconds"),
              4,
              searched.stream()
                  .map(
                      row ->
                          Table.row(
                              "" + row.key().dimension(),
                              row.scheme(),
                              row.start(),
                              Names.of(row.status()).replace('-', ' '),
                              Numbers.fixed(row.logLikelihood(), 3),
                              "" + row.gradientCalls(),
                              "" + row.hessianProducts(),
                              Numbers.fixed(row.seconds(), 2)))
                  .toList()));
    }
  }

  void writeCharts(int dimension) {
    Groups.of(reader.list(SpectrumRow.class), SpectrumRow::matrix).forEach(this::writeSpectrum);
    writeConvergence(
        reader.list(IterationRow.class, row -> row.key().dimension() == dimension), dimension);
  }

  private void writeSpectrum(String matrix, List<SpectrumRow> rows) {
    List<Line> lines = new ArrayList<>();
    Groups.of(rows, row -> row.key().dimension())
        .forEach(
            (dimension, own) ->
                lines.add(
                    new Line(
                        "n=" + dimension,
                        Colours.other(dimension),
                        Style.MARKED,
                        own.stream()
                            .filter(row -> row.eigenvalue() > 0)
                            .map(row -> new Point(row.rank(), row.eigenvalue()))
                            .toList())));
    report.add(
        new Chart(
            "Eigenvalues of Σ(" + matrix + ")",
            "Those after the drop are zero but for the barrier: the fit has far fewer free"
                + " parameters than entries.",
            Axis.linear("rank (1 = largest)"),
            Axis.log("eigenvalue (no unit, log scale)"),
            lines));
  }

  private void writeConvergence(List<IterationRow> steps, int dimension) {
    List<IterationRow> accepted = steps.stream().filter(IterationRow::accepted).toList();
    double best = accepted.stream().mapToDouble(IterationRow::objective).min().orElse(0);
    List<Line> lines = new ArrayList<>();
    Groups.of(accepted, row -> row.start() + ", " + row.scheme())
        .forEach(
            (name, own) ->
                lines.add(
                    new Line(
                        name,
                        Colours.other(lines.size()),
                        Style.SOLID,
                        own.stream()
                            .map(
                                row ->
                                    new Point(
                                        row.iteration(),
                                        Math.max(SMALLEST_GAP, row.objective() - best)))
                            .toList())));
    report.add(
        new Chart(
            "Convergence of each VEC start, n=" + dimension,
            "A line that levels off above the others ended in a worse local optimum.",
            Axis.linear("optimiser step"),
            Axis.log("log-likelihood below the best (log scale)"),
            lines));
  }
}
