package org.vecgarch.study.internal.task;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vecgarch.study.internal.table.TableReader;

/**
 * Numbered tasks that may run in any order, once the stages before them are done.
 *
 * @param name names the stage's finished work on disk: the same name must mean the same tasks
 * @param seconds a rough cost of each task
 * @param outputs what is kept of the tasks' rows; any others are dropped
 * @param aggregates whether the tasks only start aggregations, and so run on the driver
 */
public record Stage(
    String name,
    int tasks,
    IntToDoubleFunction seconds,
    List<Output> outputs,
    Work work,
    boolean aggregates) {
  public Stage(
      String name, int tasks, IntToDoubleFunction seconds, List<Output> outputs, Work work) {
    this(name, tasks, seconds, outputs, work, false);
  }

  /** What a task does. */
  @FunctionalInterface
  public interface Work {
    void run(int task, Earlier earlier, Consumer<Record> out);
  }

  /** The rows of the stages before. */
  public interface Earlier {
    /**
     * Streams, in task order, the rows that tasks {@code from} to {@code to} − 1 of a stage wrote.
     */
    <R extends Record> void read(String stage, int from, int to, Class<R> type, Consumer<R> action);

    default <A extends Aggregation.Partial<A>> A aggregate(Aggregation<A> aggregation) {
      return aggregation.alone(this);
    }

    default TableReader of(String stage, int from, int to) {
      return new TableReader() {
        @Override
        public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
          read(stage, from, to, type, action);
        }
      };
    }
  }

  public double totalSeconds() {
    return IntStream.range(0, tasks).mapToDouble(seconds).sum();
  }
}
