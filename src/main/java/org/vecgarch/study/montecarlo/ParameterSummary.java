package org.vecgarch.study.montecarlo;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.vecgarch.evaluate.Moments;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.MonteCarloRows.BinRow;
import org.vecgarch.study.table.MonteCarloRows.Cell;
import org.vecgarch.study.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.table.Rows.FitRow;
import org.vecgarch.study.table.Rows.ParameterRow;
import org.vecgarch.study.table.Rows.Status;
import org.vecgarch.study.table.TableReader;

/** Bias, RMSE, interval coverage and histograms of the converged fits of the truth's own family. */
final class ParameterSummary {
  /** Half the width of a 95% interval, in standard errors. */
  private static final double CRITICAL = 1.959963984540054;

  private static final int BINS = 30;

  /** The histograms reach this many root mean squared errors from the truth. */
  private static final double REACH = 3.5;

  private record Slot(Cell cell, String name, int row, int column, double truth) {
    static Slot of(ParameterRow row) {
      return new Slot(
          Cell.of(row.key()), row.name(), row.rowIndex(), row.columnIndex(), row.trueValue());
    }
  }

  private final Moments errors = new Moments();
  private final Moments squares = new Moments();
  private final Moments covered = new Moments();
  private final Moments coveredByHessian = new Moments();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private final int[] bins = new int[BINS];

  private ParameterSummary() {}

  static void write(TableReader rows, Consumer<Record> out) {
    Set<Key> unconverged =
        rows.list(FitRow.class, row -> row.isBest() && row.status() != Status.CONVERGED).stream()
            .map(FitRow::key)
            .collect(Collectors.toSet());
    Map<Slot, ParameterSummary> all = new LinkedHashMap<>();
    Consumer<BiConsumer<ParameterSummary, ParameterRow>> pass =
        action ->
            rows.forEach(
                ParameterRow.class,
                row -> {
                  if (Double.isFinite(row.trueValue()) && !unconverged.contains(row.key())) {
                    action.accept(
                        all.computeIfAbsent(Slot.of(row), slot -> new ParameterSummary()), row);
                  }
                });
    pass.accept(ParameterSummary::add);
    pass.accept(ParameterSummary::bin);
    all.forEach((slot, summary) -> summary.write(slot, out));
  }

  private void add(ParameterRow row) {
    double error = row.value() - row.trueValue();
    errors.add(error);
    squares.add(error * error);
    range.accept(row.value());
    if (Double.isFinite(row.standardError())) {
      covered.add(Math.abs(error) <= CRITICAL * row.standardError());
      coveredByHessian.add(Math.abs(error) <= CRITICAL * row.hessianStandardError());
    }
  }

  private double rmse() {
    return Math.sqrt(squares.mean());
  }

  private double edge(double truth, int bin) {
    double lower = Math.max(range.getMin(), truth - REACH * rmse());
    return lower + (Math.min(range.getMax(), truth + REACH * rmse()) - lower) * bin / BINS;
  }

  /** The outer bins take in whatever lies beyond them. */
  private void bin(ParameterRow row) {
    double lower = edge(row.trueValue(), 0);
    bins[
        (int)
            Math.max(
                0,
                Math.min(
                    BINS - 1,
                    BINS * (row.value() - lower) / (edge(row.trueValue(), BINS) - lower)))]++;
  }

  private void write(Slot slot, Consumer<Record> out) {
    out.accept(
        new ParameterSummaryRow(
            slot.cell,
            slot.name,
            slot.row,
            slot.column,
            slot.truth,
            errors.count(),
            errors.mean(),
            errors.standardError(),
            rmse(),
            squares.standardError() / (2 * rmse()),
            covered.count(),
            covered.mean(),
            covered.standardError(),
            coveredByHessian.mean(),
            coveredByHessian.standardError()));
    for (int bin = 0; bin < BINS && range.getMax() > range.getMin(); bin++) {
      out.accept(
          new BinRow(
              slot.cell,
              slot.name,
              slot.row,
              slot.column,
              slot.truth,
              edge(slot.truth, bin),
              edge(slot.truth, bin + 1),
              bins[bin]));
    }
  }
}
