package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

/**
 * Each part finds the parameters that its returns were drawn with, within its own standard errors.
 */
class PartsRecoveryTest {
  private static final int DAYS = 6000;
  private static final String GARCH =
      "'omega': [0.05, 0.1], 'alpha': [0.1, 0.15], 'beta': [0.85, 0.75], ";
  private static final String DCC = "'a': 0.05, 'b': 0.9, 'target': [[1, 0.5], [0.5, 1]]";
  private static final String SKEWED = "'margin_nu': [6, 9], 'margin_skew': [-0.3, 0.2], ";
  private static final String MOMENTS =
      "'positive_moment': [0.5, 0.5], 'negative_moment': [0.5, 0.5], ";
  private static final String APART = "'mixing': [[1, 0], [0, 1]]";

  private static void assertRecovers(
      String family, String parts, String parameters, Regressors regressors, String... estimated) {
    Model truth = Samples.model(family, parts, parameters);
    assertRecovers(truth, truth.simulate(DAYS, 200, 11, regressors).returns(), parts, estimated);
  }

  static void assertRecovers(Model truth, Panel panel, String parts, String... estimated) {
    Analysis analysis = Analysis.of(truth.name(), panel, Samples.options(parts));
    assertThat(analysis.fit().converged()).isTrue();
    assertThat(analysis.fit().logLikelihood()).isGreaterThan(truth.logLikelihood(panel));
    for (String name : estimated) {
      assertThat(analysis.estimates().coefficients())
          .filteredOn(one -> one.name().equals(name))
          .isNotEmpty()
          .allSatisfy(
              one -> {
                double wanted = Checks.parameter(truth, name).get(one.row(), one.column());
                assertThat(one.value())
                    .as(one.toString())
                    .isCloseTo(wanted, within(3.5 * one.standardError()));
                // An error this small also tells the term from none.
                assertThat(one.standardError()).as(one.toString()).isLessThan(Math.abs(wanted) / 2);
              });
    }
  }

  @Test
  void skewedMarginsUnderAStudentCopula() {
    assertRecovers(
        "dcc",
        "margin-distribution=skew-t copula=t",
        GARCH + SKEWED + "'copula_nu': 5, " + DCC,
        Regressors.NONE,
        "alpha",
        "beta",
        "margin_nu",
        "margin_skew",
        "copula_nu",
        "a",
        "b");
  }

  @Test
  void studentMarginsUnderAGaussianCopula() {
    assertRecovers(
        "dcc",
        "distribution=t copula=gaussian",
        GARCH + "'margin_nu': [4, 8], " + DCC,
        Regressors.NONE,
        "margin_nu",
        "a",
        "b");
  }

  @Test
  void aparch() {
    assertRecovers(
        "garch",
        "margins=aparch",
        GARCH + MOMENTS + "'gamma': [0.5, -0.4], 'power': [1.2, 1.7], " + APART,
        Regressors.NONE,
        "omega",
        "alpha",
        "beta",
        "gamma",
        "power");
  }

  /** The returns come from a recursion written out here, with no code of the model's. */
  @Test
  void aSecondLagAndARegressor() {
    Random random = new Random(3);
    DMatrixRMaj x = new DMatrixRMaj(DAYS, 1);
    Arrays.setAll(x.data, t -> random.nextDouble() < 0.1 ? 1 : 0);
    DMatrixRMaj e = new DMatrixRMaj(DAYS, 2);
    DMatrixRMaj h = e.createLike();
    for (int t = 0; t < DAYS; t++) {
      for (int i = 0; i < 2; i++) {
        double last = t < 1 ? Math.sqrt(0.5) : e.get(t - 1, i);
        double before = t < 2 ? 1 : Math.pow(e.get(t - 2, i), 2) * (e.get(t - 2, i) < 0 ? 2 : 1);
        h.set(
            t,
            i,
            t == 0
                ? 1
                : 0.1
                    + (last < 0 ? 0.2 : 0.1) * last * last
                    + 0.12 * (t < 2 ? 1.5 : before)
                    + 0.5 * h.get(t - 1, i)
                    + 0.8 * x.get(t));
        e.set(t, i, Math.sqrt(h.get(t, i)) * random.nextGaussian());
      }
    }
    String parts = "margins=gjr order=2,1 variance-regressors=news";
    Model truth =
        Samples.model(
            "garch",
            parts,
            MOMENTS
                + "'omega': [0.1, 0.1], 'alpha': [0.1, 0.1], 'alpha_2': [0.12, 0.12], 'beta': [0.5,"
                + " 0.5], 'gamma': [0.1, 0.1], 'gamma_2': [0.12, 0.12], 'lambda_news': [0.8, 0.8],"
                + " 'mean_news': [0.1, 0.1], "
                + APART);
    Panel panel =
        Panel.of(truth.assets(), List.of(), e, true)
            .withRegressors(Regressors.of(List.of("news"), x));
    CovariancePath path = truth.filter(panel);
    Checks.assertClose(
        IntStream.range(0, DAYS).mapToDouble(t -> path.get(t, 1, 1)).toArray(),
        Matrices.column(h, 1),
        1e-12);
    assertRecovers(
        truth,
        panel,
        parts,
        "omega",
        "alpha",
        "alpha_2",
        "beta",
        "gamma",
        "gamma_2",
        "lambda_news");
  }

  @Test
  void aRegressorThroughTheModelsOwnSimulation() {
    DMatrixRMaj x = new DMatrixRMaj(DAYS, 1);
    Arrays.setAll(x.data, t -> t % 7 == 3 ? 1 : 0);
    assertRecovers(
        "ccc",
        "variance-regressors=news",
        GARCH.replace("0.85", "0.6").replace("0.75", "0.5").replace("0.05", "0.2")
            + "'lambda_news': [1, 0.5], 'mean_news': [0.14, 0.14], 'target': [[1, 0.5], [0.5, 1]]",
        Regressors.of(List.of("news"), x),
        "lambda_news",
        "beta");
  }

  /** Its dynamics are fitted under the Gaussian, and each asset's shape after them. */
  @Test
  void skewedShocksUnderAnyOtherModel() {
    Model truth =
        Samples.model(
            "ogarch",
            "distribution=skew-t",
            GARCH + SKEWED + "'mixing': [[0.8, -0.6], [0.6, 0.8]]");
    Model fitted =
        Models.fit(
                "bekk",
                truth.simulate(3000, 200, 5).returns(),
                Samples.options("distribution=skew-t").withStart(Start.INTERIOR))
            .model();
    assertThat(Checks.parameter(fitted, "margin_skew").data)
        .containsExactly(new double[] {-0.3, 0.2}, within(0.07));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void noFormEndsBelowOneThatItNests(int asset) {
    Panel panel = Samples.shipped(3, 700).select(List.of("SIM" + (asset + 1)));
    for (String chain :
        List.of(
            "margins=garch; margins=gjr; margins=aparch",
            "order=1,0; order=1,1; order=2,1; order=2,2",
            "distribution=t; distribution=skew-t")) {
      double[] values =
          Arrays.stream(chain.split("; "))
              .mapToDouble(
                  parts -> Models.fit("garch", panel, Samples.options(parts)).logLikelihood())
              .toArray();
      IntStream.range(1, values.length)
          .forEach(k -> assertThat(values[k]).as(chain).isGreaterThan(values[k - 1] - 0.01));
    }
  }

  private static Regressors crisis() {
    DMatrixRMaj x = new DMatrixRMaj(DAYS, 1);
    Arrays.setAll(x.data, t -> t % 1000 >= 750 ? 1 : 0);
    return Regressors.of(List.of("crisis"), x);
  }

  @Test
  void aCrisisInTheCorrelations() {
    assertRecovers(
        "dcc",
        "correlation-regressors=crisis",
        GARCH + "'shift': [0.5], 'regressor_means': [0.25], " + DCC,
        crisis(),
        "shift",
        "a",
        "b");
  }

  @Test
  void aCrisisInABekksConstant() {

    Model truth =
        Samples.model(
            "diagonal-bekk",
            "variance-regressors=crisis",
            "'C': [[0.3, 0], [0.15, 0.3]], 'A': [0.3, 0.25], 'B': [0.85, 0.88], 'D_1': [[0.3, 0],"
                + " [0.3, 0.15]], 'regressor_means': [0.25]");
    Model found =
        Models.fit(
                "diagonal-bekk",
                truth.simulate(DAYS, 200, 3, crisis()).returns(),
                Samples.options("variance-regressors=crisis"))
            .model();
    assertThat(Checks.parameter(found, "D_1").data)
        .containsExactly(Checks.parameter(truth, "D_1").data, within(0.07));
  }
}
