package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Source;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.table.MonteCarloRows;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.StudyInputs;

class MonteCarloTest {
  private static MemoryRun run(String truth, String... overrides) {
    String[] all =
        Stream.concat(
                Stream.of(
                    "study=monte-carlo", "monte-carlo.truth=t.json", "monte-carlo.fresh-days=50"),
                Arrays.stream(overrides))
            .toArray(String[]::new);
    return MemoryRun.of(
        MemoryRun.inputs(
            List.of(),
            List.of(new StudyInputs.SavedModel("t.json", Source.of(Path.of("conf", truth)).text())),
            all));
  }

  @Test
  void aReplicationDependsOnTheSeedAndItsIdentityAlone() {
    String truth = "truth-vec.json";
    List<ScoreRow> few =
        run(truth, "models=dcc", "monte-carlo.observations=200", "monte-carlo.replications=2")
            .list(ScoreRow.class);
    assertThat(
            run(
                    truth,
                    "models=dcc",
                    "monte-carlo.observations=100,200",
                    "monte-carlo.replications=3")
                .list(ScoreRow.class))
        .hasSize(12)
        .containsAll(few);
    assertThat(
            run(
                    truth,
                    "models=dcc",
                    "monte-carlo.observations=200",
                    "monte-carlo.replications=2",
                    "seed=2")
                .list(ScoreRow.class))
        .doesNotContainAnyElementsOf(few);
  }

  @Test
  void summariesEqualThoseWorkedOutFromTheRows() {
    MemoryRun run =
        run(
            "truth-garch.json",
            "models=garch,ewma",
            "monte-carlo.observations=800",
            "monte-carlo.replications=30",
            "monte-carlo.shocks=t");
    double[] errors =
        run.list(ParameterRow.class, row -> row.name().equals("alpha")).stream()
            .mapToDouble(row -> row.value() - 0.08)
            .toArray();
    ParameterSummaryRow alpha =
        run.list(ParameterSummaryRow.class, row -> row.name().equals("alpha")).get(0);
    assertThat(alpha.bias()).isCloseTo(Vectors.mean(errors), within(1e-12));
    assertThat(alpha.biasSe()).isCloseTo(Math.sqrt(Vectors.variance(errors) / 30), within(1e-12));
    assertThat(alpha.rmse()).isCloseTo(Vectors.norm(errors) / Math.sqrt(30), within(1e-12));
    assertThat(
            run.list(MonteCarloRows.BinRow.class, row -> row.name().equals("alpha")).stream()
                .mapToInt(MonteCarloRows.BinRow::count)
                .sum())
        .isEqualTo(30);
    List<ScoreRow> fresh = run.list(ScoreRow.class, row -> row.sample() == Rows.Sample.OUT);
    long wins =
        IntStream.range(0, 30)
            .filter(
                r ->
                    fresh.get(2 * r).criteria().logLikelihood()
                        > fresh.get(2 * r + 1).criteria().logLikelihood())
            .count();
    assertThat(
            run.list(
                ScoreSummaryRow.class,
                row -> row.sample() == Rows.Sample.OUT && row.criterion().equals("log_likelihood")))
        .extracting(ScoreSummaryRow::winRate)
        .containsExactly(wins / 30.0, (30 - wins) / 30.0);
  }

  @Test
  void failedFitsAreCounted() {
    MemoryRun run =
        run(
            "truth-vec.json",
            "models=vec,ewma",
            "vec.epsilon.a=0.5",
            "monte-carlo.observations=100",
            "monte-carlo.replications=4");
    assertThat(run.list(ConvergenceRow.class))
        .extracting(ConvergenceRow::failed)
        .containsExactly(4, 0);
    assertThat(run.list(ScoreSummaryRow.class, row -> row.cell().model().equals("vec")))
        .isNotEmpty()
        .allMatch(row -> row.scored() == 0 && row.winRate() == 0);
  }

  @Test
  @Tag("slow")
  void garchIntervalsCoverWithinMonteCarloError() {
    List<ParameterSummaryRow> rows =
        run(
                "truth-garch.json",
                "models=garch",
                "monte-carlo.observations=5000",
                "monte-carlo.replications=1000")
            .list(ParameterSummaryRow.class, row -> row.intervals() > 0);
    assertThat(rows)
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row.coverage())
                    .isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / 1000))));
  }

  @Test
  @Tag("slow")
  void theVecsErrorFallsAsTheSampleGrows() {
    MemoryRun run =
        run(
            "truth-vec.json",
            "models=vec",
            "monte-carlo.observations=500,2000,8000",
            "monte-carlo.replications=100");
    for (String name : List.of("c", "A", "B")) {
      assertThat(
              IntStream.of(8000, 2000, 500)
                  .mapToDouble(
                      days ->
                          run
                              .list(
                                  ParameterSummaryRow.class,
                                  row ->
                                      row.name().equals(name) && row.cell().observations() == days)
                              .stream()
                              .mapToDouble(row -> row.rmse() * row.rmse())
                              .sum())
                  .toArray())
          .isSorted();
    }
  }

  @Test
  void tiesAreShared() {
    MemoryRun run =
        run(
            "truth-vec.json",
            "models=ccc,dcc",
            "monte-carlo.observations=200",
            "monte-carlo.replications=20");
    // The two have the same margins, and so the same proxy error.
    assertThat(run.list(ScoreSummaryRow.class, row -> row.criterion().equals("proxy_mse")))
        .hasSize(4)
        .allMatch(row -> row.winRate() == 0.5 && row.winRateSe() == 0);
    assertThat(run.list(ScoreRow.class).stream().mapToDouble(ScoreRow::winRate).sum())
        .isCloseTo(40, within(1e-9));
  }
}
