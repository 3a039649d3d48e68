package org.vecgarch.model.internal.ewma;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Recursion;

/** The last days' outer products, and Ledoit and Wolf's estimate from them. */
final class ShrunkWindow implements Recursion {
  /** A day's outer product: that of its mean, plus some entries. It is never changed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Day(double[] mean, int[] places, double[] entries) {
    static Day of(double[] mean, double[] uncertainty) {
      int[] places =
          IntStream.range(0, uncertainty.length).filter(k -> uncertainty[k] != 0).toArray();
      return new Day(mean.clone(), places, Vectors.at(uncertainty, places));
    }
  }

  private final Vech vech;
  private final Day[] days;
  private final double[] sum;
  private final double[] work;

  /** The sum of each day's ‖x‖⁴. */
  private double quartic;

  private int oldest;

  ShrunkWindow(int lookback, DMatrixRMaj first) {
    this(Vech.of(first.numRows), new Day[lookback], new double[Vech.length(first.numRows)]);
    Arrays.fill(days, Day.of(new double[first.numRows], vech.vech(first)));
    add(days[0], lookback);
  }

  private ShrunkWindow(Vech vech, Day[] days, double[] sum) {
    this.vech = vech;
    this.days = days;
    this.sum = sum;
    work = new double[sum.length];
  }

  private double trace(double[] matrix) {
    return IntStream.range(0, vech.dimension()).mapToDouble(i -> matrix[vech.position(i, i)]).sum();
  }

  private void add(Day day, double times) {
    vech.outer(day.mean, 0, work, 0);
    for (int k = 0; k < day.places.length; k++) {
      work[day.places[k]] += day.entries[k];
    }
    Vectors.add(times, work, sum);
    quartic += times * Math.pow(trace(work), 2);
  }

  @Override
  public double[] covariance() {
    double count = days.length;
    double level = trace(sum) / count / vech.dimension();
    double squares = vech.inner(sum, sum) / count / count;
    double noise = Math.max(0, quartic / count - squares) / count;
    double distance = squares - vech.dimension() * level * level;
    double shrinkage = noise < distance ? noise / distance : 1;
    Arrays.setAll(work, k -> (1 - shrinkage) * sum[k] / count);
    IntStream.range(0, vech.dimension())
        .forEach(i -> work[vech.position(i, i)] += shrinkage * level);
    return work;
  }

  @Override
  public void observe(double[] shock) {
    observe(shock, new double[0]);
  }

  @Override
  public void observe(double[] mean, double[] uncertainty) {
    Day day = Day.of(mean, uncertainty);
    add(days[oldest], -1);
    add(day, 1);
    days[oldest] = day;
    oldest = (oldest + 1) % days.length;
  }

  /** A desk takes today's estimate for every later day. */
  @Override
  public void expect(double[] outer) {}

  @Override
  public Recursion copy() {
    ShrunkWindow other = new ShrunkWindow(vech, days.clone(), sum.clone());
    other.quartic = quartic;
    other.oldest = oldest;
    return other;
  }
}
