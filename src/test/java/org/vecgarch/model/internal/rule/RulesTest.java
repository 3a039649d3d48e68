package org.vecgarch.model.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.risk.ActiveSet;
import org.vecgarch.model.internal.risk.LeastVariance;
import org.vecgarch.model.plugin.Rebalancing;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class RulesTest {
  private static DMatrixRMaj covariance(int n, Random random) {
    DMatrixRMaj rows = Samples.gaussian(3 * n, n, random);
    double[] market = Matrices.column(Samples.gaussian(3 * n, 1, random), 0);
    return Matrices.scaled(
        0.01,
        Matrices.secondMoment(
            Matrices.mapColumns(
                rows,
                (i, own) ->
                    Vectors.scaled(0.3 + 2 * random.nextDouble(), Vectors.plus(own, 1, market)))));
  }

  private static Rebalancing day(
      DMatrixRMaj covariance,
      double[] held,
      double lower,
      double upper,
      double penalty,
      String... options) {
    int n = held.length;
    Specification own = Specification.STANDARD;
    for (int k = 0; k < options.length; k += 2) {
      own = own.with(options[k], options[k + 1]);
    }
    return new Rebalancing(
        IntStream.range(0, n).mapToObj(i -> "A" + i).toList(),
        covariance,
        held,
        Vectors.filled(n, lower),
        Vectors.filled(n, upper),
        penalty,
        own);
  }

  /** No trade between two assets lowers a convex aim only at its minimum. */
  private static void assertNoBetterTrade(
      Rebalancing day, double[] weights, ToDoubleFunction<double[]> aim) {
    ToDoubleFunction<double[]> cost =
        w ->
            aim.applyAsDouble(w)
                + day.penalty()
                    * IntStream.range(0, w.length)
                        .mapToDouble(i -> Math.abs(w[i] - day.held()[i]))
                        .sum();
    assertThat(Vectors.sum(weights)).isCloseTo(1, within(1e-9));
    for (int i = 0; i < weights.length; i++) {
      assertThat(weights[i]).isBetween(day.lower()[i], day.upper()[i]);
      for (int j = 0; j < weights.length; j++) {
        double[] other = weights.clone();
        double size =
            Math.min(1e-5, Math.min(day.upper()[i] - weights[i], weights[j] - day.lower()[j]));
        other[i] += size;
        other[j] -= size;
        assertThat(cost.applyAsDouble(other)).isGreaterThan(cost.applyAsDouble(weights) - 1e-12);
      }
    }
  }

  @Test
  void noTradeImprovesOnMinimumVarianceOrRiskParity() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int n = 2 + random.nextInt(14);
      double[] raw = random.doubles(n).map(value -> value < 0.3 ? 0 : value).toArray();
      raw[0] += 0.1;
      double[] held = Vectors.scaled(1 / Vectors.sum(raw), raw);
      Rebalancing day =
          day(
              covariance(n, random),
              held,
              List.of(0.0, -0.1, -1e9).get(round % 3),
              round % 2 == 0 ? 1e9 : 1.5 / n,
              List.of(0.0, 0.01, 0.1, 1.0, 0.03).get(round % 5));
      double scale = day.variance(ActiveSet.feasible(held, day.lower(), day.upper(), true));
      assertNoBetterTrade(
          day, StandardRule.MINIMUM_VARIANCE.weights(day), w -> day.variance(w) / 2 / scale);
      assertNoBetterTrade(
          day.within(new double[n], day.upper()),
          StandardRule.RISK_PARITY.weights(day),
          w ->
              Math.log(day.variance(w)) / 2
                  - Arrays.stream(w).map(Math::log).average().orElseThrow());
    }
  }

  @Test
  void freeRulesHaveTheirTextbookAnswers() {
    DMatrixRMaj covariance = covariance(6, new Random(2));
    Rebalancing day = day(covariance, new double[6], -1e9, 1e9, 0);
    Checks.assertClose(
        StandardRule.MINIMUM_VARIANCE.weights(day), LeastVariance.weights(covariance, false), 1e-9);
    double[] parity = StandardRule.RISK_PARITY.weights(day);
    double[] moments = Matrices.times(covariance, parity);
    IntStream.range(0, 6)
        .forEach(
            i ->
                assertThat(parity[i] * moments[i] / day.variance(parity))
                    .isCloseTo(1.0 / 6, within(1e-8)));
    double[] scaled =
        StandardRule.VOLATILITY_TARGET.weights(
            day(covariance, new double[6], -1e9, 1e9, 0, "target", "0.15", "weights", "A0=2,A1=1"));
    assertThat(day.variance(scaled)).isCloseTo(0.15 * 0.15, within(1e-10));
    Checks.assertCloseInNorm(scaled, new double[] {2 * scaled[1], scaled[1], 0, 0, 0, 0}, 1e-9);
    double ratio = (0.6 * covariance.get(0, 5) + 0.4 * covariance.get(1, 5)) / covariance.get(5, 5);
    Checks.assertClose(
        StandardRule.HEDGE.weights(
            day(
                covariance,
                new double[6],
                -1e9,
                1e9,
                0,
                "book",
                "A0=0.6,A1=0.4",
                "instruments",
                "A5")),
        new double[] {0.6, 0.4, 0, 0, 0, -ratio},
        1e-9);
    assertThat(
            StandardRule.HEDGE
                .weights(
                    day(
                        covariance,
                        new double[6],
                        -0.01,
                        0,
                        0,
                        "book",
                        "A0=0.6,A1=0.4",
                        "instruments",
                        "A5"))[5])
        .isEqualTo(-0.01);
  }

  @Test
  void boundsThatCannotHoldAreRefused() {
    assertThatThrownBy(
            () ->
                StandardRule.MINIMUM_VARIANCE.weights(
                    day(covariance(4, new Random(3)), new double[4], 0, 0.2, 0)))
        .hasMessageContaining("add up to one");
  }
}
