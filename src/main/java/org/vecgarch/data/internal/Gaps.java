package org.vecgarch.data.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Returns with gaps. NaN is a day without a quote. A series' first return is of one day, and each
 * later one is the move since the one before, so after a gap it is the sum of several days.
 */
public final class Gaps {
  private Gaps() {}

  public static boolean any(DMatrixRMaj returns) {
    return any(returns.data);
  }

  public static boolean any(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** The places that have a value. */
  public static int[] seen(double[] values) {
    int[] places = new int[values.length];
    int count = 0;
    for (int k = 0; k < values.length; k++) {
      places[count] = k;
      count += Double.isNaN(values[k]) ? 0 : 1;
    }
    return count == places.length ? places : Arrays.copyOf(places, count);
  }

  /** The values there. */
  public static double[] known(double[] values) {
    return Vectors.at(values, seen(values));
  }

  /** A copy with zero in each gap. */
  public static double[] orZero(double[] values) {
    return Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : value).toArray();
  }

  /** A copy with zero outside some places. */
  public static double[] only(double[] values, int[] places) {
    return Vectors.spread(Vectors.at(values, places), places, values.length, 0);
  }

  /** How many days each return of a series covers: 0 in a gap. */
  public static int[] spans(double[] series) {
    int[] spans = new int[series.length];
    int last = -1;
    for (int t : seen(series)) {
      spans[t] = last < 0 ? 1 : t - last;
      last = t;
    }
    return spans;
  }

  /** A series with NaN also where its return is of several days. */
  public static double[] ofOneDay(double[] series) {
    int[] spans = spans(series);
    return IntStream.range(0, series.length)
        .mapToDouble(t -> spans[t] == 1 ? series[t] : Double.NaN)
        .toArray();
  }

  public static DMatrixRMaj ofOneDay(DMatrixRMaj returns) {
    return any(returns) ? Matrices.mapColumns(returns, (i, series) -> ofOneDay(series)) : returns;
  }

  /** How many values each column has. */
  public static int[] counts(DMatrixRMaj values) {
    return IntStream.range(0, values.numCols)
        .map(i -> seen(Matrices.column(values, i)).length)
        .toArray();
  }

  /** The rows without a gap. */
  public static int[] fullRows(DMatrixRMaj values) {
    return IntStream.range(0, values.numRows).filter(t -> !any(Matrices.row(values, t))).toArray();
  }

  /** The days on which every asset has a return of one day. */
  public static int[] sharedDays(DMatrixRMaj returns) {
    return fullRows(ofOneDay(returns));
  }

  /** Less a daily mean, once for each day that a return covers. */
  public static DMatrixRMaj lessMean(DMatrixRMaj returns, double[] mean) {
    if (!any(returns)) {
      return Matrices.minusRow(returns, mean);
    }
    return Matrices.mapColumns(
        returns,
        (i, series) ->
            Vectors.plus(
                series, -mean[i], Arrays.stream(spans(series)).asDoubleStream().toArray()));
  }

  /**
   * What buying each asset at the close before each day earns: the return up to its next quote, or
   * nothing if it has no other. NaN where that close had no quote, so which assets can be held does
   * not depend on the day itself.
   */
  public static DMatrixRMaj holdings(DMatrixRMaj returns) {
    if (!any(returns)) {
      return returns;
    }
    return Matrices.mapColumns(
        returns,
        (i, series) -> {
          double[] earned = Vectors.filled(series.length, Double.NaN);
          int from = -1;
          for (int t : seen(series)) {
            earned[from < 0 ? t : from] = series[t];
            from = t + 1;
          }
          if (from > 0 && from < earned.length) {
            earned[from] = 0;
          }
          return earned;
        });
  }

  /** Some rows of returns, without a return that began before them. */
  public static DMatrixRMaj rows(DMatrixRMaj returns, int from, int to) {
    DMatrixRMaj part = Matrices.rows(returns, from, to);
    for (int i = 0; i < returns.numCols && from > 0; i++) {
      if (Double.isNaN(returns.get(from - 1, i))) {
        int[] seen = seen(Matrices.column(returns, i));
        int next = -Arrays.binarySearch(seen, from - 1) - 1;
        if (next > 0 && next < seen.length && seen[next] < to) {
          part.set(seen[next] - from, i, Double.NaN);
        }
      }
    }
    return part;
  }

  /** Some columns, where −1 stands for one without values. */
  public static DMatrixRMaj columns(DMatrixRMaj values, int[] columns) {
    DMatrixRMaj chosen = new DMatrixRMaj(values.numRows, columns.length);
    chosen.fill(Double.NaN);
    for (int j = 0; j < columns.length; j++) {
      if (columns[j] >= 0) {
        CommonOps_DDRM.extract(values, 0, values.numRows, columns[j], columns[j] + 1, chosen, 0, j);
      }
    }
    return chosen;
  }

  /** Whole returns as they would be seen through the gaps of others. */
  public static DMatrixRMaj through(DMatrixRMaj returns, DMatrixRMaj others) {
    return Matrices.mapColumns(
        returns,
        (i, series) -> {
          int[] spans = spans(Matrices.column(others, i));
          return IntStream.range(0, series.length)
              .mapToDouble(
                  t ->
                      spans[t] == 0
                          ? Double.NaN
                          : Vectors.sum(Arrays.copyOfRange(series, t + 1 - spans[t], t + 1)))
              .toArray();
        });
  }
}
