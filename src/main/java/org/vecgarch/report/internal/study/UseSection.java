package org.vecgarch.report.internal.study;

import java.util.List;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.TableReader;

/** What a backtest's covariances are worth over several days, and to an investor. */
record UseSection(Report report, TableReader reader) {
  void write(int dimension) {
    String setting = ", n=" + dimension + ", " + BacktestReport.SAMPLE;
    report.add(
        new Table(
            "Forecasts of several " + report.periods() + setting,
            "QLIKE of the summed returns, over periods that do not overlap. A small p-value says"
                + " that a model is worse than the best.",
            List.of("model", report.periods(), "periods", "mean QLIKE", "Diebold–Mariano p"),
            1,
            reader
                .list(
                    HorizonScoreRow.class, row -> row.dimension() == dimension && row.horizon() > 1)
                .stream()
                .map(
                    row ->
                        Table.row(
                            row.model(),
                            "" + row.horizon(),
                            "" + row.periods(),
                            Numbers.fixed(row.qlike(), 4),
                            Numbers.pValue(row.pValue())))
                .toList()));
    report.add(
        new Table(
            "Minimum-variance portfolios" + setting,
            "Returns are in basis points a %s. A trade costs %s basis points of its size."
                .formatted(
                    report.period(),
                    Numbers.significant(
                        1e4 * report.manifest().settings().backtest().risks().cost(), 3)),
            List.of(
                "model",
                "short sales",
                "variance (× 1e-4)",
                "turnover",
                "mean return",
                "after costs"),
            2,
            reader
                .list(InvestmentRow.class, row -> row.dimension() == dimension && dimension > 1)
                .stream()
                .map(
                    row ->
                        Table.row(
                            row.model(),
                            row.longOnly() ? "no" : "yes",
                            Numbers.fixed(1e4 * row.variance(), 3),
                            Numbers.percent(row.turnover()),
                            Numbers.fixed(1e4 * row.meanReturn(), 2),
                            Numbers.fixed(1e4 * row.meanReturnAfterCosts(), 2)))
                .toList()));
  }
}
