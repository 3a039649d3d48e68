package org.vecgarch.study.internal.montecarlo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.study.internal.config.Replications;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.MonteCarloRows.BinRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DifferenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.RejectionRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/**
 * The last stage of a Monte Carlo study. Its tasks sum up the parameters, the scores and any tests.
 */
record Summaries(Settings settings, Grid grid, Replication replication) {
  /** About how many rows one task of a summary reads. */
  private static final double BLOCK_ROWS = 300_000;

  private static final double SECONDS_PER_ROW = 3e-6;

  static boolean readParameters(Settings settings) {
    return !settings.omit().containsAll(List.of("parameter_summary", "sampling_distributions"));
  }

  private Replications plan() {
    return settings.monteCarlo();
  }

  private double cells() {
    return (double) grid.size() * settings.models().size();
  }

  /** The rows of one replication that one pass of a task reads. */
  private double rows(int task) {
    return task == 2
        ? replication.tests()
        : replication.fits() + (task == 0 ? replication.parameters() : 4 * cells());
  }

  Stage stage() {
    double scores = 2.0 * Criterion.values().length * cells();
    List<Output> outputs =
        new ArrayList<>(
            List.of(
                Output.table(ConvergenceRow.class, cells(), 2),
                Output.table(ScoreSummaryRow.class, scores, 4),
                Output.table(ParameterSummaryRow.class, replication.estimates(), 6),
                Output.table(BinRow.class, Histograms.BINS * replication.estimates(), 2),
                Output.table(DesignRow.class, grid.size(), 1),
                Output.table(DifferenceRow.class, scores * (settings.models().size() - 1), 2)));
    if (plan().tests()) {
      outputs.add(
          Output.table(RejectionRow.class, replication.tests() * plan().significance().size(), 2));
    }
    return new Stage(
            "summary-of-" + plan().replications(),
            plan().tests() ? 3 : 2,
            task ->
                0.1 + SECONDS_PER_ROW * plan().replications() * rows(task) * (task == 0 ? 2 : 1),
            Output.without(settings.omit(), outputs.stream()),
            this::summarise)
        .aggregating();
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    int designs = grid.size();
    if (task == 2) {
      aggregate(task, earlier, Rejections.over(designs, plan().significance())).write(out);
    } else if (task == 1) {
      grid.write(out);
      ScoreSummary.Plan own = new ScoreSummary.Plan(designs, settings.models(), plan().level());
      ScoreSummary scores = aggregate(task, earlier, rows -> ScoreSummary.of(rows, own));
      scores.write(plan().replications(), out);
    } else if (readParameters(settings)) {
      ParameterSummary summary =
          aggregate(task, earlier, rows -> ParameterSummary.of(rows, designs));
      summary.write(out);
      if (!settings.omit().contains("sampling_distributions")) {
        aggregate(task, earlier, Histograms.over(summary.ranges(), designs)).write(out);
      }
    }
  }

  private <A extends Aggregation.Partial<A>> A aggregate(
      int task, Stage.Earlier earlier, Aggregation.Fold<A> fold) {
    return earlier.aggregate(
        new Aggregation<>(
            Replication.STAGE,
            plan().replications() * grid.size(),
            (int) Math.max(1, BLOCK_ROWS * grid.size() / rows(task)),
            fold));
  }
}
