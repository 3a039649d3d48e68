package org.vecgarch.model.internal;

import java.util.function.IntToDoubleFunction;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;

/**
 * How a likelihood picks the shocks' distribution, given each day's z'H⁻¹z.
 *
 * <p>With {@link #STUDENT} every evaluation takes the best ν. The gradient of that profile is the
 * gradient at fixed ν, so no optimiser needs a coordinate for it.
 */
@FunctionalInterface
public interface LawChoice {
  LawChoice NORMAL = fixed(Distribution.NORMAL);
  LawChoice STUDENT = Distribution::bestStudent;

  /** {@code weight} gives each day's share in the likelihood. */
  Distribution choose(int dimension, double[] distances, IntToDoubleFunction weight);

  /** The same choice for a likelihood whose days have these weights. */
  default LawChoice weighted(double[] weights) {
    return (dimension, distances, weight) -> choose(dimension, distances, t -> weights[t]);
  }

  static LawChoice fixed(Distribution distribution) {
    return (dimension, distances, weight) -> distribution;
  }

  static LawChoice of(FitOptions options) {
    return options.isStudent() ? STUDENT : NORMAL;
  }
}
