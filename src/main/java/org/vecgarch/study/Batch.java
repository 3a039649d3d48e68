package org.vecgarch.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Consecutive tasks of a stage, from one up to but without another, that are run and stored
 * together.
 */
public record Batch(int from, int to) implements Serializable {
  /** About the most work that a lost executor should cost. */
  private static final double LONGEST_SECONDS = 3;

  /**
   * Beyond this many batches a stage, they grow longer instead: each is a file and a Spark task.
   */
  private static final int MOST_BATCHES = 5000;

  /** Enough batches for each core that the last ones end at about the same time. */
  private static final int BATCHES_PER_CORE = 16;

  private static final double SHORTEST_SECONDS = 0.05;

  public int size() {
    return to - from;
  }

  /**
   * Groups the tasks that are not done, cheap ones together, and puts the costliest batches first.
   */
  public static List<Batch> plan(Stage stage, BitSet done, int cores) {
    double total =
        IntStream.range(0, stage.tasks())
            .filter(task -> !done.get(task))
            .mapToDouble(stage.seconds())
            .sum();
    double even = Math.max(SHORTEST_SECONDS, total / (BATCHES_PER_CORE * (double) cores));
    double target = Math.min(even, Math.max(LONGEST_SECONDS, total / MOST_BATCHES));
    record Costed(Batch batch, double seconds) {}
    List<Costed> batches = new ArrayList<>();
    int from = done.nextClearBit(0);
    while (from < stage.tasks()) {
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
