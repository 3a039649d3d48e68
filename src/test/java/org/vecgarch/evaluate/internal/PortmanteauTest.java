package org.vecgarch.evaluate.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Samples;

/**
 * The size of Hosking's test under t(5) shocks, where the plain version rejected up to 37% at the
 * 5% level.
 */
class PortmanteauTest {
  private static double rejections(int n, int samples, boolean refit) {
    Model truth =
        Models.fit("dcc", Samples.shipped(n, 1258), FitOptions.standard())
            .model()
            .withDistribution(new Distribution(5));
    return IntStream.range(0, samples)
        .parallel()
        .mapToDouble(
            seed -> {
              Panel sample = truth.simulate(1000, 0, seed).returns();
              Model model =
                  refit
                      ? Models.fit("dcc", sample, FitOptions.standard().with("distribution", "t"))
                          .model()
                      : truth;
              return Diagnostics.portmanteau(
                              Diagnostics.standardisedResiduals(
                                  model.shocks(sample), model.filter(sample)),
                              10)
                          .orElseThrow()
                          .result()
                          .pValue()
                      < 0.05
                  ? 1
                  : 0;
            })
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void theTrueModelIsRejectedAtTheLevel(int n) {
    assertThat(rejections(n, 500, false)).isBetween(0.03, 0.07);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(ints = {2, 8})
  void soIsItsFit(int n) {
    double rate = rejections(n, 1000, true);
    System.out.println(
        "Hosking's test rejects a fitted true model of " + n + " assets at the rate " + rate);
    assertThat(rate).isBetween(0.03, 0.07);
  }
}
