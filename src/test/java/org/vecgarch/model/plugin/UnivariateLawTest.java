package org.vecgarch.model.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.law.SkewedT;
import org.vecgarch.support.Checks;

class UnivariateLawTest {
  private static UnivariateLaw skewed(double nu, double skew) {
    return UnivariateLaw.of(new SkewedT(), Specification.STANDARD).with(new double[] {nu, skew});
  }

  /** The probability below a negative number, at unit variance. */
  private static double below(double nu, double z) {
    return new TDistribution(nu).cumulativeProbability(z * Math.sqrt(nu / (nu - 2)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.1, 3, 7.5, 200})
  void theTableGivesStudentsProbabilitiesFarIntoBothTails(double nu) {
    UnivariateLaw law = Elliptical.marginOf(new Distribution(nu));
    for (double z = 0.001; z < 40; z *= 1.37) {
      double odds = Math.log(below(nu, -z) / (1 - below(nu, -z)));
      assertThat(law.logOdds(-z)).isCloseTo(odds, within(1e-7 * (1 - odds)));
      assertThat(law.logOdds(z)).isCloseTo(-odds, within(1e-7 * (1 - odds)));
      assertThat(law.quantileAtLogOdds(odds)).isCloseTo(-z, within(1e-7 * (1 + z)));
    }
  }

  /** Hansen's two pieces meet at the mode, which has (1 − λ)/2 below it. */
  @ParameterizedTest
  @CsvSource({"5, -0.3", "3, 0.6", "40, 0.95"})
  void theSkewedStudentHasUnitVarianceAndHansensProbabilities(double nu, double skew) {
    UnivariateLaw law = skewed(nu, skew);
    assertThat(law.partialMoment(1, false)).isCloseTo(law.partialMoment(1, true), within(1e-7));
    assertThat(law.partialMoment(2, false) + law.partialMoment(2, true)).isCloseTo(1, within(1e-6));
    double mode = law.quantileAtLogOdds(Math.log((1 - skew) / (1 + skew)));
    assertThat(law.logDensity(mode))
        .isGreaterThan(Math.max(law.logDensity(mode - 0.01), law.logDensity(mode + 0.01)));
  }

  /** From arch 9.0.0: SkewStudent().ppf([0.01, 0.5, 0.99], [5, -0.3]). */
  @Test
  void itsQuantilesAreArchs() {
    Checks.assertClose(
        Arrays.stream(new double[] {1 / 99.0, 1, 99})
            .map(odds -> skewed(5, -0.3).quantileAtLogOdds(Math.log(odds)))
            .toArray(),
        new double[] {-3.07976678, 0.12451997, 2.01763086},
        1e-6);
  }
}
