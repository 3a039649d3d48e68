package org.example;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.plugin.DistributionFamily;

/** The generalised error distribution at unit variance. A shape of 2 is Gaussian, and 1 Laplace. */
public final class GeneralisedError implements DistributionFamily {
  @Override
  public String id() {
    return "ged";
  }

  @Override
  public List<Unknown> shape() {
    return List.of(new Unknown("shape", 0.5, 5, 1.5));
  }

  @Override
  public DoubleUnaryOperator logDensity(double[] shape, Specification specification) {
    double power = shape[0];
    double width = Math.exp((Gamma.logGamma(1 / power) - Gamma.logGamma(3 / power)) / 2);
    double peak = Math.log(power / (2 * width)) - Gamma.logGamma(1 / power);
    return z -> peak - Math.pow(Math.abs(z) / width, power);
  }
}
