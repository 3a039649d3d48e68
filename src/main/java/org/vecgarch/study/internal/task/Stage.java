package org.vecgarch.study.internal.task;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Numbered tasks that may run in any order, once the stages before them are done.
 *
 * @param name names the stage's finished work on disk: the same name must mean the same tasks
 * @param seconds a rough cost of each task
 * @param outputs what is kept of the tasks' rows; any others are dropped
 * @param aggregates whether the tasks only start aggregations, and so run on the driver
 * @param label a column that the rows get from the number of their task
 * @param units what each task of one round works on, if a study that grows can reuse it: equal text
 *     must mean the same work. Further rounds are replications
 */
public record Stage(
    String name,
    int tasks,
    IntToDoubleFunction seconds,
    List<Output> outputs,
    Work work,
    boolean aggregates,
    Optional<Label> label,
    Supplier<List<String>> units) {
  public Stage(
      String name, int tasks, IntToDoubleFunction seconds, List<Output> outputs, Work work) {
    this(name, tasks, seconds, outputs, work, false, Optional.empty(), List::of);
  }

  /** Numbers the part of a study, such as a design or a basket, that a task belongs to. */
  public record Label(String column, IntUnaryOperator ofTask) {}

  public Stage aggregating() {
    return new Stage(name, tasks, seconds, outputs, work, true, label, units);
  }

  public Stage labelled(String column, IntUnaryOperator ofTask) {
    return new Stage(
        name,
        tasks,
        seconds,
        outputs,
        work,
        aggregates,
        Optional.of(new Label(column, ofTask)),
        units);
  }

  /** With the {@link #units} of a round of so many tasks. */
  public Stage reusable(int round, IntFunction<String> unit) {
    return new Stage(
        name,
        tasks,
        seconds,
        outputs,
        work,
        aggregates,
        label,
        () -> IntStream.range(0, round).mapToObj(unit).toList());
  }

  Stage doneBy(String otherName, IntToDoubleFunction otherSeconds, Work otherWork) {
    return new Stage(otherName, tasks, otherSeconds, outputs, otherWork, aggregates, label, units);
  }

  /** What a task does. */
  @FunctionalInterface
  public interface Work {
    void run(int task, Earlier earlier, Consumer<Record> out);

    /** Runs a task whose unit had these rows before the study grew. */
    default void inherit(int task, List<Record> rows, Earlier earlier, Consumer<Record> out) {
      rows.forEach(out);
    }

    /** What runs the tasks of one batch, and may read ahead for them. */
    default Work forBatch(Batch batch, Earlier earlier) {
      return this;
    }
  }

  /** The rows of the stages before. */
  public interface Earlier {
    /**
     * Streams, in task order, the rows that tasks {@code from} to {@code to} − 1 of a stage wrote.
     */
    <R extends Record> void read(
        String stage, int from, int to, Class<R> type, ObjIntConsumer<R> action);

    default <A extends Aggregation.Partial<A>> A aggregate(Aggregation<A> aggregation) {
      return aggregation.alone(this);
    }

    default TaskRows of(String stage, int from, int to) {
      return new TaskRows(this, stage, from, to);
    }
  }

  public double totalSeconds() {
    return IntStream.range(0, tasks).mapToDouble(seconds).sum();
  }
}
