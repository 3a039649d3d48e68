package org.vecgarch.model.internal.multiscale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Samples;

class CorrelationSpeedTest {
  private static final IntToDoubleFunction SINE = t -> 0.5 + 0.4 * Math.cos(2 * Math.PI * t / 200);

  private static Fit fit(Panel panel, String speed) {
    return Models.fit("multiscale", panel, Samples.options("correlation-speed=" + speed));
  }

  private static double error(Panel panel, String speed) {
    CovariancePath path = fit(panel, speed).model().filter(panel);
    return IntStream.range(0, panel.days())
        .mapToDouble(t -> Math.abs(new Pair(0, 1).correlation(path, t) - SINE.applyAsDouble(t)))
        .average()
        .orElseThrow();
  }

  private static Panel sine(int seed) {
    DMatrixRMaj returns = Samples.garch(1000, 2, 0.05, 0.9, new Random(seed));
    for (int t = 0; t < 1000; t++) {
      double rho = SINE.applyAsDouble(t);
      returns.set(t, 1, rho * returns.get(t, 0) + Math.sqrt(1 - rho * rho) * returns.get(t, 1));
    }
    return Samples.panel(returns);
  }

  @Test
  void aFastCorrelationLoosensThePrior() {
    ToDoubleFunction<String> total =
        speed -> IntStream.range(0, 8).mapToDouble(seed -> error(sine(seed), speed)).sum();
    assertThat(total.applyAsDouble("auto")).isLessThan(0.85 * total.applyAsDouble("slow"));
    assertThat(error(sine(1), "auto")).isEqualTo(error(sine(1), "fast"));
  }

  @Test
  void aShortSampleKeepsTheSlowPrior() {
    Panel panel = sine(1).rows(0, 700);
    assertThat(error(panel, "auto")).isEqualTo(error(panel, "slow"));
  }

  @Test
  void slowCorrelationsKeepTheirFit() {
    Panel panel = Samples.shipped(4, 1000);
    assertThat(fit(panel, "auto").logLikelihood()).isEqualTo(fit(panel, "slow").logLikelihood());
  }
}
