package org.vecgarch.study.internal.montecarlo;

import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.MonteCarloRows.BinRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/**
 * The last stage of a Monte Carlo study. The counts are of one replication.
 *
 * @param source the stage of the replications
 * @param designs its tasks
 * @param estimates its rows of parameters that have a true value
 */
record Summaries(
    Settings settings,
    String source,
    int designs,
    double fits,
    double parameters,
    double estimates) {
  /** About how many rows one task of a summary reads. */
  private static final double BLOCK_ROWS = 300_000;

  private static final double SECONDS_PER_ROW = 3e-6;

  static boolean readParameters(Settings settings) {
    return !settings.omit().containsAll(List.of("parameter_summary", "sampling_distributions"));
  }

  private int replications() {
    return settings.monteCarlo().replications();
  }

  private double cells() {
    return (double) designs * settings.models().size();
  }

  /**
   * The rows that one pass of a task reads: the first task's are parameters, the second's scores.
   */
  private double rows(int task) {
    return fits + (task == 0 ? parameters : 4 * cells());
  }

  Stage stage() {
    return new Stage(
        "summary-of-" + replications(),
        2,
        task -> 0.1 + SECONDS_PER_ROW * replications() * rows(task) * (task == 0 ? 2 : 1),
        Output.without(
            settings.omit(),
            Output.table(ConvergenceRow.class, cells(), 2),
            Output.table(ScoreSummaryRow.class, 10 * cells(), 4),
            Output.table(ParameterSummaryRow.class, estimates, 6),
            Output.table(BinRow.class, Histograms.BINS * estimates, 2)),
        this::summarise,
        true);
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    if (task == 1) {
      earlier.aggregate(aggregation(task, ScoreSummary::of)).write(replications(), out);
    } else if (readParameters(settings)) {
      ParameterSummary summary = earlier.aggregate(aggregation(task, ParameterSummary::of));
      summary.write(out);
      if (!settings.omit().contains("sampling_distributions")) {
        earlier.aggregate(aggregation(task, Histograms.over(summary.ranges()))).write(out);
      }
    }
  }

  private <A extends Aggregation.Partial<A>> Aggregation<A> aggregation(
      int task, Aggregation.Fold<A> fold) {
    return new Aggregation<>(
        source,
        replications() * designs,
        (int) Math.max(1, BLOCK_ROWS * designs / rows(task)),
        fold);
  }
}
