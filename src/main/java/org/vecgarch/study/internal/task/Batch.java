package org.vecgarch.study.internal.task;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Consecutive tasks of a stage, from one up to but without another, that are run and stored
 * together.
 */
public record Batch(int from, int to) implements Serializable {
  /** Enough batches for each core that the last ones end at about the same time. */
  private static final int BATCHES_PER_CORE = 16;

  private static final double SHORTEST_SECONDS = 0.05;

  public boolean contains(Batch other) {
    return from <= other.from && other.to <= to;
  }

  public boolean overlaps(Batch other) {
    return from < other.to && other.from < to;
  }

  public int size() {
    return to - from;
  }

  /**
   * Groups the first tasks that are not done into at most {@code most} batches, cheap tasks
   * together, and puts the costliest batches first.
   */
  public static List<Batch> plan(
      Stage stage, BitSet done, int cores, double longestSeconds, int most) {
    double total = 0;
    double plenty = longestSeconds * BATCHES_PER_CORE * cores;
    for (int task = done.nextClearBit(0);
        task < stage.tasks() && total < plenty;
        task = done.nextClearBit(task + 1)) {
      total += stage.seconds().applyAsDouble(task);
    }
    double even = Math.max(SHORTEST_SECONDS, total / (BATCHES_PER_CORE * (double) cores));
    double target = Math.min(even, longestSeconds);
    record Costed(Batch batch, double seconds) {}
    List<Costed> batches = new ArrayList<>();
    int from = done.nextClearBit(0);
    while (from < stage.tasks() && batches.size() < most) {
      int to = from + 1;
      double seconds = stage.seconds().applyAsDouble(from);
      while (to < stage.tasks()
          && !done.get(to)
          && seconds + stage.seconds().applyAsDouble(to) <= target) {
        seconds += stage.seconds().applyAsDouble(to++);
      }
      batches.add(new Costed(new Batch(from, to), seconds));
      from = done.nextClearBit(to);
    }
    return batches.stream()
        .sorted(Comparator.comparingDouble(costed -> -costed.seconds))
        .map(Costed::batch)
        .toList();
  }
}
