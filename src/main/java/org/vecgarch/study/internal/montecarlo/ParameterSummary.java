package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Tally;

/**
 * The estimates of one parameter by the converged fits of the truth's own family: their bias, their
 * RMSE and their intervals' coverage.
 */
final class ParameterSummary implements Serializable {
  static final int BINS = 30;

  private static final long serialVersionUID = 1L;

  /** Half the width of a 95% interval, in standard errors. */
  private static final double CRITICAL = 1.959963984540054;

  /** The histograms reach this many root mean squared errors from the truth. */
  private static final double REACH = 3.5;

  private final Moments values = new Moments();
  private final Moments errors = new Moments();
  private final Moments squares = new Moments();
  private final Moments covered = new Moments();
  private final Moments coveredByHessian = new Moments();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  /** What one histogram spans. The outer bins take in whatever lies beyond. */
  record Range(double lower, double upper) implements Serializable {
    double edge(int bin) {
      return lower + (upper - lower) * bin / BINS;
    }

    int bin(double value) {
      return (int) Math.max(0, Math.min(BINS - 1, BINS * (value - lower) / (edge(BINS) - lower)));
    }
  }

  static Aggregation.Fold<Tally<ParameterKey, ParameterSummary>> over(
      int designs, List<String> functions) {
    return rows -> {
      Tally<ParameterKey, ParameterSummary> all = new Tally<>(ParameterSummary::merge);
      ParameterKey.forEach(
          rows, designs, functions, (key, row) -> all.at(key, ParameterSummary::new).add(row));
      return all;
    };
  }

  /** A second pass over the estimates, once their spread is known. */
  static Aggregation.Fold<Tally<ParameterKey, int[]>> histograms(
      Map<ParameterKey, Range> ranges, int designs, List<String> functions) {
    return rows -> {
      Tally<ParameterKey, int[]> all = new Tally<>(ParameterSummary::added);
      ParameterKey.forEach(
          rows,
          designs,
          functions,
          (key, row) -> {
            if (ranges.containsKey(key)) {
              all.at(key, () -> new int[BINS])[ranges.get(key).bin(row.value())]++;
            }
          });
      return all;
    };
  }

  static int[] added(int[] counts, int[] more) {
    return IntStream.range(0, counts.length).map(k -> counts[k] + more[k]).toArray();
  }

  private void add(ParameterRow row) {
    double error = row.value() - row.trueValue();
    values.add(row.value());
    errors.add(error);
    squares.add(error * error);
    lowest = Math.min(lowest, row.value());
    highest = Math.max(highest, row.value());
    if (Double.isFinite(row.standardError())) {
      covered.add(Math.abs(error) <= CRITICAL * row.standardError());
      coveredByHessian.add(Math.abs(error) <= CRITICAL * row.hessianStandardError());
    }
  }

  private ParameterSummary merge(ParameterSummary later) {
    values.merge(later.values);
    errors.merge(later.errors);
    squares.merge(later.squares);
    covered.merge(later.covered);
    coveredByHessian.merge(later.coveredByHessian);
    lowest = Math.min(lowest, later.lowest);
    highest = Math.max(highest, later.highest);
    return this;
  }

  private double deviation() {
    return values.standardError() * Math.sqrt(values.count());
  }

  private double rmse() {
    return Math.sqrt(squares.mean());
  }

  /** Empty unless its estimates differ. */
  Optional<Range> range(double truth) {
    double centre = Double.isNaN(truth) ? values.mean() : truth;
    double reach = REACH * (Double.isNaN(truth) ? deviation() : rmse());
    return Optional.of(
            new Range(Math.max(lowest, centre - reach), Math.min(highest, centre + reach)))
        .filter(any -> highest > lowest);
  }

  ParameterSummaryRow row(ParameterKey key) {
    return new ParameterSummaryRow(
        key.cell(),
        key.name(),
        key.row(),
        key.column(),
        key.truth(),
        values.count(),
        values.mean(),
        deviation(),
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
