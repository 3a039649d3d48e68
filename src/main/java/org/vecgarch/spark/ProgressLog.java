package org.vecgarch.spark;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.spark.Success$;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.vecgarch.study.Batch;
import org.vecgarch.study.Stage;

/** Tells the user how far a stage is, now and then. */
final class ProgressLog extends SparkListener {
  private static final long FIRST_PAUSE_NANOS = 2_000_000_000L;

  /** Lines thin out as a stage goes on, so that a night's log stays short. */
  private static final int PAUSE_SHARE = 20;

  private final Stage stage;
  private final List<Batch> batches;
  private final int sparkStage;
  private final Consumer<String> log;
  private final BitSet counted = new BitSet();
  private final long began = System.nanoTime();
  private long lastLine = began;
  private int done;

  /** {@code sparkStage} is the id that Spark will give the job's only stage. */
  ProgressLog(Stage stage, List<Batch> batches, int sparkStage, Consumer<String> log) {
    this.stage = stage;
    this.batches = batches;
    this.sparkStage = sparkStage;
    this.log = log;
    done = stage.tasks() - batches.stream().mapToInt(Batch::size).sum();
    log.accept(
        "%s: %s of %s tasks to run, in %s batch(es)"
            .formatted(stage.name(), stage.tasks() - done, stage.tasks(), batches.size()));
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    int index = end.taskInfo().index();
    if (end.stageId() == sparkStage
        && Success$.MODULE$.equals(end.reason())
        && !counted.get(index)) {
      counted.set(index);
      done += batches.get(index).size();
      long now = System.nanoTime();
      if (done < stage.tasks()
          && now - lastLine > Math.max(FIRST_PAUSE_NANOS, (now - began) / PAUSE_SHARE)) {
        lastLine = now;
        report();
      }
    }
  }

  synchronized void finish() {
    counted.set(0, batches.size());
    done = stage.tasks();
    report();
  }

  private void report() {
    log.accept(
        String.format(
            Locale.ROOT,
            "%s: %d/%d tasks done, %.1f s",
            stage.name(),
            done,
            stage.tasks(),
            (System.nanoTime() - began) / 1e9));
  }
}
