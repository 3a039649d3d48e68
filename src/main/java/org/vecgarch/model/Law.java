package org.vecgarch.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.random.RandomDataGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;

/**
 * The joint distribution of one day's shocks, given the day's matrix H as a vech. Immutable.
 *
 * <p>{@link Distribution} is the elliptical kind, whose likelihoods and risks have fast closed
 * forms. Under any other, value at risk and later days' covariances are simulated.
 */
public interface Law {
  /** In the field's words, such as "Student-t". */
  String description();

  /** Those of its shape. */
  List<Parameter> parameters();

  /** Of returns less their mean. NaN if H is not positive definite. */
  double logDensity(double[] covariance, double[] shock);

  /** Fills an array with a new draw at each call. */
  Consumer<double[]> sampler(double[] covariance, RandomDataGenerator random);

  /** The law of some of the assets alone, by their places, which scores a day with gaps. */
  default Law marginal(int[] assets) {
    return elliptical()
        .orElseThrow(
            () ->
                new InputException(
                    description()
                        + " shocks cannot score a day with gaps; use "
                        + Choices.hint("gaps", "drop")));
  }

  /** This law as a Gaussian or a Student-t, if it is one. */
  default Optional<Distribution> elliptical() {
    return Optional.empty();
  }
}
