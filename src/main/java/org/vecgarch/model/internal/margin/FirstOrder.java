package org.vecgarch.model.internal.margin;

import java.util.Arrays;
import org.vecgarch.model.plugin.Margin;

/** A margin whose whole state is one variance, which its loops can keep in a register. */
public interface FirstOrder extends Margin {
  /** Tomorrow's variance, from today's and today's shock. */
  double next(double variance, double shock);

  /**
   * The derivatives of {@link #next}. Adds {@code weight} times those in the values to the first
   * entries of {@code out}, and sets the two after them to those in the variance and in the shock.
   */
  void slopes(double variance, double shock, double next, double weight, double[] out);

  @Override
  default void observe(double[] state, double shock) {
    state[0] = next(state[0], shock);
  }

  @Override
  default void forward(double[] series, double first, double[] variances) {
    double variance = first;
    for (int t = 0; t < series.length; t++) {
      variances[t] = variance;
      variance = next(variance, series[t]);
    }
  }

  @Override
  default double[] backward(
      double[] series, double[] variances, double[] inVariances, double[] inSeries) {
    int size = names().size();
    double[] sums = new double[size + 2];
    double adjoint = inVariances[series.length - 1];
    for (int t = series.length - 2; t >= 0; t--) {
      slopes(variances[t], series[t], variances[t + 1], adjoint, sums);
      inSeries[t] += adjoint * sums[size + 1];
      adjoint = inVariances[t] + adjoint * sums[size];
    }
    return Arrays.copyOf(sums, size);
  }
}
