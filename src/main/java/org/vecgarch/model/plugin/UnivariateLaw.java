package org.vecgarch.model.plugin;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;

/** One member of a {@link DistributionFamily}. Immutable. */
public final class UnivariateLaw {
  private final DistributionFamily family;
  private final Specification specification;
  private final double[] shape;
  private final DoubleUnaryOperator logDensity;
  private volatile ProbabilityTable table;

  private UnivariateLaw(DistributionFamily family, Specification specification, double[] shape) {
    this.family = family;
    this.specification = specification;
    this.shape = shape.clone();
    logDensity = family.logDensity(shape(), specification);
  }

  /** The member that a search starts from. */
  public static UnivariateLaw of(DistributionFamily family, Specification specification) {
    return new UnivariateLaw(
        family, specification, family.shape().stream().mapToDouble(Unknown::start).toArray());
  }

  /** Another member of the same family. */
  public UnivariateLaw with(double[] otherShape) {
    return new UnivariateLaw(family, specification, otherShape);
  }

  /** The family that it belongs to. */
  public DistributionFamily family() {
    return family;
  }

  /** The values of the family's {@link DistributionFamily#shape}. */
  public double[] shape() {
    return shape.clone();
  }

  /** This law as a Gaussian or a Student-t, if it is one. */
  public Optional<Distribution> elliptical() {
    return family.elliptical(shape);
  }

  /** Of a standardised shock. */
  public double logDensity(double z) {
    return logDensity.applyAsDouble(z);
  }

  /** The logarithm of F/(1 − F), which unlike the probability F keeps its digits in both tails. */
  public double logOdds(double z) {
    return table().logOdds(z);
  }

  /** The inverse of {@link #logOdds}. */
  public double quantileAtLogOdds(double logOdds) {
    return table().quantile(logOdds);
  }

  /** The mean of |z| to a power, counting only the negative z or only the positive ones. */
  public double partialMoment(double power, boolean negative) {
    return ProbabilityTable.integrate(
        z -> z < 0 == negative ? Math.pow(Math.abs(z), power) * Math.exp(logDensity(z)) : 0);
  }

  private ProbabilityTable table() {
    if (table == null) {
      table = new ProbabilityTable(logDensity);
    }
    return table;
  }
}
