package org.vecgarch.optim;

/** What an optimisation cost. */
public record Effort(int gradientCalls, int hessianProducts, int factorisations) {
  /** No work. */
  public static final Effort NONE = new Effort(0, 0, 0);

  /** The cost of both. */
  public Effort plus(Effort other) {
    return new Effort(
        gradientCalls + other.gradientCalls,
        hessianProducts + other.hessianProducts,
        factorisations + other.factorisations);
  }
}
