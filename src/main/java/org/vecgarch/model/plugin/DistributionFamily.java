package org.vecgarch.model.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;

/**
 * A distribution of one asset's standardised shocks, with a mean of zero and a variance of one. An
 * author writes its density, from which probabilities, quantiles and draws follow.
 *
 * <p>Under {@code --distribution} or {@code --margin-distribution} each asset has a shape of its
 * own, and a copula joins the assets.
 */
public interface DistributionFamily extends Part {
  /** The parameters of its shape, if any. */
  List<Unknown> shape();

  /** The log-density at one shape. It must be finite on the whole line. */
  DoubleUnaryOperator logDensity(double[] shape, Specification specification);

  /** In the field's words, such as "skewed Student-t". */
  default String description() {
    return id();
  }

  /** The multivariate law that it is a margin of, for the Gaussian and the Student-t. */
  default Optional<Distribution> elliptical(double[] shape) {
    return Optional.empty();
  }
}
