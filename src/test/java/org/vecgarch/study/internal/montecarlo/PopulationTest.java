package org.vecgarch.study.internal.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Regressors;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.task.StudyInputs;

class PopulationTest {
  /** From a truth with constant variances of one. */
  private static Simulator.Sample draw(String correlation, int days, String... overrides) {
    StudyInputs inputs =
        MemoryRun.read(
            "study = monte-carlo, monte-carlo.truth { parameters { omega = 1, alpha = 0, beta = 0"
                + " }, correlation = "
                + correlation
                + " }",
            overrides);
    Truth truth = Truth.list(inputs, inputs.settings()).get(0);
    return Population.of(truth, truth.driven(truth.known().orElseThrow()), Optional.empty())
        .draw(
            new Key(1, days, null, null, null, truth.assets().size(), ""),
            inputs.settings(),
            Regressors.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ shape = cosine, from = 0.9, to = 0.1, period = 200 }|50|0.5",
        "{ shape = cosine, from = 0.9, to = 0.1, period = 200 }|300|0.1",
        "{ shape = step, from = 0.9, to = 0.4, after = 500 }|500|0.9",
        "{ shape = step, from = 0.9, to = 0.4, after = 500 }|501|0.4",
        "{ shape = ramp, from = 0, to = 1, period = 200 }|230|0.15",
        "[0.1, -0.2, 0.3]|5|-0.2"
      })
  void aPathCountsItsDaysFromTheSamplesFirst(String path, int day, double correlation) {
    Simulator.Sample sample = draw(path, 100);
    assertThat(sample.covariances().get(day - 1, 0, 1)).isCloseTo(correlation, within(1e-12));
  }

  @Test
  void skewedShocksHaveTheTrueCovarianceAndHansensSkewness() {
    DMatrixRMaj shocks =
        draw(
                "0.6",
                200_000,
                "monte-carlo.shocks=skewed",
                "monte-carlo.degrees-of-freedom=12",
                "monte-carlo.skewness=-0.4")
            .shocks();
    assertThat(Matrices.secondMoment(shocks).data)
        .containsExactly(new double[] {1, 0.6, 0.6, 1}, within(0.015));
    // Jondeau and Rockinger's (2003) third moment.
    double c = 0.428_02;
    double a = 4 * -0.4 * c * 10 / 11;
    double square = 1 + 3 * 0.16;
    double cube = 16 * c * -0.4 * 1.16 * 100 / (11 * 9);
    assertThat(Diagnostics.shape(Matrices.column(shocks, 0)).skewness())
        .isCloseTo(
            (cube - 3 * a * square + 2 * a * a * a) / Math.pow(square - a * a, 1.5), within(0.04));
  }

  @Test
  void commonShocksAreSharedAcrossSizesDimensionsAndLaws() {
    String common = "monte-carlo.common-shocks=true";
    double[] first = Matrices.column(draw("0.3", 100, common).shocks(), 0);
    assertThat(Matrices.column(draw("0.5", 300, common, "dimensions=4").shocks(), 0))
        .startsWith(first);
    double[] heavy = Matrices.column(draw("0.3", 100, common, "monte-carlo.shocks=t").shocks(), 0);
    assertThat(Vectors.dot(first, heavy) / Vectors.norm(first) / Vectors.norm(heavy))
        .isBetween(0.9, 0.999);
  }
}
