package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.TaskRows;

/** Bias, RMSE and interval coverage of the converged fits of the truth's own family. */
final class ParameterSummary implements Aggregation.Partial<ParameterSummary> {
  private static final long serialVersionUID = 1L;

  /** Half the width of a 95% interval, in standard errors. */
  private static final double CRITICAL = 1.959963984540054;

  /** The histograms reach this many root mean squared errors from the truth. */
  private static final double REACH = 3.5;

  private final LinkedHashMap<Slot, Errors> all = new LinkedHashMap<>();

  private ParameterSummary() {}

  static ParameterSummary of(TaskRows rows, int designs) {
    ParameterSummary summary = new ParameterSummary();
    Slot.forEach(
        rows,
        designs,
        (slot, row) -> summary.all.computeIfAbsent(slot, unused -> new Errors()).add(row));
    return summary;
  }

  @Override
  public ParameterSummary merge(ParameterSummary later) {
    later.all.forEach((slot, errors) -> all.merge(slot, errors, Errors::merge));
    return this;
  }

  /** What a histogram should span, for each parameter whose estimates differ. */
  List<Histograms.Range> ranges() {
    List<Histograms.Range> ranges = new ArrayList<>();
    all.forEach(
        (slot, errors) -> {
          if (errors.highest > errors.lowest) {
            double reach = REACH * errors.rmse();
            ranges.add(
                new Histograms.Range(
                    slot,
                    Math.max(errors.lowest, slot.truth() - reach),
                    Math.min(errors.highest, slot.truth() + reach)));
          }
        });
    return ranges;
  }

  void write(Consumer<Record> out) {
    all.forEach((slot, errors) -> out.accept(errors.row(slot)));
  }

  private static final class Errors implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Moments errors = new Moments();
    private final Moments squares = new Moments();
    private final Moments covered = new Moments();
    private final Moments coveredByHessian = new Moments();
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    void add(ParameterRow row) {
      double error = row.value() - row.trueValue();
      errors.add(error);
      squares.add(error * error);
      lowest = Math.min(lowest, row.value());
      highest = Math.max(highest, row.value());
      if (Double.isFinite(row.standardError())) {
        covered.add(Math.abs(error) <= CRITICAL * row.standardError());
        coveredByHessian.add(Math.abs(error) <= CRITICAL * row.hessianStandardError());
      }
    }

    Errors merge(Errors later) {
      errors.merge(later.errors);
      squares.merge(later.squares);
      covered.merge(later.covered);
      coveredByHessian.merge(later.coveredByHessian);
      lowest = Math.min(lowest, later.lowest);
      highest = Math.max(highest, later.highest);
      return this;
    }

    double rmse() {
      return Math.sqrt(squares.mean());
    }

    ParameterSummaryRow row(Slot slot) {
      return new ParameterSummaryRow(
          slot.cell(),
          slot.name(),
          slot.row(),
          slot.column(),
          slot.truth(),
          errors.count(),
          errors.mean(),
          errors.standardError(),
          rmse(),
          squares.standardError() / (2 * rmse()),
          covered.count(),
          covered.mean(),
          covered.shareError(),
          coveredByHessian.mean(),
          coveredByHessian.shareError());
    }
  }
}
