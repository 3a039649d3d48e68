package org.vecgarch.model.internal.margin;

import org.vecgarch.model.plugin.Margin;

/** One series' variances under a margin, and the way back from a gradient in them. */
public final class VariancePath {
  /** The variances of the last {@link #forward}. */
  public final double[] variances;

  private final double[] series;

  /** The array is read anew each time, so the caller may change it in between. */
  public VariancePath(double[] series) {
    this.series = series;
    variances = new double[series.length];
  }

  public void forward(Margin margin, double first) {
    margin.forward(series, first, variances);
  }

  /**
   * Turns a gradient in the variances into one in the margin's values. It adds to {@code inSeries}
   * what reaches the series by way of them, at a fixed first variance.
   */
  public double[] backward(Margin margin, double[] inVariances, double[] inSeries) {
    return margin.backward(series, variances, inVariances, inSeries);
  }
}
