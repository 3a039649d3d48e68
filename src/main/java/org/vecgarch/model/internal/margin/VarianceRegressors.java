package org.vecgarch.model.internal.margin;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Regressors;

/**
 * The regressors that a variance adds, day by day.
 *
 * @param means in the fit's sample. They stand in where there is no row, and are zero for a
 *     regressor that did not vary, which gets no weight
 * @param firstRow the row of the recursion's first day
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record VarianceRegressors(double[] means, Regressors values, int firstRow) {
  static VarianceRegressors unknown(double... means) {
    return new VarianceRegressors(means, Regressors.NONE, 0);
  }

  /** With the means of these values. */
  static VarianceRegressors of(Regressors values) {
    double[] means =
        IntStream.range(0, values.names().size())
            .mapToDouble(
                k -> {
                  // The first day's variance is given, so its row is never read.
                  DoubleSummaryStatistics all =
                      IntStream.range(1, values.rows())
                          .mapToDouble(t -> values.get(t, k))
                          .summaryStatistics();
                  return all.getMax() > all.getMin() ? all.getAverage() : 0;
                })
            .toArray();
    return unknown(means).on(values, 0);
  }

  VarianceRegressors on(Regressors others, int row) {
    List<String> names = others.names();
    for (int k = 0; k < names.size(); k++) {
      for (int t = 0; t < others.rows(); t++) {
        if (others.get(t, k) < 0) {
          throw new InputException(
              "the regressor '%s' is %s for return %s, and would make a variance negative; give its square or its size, or shift it"
                  .formatted(names.get(k), others.get(t, k), t + 1));
        }
      }
    }
    return new VarianceRegressors(means, others, row);
  }

  double get(int day, int regressor) {
    int row = firstRow + day;
    return values.isEmpty() || row < 0 || row >= values.rows()
        ? means[regressor]
        : values.get(row, regressor);
  }
}
