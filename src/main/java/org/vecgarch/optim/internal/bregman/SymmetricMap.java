package org.vecgarch.optim.internal.bregman;

/** A symmetric linear map, known by its products. */
@FunctionalInterface
public interface SymmetricMap {
  /** Adds scale times the image of a direction to {@code out}. */
  void addTimes(double scale, double[] direction, double[] out);

  default double[] times(double[] direction) {
    double[] out = new double[direction.length];
    addTimes(1, direction, out);
    return out;
  }
}
