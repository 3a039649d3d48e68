package org.vecgarch.spark.internal.runner;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.util.SerializableConfiguration;
import org.vecgarch.data.InputException;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.spark.internal.store.DriverLock;
import org.vecgarch.spark.internal.store.Journal;
import org.vecgarch.spark.internal.store.ParquetCodec;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.spark.internal.store.Storage;
import org.vecgarch.study.internal.manifest.Software;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/** What is broadcast to executors: all that they need to build the study and reach its folder. */
final class Workload implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Builds the study, on the driver and once in each executor. */
  @FunctionalInterface
  interface Builder extends Serializable {
    Study of(StudyInputs inputs);
  }

  private final StudyInputs inputs;
  private final Builder builder;
  private final String root;
  private final SerializableConfiguration hadoop;
  private transient Study study;
  private transient List<Stage> stages;

  Workload(StudyInputs inputs, Builder builder, ResultFolder folder) {
    this.inputs = inputs;
    this.builder = builder;
    root = folder.storage().root().toString();
    hadoop = new SerializableConfiguration(folder.hadoop());
  }

  StudyInputs inputs() {
    return inputs;
  }

  synchronized Study study() {
    if (study == null) {
      // An executor has the user's jars in its tasks' class loader.
      Registry.load(Thread.currentThread().getContextClassLoader());
      study = builder.of(inputs);
      stages = Stream.concat(study.stages().stream(), study.inherited().stream()).toList();
    }
    return study;
  }

  synchronized Stage stage(String name) {
    study();
    return stages.stream().filter(stage -> stage.name().equals(name)).findFirst().orElseThrow();
  }

  MessageType schema(Class<? extends Record> type) {
    Set<String> unused = new HashSet<>(study().unusedColumns(type));
    boolean timed = inputs.panels().stream().anyMatch(panel -> panel.time(0).isPresent());
    if (!timed) {
      unused.add("time");
    }
    if (!timed || unused.contains("origin")) {
      unused.add("origin_time");
    }
    return ParquetCodec.schema(type, unused, study().furtherColumns(type));
  }

  Journal journal() {
    return new Journal(Storage.of(new Path(root), hadoop.value()));
  }

  /** Refuses an executor that cannot do the work, with its own kernel's need of memory. */
  Software admit(double heapBytes) throws IOException {
    requireFolder();
    Needs.of(study(), inputs.settings()).requireMemory(heapBytes);
    return Software.here(Cluster.sparkVersion());
  }

  private void requireFolder() throws IOException {
    if (!journal().storage().exists(DriverLock.FOLDER)) {
      throw new InputException(
          "an executor cannot see "
              + root
              + "; on a cluster, --out must be on a file system that all machines share");
    }
  }

  /** Runs a batch and stores its rows. */
  Software run(String name, Batch batch, Stage.Earlier earlier) throws IOException {
    // A remote folder is the same for all executors, and asking again would cost a request.
    if (root.startsWith("file:")) {
      requireFolder();
    }
    Stage stage = stage(name);
    Stage.Work work = stage.work().forBatch(batch, earlier);
    journal().record(stage, batch, this::schema, (task, out) -> work.run(task, earlier, out));
    return Software.here(Cluster.sparkVersion());
  }
}
