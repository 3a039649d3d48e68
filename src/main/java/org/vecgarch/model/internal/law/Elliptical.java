package org.vecgarch.model.internal.law;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.plugin.DistributionFamily;
import org.vecgarch.model.plugin.UnivariateLaw;

/** The two families of {@link Distribution}. */
public enum Elliptical implements DistributionFamily {
  NORMAL,
  T;

  public static final Unknown DEGREES =
      new Unknown("nu", Distribution.FEWEST_DEGREES, Distribution.MOST_DEGREES, 8);

  public static final UnivariateLaw GAUSSIAN = marginOf(Distribution.NORMAL);

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  @Override
  public List<String> holds() {
    return this == T ? List.of(NORMAL.id()) : List.of();
  }

  /** Each asset's own law under a multivariate one. */
  public static UnivariateLaw marginOf(Distribution law) {
    return UnivariateLaw.of(law.isNormal() ? NORMAL : T, Specification.STANDARD)
        .with(law.isNormal() ? new double[0] : new double[] {law.degreesOfFreedom()});
  }

  @Override
  public List<Unknown> shape() {
    return this == T ? List.of(DEGREES) : List.of();
  }

  @Override
  public DoubleUnaryOperator logDensity(double[] shape, Specification specification) {
    double peak = elliptical(shape).orElseThrow().logDensities(1, new double[1], new double[1])[0];
    return this == T
        ? z -> peak - (shape[0] + 1) / 2 * Math.log1p(z * z / (shape[0] - 2))
        : z -> peak - z * z / 2;
  }

  @Override
  public String description() {
    return this == T ? "Student-t" : "Gaussian";
  }

  @Override
  public Optional<Distribution> elliptical(double[] shape) {
    return Optional.of(this == T ? new Distribution(shape[0]) : Distribution.NORMAL);
  }
}
