package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The regressors of some dynamics, day by day.
 *
 * @param means in the fit's sample. They stand in where there is no row, and are zero for one that
 *     did not vary
 * @param firstRow the row of the recursion's first day
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Covariates(double[] means, Regressors values, int firstRow) {
  /** The name that the means are saved under. */
  public static final String MEANS = "regressor_means";

  public static Covariates unknown(double... means) {
    return new Covariates(means, Regressors.NONE, 0);
  }

  /** With the means of these values. */
  public static Covariates of(Regressors values) {
    // The first day's covariance is given, so its row is never read.
    return new Covariates(
        IntStream.range(0, values.names().size())
            .mapToObj(
                k ->
                    IntStream.range(1, values.rows())
                        .mapToDouble(t -> values.get(t, k))
                        .summaryStatistics())
            .mapToDouble(all -> all.getMax() > all.getMin() ? all.getAverage() : 0)
            .toArray(),
        values,
        0);
  }

  public Covariates on(Regressors others, int row) {
    return new Covariates(means, others, row);
  }

  public int size() {
    return means.length;
  }

  public double get(int day, int regressor) {
    int row = firstRow + day;
    return values.isEmpty() || row < 0 || row >= values.rows()
        ? means[regressor]
        : values.get(row, regressor);
  }

  /** Each one's standard deviation. It is zero for one that does not vary, which gets no weight. */
  public double[] deviations() {
    return IntStream.range(0, size())
        .mapToDouble(
            k -> {
              double[] own =
                  IntStream.range(1, values.rows()).mapToDouble(t -> get(t, k)).toArray();
              return Arrays.stream(own).allMatch(value -> value == own[0])
                  ? 0
                  : Math.sqrt(Vectors.variance(own));
            })
        .toArray();
  }
}
