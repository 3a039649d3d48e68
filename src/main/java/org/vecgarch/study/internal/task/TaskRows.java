package org.vecgarch.study.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.vecgarch.study.internal.table.TableReader;

/** The rows that tasks {@code from} to {@code to} − 1 of an earlier stage wrote. */
public record TaskRows(Stage.Earlier earlier, String stage, int from, int to)
    implements TableReader {
  /** Streams each row with the number of its task. */
  public <R extends Record> void scan(Class<R> type, ObjIntConsumer<R> action) {
    earlier.read(stage, from, to, type, action);
  }

  /** Streams each run of one task's rows that have the same key. */
  public <R extends Record> void scanRuns(
      Class<R> type, Function<R, ?> key, ObjIntConsumer<List<R>> action) {
    List<R> run = new ArrayList<>();
    int[] last = {0};
    scan(
        type,
        (row, task) -> {
          if (!run.isEmpty()
              && (task != last[0] || !key.apply(row).equals(key.apply(run.get(0))))) {
            action.accept(run, last[0]);
            run.clear();
          }
          last[0] = task;
          run.add(row);
        });
    if (!run.isEmpty()) {
      action.accept(run, last[0]);
    }
  }

  @Override
  public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
    scan(type, (row, task) -> action.accept(row));
  }
}
