package org.vecgarch.study.internal.task;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A stage's work in a study that has grown: a task starts from the rows that its unit already has.
 */
record Inheritance(Stage stage, List<Source> sources) implements Stage.Work {
  /** Reading a row and writing it again. It also bounds the rows that a batch holds. */
  private static final double SECONDS_PER_ROW = 1e-5;

  /** The same stage of an earlier edition. */
  static final class Source {
    private final Stage stage;
    private final BitSet done;
    private final int round;

    /** The place that each of today's units had, or −1. */
    private final int[] places;

    private final double copySeconds;

    Source(Stage stage, BitSet done, List<String> units) {
      this.stage = stage;
      this.done = done;
      List<String> own = stage.units().get();
      round = own.size();
      Map<String, Integer> known = new HashMap<>();
      IntStream.range(0, round).forEach(place -> known.put(own.get(place), place));
      places = units.stream().mapToInt(unit -> known.getOrDefault(unit, -1)).toArray();
      copySeconds =
          SECONDS_PER_ROW
              * stage.outputs().stream().mapToDouble(Output::rows).sum()
              / stage.tasks();
    }

    /** The number that a task had, or −1 unless it was done. */
    int formerly(int task) {
      int place = places[task % places.length];
      int old = task / places.length * round + place;
      return place >= 0 && done.get(old) ? old : -1;
    }

    /** Fills in the rows of some of its tasks, in one pass over each run of finished ones. */
    void read(NavigableMap<Integer, List<Record>> wanted, Stage.Earlier earlier) {
      for (Integer from = wanted.ceilingKey(0);
          from != null;
          from = wanted.ceilingKey(done.nextClearBit(from))) {
        TaskRows rows =
            earlier.of(stage.name(), from, wanted.lowerKey(done.nextClearBit(from)) + 1);
        for (Output output : stage.outputs()) {
          rows.scan(
              output.type(),
              (row, task) -> Optional.ofNullable(wanted.get(task)).ifPresent(own -> own.add(row)));
        }
      }
    }
  }

  private Optional<Source> source(int task) {
    return sources.stream().filter(source -> source.formerly(task) >= 0).findFirst();
  }

  double seconds(int task) {
    double whole = stage.seconds().applyAsDouble(task);
    return source(task)
        .map(
            source ->
                source.copySeconds
                    + Math.max(
                        0, whole - source.stage.seconds().applyAsDouble(source.formerly(task))))
        .orElse(whole);
  }

  @Override
  public void run(int task, Stage.Earlier earlier, Consumer<Record> out) {
    forBatch(new Batch(task, task + 1), earlier).run(task, earlier, out);
  }

  @Override
  public Stage.Work forBatch(Batch batch, Stage.Earlier earlier) {
    Map<Source, TreeMap<Integer, List<Record>>> wanted = new HashMap<>();
    Map<Integer, List<Record>> rows = new HashMap<>();
    IntStream.range(batch.from(), batch.to())
        .forEach(
            task ->
                source(task)
                    .ifPresent(
                        source ->
                            rows.put(
                                task,
                                wanted
                                    .computeIfAbsent(source, any -> new TreeMap<>())
                                    .computeIfAbsent(
                                        source.formerly(task), any -> new ArrayList<>()))));
    wanted.forEach((source, tasks) -> source.read(tasks, earlier));
    return (task, own, out) -> {
      if (rows.containsKey(task)) {
        stage.work().inherit(task, rows.get(task), own, out);
      } else {
        stage.work().run(task, own, out);
      }
    };
  }
}
