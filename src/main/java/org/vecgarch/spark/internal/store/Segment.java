package org.vecgarch.spark.internal.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.vecgarch.study.internal.task.Batch;

/**
 * Some tasks' rows in one of the journal's files.
 *
 * @param folder names the stage and the kind of row
 * @param held the tasks that the file holds
 * @param tasks those of them that are taken from it
 */
public record Segment(String folder, Batch held, Batch tasks, long bytes) implements Serializable {
  static String file(String folder, Batch tasks) {
    return String.format(Locale.ROOT, "%s/%010d-%010d.parquet", folder, tasks.from(), tasks.to());
  }

  public String file() {
    return file(folder, held);
  }

  /**
   * Takes each task below {@code limit} from one file, and uses as few files as can be. They
   * overlap after a merge that was cut short, or when a batch was run again with other bounds.
   */
  public static List<Segment> cover(List<Segment> files, int limit) {
    List<Segment> sorted =
        files.stream().sorted(Comparator.comparingInt(file -> file.held.from())).toList();
    List<Segment> chosen = new ArrayList<>();
    int next = 0;
    int k = 0;
    while (k < sorted.size() && Math.max(next, sorted.get(k).held.from()) < limit) {
      next = Math.max(next, sorted.get(k).held.from());
      Segment best = sorted.get(k);
      for (; k < sorted.size() && sorted.get(k).held.from() <= next; k++) {
        best = sorted.get(k).held.to() > best.held.to() ? sorted.get(k) : best;
      }
      if (best.held.to() > next) {
        chosen.add(
            new Segment(
                best.folder,
                best.held,
                new Batch(next, Math.min(limit, best.held.to())),
                best.bytes));
        next = best.held.to();
      }
    }
    return chosen;
  }

  /** Splits segments, in task order, into runs without a gap that each fill one part of a table. */
  public static List<List<Segment>> parts(List<Segment> segments, long partBytes) {
    List<List<Segment>> parts = new ArrayList<>();
    long bytes = 0;
    int next = -1;
    for (Segment segment : segments) {
      if (segment.tasks.from() != next || bytes + segment.bytes > partBytes) {
        parts.add(new ArrayList<>());
        bytes = 0;
      }
      parts.get(parts.size() - 1).add(segment);
      bytes += segment.bytes;
      next = segment.tasks.to();
    }
    return parts;
  }
}
