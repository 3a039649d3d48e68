package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.vecgarch.spark.internal.store.Journal;
import org.vecgarch.spark.internal.store.Segment;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.manifest.Software;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/** Runs what the journal lacks of each stage, in order. */
final class StageRunner {
  /** Where the rows are that the stages so far passed on. */
  private record Passed(List<Segment> segments) implements Serializable {}

  /** Hears of software, and may write that down. */
  @FunctionalInterface
  interface Listener {
    void accept(Software software) throws IOException;
  }

  private final Jobs jobs;
  private final Shared<Workload> workload;
  private final Journal journal;
  private final Compaction compaction;
  private final double batchSeconds;
  private final Log log;
  private final List<Segment> passed = new ArrayList<>();

  StageRunner(Compaction compaction, Settings settings, Log log) {
    this.compaction = compaction;
    this.log = log;
    jobs = compaction.jobs();
    workload = compaction.workload();
    journal = compaction.journal();
    batchSeconds = Limits.batchSeconds(settings, journal.storage().isObjectStore());
  }

  /** Lets the stages read the rows of an earlier edition's. */
  void inherit(List<Stage> stages) throws IOException {
    if (!stages.isEmpty()) {
      log.accept(
          "The study has grown. Its finished fits are copied, and only the new ones are made.");
    }
    for (Stage stage : stages) {

      for (Output output : stage.outputs()) {
        passed.addAll(journal.segments(stage, output));
      }
    }
  }

  /** {@code ranOn} hears of the software that made each round's rows. */
  void complete(Stage stage, Listener ranOn) throws IOException {

    BitSet done = journal.done(Manifest.Planned.of(stage));
    List<Batch> round = plan(stage, done);
    if (round.isEmpty()) {
      compaction.thin(stage);
    } else {
      ProgressLog progress = new ProgressLog(stage, done.cardinality(), round, log);
      Shared<Passed> earlier =
          new Shared<>(jobs.spark(), Passed.class, new Passed(List.copyOf(passed)));
      for (; !round.isEmpty(); round = plan(stage, done)) {
        List<Batch> batches = round;
        if (stage.aggregates()) {
          for (Batch batch : batches) {
            journal.record(
                stage,
                batch,
                workload.get()::schema,
                (task, out) -> stage.work().run(task, aggregator(stage.name(), earlier), out));
          }
        } else {
          for (Software used :
              Set.copyOf(
                  progress.watch(
                      jobs.spark(),
                      done.cardinality(),
                      batches,
                      () -> run(stage.name(), batches, earlier)))) {
            ranOn.accept(used);
          }
        }
        batches.forEach(batch -> done.set(batch.from(), batch.to()));
        compaction.thin(stage);
      }
      earlier.release();
      progress.finish();
    }
    for (Output output : stage.outputs()) {
      if (output.isPassedOn()) {
        passed.addAll(journal.segments(stage, output));
      }
    }
  }

  private List<Batch> plan(Stage stage, BitSet done) {
    return Batch.plan(
        stage,
        done,
        jobs.spark().defaultParallelism(),
        batchSeconds,
        compaction.limits().roundBatches());
  }

  private List<Software> run(String stage, List<Batch> batches, Shared<Passed> earlier) {
    Shared<Workload> shared = workload;
    return jobs.map(
        stage,
        batches,
        batch ->
            shared.get().run(stage, batch, shared.get().journal().reader(earlier.get().segments)));
  }

  /** The earlier rows for a task on the driver, whose aggregations Spark runs. */
  private Stage.Earlier aggregator(String name, Shared<Passed> earlier) {
    return new Stage.Earlier() {
      @Override
      public <R extends Record> void read(
          String stage, int from, int to, Class<R> type, ObjIntConsumer<R> action) {
        journal.reader(passed).read(stage, from, to, type, action);
      }

      @Override
      public <A extends Aggregation.Partial<A>> A aggregate(Aggregation<A> aggregation) {
        return jobs.aggregate(name, aggregation.blocks(), folding(aggregation, workload, earlier));
      }
    };
  }

  private static <A extends Aggregation.Partial<A>> Jobs.Task<Integer, A> folding(
      Aggregation<A> aggregation, Shared<Workload> shared, Shared<Passed> earlier) {
    return block -> aggregation.fold(block, shared.get().journal().reader(earlier.get().segments));
  }
}
