package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.optim.internal.Differentiable;

/**
 * Minus the log-likelihood of uncorrelated series with unit mean square, each with a margin of one
 * form, less the Gaussian constant. The coordinates are each margin's, then for a Student-t the
 * angle of 1/ν.
 */
public final class IndependentObjective implements Differentiable {
  private static final int DAYS_PER_LOGARITHM = 8;
  private static final double LEAST = 1 / Distribution.MOST_DEGREES;
  private static final double SPAN = 1 / Distribution.FEWEST_DEGREES - LEAST;

  private final double[][] series;
  private final Margin form;
  private final boolean student;
  private final int size;
  private final List<VariancePath> paths;
  private final double[] distances;
  private final double[] inVariances;
  private final double[][] inSeries;

  /** One series a row. They are read anew at each evaluation, so the caller may change them. */
  public IndependentObjective(double[][] series, Margin form, boolean student) {
    this.series = series;
    this.form = form;
    this.student = student;
    size = form.names().size();
    paths = Arrays.stream(series).map(VariancePath::new).toList();
    distances = new double[series[0].length];
    inVariances = new double[distances.length];
    inSeries = new double[series.length][distances.length];
  }

  public double[] coordinates(List<Margin> margins, Distribution law) {
    double share = Math.min(Math.max((1 / law.degreesOfFreedom() - LEAST) / SPAN, 1e-4), 1 - 1e-4);
    return Vectors.concatenate(
        margins.stream().flatMapToDouble(margin -> Arrays.stream(margin.coordinates())).toArray(),
        student ? new double[] {Math.asin(Math.sqrt(share))} : new double[0]);
  }

  /** About the standard errors of the coordinates. */
  public double[] scales() {
    return IntStream.range(0, size * series.length + (student ? 1 : 0))
        .mapToDouble(
            k ->
                (k < size * series.length ? form.scales()[k % size] : 1.5)
                    / Math.sqrt(distances.length))
        .toArray();
  }

  private double[] own(double[] x, int k) {
    return Arrays.copyOfRange(x, size * k, size * (k + 1));
  }

  public List<Margin> margins(double[] x) {
    return IntStream.range(0, series.length).mapToObj(k -> form.at(own(x, k))).toList();
  }

  public Distribution law(double[] x) {
    return student
        ? new Distribution(1 / (LEAST + SPAN * Math.pow(Math.sin(x[size * series.length]), 2)))
        : Distribution.NORMAL;
  }

  /** The last evaluation's gradient in one series itself, at a fixed first variance. */
  public double[] seriesGradient(int k) {
    return inSeries[k];
  }

  /** Each day's e'H⁻¹e, as of the last evaluation. */
  double[] distances() {
    return distances;
  }

  double value(List<Margin> margins, Distribution law) {
    Arrays.fill(distances, 0);
    double logs = 0;
    for (int k = 0; k < series.length; k++) {
      paths.get(k).forward(margins.get(k), 1);
      double[] variances = paths.get(k).variances;
      double[] own = series[k];
      double product = 1;
      for (int t = 0; t < distances.length; t++) {
        distances[t] += own[t] * own[t] / variances[t];
        product *= variances[t];
        if (t % DAYS_PER_LOGARITHM == 0) {
          logs += Math.log(product);
          product = 1;
        }
      }
      logs += Math.log(product);
    }
    if (law.isNormal()) {
      return (logs + Vectors.sum(distances)) / 2;
    }
    return logs / 2
        - Vectors.sum(law.logDensities(series.length, new double[distances.length], distances))
        - 0.5 * series.length * distances.length * Math.log(2 * Math.PI);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    List<Margin> margins = margins(x);
    Distribution law = law(x);
    double value = value(margins, law);
    for (int k = 0; k < series.length; k++) {
      double[] variances = paths.get(k).variances;
      for (int t = 0; t < distances.length; t++) {
        double precision = 1 / variances[t];
        inSeries[k][t] = law.weight(series.length, distances[t]) * series[k][t] * precision;
        inVariances[t] = 0.5 * precision * (1 - inSeries[k][t] * series[k][t]);
      }
      System.arraycopy(
          form.pullBack(own(x, k), paths.get(k).backward(margins.get(k), inVariances, inSeries[k])),
          0,
          gradient,
          size * k,
          size);
    }
    if (student) {
      int last = size * series.length;
      gradient[last] =
          law.slope(series.length, distances, day -> 1)
              * Math.pow(law.degreesOfFreedom(), 2)
              * SPAN
              * Math.sin(2 * x[last]);
    }
    return value;
  }
}
