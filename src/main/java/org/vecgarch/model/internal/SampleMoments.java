package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The second moment of shocks that may have gaps, or more assets than days.
 *
 * <p>With gaps, an asset's scale comes from its own days, relative to the others' on those days. A
 * young asset is tied to the old ones by one factor, their mean. An old one takes that factor's
 * part on the days that it lacks, which keeps the matrix positive definite.
 */
public final class SampleMoments {
  /** A young asset's loading is a typical one, until it has about this many days of its own. */
  private static final double PRIOR_DAYS = 60;

  /** What the correlations lose where the days are too few to keep them regular. */
  private static final double RIDGE = 1e-3;

  /** A row for each asset: its shocks of one day, or NaN. */
  private final double[][] series;

  private final int days;

  /** The assets with more than half as many shocks as any has. */
  private final int[] old;

  private SampleMoments(DMatrixRMaj daily) {
    series = Matrices.toArrays(Matrices.transpose(daily));
    days = daily.numRows;
    int[] counts = Gaps.counts(daily);
    int most = Arrays.stream(counts).max().orElseThrow();
    old = IntStream.range(0, counts.length).filter(i -> 2 * counts[i] > most).toArray();
  }

  /** It is positive definite. */
  public static DMatrixRMaj of(DMatrixRMaj shocks) {
    return ofDaily(Gaps.ofOneDay(shocks));
  }

  /** The same where every value is of one day. */
  public static DMatrixRMaj ofDaily(DMatrixRMaj daily) {
    DMatrixRMaj moment =
        Gaps.any(daily)
            ? new SampleMoments(daily).moment(UnaryOperator.identity())
            : Matrices.secondMoment(daily);
    if (Gaps.fullRows(daily).length >= 2 * daily.numCols) {
      return moment;
    }
    DMatrixRMaj regular = Matrices.scaled(1 - RIDGE, moment);
    IntStream.range(0, moment.numRows).forEach(i -> regular.set(i, i, moment.get(i, i)));
    return regular;
  }

  /**
   * The correlations, where those of the old assets are first shrunk. The young ones' have little
   * noise to lose.
   */
  public static DMatrixRMaj shrunk(DMatrixRMaj daily, UnaryOperator<DMatrixRMaj> shrinkage) {
    return Matrices.correlation(new SampleMoments(daily).moment(shrinkage));
  }

  /** Each day's mean of a function of the old assets that it has, or NaN if it has none. */
  private double[] amongOld(ToDoubleBiFunction<Integer, Integer> value) {
    return IntStream.range(0, days)
        .mapToDouble(
            t ->
                Vectors.mean(
                    Gaps.known(
                        Arrays.stream(old).mapToDouble(i -> value.applyAsDouble(i, t)).toArray())))
        .toArray();
  }

  /** The sum of x·y over the days on which both, and a third series, are known. */
  private static double sum(double[] x, double[] y, double[] known) {
    return IntStream.range(0, x.length)
        .filter(t -> !Double.isNaN(x[t] + y[t] + known[t]))
        .mapToDouble(t -> x[t] * y[t])
        .sum();
  }

  private double[] scales() {
    double[] ones = Vectors.filled(days, 1);
    double[] squares =
        Arrays.stream(series)
            .mapToDouble(own -> sum(own, own, own) / sum(ones, ones, own))
            .toArray();
    double[] level =
        Arrays.stream(amongOld((i, t) -> series[i][t] * series[i][t] / squares[i]))
            .map(value -> Double.isNaN(value) ? 1 : value)
            .toArray();
    return Arrays.stream(series)
        .mapToDouble(own -> Math.sqrt(sum(own, own, own) / sum(level, ones, own)))
        .toArray();
  }

  private DMatrixRMaj moment(UnaryOperator<DMatrixRMaj> shrinkage) {
    double[] scales = scales();
    double[] market = amongOld((i, t) -> series[i][t] / scales[i]);
    DMatrixRMaj ofOld = Matrices.correlation(shrinkage.apply(correlationsOfOld(market, scales)));
    int k = old.length;
    double[] sums = Matrices.columnSums(ofOld);
    double deviation = Math.sqrt(Vectors.sum(sums));
    // That of a further asset with the old ones' mean correlation. Theirs are higher, since they
    // make the factor.
    double typical = k == 1 ? 0 : (Vectors.sum(sums) - k) / (k - 1) / deviation;
    double[] loadings =
        Arrays.stream(series)
            .mapToDouble(
                own -> {
                  double count =
                      Arrays.stream(Vectors.plus(own, 1, market)).filter(Double::isFinite).count();
                  double found =
                      sum(own, market, own)
                          / Math.sqrt(sum(own, own, market) * sum(market, market, own));
                  return Double.isNaN(found)
                      ? typical
                      : (count * found + PRIOR_DAYS * typical) / (count + PRIOR_DAYS);
                })
            .toArray();
    IntStream.range(0, k).forEach(a -> loadings[old[a]] = sums[a] / deviation);
    DMatrixRMaj out = Matrices.outer(loadings, loadings);
    CommonOps_DDRM.insert(ofOld, out, old, k, old, k);
    IntStream.range(0, scales.length).forEach(i -> out.set(i, i, 1));
    return CommonOps_DDRM.elementMult(out, Matrices.outer(scales, scales), null);
  }

  /**
   * An asset is filled from the mean of the others alone, since that is all that there is on its
   * missing days.
   */
  private DMatrixRMaj correlationsOfOld(double[] market, double[] scales) {
    long[] present =
        IntStream.range(0, days)
            .mapToLong(t -> Arrays.stream(old).filter(i -> !Double.isNaN(series[i][t])).count())
            .toArray();
    double[][] filled = new double[old.length][];
    double[] unexplained = new double[old.length];
    for (int a = 0; a < old.length; a++) {
      double[] own = Vectors.scaled(1 / scales[old[a]], series[old[a]]);
      double[] others =
          IntStream.range(0, days)
              .mapToDouble(
                  t ->
                      present[t] < 2
                          ? Double.NaN
                          : (present[t] * market[t] - own[t]) / (present[t] - 1))
              .toArray();
      double slope =
          Gaps.seen(others).length < Fittable.FEWEST_OWN
              ? 0
              : sum(own, others, own) / sum(others, others, own);
      double[] errors = Gaps.known(slope == 0 ? own : Vectors.plus(own, -slope, others));
      filled[a] =
          Gaps.orZero(
              IntStream.range(0, days)
                  .mapToDouble(t -> Double.isNaN(own[t]) ? slope * market[t] : own[t])
                  .toArray());
      unexplained[a] =
          Vectors.dot(errors, errors)
              / errors.length
              * (Gaps.seen(market).length - Gaps.seen(own).length);
    }
    DMatrixRMaj rows = new DMatrixRMaj(filled);
    return Matrices.correlation(
        Matrices.plus(Matrices.timesTransposed(rows, rows), 1, CommonOps_DDRM.diag(unexplained)));
  }
}
