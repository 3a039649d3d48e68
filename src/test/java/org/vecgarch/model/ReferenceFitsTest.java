package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.SharedData;

/** Log-likelihoods on the paper's data against the numpy prototype, rmgarch and BEKKs. */
class ReferenceFitsTest {
  private static double fit(String model, int n, FitOptions options) {
    Fit fit = Models.fit(model, SharedData.paper(n), options);
    assertThat(fit.converged()).as(model).isTrue();
    return fit.logLikelihood();
  }

  private static double fit(String model, int n) {
    return fit(model, n, FitOptions.standard());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2851.678, 2867.100, 2867.100",
    "2, 5764.776, 5728.774, 5820.193",
    "3, 9385.107, 9416.908, 9506.214",
    "4, 13124.327, 13260.400, 13356.225",
    "5, 16529.116, 16719.529, 16974.860",
    "6, 19681.719, 20104.769, 20389.264",
    "7, 21810.178, 22726.619, 23148.092",
    "8, 24604.050, 26026.568, 26470.261"
  })
  void theRivalsMatchThePrototype(int n, double ewma, double ogarch, double dcc) {
    assertThat(fit("ewma", n)).isCloseTo(ewma, within(0.05));
    assertThat(fit("ogarch", n, FitOptions.standard().with("components", "covariance")))
        .isCloseTo(ogarch, within(0.05));
    assertThat(fit("dcc", n)).isCloseTo(dcc, within(0.05));
  }

  @Test
  void dccMatchesRmgarch() {
    assertThat(fit("dcc", 8)).isCloseTo(26470.348, within(0.2));
    assertThat(fit("dcc", 8, FitOptions.standard().with("distribution", "t")))
        .isCloseTo(27081.020, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 5803.359, 5804.719, 5807.625",
    "4, 13277.900, 13287.259, 13319.250",
    "6, 20152.672, 20251.134, 20272.711",
    "8, 26057.581, 26248.055, 26270.461"
  })
  void eachBekkReachesBekks(int n, double scalar, double diagonal, double full) {
    double[] ours = {
      fit("scalar-bekk", n),
      fit("diagonal-bekk", n),
      Models.fit("bekk", SharedData.paper(n), FitOptions.standard().withStart(Start.INTERIOR))
          .logLikelihood()
    };
    assertThat(ours).isSorted();
    // The references have three decimals.
    assertThat(Vectors.plus(ours, -1, new double[] {scalar, diagonal, full}))
        .satisfies(
            gaps -> assertThat(Arrays.stream(gaps).min().orElseThrow()).isGreaterThan(-0.0005));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void largerFamiliesAreAtLeastAsLikely(int n) {
    assertThat(fit("gogarch", n)).isGreaterThanOrEqualTo(Math.max(fit("ogarch", n), fit("ica", n)));
    assertThat(new double[] {fit("ccc", n), fit("dcc", n), fit("adcc", n) + 1e-6}).isSorted();
  }
}
