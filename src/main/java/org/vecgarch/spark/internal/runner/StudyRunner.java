package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.spark.SparkException;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.spark.internal.store.DriverLock;
import org.vecgarch.spark.internal.store.Journal;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.spark.internal.store.Storage;
import org.vecgarch.spark.internal.store.Tables;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.function.Code;
import org.vecgarch.study.internal.manifest.Continuation;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.manifest.Software;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * The driver: runs what a result folder lacks, then publishes the tables. Executors read and write
 * the tasks' rows; only names of files and finished summaries come back.
 */
public final class StudyRunner {
  private final Workload workload;
  private final ResultFolder folder;
  private final Cluster cluster;
  private final IntFunction<Limits> limits;
  private final Log log;
  private final Set<String> kernels = new HashSet<>();
  private Manifest manifest;

  /** {@code limits} are given the number of cores. */
  StudyRunner(
      Workload workload,
      ResultFolder folder,
      Cluster cluster,
      IntFunction<Limits> limits,
      Log log) {
    this.workload = workload;
    this.folder = folder;
    this.cluster = cluster;
    this.limits = limits;
    this.log = log;
    manifest = Manifest.of(workload.inputs(), workload.study());
  }

  /** Refuses a folder that holds another study. */
  public static StudyRunner of(StudyInputs inputs, ResultFolder folder, Cluster cluster, Log log) {
    return new StudyRunner(
        new Workload(folder.admit(inputs), Studies::of, folder),
        folder,
        cluster,
        Limits::standard,
        log);
  }

  /** Refuses, before Spark starts, a study that cannot run on this cluster. */
  public void check() {
    Needs.of(workload.study(), workload.inputs().settings()).requireMemory(cluster.executorBytes());
  }

  /** Runs or continues the study. {@code whenDone} runs while the folder is still locked. */
  public <T> T run(Supplier<T> whenDone) {
    try (DriverLock lock =
        DriverLock.acquire(folder.storage(), log)
            .orElseThrow(
                () ->
                    new InputException(
                        "another driver is running in "
                            + folder.name()
                            + " and holds its lock; wait for it, or stop it first"))) {
      // Again, now that no other driver can change it.
      Optional<Continuation> found = folder.requireRoomFor(workload.inputs());
      if (found.map(Continuation::edition).orElse(1) != manifest.edition()) {
        throw new InputException(
            "another driver changed the study in "
                + folder.name()
                + " meanwhile; run the command again");
      }
      if (found.isPresent()
          && folder.manifest().fulfils(manifest)
          && folder.publishedTables().equals(manifest.tables())) {
        log.accept("The study in " + folder.name() + " is already finished; nothing to run.");
        return whenDone.get();
      }
      manifest = found.map(next -> next.resumed(manifest)).orElse(manifest);
      folder.write(manifest);
      cluster.using(spark -> complete(new Jobs(spark), lock));
      folder.write(manifest.finished());
      folder.storage().delete(Storage.DRAFTS);
      return whenDone.get();
    } catch (IOException e) {
      throw folder.unwritable(Source.reason(e), e);
    } catch (SparkException | UncheckedIOException e) {
      throw explain(e);
    } finally {
      workload.inputs().functions().values().forEach(Code::close);
    }
  }

  /** Finds, behind Spark's report of a failed job, what the user can mend. */
  private InputException explain(Exception failure) {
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

  private void complete(Jobs jobs, DriverLock lock) throws IOException {
    log.accept("Spark " + jobs.spark().version() + " on " + cluster.master());
    Shared<Workload> shared = new Shared<>(jobs.spark(), Workload.class, workload);
    try {
      ranOn(
          jobs.map("check", List.of(cluster.executorBytes()), heap -> shared.get().admit(heap))
              .get(0));
      Journal journal = new Journal(folder.storage());
      Compaction compaction =
          new Compaction(jobs, shared, journal, limits.apply(jobs.spark().defaultParallelism()));
      StageRunner runner = new StageRunner(compaction, workload.inputs().settings(), log);
      List<Stage> stages = workload.study().stages();
      runner.inherit(workload.study().inherited());
      for (Stage stage : stages) {
        lock.requireHeld();
        runner.complete(stage, this::ranOn);
      }
      lock.requireHeld();
      log.accept("Writing " + manifest.tables().size() + " tables");
      // All tables are drafted before the first is swapped in, so that they change together.
      List<Tables.Draft> drafts = compaction.draftTables(stages);
      lock.requireHeld();
      folder.write(manifest.whileTablesChange());
      for (Tables.Draft draft : drafts) {
        new Tables(folder.storage())
            .swapIn(
                draft,
                moves ->
                    jobs.map("swap", moves, move -> move.make(shared.get().journal().storage())));
      }
      journal.keepOnly(stages.stream().map(Stage::name).toList());
    } finally {
      shared.release();
    }
  }

  private void ranOn(Software software) throws IOException {
    if (kernels.add(software.kernel())) {
      log.accept("Executors' kernel: " + software.kernel());
    }
    if (!manifest.software().contains(software)) {
      manifest.software().stream()
          .flatMap(earlier -> software.departureFrom(earlier).stream())
          .findFirst()
          .ifPresent(log::note);
      manifest = manifest.ranOn(software);
      folder.write(manifest);
    }
  }
}
