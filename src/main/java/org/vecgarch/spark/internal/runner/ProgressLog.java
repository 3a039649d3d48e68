package org.vecgarch.spark.internal.runner;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Stage;

/** Tells the user how far a stage is, now and then. */
final class ProgressLog extends SparkListener {
  private static final long FIRST_PAUSE_NANOS = 2_000_000_000L;

  /** Lines thin out as a stage goes on, so that a night's log stays short. */
  private static final int PAUSE_SHARE = 20;

  /** Tells this study's jobs from others in a shared Spark. */
  private static final String ROUND = "vecgarch.round";

  private final Stage stage;
  private final Log log;
  private final BitSet counted = new BitSet();
  private final long began = System.nanoTime();
  private long lastLine = began;
  private List<Batch> batches = List.of();
  private String round = "";
  private int sparkStage = -1;
  private int done;

  ProgressLog(Stage stage, int done, List<Batch> firstRound, Log log) {
    this.stage = stage;
    this.done = done;
    this.log = log;
    boolean only = done + firstRound.stream().mapToInt(Batch::size).sum() == stage.tasks();
    log.accept(
        "%s: %s of %s tasks to run, in %s%s batch(es)"
            .formatted(
                stage.name(),
                stage.tasks() - done,
                stage.tasks(),
                only ? "" : "rounds of ",
                firstRound.size()));
  }

  /** Follows a job that has one task for each batch. */
  <T> T watch(JavaSparkContext spark, int doneBefore, List<Batch> planned, Supplier<T> job) {
    synchronized (this) {
      done = doneBefore;
      batches = planned;
      counted.clear();
      sparkStage = -1;
      round = UUID.randomUUID().toString();
      spark.setLocalProperty(ROUND, round);
    }
    spark.sc().addSparkListener(this);
    try {
      return job.get();
    } finally {
      spark.sc().removeSparkListener(this);
      spark.setLocalProperty(ROUND, null);
    }
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    if (submitted.properties() != null && round.equals(submitted.properties().getProperty(ROUND))) {
      sparkStage = submitted.stageInfo().stageId();
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    int index = end.taskInfo().index();
    if (end.stageId() == sparkStage && end.taskInfo().successful() && !counted.get(index)) {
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
    sparkStage = -1;
    done = stage.tasks();
    report();
  }

  private void report() {
    log.progress(
        String.format(
            Locale.ROOT,
            "%s: %d/%d tasks done, %.1f s",
            stage.name(),
            done,
            stage.tasks(),
            (System.nanoTime() - began) / 1e9),
        (double) done / stage.tasks());
  }
}
