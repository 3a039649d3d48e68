package org.vecgarch.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.util.SerializableConfiguration;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.Kernels;
import org.vecgarch.study.Batch;
import org.vecgarch.study.Stage;
import org.vecgarch.study.Study;
import org.vecgarch.study.StudyInputs;

/** What is broadcast to executors, and what they do with it. */
final class Workload implements Serializable {
  private static final long serialVersionUID = 1L;

  private final StudyInputs inputs;
  private final String root;
  private final SerializableConfiguration hadoop;

  /** Built once in each JVM. */
  private transient Study study;

  Workload(StudyInputs inputs, Storage storage) {
    this.inputs = inputs;
    root = storage.root().toString();
    hadoop = new SerializableConfiguration(Locations.configuration());
  }

  private synchronized Study study() {
    if (study == null) {
      study = Study.of(inputs);
    }
    return study;
  }

  private Journal journal() {
    return new Journal(Storage.of(new org.apache.hadoop.fs.Path(root), hadoop.value()));
  }

  /**
   * Runs a batch of the stage that follows the finished ones, and names the kernels that it ran on.
   */
  String run(List<Journal.Pieces> finished, Batch batch) throws IOException {
    Journal journal = journal();
    if (!journal.storage().exists(DriverLock.FOLDER)) {
      throw new InputException(
          "an executor cannot see "
              + root
              + "; on a cluster, --out must be on a file system that all machines share");
    }
    journal.record(study().stages().get(finished.size()), batch, journal.reader(finished));
    return Kernels.best().name();
  }

  /** Writes one of the study's tables as a draft, and returns the draft's name. */
  String draftTable(List<Journal.Pieces> finished, int index) throws IOException {
    return draftTable(finished, study().tables().get(index));
  }

  private <R extends Record> String draftTable(List<Journal.Pieces> finished, Class<R> table)
      throws IOException {
    Journal journal = journal();
    Stage.Earlier rows = journal.reader(finished);
    return new ParquetTables(journal.storage())
        .draft(
            table,
            study().unusedColumns(table),
            action ->
                study().stages().stream()
                    .filter(stage -> stage.tables().contains(table))
                    .forEach(stage -> rows.read(stage.name(), 0, stage.tasks(), table, action)));
  }

  void merge(Journal.Pieces pieces) throws IOException {
    journal().merge(pieces);
  }
}
