package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.task.TaskRows;

/** One entry of one parameter in one design: of the truth's own family, or of a function. */
record ParameterKey(Cell cell, String name, int row, int column, double truth)
    implements Serializable {
  /** Streams the estimates of the fits that converged. */
  static void forEach(
      TaskRows rows,
      int designs,
      List<String> functions,
      BiConsumer<ParameterKey, ParameterRow> action) {
    record Fitted(int task, String model) {}
    Set<Fitted> unconverged = new HashSet<>();
    rows.scan(
        FitRow.class,
        (row, task) -> {
          if (row.isBest() && row.status() != Status.CONVERGED) {
            unconverged.add(new Fitted(task, row.key().model()));
          }
        });
    rows.scan(
        ParameterRow.class,
        (row, task) -> {
          if ((Double.isFinite(row.trueValue()) || functions.contains(row.key().model()))
              && !unconverged.contains(new Fitted(task, row.key().model()))) {
            action.accept(
                new ParameterKey(
                    Cell.of(row.key(), task % designs + 1),
                    row.name(),
                    row.rowIndex(),
                    row.columnIndex(),
                    row.trueValue()),
                row);
          }
        });
  }
}
