package org.vecgarch.model.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.random.RandomDataGenerator;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Law;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * A law of its own for each asset, joined by the Gaussian or Student-t copula with H's
 * correlations. A standardised shock's <em>score</em> has the same probability below it under the
 * copula's own margin, at unit variance.
 *
 * @param joint the law of the scores
 * @param common its margin
 */
public record Copula(List<UnivariateLaw> margins, Distribution joint, UnivariateLaw common)
    implements Law {
  public static final String DEGREES = "copula_nu";

  public static Copula of(List<UnivariateLaw> margins, Distribution joint) {
    return new Copula(margins, joint, Elliptical.marginOf(joint));
  }

  public double score(int asset, double z) {
    return common.quantileAtLogOdds(margins.get(asset).logOdds(z));
  }

  @Override
  public Law marginal(int[] assets) {
    return new Copula(Arrays.stream(assets).mapToObj(margins::get).toList(), joint, common);
  }

  @Override
  public String description() {
    return margins.get(0).family().description()
        + (margins.size() == 1 ? "" : ", joined by a " + joint.description() + " copula");
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(Laws.parameters(margins));
    if (!joint.isNormal()) {
      all.add(Parameter.of(DEGREES, joint.degreesOfFreedom()));
    }
    return all;
  }

  @Override
  public double logDensity(double[] covariance, double[] shock) {
    double[] volatilities = Vech.of(shock.length).deviations(covariance);
    double[] scaled = new double[shock.length];
    double ratio = 0;
    for (int i = 0; i < shock.length; i++) {
      double z = shock[i] / volatilities[i];
      double score = score(i, z);
      scaled[i] = score * volatilities[i];
      ratio += margins.get(i).logDensity(z) - common.logDensity(score);
    }
    return joint.logDensity(covariance, scaled) + ratio;
  }

  @Override
  public Consumer<double[]> sampler(double[] covariance, RandomDataGenerator random) {
    double[] volatilities = Vech.of(margins.size()).deviations(covariance);
    return joint
        .sampler(covariance, random)
        .andThen(
            shock ->
                Arrays.setAll(
                    shock,
                    i ->
                        volatilities[i]
                            * margins
                                .get(i)
                                .quantileAtLogOdds(common.logOdds(shock[i] / volatilities[i]))));
  }
}
