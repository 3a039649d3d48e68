package org.vecgarch.model.internal.law;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.plugin.DistributionFamily;

/**
 * Hansen's (1994) skewed Student-t. It is Fernández and Steel's too, with λ = (ξ² − 1)/(ξ² + 1).
 */
public final class SkewedT implements DistributionFamily {
  @Override
  public String id() {
    return "skew-t";
  }

  @Override
  public String description() {
    return "skewed Student-t";
  }

  @Override
  public List<Unknown> shape() {
    return List.of(Elliptical.DEGREES, new Unknown("skew", -0.99, 0.99, 0));
  }

  @Override
  public DoubleUnaryOperator logDensity(double[] shape, Specification specification) {
    double nu = shape[0];
    double skew = shape[1];
    DoubleUnaryOperator student = Elliptical.T.logDensity(shape, specification);
    // The mean and the standard deviation of the two-piece Student-t.
    double a = 4 * skew * Math.exp(student.applyAsDouble(0)) * (nu - 2) / (nu - 1);
    double b = Math.sqrt(1 + 3 * skew * skew - a * a);
    double logB = Math.log(b);
    return z -> logB + student.applyAsDouble((b * z + a) / (b * z + a < 0 ? 1 - skew : 1 + skew));
  }

  @Override
  public List<String> holds() {
    return List.of(Elliptical.T.id());
  }
}
