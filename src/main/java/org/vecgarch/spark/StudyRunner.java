package org.vecgarch.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.study.Batch;
import org.vecgarch.study.Manifest;
import org.vecgarch.study.Stage;
import org.vecgarch.study.Study;
import org.vecgarch.study.StudyInputs;
import org.vecgarch.study.table.TableReader;

/**
 * The driver: runs what a result folder lacks, then publishes the tables. Executors read and write
 * every row; only the names of files come back.
 */
public final class StudyRunner {
  private final Study study;
  private final ResultFolder folder;
  private final Journal journal;
  private final JavaSparkContext spark;
  private final Broadcast<Workload> workload;
  private final Consumer<String> log;
  private final List<Journal.Pieces> finished = new ArrayList<>();
  private final Set<String> kernels = new TreeSet<>();
  private int jobs;

  private StudyRunner(
      StudyInputs inputs,
      Study study,
      ResultFolder folder,
      JavaSparkContext spark,
      Consumer<String> log) {
    this.study = study;
    this.folder = folder;
    this.spark = spark;
    this.log = log;
    journal = new Journal(folder.storage());
    workload = spark.broadcast(new Workload(inputs, folder.storage()));
  }

  /** Runs or continues a study. {@code whenDone} runs while the folder is still locked. */
  public static <T> T run(
      StudyInputs inputs,
      ResultFolder folder,
      Cluster cluster,
      Consumer<String> log,
      Supplier<T> whenDone) {
    Study study = Study.of(inputs);
    Manifest wanted = Manifest.of(inputs, study, Cluster.sparkVersion());
    folder.requireRoomFor(wanted);
    try (DriverLock lock =
        DriverLock.acquire(folder.storage(), log)
            .orElseThrow(
                () ->
                    new InputException(
                        "another driver is running in "
                            + folder.name()
                            + " and holds its lock; wait for it, or stop it first"))) {
      // Again, now that no other driver can change it.
      Optional<Manifest> found = folder.requireRoomFor(wanted);
      if (found
              .filter(
                  manifest -> manifest.isFinished() && manifest.stages().equals(wanted.stages()))
              .isPresent()
          && folder.publishedTables().equals(wanted.tables())) {
        log.accept("The study in " + folder.name() + " is already finished; nothing to run.");
        return whenDone.get();
      }
      folder.write(wanted);
      try (JavaSparkContext spark = new JavaSparkContext(cluster.conf())) {
        log.accept("Spark " + spark.version() + " on " + cluster.master());
        new StudyRunner(inputs, study, folder, spark, log).complete(lock);
      }
      folder.write(wanted.finished());
      folder.storage().delete(Storage.DRAFTS);
      return whenDone.get();
    } catch (IOException e) {
      throw folder.unwritable(Source.reason(e), e);
    } catch (SparkException e) {
      throw explain(e, folder);
    }
  }

  /** Finds, behind Spark's report of a failed job, what the user can mend. */
  private static InputException explain(SparkException failure, ResultFolder folder) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input) {
        return input;
      }
      if (cause instanceof IOException io) {
        return folder.unwritable(Source.reason(io), failure);
      }
    }
    throw new IllegalStateException(
        "Spark gave up: "
            + failure.getMessage().lines().findFirst().orElse("")
            + ". Finished work is kept; the same command continues it",
        failure);
  }

  private void complete(DriverLock lock) throws IOException, SparkException {
    for (Stage stage : study.stages()) {
      Journal.Pieces done = journal.pieces(stage.name());
      List<Batch> missing = Batch.plan(stage, done.tasks(), spark.defaultParallelism());
      if (!missing.isEmpty()) {
        run(stage, missing);
      }
      finished.add(done.and(missing));
    }
    lock.requireHeld();
    publish();
    Broadcast<Workload> shared = workload;
    spark.parallelize(finished, finished.size()).foreach(pieces -> shared.value().merge(pieces));
    journal.keepOnly(finished.stream().map(Journal.Pieces::stage).toList());
  }

  private void run(Stage stage, List<Batch> batches) {
    Broadcast<Workload> shared = workload;
    List<Journal.Pieces> earlier = List.copyOf(finished);
    ProgressLog progress = new ProgressLog(stage, batches, jobs++, log);
    spark.sc().addSparkListener(progress);
    spark.setJobDescription(stage.name());
    // Spark starts partitions in order, so the costliest batches go first.
    List<String> used =
        spark
            .parallelize(batches, batches.size())
            .map(batch -> shared.value().run(earlier, batch))
            .collect();
    spark.sc().removeSparkListener(progress);
    progress.finish();
    if (kernels.addAll(used)) {
      log.accept("Executors' kernel: " + String.join("; ", kernels));
    }
  }

  /** All tables are drafted before the first is swapped in, so that they change together. */
  private void publish() throws IOException {
    Broadcast<Workload> shared = workload;
    List<Journal.Pieces> all = List.copyOf(finished);
    List<String> tables = study.tables().stream().map(TableReader::name).toList();
    log.accept("Writing " + tables.size() + " tables");
    spark.setJobDescription("tables");
    List<String> drafts =
        spark
            .parallelize(IntStream.range(0, tables.size()).boxed().toList(), tables.size())
            .map(index -> shared.value().draftTable(all, index))
            .collect();
    for (int k = 0; k < tables.size(); k++) {
      folder.storage().replace(drafts.get(k), ParquetTables.file(tables.get(k)));
    }
  }
}
