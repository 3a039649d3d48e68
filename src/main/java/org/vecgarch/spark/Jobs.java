package org.vecgarch.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.vecgarch.study.Aggregation;

/** The two shapes of Spark job that a study needs. */
record Jobs(JavaSparkContext spark) {
  /** Names a job in Spark's own pages and logs. */
  static final String DESCRIPTION = "spark.job.description";

  /** What one task does. */
  @FunctionalInterface
  interface Task<I, O> extends Serializable {
    O run(I input) throws IOException;
  }

  /** One node of an aggregation's tree, at its place in its level. */
  private record Node<A>(int place, A partial) implements Serializable {}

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
            .map(input -> pack(task.run(SerializationUtils.deserialize(input))));
    return collect(name, results).stream()
        .map(result -> SerializationUtils.<O>deserialize(result))
        .toList();
  }

  /** Folds each block in a task, and merges them along the aggregation's own tree. */
  <A extends Aggregation.Partial<A>> A aggregate(String name, int blocks, Task<Integer, A> fold) {
    JavaRDD<byte[]> level =
        spark
            .parallelize(IntStream.range(0, blocks).boxed().toList(), blocks)
            .map(block -> pack(new Node<>(block, fold.run(block))));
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
    return Jobs.<A>parent(collect(name, level)).partial;
  }

  private static <A extends Aggregation.Partial<A>> Node<A> parent(Iterable<byte[]> packed) {
    List<Node<A>> children =
        StreamSupport.stream(packed.spliterator(), false)
            .map(child -> SerializationUtils.<Node<A>>deserialize(child))
            .sorted(Comparator.comparingInt(Node::place))
            .toList();
    return new Node<>(
        children.get(0).place / Aggregation.FAN_IN,
        children.stream().map(Node::partial).reduce(A::merge).orElseThrow());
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
