package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class SimulatedForecastTest {
  private static ForecastOptions paths(int count, long seed) {
    return new ForecastOptions(ForecastOptions.Method.MODEL, count, seed);
  }

  /**
   * The reference is from 300,000 paths of an independent simulation. The one-day shape gave 0.1209
   * and 0.1633.
   */
  @Test
  void tenDaysOfRiskMeetTheOutsideFigures() {
    Panel panel = SharedData.paper(8).select(List.of("AAPL", "ABT", "AMZN"));
    Forecast forecast =
        Models.fit("dcc", panel, FitOptions.standard().with("distribution", "t"))
            .model()
            .forecast(panel, 10, paths(0, 1));
    Risk risk = forecast.summedRisk(Vectors.filled(3, 1.0 / 3), 0.99);
    assertThat(risk.valueAtRisk()).isCloseTo(0.1129, withinPercentage(1.5));
    assertThat(risk.expectedShortfall()).isCloseTo(0.1413, withinPercentage(2));
  }

  /** The model's own formulas, path by path, with nothing of the recursion under test. */
  @Test
  void aDccsCovariancesAreThoseOfAPlainSimulationAndNotOfItsExpectedPath() {
    Model model =
        Samples.model(
            "dcc",
            "'omega': [0.02, 0.02], 'alpha': [0.1, 0.1], 'beta': [0.88, 0.88], 'a': 0.04, 'b':"
                + " 0.94, 'target': [[1, 0.4], [0.4, 1]]");
    Random random = new Random(1);
    Moments plain = new Moments();
    for (int path = 0; path < 40_000; path++) {
      double[] h = {1, 1};
      double[] q = {1, 0.4, 1};
      double[] e = {0, 0};
      for (int step = 1; step <= 100; step++) {
        Arrays.setAll(h, i -> 0.02 + h[i] * (0.88 + 0.1 * e[i] * e[i]));
        Arrays.setAll(
            q, k -> 0.02 * (k == 1 ? 0.4 : 1) + 0.94 * q[k] + 0.04 * e[k / 2] * e[(k + 1) / 2]);
        double rho = q[1] / Math.sqrt(q[0] * q[2]);
        plain.add(step == 100 ? rho * Math.sqrt(h[0] * h[1]) : Double.NaN);
        e[0] = random.nextGaussian();
        e[1] = rho * e[0] + Math.sqrt(1 - rho * rho) * random.nextGaussian();
      }
    }
    Forecast forecast =
        new Forecaster(
                model,
                Panel.of(model.assets(), List.of(), new DMatrixRMaj(1, 2), true),
                paths(20_000, 1))
            .forecast(100);
    assertThat(forecast.covariance(100).get(0, 1))
        .isCloseTo(
            plain.mean(),
            within(3 * Math.hypot(plain.standardError(), forecast.covarianceError(100).get(0, 1))));
    assertThat(forecast.covariance(100).get(0, 0))
        .isCloseTo(1 - 0.1 * Math.pow(0.98, 99), within(1e-12));
    assertThat(0.4 * forecast.covariance(100).get(0, 0))
        .as("the expected path")
        .isGreaterThan(plain.mean() + 5 * plain.standardError());
  }

  @Test
  void theErrorsMatchTheSpreadOverSeeds() {
    Panel panel = Samples.shipped(2, 400);
    Model model = Models.fit("multiscale", panel, FitOptions.standard()).model();
    double[] weights = {0.7, 0.3};
    DMatrixRMaj found =
        new DMatrixRMaj(
            IntStream.range(0, 100)
                .mapToObj(
                    seed -> {
                      Forecast forecast = model.forecast(panel, 5, paths(2000, seed));
                      Risk risk = forecast.summedRisk(weights, 0.975);
                      Risk error = forecast.summedRiskError(weights, 0.975);
                      return new double[] {
                        risk.valueAtRisk(),
                        risk.expectedShortfall(),
                        forecast.covariance(5).get(0, 1),
                        error.valueAtRisk(),
                        error.expectedShortfall(),
                        forecast.covarianceError(5).get(0, 1)
                      };
                    })
                .toArray(double[][]::new));
    IntStream.range(0, 3)
        .forEach(
            k ->
                assertThat(Vectors.mean(Matrices.column(found, 3 + k)))
                    .isCloseTo(
                        Math.sqrt(Vectors.variance(Matrices.column(found, k))),
                        withinPercentage(20)));
  }

  @Test
  void historicalSimulationFindsTheTailsThatTheModelLacks() {
    Model truth =
        Samples.model(
            "ccc",
            "'omega': [0.05, 0.05], 'alpha': [0.08, 0.08], 'beta': [0.87, 0.87], 'target': [[1,"
                + " 0.4], [0.4, 1]], 'nu': 4.5");
    Panel panel = truth.simulate(60_000, 0, 1).returns();
    double[] weights = {0.5, 0.5};
    Forecast right = truth.forecast(panel, 3, paths(0, 1));
    Forecast filtered =
        truth
            .withDistribution(Distribution.NORMAL)
            .forecast(panel, 3, new ForecastOptions(ForecastOptions.Method.HISTORICAL, 0, 1));
    assertThat(filtered.risk(weights, 0.99, 1).valueAtRisk())
        .isCloseTo(right.risk(weights, 0.99, 1).valueAtRisk(), withinPercentage(3));
    assertThat(filtered.risk(weights, 0.99, 1).expectedShortfall())
        .isCloseTo(right.risk(weights, 0.99, 1).expectedShortfall(), withinPercentage(5));
    assertThat(filtered.summedRisk(weights, 0.99).expectedShortfall())
        .isCloseTo(right.summedRisk(weights, 0.99).expectedShortfall(), withinPercentage(5));
    assertThatThrownBy(
            () ->
                truth
                    .forecast(
                        panel.rows(0, 50),
                        1,
                        new ForecastOptions(ForecastOptions.Method.HISTORICAL, 0, 1))
                    .risk(weights, 0.99, 1))
        .hasMessageContaining("needs 100 returns");
    assertThat(
            truth
                .forecast(panel.rows(0, 50), 2, paths(100, 1))
                .summedRisk(weights, 0.999)
                .valueAtRisk())
        .isNaN();
  }
}
