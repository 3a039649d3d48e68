package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.TableReader;

/** A backtest's scores in sample beside those out of sample. */
record OverfitSection(Report report, TableReader reader) {
  void write(int dimension) {
    List<List<Table.Entry>> rows = new ArrayList<>();
    Groups.of(
            reader.list(WindowScoreRow.class, row -> row.key().dimension() == dimension),
            row -> row.key().model())
        .forEach(
            (model, own) ->
                rows.add(
                    Table.row(
                        model,
                        Numbers.fixed(daily(own, Sample.IN, Rows.Criteria::qlike), 4),
                        Numbers.fixed(daily(own, Sample.OUT, Rows.Criteria::qlike), 4),
                        Numbers.fixed(
                            1e4 * daily(own, Sample.IN, Rows.Criteria::portfolioVariance), 3),
                        Numbers.fixed(
                            1e4 * daily(own, Sample.OUT, Rows.Criteria::portfolioVariance), 3))));
    report.add(
        new Table(
            "In sample against out of sample, n=" + dimension,
            "Means over the windows. A model that leads in sample alone has fitted noise.",
            List.of(
                "model",
                "QLIKE in",
                "QLIKE out",
                "portfolio variance in (× 1e-4)",
                "portfolio variance out (× 1e-4)"),
            1,
            rows));
  }

  private static double daily(
      List<WindowScoreRow> windows, Sample sample, ToDoubleFunction<Rows.Criteria> criterion) {
    List<Rows.Criteria> kept =
        windows.stream()
            .filter(row -> row.sample() == sample)
            .map(WindowScoreRow::criteria)
            .filter(criteria -> Double.isFinite(criterion.applyAsDouble(criteria)))
            .toList();
    return kept.stream()
            .mapToDouble(criteria -> criteria.days() * criterion.applyAsDouble(criteria))
            .sum()
        / kept.stream().mapToInt(Rows.Criteria::days).sum();
  }
}
