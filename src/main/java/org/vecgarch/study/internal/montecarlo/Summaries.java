package org.vecgarch.study.internal.montecarlo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vecgarch.study.internal.config.Replications;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.montecarlo.ParameterSummary.Range;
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
    Stream<Output> small =
        Stream.of(
                ConvergenceRow.class,
                ScoreSummaryRow.class,
                ParameterSummaryRow.class,
                DesignRow.class,
                DifferenceRow.class,
                RejectionRow.class)
            .filter(type -> type != RejectionRow.class || plan().hasTests())
            .map(Output::small);
    Output bins = Output.table(BinRow.class, ParameterSummary.BINS * replication.estimates(), 2);
    return new Stage(
            "summary-of-" + plan().replications(),
            plan().hasTests() ? 3 : 2,
            task ->
                0.1 + SECONDS_PER_ROW * plan().replications() * rows(task) * (task == 0 ? 2 : 1),
            Output.without(settings.omit(), Stream.concat(small, Stream.of(bins))),
            this::summarise)
        .aggregating();
  }

  private void summarise(int task, Stage.Earlier earlier, Consumer<Record> out) {
    int designs = grid.size();
    if (task == 2) {
      aggregate(task, earlier, Rejections.over(designs, plan().significance()))
          .values()
          .forEach((test, rate) -> out.accept(test.row(rate)));
    } else if (task == 1) {
      grid.write(out);
      ScoreSummary.Plan own =
          new ScoreSummary.Plan(
              designs,
              settings.models(),
              Loss.further(settings),
              plan().level(),
              plan().connectedness());
      ScoreSummary scores = aggregate(task, earlier, rows -> ScoreSummary.of(rows, own));
      scores.write(plan().replications(), out);
    } else if (readParameters(settings)) {
      List<String> functions = settings.models().stream().filter(settings::isGiven).toList();
      Map<ParameterKey, Range> ranges = new HashMap<>();
      for (Map.Entry<ParameterKey, ParameterSummary> one :
          aggregate(task, earlier, ParameterSummary.over(designs, functions)).values().entrySet()) {
        out.accept(one.getValue().row(one.getKey()));
        one.getValue()
            .range(one.getKey().truth())
            .ifPresent(range -> ranges.put(one.getKey(), range));
      }
      if (!settings.omit().contains("sampling_distributions")) {
        aggregate(task, earlier, ParameterSummary.histograms(ranges, designs, functions))
            .values()
            .forEach((key, counts) -> writeBins(key, ranges.get(key), counts, out));
      }
    }
  }

  private static void writeBins(ParameterKey key, Range range, int[] counts, Consumer<Record> out) {
    for (int k = 0; k < counts.length; k++) {
      out.accept(
          new BinRow(
              key.cell(),
              key.name(),
              key.row(),
              key.column(),
              key.truth(),
              range.edge(k),
              range.edge(k + 1),
              counts[k]));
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
