package org.vecgarch.optim.internal;

/** A smooth function without constraints, with its gradient. */
@FunctionalInterface
public interface Differentiable {
  /** Returns the value, infinite outside the domain, and fills a zeroed array with the gradient. */
  double evaluate(double[] x, double[] gradient);
}
