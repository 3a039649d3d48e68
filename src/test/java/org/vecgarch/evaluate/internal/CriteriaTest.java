package org.vecgarch.evaluate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class CriteriaTest {
  private static final Panel PANEL = Samples.shipped(3, 200);
  private static final CovariancePath PATH =
      Models.fit("ewma", PANEL, FitOptions.standard()).model().filter(PANEL);

  @Test
  void rSquaredEqualsAPlainRegressionWhateverTheWeightsSumTo() {
    DMatrixRMaj weights = PortfolioContest.weights(1, 3, 0, 70);
    CommonOps_DDRM.insert(new DMatrixRMaj(new double[][] {{1, -2, 1}}), weights, 5, 0);
    DMatrixRMaj fast = new PortfolioContest(PANEL.returns(), List.of(PATH)).rSquared(weights);
    for (int p = 0; p < weights.numRows; p++) {
      double[] w = Vectors.scaled(-3, Matrices.row(weights, p));
      DMatrixRMaj design =
          new DMatrixRMaj(
              IntStream.range(0, 200)
                  .mapToObj(
                      t ->
                          new double[] {
                            1, Math.sqrt(Vectors.dot(w, Matrices.times(PATH.covariance(t), w)))
                          })
                  .toArray(double[][]::new));
      double[] y = Arrays.stream(Matrices.times(PANEL.returns(), w)).map(Math::abs).toArray();
      DMatrixRMaj beta = new DMatrixRMaj(2, 1);
      CommonOps_DDRM.solve(design, DMatrixRMaj.wrap(200, 1, y), beta);
      assertThat(fast.get(p, 0))
          .isCloseTo(
              1
                  - Vectors.variance(Vectors.plus(y, -1, Matrices.times(design, beta.data)))
                      / Vectors.variance(y),
              within(1e-10));
    }
    assertThat(PortfolioContest.weights(1, 3, 60, 70).data)
        .isEqualTo(Matrices.rows(weights, 60, 70).data);
  }

  @Test
  void noNearbyPortfolioHasLessVarianceAndPerCentChangesNothing() {
    MinimumVariance day = MinimumVariance.of(PANEL, PATH).get(100);
    DMatrixRMaj net = PATH.covariance(100);
    Arrays.setAll(net.data, e -> Math.exp(net.data[e]) - 1);
    double[] w = day.weights().stream().mapToDouble(Double::doubleValue).toArray();
    assertThat(Vectors.sum(w)).isCloseTo(1, within(1e-12));
    // Equal marginal variances are the first-order condition.
    Checks.assertClose(Matrices.times(net, w), Vectors.filled(3, day.conditionalVariance()), 1e-9);
    MinimumVariance percent =
        MinimumVariance.of(
                PANEL.inUnits(true), CovariancePath.of(3, Matrices.scaled(1e4, PATH.vechRows())))
            .get(100);
    assertThat(percent.netReturn()).isCloseTo(day.netReturn(), within(1e-13));
  }

  @Test
  void lossesAndTurnoverOnACaseWorkedByHand() {
    DMatrixRMaj z = new DMatrixRMaj(new double[][] {{Math.log(1.5), Math.log(0.5)}, {1, -2}});
    CovariancePath identity =
        CovariancePath.of(2, new DMatrixRMaj(new double[][] {{1, 0, 1}, {1, 0, 1}}));
    assertThat(Losses.qlike(z, identity)[1]).isCloseTo(Math.log(2 * Math.PI) + 2.5, within(1e-12));
    assertThat(Losses.frobenius(z, identity)[1]).isEqualTo(17);
    assertThat(Losses.proxy(z, identity)[1]).isEqualTo(0.5);
    assertThat(
            Losses.divergence(
                CovariancePath.of(2, Matrices.scaled(2, identity.vechRows())), identity)[0])
        .isCloseTo(1 - Math.log(2), within(1e-12));
    assertThat(
            MinimumVariance.turnover(
                MinimumVariance.of(Samples.panel(z), identity), Samples.panel(z))[1])
        .isCloseTo(0.5, within(1e-12));
  }

  /** Autocorrelated losses with a common part, as volatility losses have. */
  private static List<double[]> losses(int seed, double... means) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] common = Samples.gaussian(500, 1, random).data;
    return Arrays.stream(means)
        .mapToObj(
            mean -> {
              double[] own = Samples.garch(500, 1, 0.1, 0.8, random).data;
              Arrays.setAll(own, t -> own[t] + (t == 0 ? 0 : 0.4 * own[t - 1]));
              return Vectors.plus(Vectors.plus(own, 3, common), mean, Vectors.filled(500, 1));
            })
        .toList();
  }

  private static double rate(int samples, IntPredicate rejects) {
    return (double) IntStream.range(0, samples).parallel().filter(rejects).count() / samples;
  }

  @Test
  void dieboldMarianoHoldsItsSizeAndHasPower() {
    DoubleUnaryOperator rejections =
        gap ->
            rate(
                2000,
                seed -> {
                  List<double[]> pair = losses(seed, 0, gap);
                  return DieboldMariano.test(Vectors.plus(pair.get(0), -1, pair.get(1))).pValue()
                      < 0.05;
                });
    assertThat(rejections.applyAsDouble(0)).isBetween(0.035, 0.07);
    assertThat(rejections.applyAsDouble(0.6)).isGreaterThan(0.98);
    assertThat(DieboldMariano.test(new double[50]).pValue()).isEqualTo(1);
  }

  @Test
  void theConfidenceSetHoldsItsSizeAndDropsAWorseModel() {
    assertThat(
            rate(
                600,
                seed ->
                    Arrays.stream(
                            ConfidenceSet.pValues(
                                losses(seed, 0, 0, 0), 300, new MersenneTwister(seed)))
                        .anyMatch(p -> p < 0.1)))
        .isBetween(0.06, 0.14);
    assertThat(
            rate(
                100,
                seed ->
                    ConfidenceSet.pValues(losses(seed, 0, 0, 0.7), 300, new MersenneTwister(seed))[
                            2]
                        < 0.1))
        .isGreaterThan(0.97);
    double[] same = losses(1, 0).get(0);
    assertThat(ConfidenceSet.pValues(List.of(same, same), 200, new MersenneTwister(1)))
        .containsOnly(1);
  }

  private static Coverage coverage(int seed, double afterCalm, double afterBreach) {
    SplittableRandom random = new SplittableRandom(seed);
    return Coverage.of(
        Stream.iterate(false, before -> random.nextDouble() < (before ? afterBreach : afterCalm))
            .limit(2500)
            .toList(),
        0.05);
  }

  @Test
  void coverageTestsHoldTheirSizeAndSeeWrongRatesAndClusters() {
    assertThat(rate(2000, seed -> coverage(seed, 0.05, 0.05).unconditional().pValue() < 0.05))
        .isBetween(0.035, 0.07);
    assertThat(rate(2000, seed -> coverage(seed, 0.05, 0.05).conditional().pValue() < 0.05))
        .isBetween(0.035, 0.07);
    assertThat(coverage(1, 0.1, 0.1).unconditional().pValue()).isLessThan(1e-6);
    assertThat(coverage(1, 0.032, 0.4).independence().pValue()).isLessThan(1e-6);
    assertThat(Coverage.of(Collections.nCopies(250, false), 0.01).unconditional().statistic())
        .isCloseTo(-500 * Math.log(0.99), within(1e-10));
  }

  @Test
  void thePortmanteauTestHoldsItsSizeAndSeesClustering() {
    DoubleUnaryOperator rejections =
        alpha ->
            rate(
                400,
                seed ->
                    Diagnostics.portmanteau(
                                Samples.garch(
                                    1500,
                                    2,
                                    alpha,
                                    0.8,
                                    new Random(new SplittableRandom(seed).nextLong())),
                                5)
                            .orElseThrow()
                            .result()
                            .pValue()
                        < 0.05);
    assertThat(rejections.applyAsDouble(0)).isBetween(0.025, 0.09);
    assertThat(rejections.applyAsDouble(0.15)).isGreaterThan(0.98);
  }

  @Test
  void standardisedResidualsOfTheTruthAreWhite() {
    Model.Simulation simulation =
        ModelFile.read(Path.of("conf", "sample-model.json")).simulate(6000, 0, 1);
    DMatrixRMaj moment =
        Matrices.secondMoment(
            Diagnostics.standardisedResiduals(
                simulation.returns().returns(), simulation.covariances()));
    Checks.assertCloseInNorm(moment.data, CommonOps_DDRM.identity(8).data, 0.06);
    // Three and a half standard errors of a variance.
    assertThat(moment.data)
        .containsExactly(CommonOps_DDRM.identity(8).data, within(3.5 * Math.sqrt(2.0 / 6000)));
  }

  @Test
  void anImpulseResponseIsTheDifferenceOfTwoForecasts() {
    Dynamics dynamics = Models.fit("bekk", PANEL, FitOptions.standard()).model().dynamics();
    Recursion shocked = dynamics.start();
    Recursion calm = dynamics.start();
    double[] shock = {0.05, -0.02, 0.01};
    CovariancePath response =
        Diagnostics.impulseResponse(
            (LinearDynamics) dynamics, Vech.of(3).math(calm.covariance()), shock, 6);
    shocked.observe(shock);
    calm.expect(calm.covariance().clone());
    for (int k = 0; k < 6; k++) {
      Checks.assertClose(
          Matrices.row(response.vechRows(), k),
          Vectors.plus(shocked.covariance(), -1, calm.covariance()),
          1e-8);
      shocked.expect(shocked.covariance().clone());
      calm.expect(calm.covariance().clone());
    }
  }

  @Test
  void theShortfallTestKeepsItsSizeAndFindsTooThinTails() {
    Distribution law = new Distribution(5);
    RandomGenerator random = Digest.random(1, "shortfall");
    DoubleUnaryOperator rejections =
        expected ->
            IntStream.range(0, 400)
                .mapToDouble(
                    any ->
                        Shortfall.test(
                                        DoubleStream.generate(
                                                () ->
                                                    -law.quantile(0.025 * random.nextDouble())
                                                        - expected)
                                            .limit(40)
                                            .toArray(),
                                        199,
                                        random)
                                    .pValue()
                                <= 0.05
                            ? 1
                            : 0)
                .average()
                .orElseThrow();
    assertThat(rejections.applyAsDouble(law.shortfall(0.025))).isBetween(0.03, 0.08);
    assertThat(rejections.applyAsDouble(Distribution.NORMAL.shortfall(0.025))).isGreaterThan(0.8);
  }
}
