package org.vecgarch.model.internal.dcc;

import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.optim.internal.Sphere;

/** The {@link Sphere} angles of b, a and δ·g. */
record Weights(double asymmetryCost) implements Likelihood.Chart {
  @Override
  public double[] point(double[] angles) {
    return scaled(Sphere.shares(angles), 1 / asymmetryCost);
  }

  @Override
  public double[] pullBack(double[] angles, double[] gradient) {
    return Sphere.fromShares(angles, scaled(gradient, 1 / asymmetryCost));
  }

  double[] angles(double[] weights) {
    return Sphere.angles(scaled(weights, asymmetryCost));
  }

  private static double[] scaled(double[] values, double factor) {
    double[] out = values.clone();
    if (out.length == 3) {
      out[2] *= factor;
    }
    return out;
  }
}
