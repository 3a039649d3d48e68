package org.vecgarch.study.internal.task;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A summary of one stage's rows that many tasks can share. Each block of tasks is folded alone, and
 * the results are merged along a fixed tree. Neither depends on the cluster or on the batches, so
 * neither does the rounding.
 */
public record Aggregation<A extends Aggregation.Partial<A>>(
    String stage, int tasks, int tasksPerBlock, Fold<A> fold) implements Serializable {
  /** How many neighbours one merge takes. */
  public static final int FAN_IN = 16;

  /** A summary of some consecutive tasks, whose size does not depend on their number. */
  public interface Partial<A> extends Serializable {
    /** Takes in the summary of the tasks that follow, and returns itself. */
    A merge(A later);
  }

  /** Summarises a block's rows. */
  @FunctionalInterface
  public interface Fold<A> extends Serializable {
    A over(TaskRows rows);
  }

  public int blocks() {
    return (tasks - 1) / tasksPerBlock + 1;
  }

  public A fold(int block, Stage.Earlier earlier) {
    int from = block * tasksPerBlock;
    return fold.over(earlier.of(stage, from, from + Math.min(tasksPerBlock, tasks - from)));
  }

  /** The whole tree on one thread. */
  A alone(Stage.Earlier earlier) {
    List<A> level = IntStream.range(0, blocks()).mapToObj(block -> fold(block, earlier)).toList();
    while (level.size() > 1) {
      List<A> below = level;
      level =
          IntStream.iterate(0, first -> first < below.size(), first -> first + FAN_IN)
              .mapToObj(
                  first -> below.stream().skip(first).limit(FAN_IN).reduce(A::merge).orElseThrow())
              .toList();
    }
    return level.get(0);
  }
}
