package org.vecgarch.model;

/**
 * A number that is estimated by maximum likelihood, within bounds. It should be of order one, or at
 * least of 0.01.
 *
 * @param name its name in tables and model files
 * @param lower its least value
 * @param upper its greatest value
 * @param start where the search begins, between the two
 */
public record Unknown(String name, double lower, double upper, double start) {
  /** Checks the order of the three numbers. */
  public Unknown {
    if (!(lower < start && start < upper && Double.isFinite(upper - lower))) {
      throw new IllegalArgumentException(
          "the start of '" + name + "' must lie between finite bounds");
    }
  }
}
