package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.vecgarch.Outcome;
import org.vecgarch.SharedData;

/** Figures that looked right and were not, each with its right value. */
class MisleadingResultsTest {
  @Test
  void onTheStationarityBoundThereIsNoLongRun() {
    JsonNode fit =
        Outcome.of(
                "fit",
                SharedData.file("stocks30-2000-2019.csv").toString(),
                "--model",
                "bekk",
                "--assets",
                "ABMD,AJG",
                "--to",
                "2009-12-10",
                "--diagnostics",
                "--json")
            .json();
    assertThat(fit.get("stationary_covariance").isNull()).isTrue();
    assertThat(fit.at("/diagnostics/impulse_responses/1/covariance_changes/0/1/1").asDouble())
        .isCloseTo(0.000677, within(0.000005));
  }

  @Test
  void namedAssetsWinAndWhatIsLeftOutIsSaid() {
    assertThat(
            Outcome.of(
                    "run",
                    "conf/backtest.conf",
                    "--dry-run",
                    "--assets",
                    "SIM1,SIM2,SIM3,SIM4,SIM5,SIM6,SIM7,SIM8")
                .succeeded()
                .err())
        .contains("Read 8 asset(s)")
        .doesNotContain("Left out");
    assertThat(Outcome.of("run", "conf/backtest.conf", "--dry-run").succeeded().err())
        .contains("Left out 2 of 8 assets", "data.first", "SIM7, SIM8");
  }
}
