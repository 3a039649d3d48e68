package org.vecgarch.study.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Regressors;
import org.vecgarch.model.internal.multiscale.MultiscaleEstimator;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.task.Lineage;
import org.vecgarch.study.internal.task.StudyInputs;

class FittingTest {

  @ParameterizedTest
  @CsvSource({"3, auto, AUTO", "2, auto, SLOW", "2, fast, FAST"})
  void anOlderStudyKeepsSlowCorrelationsUnlessItAsks(
      int format, String asked, MultiscaleEstimator.Speed used) {
    StudyInputs today =
        MemoryRun.read(
            "study = monte-carlo, models = [multiscale], monte-carlo.truth = [{ name = constant,"
                + " correlation = 0.5, parameters { omega = [0.1, 0.1], alpha = [0.1, 0.1], beta ="
                + " [0.8, 0.8] } }]",
            "correlation-speed=" + asked);
    StudyInputs begun =
        new StudyInputs(
            today.configuration(),
            List.of(),
            List.of(),
            Regressors.NONE,
            List.of(),
            new Lineage(format, 1, List.of()));
    assertThat(
            new Fitting(begun, begun.settings(), List.of(List.of("A", "B")))
                .variants("multiscale", List.of("A", "B")))
        .extracting(options -> options.get(MultiscaleEstimator.SPEED))
        .containsExactly(used);
  }
}
