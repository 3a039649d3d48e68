package org.vecgarch.study.internal.task;

import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.vecgarch.study.internal.table.TableReader;

/** The rows that tasks {@code from} to {@code to} − 1 of an earlier stage wrote. */
public record TaskRows(Stage.Earlier earlier, String stage, int from, int to)
    implements TableReader {
  /** Streams each row with the number of its task. */
  public <R extends Record> void scan(Class<R> type, ObjIntConsumer<R> action) {
    earlier.read(stage, from, to, type, action);
  }

  @Override
  public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
    scan(type, (row, task) -> action.accept(row));
  }
}
