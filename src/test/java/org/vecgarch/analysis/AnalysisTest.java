package org.vecgarch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.risk.LeastVariance;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class AnalysisTest {
  private static final Panel PANEL = Samples.shipped(3, 600);
  private static final Analysis DCC = Analysis.of("dcc", PANEL, FitOptions.standard());

  @Test
  void thePathsAreThoseOfTheFilter() {
    History history = DCC.history();
    DMatrixRMaj h = DCC.model().filter(PANEL).covariance(400);
    assertThat(history.correlations().names())
        .containsExactly("SIM1:SIM2", "SIM1:SIM3", "SIM2:SIM3");
    assertThat(history.correlations().column("SIM1:SIM3")[400])
        .isCloseTo(Matrices.correlation(h).get(0, 2), within(1e-14));
    assertThat(history.hedgeRatios().column("SIM3:SIM1")[400])
        .isCloseTo(h.get(0, 2) / h.get(0, 0), within(1e-14));
    assertThat(DCC.history(List.of("SIM3", "SIM2")).covariances().column("SIM3:SIM2")[400])
        .isEqualTo(h.get(1, 2));
    assertThat(history.meanCorrelations()[400])
        .isCloseTo(Vectors.mean(Matrices.row(history.correlations().values(), 400)), within(1e-14));
    double[] raw = Matrices.times(Matrices.inverse(h), Vectors.filled(3, 1));
    Checks.assertClose(
        Matrices.row(history.weights(false).values(), 400),
        Vectors.scaled(1 / Vectors.sum(raw), raw),
        1e-12);
  }

  @Test
  void aHedgeRemovesTheSquaredCorrelation() {
    Panel panel =
        Samples.panel(Samples.correlated(Samples.gaussian(20_000, 2, new Random(1)), 0.8));
    History.Hedge hedge =
        Analysis.of("ccc", panel, FitOptions.standard()).history().hedges().get(0);
    assertThat(List.of(hedge.effectiveness(), hedge.constantEffectiveness()))
        .allSatisfy(share -> assertThat(share).isCloseTo(0.64, within(0.015)));
    assertThat(hedge.meanRatio()).isCloseTo(0.8, within(0.015));
  }

  /**
   * The conditions of Karush, Kuhn and Tucker: held assets add the same risk, and the others more.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 12, 40, 90})
  void theLongOnlyPortfolioIsOptimal(int n) {
    Random random = new Random(n);
    for (int trial = 0; trial < 20; trial++) {
      double[] loadings = random.doubles(n, 0.5, 3).toArray();
      DMatrixRMaj h =
          Matrices.plus(
              Samples.positiveDefinite(n, random), trial, Matrices.outer(loadings, loadings));
      double[] w = LeastVariance.weights(h, true);
      double[] risks = Matrices.times(h, w);
      double variance = Vectors.dot(w, risks);
      assertThat(Vectors.sum(w)).isCloseTo(1, within(1e-12));
      assertThat(IntStream.range(0, n))
          .allMatch(
              i ->
                  w[i] > 0
                      ? Math.abs(risks[i] / variance - 1) < 1e-9
                      : w[i] == 0 && risks[i] / variance > 1 - 1e-9);
    }
  }

  @Test
  void aMarginsResponseAndNewsImpactHaveTheirClosedForms() {
    Model model =
        Samples.model(
            "ccc",
            "'omega': [0.1, 0.1], 'alpha': [0.05, 0.1], 'beta': [0.8, 0.8], 'gamma': [0.1, 0],"
                + " 'target': [[1, 0.4], [0.4, 1]]");
    ImpulseResponses responses = ImpulseResponses.of(model);
    assertThat(responses.to(0, new int[] {0}).get(4, 0, 0))
        .isCloseTo((0.15 * 9 - 0.1) * Math.pow(0.9, 4), within(1e-12));
    Checks.assertClose(
        responses.newsImpact(0, new double[] {-2, 2}), new double[] {0.9 + 0.6, 0.9 + 0.2}, 1e-12);
  }

  /**
   * Y follows X by a day, with uncorrelated shocks of equal size: X then makes up 0.25 of Y's 1.25.
   */
  @Test
  void connectednessMeetsAWorkedCase() {
    Model var = Samples.model("ewma", "'decay': 0.9, 'mu': [0, 0], 'Phi': [[0, 0], [0.5, 0]]");
    Model apart =
        Model.of(
                "ewma",
                new Model.Basis(
                    var.assets(),
                    true,
                    var.basis().mean(),
                    CommonOps_DDRM.identity(2),
                    Frequency.UNKNOWN,
                    Quantity.RETURNS,
                    Optional.empty(),
                    false),
                var.dynamics(),
                Distribution.NORMAL)
            .withMeanTerms(var.meanTerms());
    Connectedness table = Connectedness.of(apart).orElseThrow();
    Checks.assertClose(table.shares().data, new double[] {100, 0, 20, 80}, 1e-12);
    Checks.assertClose(
        new double[] {table.total(), table.net(0), table.fromOthers(1)},
        new double[] {10, 20, 20},
        1e-12);
  }

  @Test
  void estimatesCarryNamesAndTheirCovarianceHoldsTheirErrors() {
    Estimates estimates =
        Analysis.of("ccc", PANEL, FitOptions.standard().with("mean", "var")).estimates();
    assertThat(estimates.coefficients())
        .extracting(Coefficient::label)
        .contains("alpha[SIM2]", "target[SIM3,SIM1]", "Phi[SIM1,SIM3 lag 1]")
        .doesNotContain("target[SIM1,SIM3]");
    Checks.assertClose(
        Matrices.deviations(estimates.covariance()),
        estimates.withErrors().stream().mapToDouble(Coefficient::standardError).toArray(),
        1e-12);
    assertThat(new Coefficient("", "", 0, 0, -3.92, 2, 2, true).pValue())
        .isCloseTo(0.05, within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("org.vecgarch.model.ModelsTest#names")
  void everyEstimateHasALabelOfItsOwn(String name) {
    Analysis analysis = Analysis.of(name, PANEL.first(2).rows(0, 300), FitOptions.standard());
    assertThat(analysis.estimates().coefficients())
        .extracting(Coefficient::label)
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }
}
