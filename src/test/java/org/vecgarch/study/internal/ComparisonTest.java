package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.vec.VecStarts;
import org.vecgarch.optim.Effort;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class ComparisonTest {
  /**
   * The prototype's portfolio variances and proxy errors (× 1e-4) by model, then DCC's and VEC's
   * win rates.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 5.061 5.288 4.885 4.910, 4.338 4.352 4.245 4.172, 53.3, 27.9",
    "4, 1.505 1.509 1.432 1.403, 2.733 2.727 2.671 2.593, 16.1, 80.3",
    "6, 1.504 1.431 1.352 1.180, 2.913 2.894 2.860 2.771, 26.1, 69.7"
  })
  void reproducesThePrototypesTables(
      int n, String variances, String proxies, double dcc, double vec) {
    List<ScoreRow> scores =
        MemoryRun.of(
                SharedData.paper(n),
                "vec.scale=common",
                "starts=[interior]",
                "components=covariance")
            .list(ScoreRow.class);
    for (int k = 0; k < 4; k++) {
      assertThat(1e4 * scores.get(k).criteria().portfolioVariance())
          .isCloseTo(Double.parseDouble(variances.split(" ")[k]), withinPercentage(0.5));
      assertThat(1e4 * scores.get(k).criteria().proxyMse())
          .isCloseTo(Double.parseDouble(proxies.split(" ")[k]), withinPercentage(0.5));
    }
    assertThat(100 * scores.get(2).winRate()).isCloseTo(dcc, within(3.0));
    assertThat(100 * scores.get(3).winRate()).isCloseTo(vec, within(3.0));
  }

  @Test
  void everyStartIsKeptAndTheMostLikelyMarked() {
    MemoryRun run =
        MemoryRun.of(
            Samples.shipped(2, 300),
            "dimensions=1,2",
            "models=ewma,vec",
            "starts=all",
            "portfolios=1500",
            "covariances=true");
    List<FitRow> starts = run.list(FitRow.class, row -> row.key().equals(Key.of(2, "vec")));
    assertThat(starts).extracting(FitRow::start).isEqualTo(VecStarts.ALL);
    assertThat(starts)
        .filteredOn(FitRow::isBest)
        .singleElement()
        .extracting(FitRow::logLikelihood)
        .isEqualTo(starts.stream().mapToDouble(FitRow::logLikelihood).max().orElseThrow());
    assertThat(run.list(ScoreRow.class))
        .extracting(row -> Double.isNaN(row.winRate()))
        .containsExactly(true, true, false, false);
    assertThat(run.list(Rows.RegressionRow.class, Rows.RegressionRow::isWinner)).hasSize(1500);
    assertThat(run.list(Rows.SpectrumRow.class)).hasSize(2 + 8);
    assertThat(run.list(Rows.CovarianceRow.class)).hasSize(2 * 300 * (1 + 3));
    Rows.IterationRow last =
        run
            .list(
                Rows.IterationRow.class,
                row ->
                    row.key().dimension() == 2 && row.accepted() && row.start().equals("interior"))
            .stream()
            .reduce((a, b) -> b)
            .orElseThrow();
    assertThat(last.objective()).isCloseTo(-starts.get(0).logLikelihood(), within(1e-6));
  }

  @Test
  void aFailedFitIsARowAndTheStudyGoesOn() {
    MemoryRun run =
        MemoryRun.of(
            Samples.shipped(2, 200), "models=vec,dcc", "vec.epsilon.a=0.5", "portfolios=10");
    assertThat(run.list(FitRow.class))
        .extracting(FitRow::status)
        .containsExactly(Status.FAILED, Status.CONVERGED);
    assertThat(run.list(FitRow.class).get(0).message()).contains("tolerances");
    assertThat(run.list(ScoreRow.class))
        .extracting(ScoreRow::winRate)
        .containsExactly(Double.NaN, 1.0);
  }

  @Test
  void startsThatDisagreeAreNamed() {
    BiFunction<String, Double, Attempt> row =
        (start, value) ->
            new Attempt(
                start,
                "path",
                Status.CONVERGED,
                "",
                false,
                value,
                Effort.NONE,
                0,
                Optional.empty());
    assertThat(Attempt.disagreement(List.of(row.apply("interior", 10.0), row.apply("dcc", 10.01))))
        .isEmpty();
    assertThat(
            Attempt.disagreement(List.of(row.apply("interior", 10.0), row.apply("dcc", 12.5)))
                .orElseThrow())
        .contains("dcc is best", "interior by 2.50");
  }

  @Property(seed = "1")
  void batchesCoverWhatIsMissingOnceAndCostliestFirst(
      @ForAll @IntRange(max = 500) int tasks, @ForAll long seed) {
    Random random = new Random(seed);
    double[] costs = random.doubles(tasks).map(u -> 10 * Math.pow(u, 12)).toArray();
    BitSet done = new BitSet();
    IntStream.range(0, tasks).filter(task -> random.nextInt(5) == 0).forEach(done::set);
    List<Batch> batches =
        Batch.plan(
            new Stage("s", tasks, task -> costs[task], List.of(), (task, earlier, out) -> {}),
            done,
            2,
            3,
            tasks);
    assertThat(
            batches.stream()
                .flatMapToInt(batch -> IntStream.range(batch.from(), batch.to()))
                .sorted()
                .toArray())
        .isEqualTo(IntStream.range(0, tasks).filter(task -> !done.get(task)).toArray());
    assertThat(
            batches.stream()
                .mapToDouble(
                    batch -> -Vectors.sum(Arrays.copyOfRange(costs, batch.from(), batch.to())))
                .toArray())
        .isSorted();
  }
}
