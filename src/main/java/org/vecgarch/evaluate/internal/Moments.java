package org.vecgarch.evaluate.internal;

import java.io.Serializable;

/** A running mean with its Monte Carlo standard error. Numbers that are not finite are left out. */
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;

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

  /** Takes in another's numbers, by Chan, Golub and LeVeque's update. */
  public Moments merge(Moments other) {
    if (other.count > 0) {
      double share = (double) other.count / (count + other.count);
      double step = other.mean - mean;
      squares += other.squares + step * step * count * share;
      mean += step * share;
      count += other.count;
    }
    return this;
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

  /**
   * That of a share of successes, by Agresti and Coull, which is not zero where a few trials all
   * agree.
   */
  public static double shareError(double share, long trials) {
    double adjusted = (share * trials + 2) / (trials + 4);
    return trials == 0 ? Double.NaN : Math.sqrt(adjusted * (1 - adjusted) / (trials + 4));
  }

  public double shareError() {
    return shareError(mean(), count());
  }
}
