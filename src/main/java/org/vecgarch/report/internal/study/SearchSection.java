package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.vecgarch.data.internal.Groups;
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

/** How the VEC's searches went, and what they found. */
record SearchSection(Report report) {
  /** Where the convergence chart's logarithmic axis stops. */
  private static final double SMALLEST_GAP = 1e-4;

  void writeEffort(List<FitRow> fits) {
    Settings settings = report.settings();
    List<FitRow> searched =
        fits.stream()
            .filter(row -> settings.entry(row.key().model()).estimator().hasSchemes())
            .toList();
    if (settings.schemes().size() > 1
        || searched.size() > Groups.of(searched, FitRow::key).size()) {
      report.add(
          Table.of("Effort of each VEC fit, in sample", searched)
              .note("A Hessian product costs about as much as a gradient.")
              .text("n", row -> row.key().dimension())
              .text("scheme", FitRow::scheme)
              .text("start", FitRow::start)
              .text("status", FitRow::status)
              .number("log-likelihood", Numbers.fixed(3), FitRow::logLikelihood)
              .figure("gradient calls", FitRow::gradientCalls)
              .figure("Hessian products", FitRow::hessianProducts)
              .number("seconds", Numbers.fixed(2), FitRow::seconds));
    }
  }

  void writeCharts(int dimension) {
    Groups.of(report.list(SpectrumRow.class), SpectrumRow::matrix).forEach(this::writeSpectrum);
    writeConvergence(
        report.list(IterationRow.class, row -> row.key().dimension() == dimension), dimension);
  }

  private void writeSpectrum(String matrix, List<SpectrumRow> rows) {
    List<Line> lines = new ArrayList<>();
    Function<SpectrumRow, Point> point = row -> new Point(row.rank(), row.eigenvalue());
    Groups.of(
            rows.stream().filter(row -> row.eigenvalue() > 0).toList(),
            row -> row.key().dimension())
        .forEach(
            (n, own) -> lines.add(Line.of("n=" + n, Colours.other(n), Style.MARKED, own, point)));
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
    Function<IterationRow, Point> point =
        row -> new Point(row.iteration(), Math.max(SMALLEST_GAP, row.objective() - best));
    Groups.of(accepted, row -> row.start() + ", " + row.scheme())
        .forEach(
            (name, own) ->
                lines.add(Line.of(name, Colours.other(lines.size()), Style.SOLID, own, point)));
    report.add(
        new Chart(
            "Convergence of each VEC start, n=" + dimension,
            "A line that levels off above the others ended in a worse local optimum.",
            Axis.linear("optimiser step"),
            Axis.log("log-likelihood below the best (log scale)"),
            lines));
  }
}
