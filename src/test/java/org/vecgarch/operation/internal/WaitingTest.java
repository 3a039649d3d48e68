package org.vecgarch.operation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.model.FitOptions;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.support.Samples;

class WaitingTest {
  @Test
  void theSearchsOwnPaceReplacesTheEstimate() {
    assertThat(Waiting.line(10, 0.02, 5, 610))
        .isEqualTo("10 s so far, about 2% done and 10 minutes left.");
    assertThat(Waiting.line(10, 0.25, 8, 610))
        .isEqualTo("10 s so far, about 31% done and 22 s left.");
    assertThat(Waiting.line(10, 0, 0, 4)).contains("longer than expected");
  }

  @Test
  void aSearchReportsRisingShares() {
    List<Double> shares = new ArrayList<>();
    Progress.watch(
        shares::add,
        () ->
            Analysis.of(
                "multiscale",
                Samples.shipped(3, 400),
                FitOptions.standard().with("mean", "constant")));
    assertThat(shares).hasSizeGreaterThan(10).isSorted().allMatch(share -> share > 0 && share <= 1);
  }
}
