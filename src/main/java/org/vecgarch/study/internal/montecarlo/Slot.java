package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.table.TableReader;

/** One entry of one parameter of the truth's own family, at one sample size. */
record Slot(Cell cell, String name, int row, int column, double truth) implements Serializable {
  /** Streams the estimates of the fits that converged. */
  static void forEach(TableReader rows, BiConsumer<Slot, ParameterRow> action) {
    Set<Key> unconverged =
        rows.list(FitRow.class, row -> row.isBest() && row.status() != Status.CONVERGED).stream()
            .map(FitRow::key)
            .collect(Collectors.toSet());
    rows.forEach(
        ParameterRow.class,
        row -> {
          if (Double.isFinite(row.trueValue()) && !unconverged.contains(row.key())) {
            action.accept(
                new Slot(
                    Cell.of(row.key()),
                    row.name(),
                    row.rowIndex(),
                    row.columnIndex(),
                    row.trueValue()),
                row);
          }
        });
  }
}
