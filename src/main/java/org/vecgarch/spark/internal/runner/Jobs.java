package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.study.internal.task.Aggregation;

/** The two shapes of Spark job that a study needs. */
@SuppressWarnings("serial") // javac takes any package named internal for one of the JDK's own.
record Jobs(JavaSparkContext spark) {
  /** Names a job in Spark's own pages and logs. */
  static final String DESCRIPTION = "spark.job.description";

  /** What one task does. */
  @FunctionalInterface
  interface Task<I, O> extends Serializable {
    O run(I input) throws IOException;
  }

  /**
   * What a task gave, at its place among its level's. A failure that another attempt would only
   * repeat travels as its result, since Spark would make up to 16.
   *
   * @param failure null unless the value is
   */
  private record Node<A>(int place, A value, RuntimeException failure) implements Serializable {
    A get() {
      if (failure != null) {
        throw failure;
      }
      return value;
    }
  }

  private static <I, O> Node<O> attempt(int place, Task<I, O> task, I input) throws IOException {
    Cancellation.Watch watch = Cancellation.on(TaskContext.get()::isInterrupted);
    try {
      return new Node<>(place, task.run(input), null);
    } catch (RuntimeException e) {
      if (!isCertain(e)) {
        throw e;
      }
      return new Node<>(place, null, e);
    } finally {
      watch.close();
    }
  }

  /** A refusal or a fault of our own, as against one of a file system, a connector or Spark. */
  private static boolean isCertain(RuntimeException failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .allMatch(
            cause ->
                cause instanceof InputException
                    || (cause instanceof RuntimeException
                        && cause.getClass().getPackageName().equals("java.lang")));
  }

  private static byte[] pack(Object value) {
    return SerializationUtils.serialize((Serializable) value);
  }

  /** One task for each input. Spark starts them in order, and the results keep it. */
  <I, O> List<O> map(String name, List<I> inputs, Task<I, O> task) {
    if (inputs.isEmpty()) {
      return List.of();
    }
    JavaRDD<byte[]> results =
        spark
            .parallelize(inputs.stream().map(Jobs::pack).toList(), inputs.size())
            .map(input -> pack(attempt(0, task, SerializationUtils.<I>deserialize(input))));
    return collect(name, results).stream()
        .map(result -> SerializationUtils.<Node<O>>deserialize(result).get())
        .toList();
  }

  /** Folds each block in a task, and merges them along the aggregation's own tree. */
  <A extends Aggregation.Partial<A>> A aggregate(String name, int blocks, Task<Integer, A> fold) {
    JavaRDD<byte[]> level =
        spark
            .parallelize(IntStream.range(0, blocks).boxed().toList(), blocks)
            .map(block -> pack(attempt(block, fold, block)));
    for (int width = blocks; width > Aggregation.FAN_IN; ) {
      width = (width - 1) / Aggregation.FAN_IN + 1;
      level =
          level
              .groupBy(
                  node -> SerializationUtils.<Node<?>>deserialize(node).place / Aggregation.FAN_IN,
                  width)
              .values()
              .map(children -> pack(Jobs.<A>parent(children)));
    }
    return Jobs.<A>parent(collect(name, level)).get();
  }

  private static <A extends Aggregation.Partial<A>> Node<A> parent(Iterable<byte[]> packed) {
    List<Node<A>> children =
        StreamSupport.stream(packed.spliterator(), false)
            .map(child -> SerializationUtils.<Node<A>>deserialize(child))
            .sorted(Comparator.comparingInt(Node::place))
            .toList();
    int place = children.get(0).place / Aggregation.FAN_IN;
    return children.stream()
        .filter(child -> child.failure != null)
        .findFirst()
        .map(child -> new Node<A>(place, null, child.failure))
        .orElseGet(
            () ->
                new Node<>(
                    place,
                    children.stream().map(Node::value).reduce(A::merge).orElseThrow(),
                    null));
  }

  private List<byte[]> collect(String name, JavaRDD<byte[]> results) {
    String before = spark.getLocalProperty(DESCRIPTION);
    spark.setLocalProperty(DESCRIPTION, name);
    try {
      return results.collect();
    } finally {
      spark.setLocalProperty(DESCRIPTION, before);
    }
  }
}
