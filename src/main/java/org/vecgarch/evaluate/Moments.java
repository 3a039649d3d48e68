package org.vecgarch.evaluate;

/** A running mean with its Monte Carlo standard error. Numbers that are not finite are left out. */
public final class Moments {
  private int count;
  private double mean;
  private double squares;

  public void add(double value) {
    if (Double.isFinite(value)) {
      count++;
      double step = value - mean;
      mean += step / count;
      squares += step * (value - mean);
    }
  }

  public void add(boolean success) {
    add(success ? 1 : 0);
  }

  public int count() {
    return count;
  }

  /** NaN without any number. */
  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** NaN with fewer than two numbers. */
  public double standardError() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1) / count);
  }
}
