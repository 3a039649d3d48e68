package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class ArmaTest {
  private static final String GARCH =
      "'omega': [0.05, 0.1], 'alpha': [0.1, 0.15], 'beta': [0.85, 0.75], 'target': [[1, 0.5], [0.5,"
          + " 1]], ";
  private static final Model TRUTH =
      Samples.model(
          "ccc",
          "mean=arma ma-lags=2",
          GARCH + "'mu': [0.3, -0.2], 'phi': [[0.6], [-0.5]], 'theta': [[0.3, -0.2], [-0.2, 0.3]]");

  /**
   * The log-likelihood, written out anew. fGarch takes the first shocks as zero, and we take the
   * days before the first as calm.
   *
   * @param x the intercept, φ, θ, ω, α and β
   */
  private static double plain(double[] z, int p, int q, double[] x, boolean asFgarch) {
    double level = x[0] / (1 - Arrays.stream(x, 1, 1 + p).sum());
    double[] e = new double[z.length];
    for (int t = asFgarch ? Math.max(p, q) : 0; t < z.length; t++) {
      e[t] = z[t] - x[0];
      for (int k = 1; k <= p; k++) {
        e[t] -= x[k] * (t < k ? level : z[t - k]);
      }
      for (int k = 1; k <= Math.min(q, t); k++) {
        e[t] -= x[p + k] * e[t - k];
      }
    }
    double[] garch = Arrays.copyOfRange(x, 1 + p + q, x.length);
    double moment = Vectors.dot(e, e) / e.length;
    double h = asFgarch ? garch[0] + (garch[1] + garch[2]) * moment : moment;
    double sum = 0;
    for (double shock : e) {
      sum -= (Math.log(2 * Math.PI * h) + shock * shock / h) / 2;
      h = garch[0] + garch[1] * shock * shock + garch[2] * h;
    }
    return sum;
  }

  /** src/test/resources/peers/figures.R prints fGarch's likelihoods and estimates. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          DEM, 1, 1, -1103.902, -0.0084167 -0.372077 0.427632 0.0115033 0.160022 0.796083
          DEM, 1, 2, -1103.813, -0.00827041 -0.339012 0.392647 -0.00712585 0.011536 0.160297 0.79569
          DEM, 2, 1, -1103.811, -0.00836921 -0.349067 -0.00680231 0.402649 0.0115365 0.1603 0.795684
          AA, 1, 1, -11442.804, 0.00869597 -0.549221 0.572918 0.0450888 0.0414307 0.951655
          AA, 1, 2, -11439.524, 0.00562429 -0.328337 0.34523 -0.0200971 0.0455823 0.0417407 0.951303
          AA, 2, 1, -11439.501, 0.00581765 -0.347531 -0.0203292 0.364172 0.0455769 0.0417398 0.951305
          AEP, 1, 1, -8037.094, 0.0110256 0.813549 -0.825951 0.0350464 0.0981045 0.88303
          AEP, 1, 2, -8033.590, 0.0475645 0.190412 -0.187587 -0.0344424 0.0355017 0.0990069 0.881914
          AEP, 2, 1, -8033.638, 0.048695 0.205241 -0.0341047 -0.202567 0.0354889 0.0989815 0.881943
          """)
  void itAgreesWithFgarchOnTheSameStart(
      String asset, int p, int q, double theirs, String estimates) {
    Panel panel =
        (asset.equals("DEM")
                ? SharedData.demGbp()
                : SharedData.read("stocks8-2000-2019.csv").select(List.of(asset)))
            .inUnits(true);
    double[] z = panel.returns().data;
    double[] peer = Arrays.stream(estimates.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(plain(z, p, q, peer, true)).isCloseTo(theirs, within(0.005));
    Fit fit =
        Models.fit("garch", panel, Samples.options("mean=arma lags=%s ma-lags=%s".formatted(p, q)));
    double[] own =
        Stream.of("mu", "phi", "theta", "omega", "alpha", "beta")
            .flatMapToDouble(name -> Arrays.stream(Checks.parameter(fit.model(), name).data))
            .toArray();
    own[0] *= fit.model().meanTerms().levelToIntercept().get(0);

    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood()).isCloseTo(plain(z, p, q, own, false), within(1e-6));
    // On the ridge where the roots cancel, our search may find a higher optimum.
    boolean isSameOptimum = Math.abs(own[1] - peer[1]) < 0.1;
    assertThat(fit.logLikelihood() - plain(z, p, q, peer, false))
        .isBetween(-0.005, isSameOptimum ? 0.05 : 20);
  }

  @Test
  void aKnownTruthIsRecoveredWithinItsErrors() {
    PartsRecoveryTest.assertRecovers(
        TRUTH,
        TRUTH.simulate(6000, 200, 11).returns(),
        "mean=arma ma-lags=2",
        "mu",
        "phi",
        "theta",
        "alpha");
  }

  @Test
  void aKnownTruthIsRecoveredThroughGaps() {
    DMatrixRMaj returns = TRUTH.simulate(6000, 200, 12).returns().returns().copy();
    IntStream.range(0, 1500).forEach(t -> returns.set(t, 1, Double.NaN));
    Model found =
        Models.fit(
                "ccc",
                Panel.withGaps(TRUTH.assets(), List.of(), returns, true),
                Samples.options("mean=arma ma-lags=2"))
            .model();
    for (String name : List.of("phi", "theta")) {
      assertThat(Checks.parameter(found, name).data)
          .containsExactly(Checks.parameter(TRUTH, name).data, within(0.1));
    }
  }

  @Test
  void aSavedModelsForecastsAreTheTextbooks() {
    Panel past = TRUTH.simulate(300, 100, 2).returns();
    Forecast forecast = ModelFile.fromJson(ModelFile.toJson(TRUTH), "it").forecast(past, 3);
    DMatrixRMaj e = TRUTH.shocks(past);
    double first =
        0.6 * (past.returns().get(299, 0) - 0.3) + 0.3 * e.get(299, 0) - 0.2 * e.get(298, 0);
    double second = 0.6 * first - 0.2 * e.get(299, 0);
    assertThat(
            IntStream.rangeClosed(1, 3).mapToDouble(step -> forecast.mean(step)[0] - 0.3).toArray())
        .containsExactly(new double[] {first, second, 0.6 * second}, within(1e-12));
    double h1 = forecast.covariance(1).get(0, 0);
    double h2 = 0.05 + 0.95 * h1;
    double h3 = 0.05 + 0.95 * h2;
    // A shock moves the next two returns by φ + θ₁ = 0.9, and by 0.9·φ + θ₂ = 0.34.
    assertThat(forecast.covariance(3).get(0, 0))
        .isCloseTo(h3 + 0.81 * h2 + 0.34 * 0.34 * h1, within(1e-9));
    assertThat(forecast.summedCovariance().get(0, 0))
        .isCloseTo(h3 + 1.9 * 1.9 * h2 + 2.24 * 2.24 * h1, within(1e-9));
  }
}
