package org.vecgarch.spark.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.DiskFault;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.study.internal.config.StudyKind;
import org.vecgarch.study.internal.manifest.Continuation;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.BootstrapRows.DrawRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.StudyInputs;

/** A study's output folder: its manifest, its tables, and how far it is. */
public final class ResultFolder {
  /** Where a driver in a cluster leaves word for its client. */
  public static final String OUTCOMES = "_outcomes";

  private static final String MANIFEST = "manifest.json";
  private static final String REPORT = "report.html";

  /** What a driver may leave before it has written the manifest, and what file browsers leave. */
  private static final Set<String> HARMLESS =
      Set.of(DriverLock.FOLDER, Storage.DRAFTS, OUTCOMES, ".DS_Store");

  /** How many of a stage's tasks are done. */
  public record Progress(String stage, int done, int tasks) {}

  /** Work on the folder that may fail on the way to its file system. */
  @FunctionalInterface
  public interface Access<T> {
    T get() throws IOException;
  }

  private final String name;
  private final Configuration hadoop;
  private final Storage storage;

  public ResultFolder(String name, Configuration hadoop) {
    this.name = name;
    this.hadoop = hadoop;
    storage = Storage.of(Locations.path(name), hadoop);
  }

  public static ResultFolder at(String location) {
    return new ResultFolder(location, Locations.configuration(location));
  }

  public Configuration hadoop() {
    return hadoop;
  }

  public String name() {
    return name;
  }

  public Storage storage() {
    return storage;
  }

  public <T> T reading(Access<T> access) {
    try {
      return access.get();
    } catch (IOException e) {
      throw Locations.unreadable(name, e);
    }
  }

  public InputException unwritable(String reason, Exception cause) {
    return new InputException(
        "cannot write to the output folder %s: %s. Finished work is kept; run the same command again once that is mended"
            .formatted(name, reason),
        DiskFault.of(cause));
  }

  private Optional<Manifest> findManifest() {
    return reading(() -> storage.readText(MANIFEST))
        .map(text -> Manifest.parse(text, name + "/" + MANIFEST))
        .map(this::withEarlierTables);
  }

  /**
   * Format 1 forgot a finished size when it was raised. The tables tell, unless the new summary is
   * done and they may be half swapped.
   */
  private Manifest withEarlierTables(Manifest manifest) {
    if (!manifest.isFormat1()
        || manifest.isFinished()
        || !reading(() -> storage.list(Journal.FOLDER + "/summary-of-" + manifest.replications()))
            .isEmpty()) {
      return manifest;
    }
    return manifest.withPublished(
        new Tables(storage)
            .list(ConvergenceRow.class).stream()
                .mapToInt(ConvergenceRow::replications)
                .max()
                .orElse(0));
  }

  public boolean holdsStudy() {
    return requireOurs().isPresent();
  }

  public Manifest manifest() {
    return findManifest()
        .orElseThrow(
            () -> new InputException(name + " is not a result folder: it has no " + MANIFEST));
  }

  /** Refuses a folder that holds anything but a study that the wanted one can follow. */
  public Optional<Continuation> requireRoomFor(StudyInputs wanted) {
    Optional<Manifest> held = requireOurs();
    if (held.isPresent() && !held.get().isContinuable()) {
      throw new InputException(
          "the study in %s was begun by vecgarch %s, whose methods differ from this release's, so it is not continued. 'sql' and 'report' still open it; to run it anew, choose another folder with --out"
              .formatted(name, held.get().release()));
    }
    Optional<Continuation> found = held.map(stored -> new Continuation(stored, wanted));
    List<String> obstacles = found.map(Continuation::obstacles).orElse(List.of());
    if (!obstacles.isEmpty()) {
      throw new InputException(
          "the output folder %s holds another study: %s. Choose another with --out"
              .formatted(name, String.join("; ", obstacles)));
    }
    return found;
  }

  /** The inputs with which the wanted study runs here. */
  public StudyInputs admit(StudyInputs wanted) {
    return requireRoomFor(wanted)
        .map(found -> found.inputs(stage -> reading(() -> new Journal(storage).done(stage))))
        .orElse(wanted);
  }

  /** Refuses a folder that holds something, and no study. */
  public Optional<Manifest> requireOurs() {
    if (reading(
        () ->
            storage.system().exists(storage.root())
                && storage.system().getFileStatus(storage.root()).isFile())) {
      throw new InputException(
          "the output folder " + name + " is a file; choose another with --out");
    }
    List<String> others =
        reading(() -> storage.list("")).stream()
            .map(FileStatus::getPath)
            .map(path -> path.getName())
            .filter(entry -> !HARMLESS.contains(entry))
            .sorted()
            .toList();
    Optional<Manifest> found = findManifest();
    if (found.isEmpty() && !others.isEmpty()) {
      throw new InputException(
          "the output folder %s is not empty and holds no study (%s); choose another with --out"
              .formatted(name, Names.list(others)));
    }
    return found;
  }

  public void write(Manifest manifest) throws IOException {
    storage.writeText(MANIFEST, manifest.toJson());
  }

  /** Writes the report and its tables, and returns where it is. */
  public String writeReport(String html, String latex) {
    try {
      storage.writeText("report.tex", latex);
      storage.writeText(REPORT, html);
      return name + "/" + REPORT;
    } catch (IOException e) {
      throw unwritable(Source.reason(e), e);
    }
  }

  public List<Progress> progress(Manifest manifest) {
    return manifest.stages().stream()
        .map(
            stage ->
                new Progress(
                    stage.name(),
                    // A finished study's journal may have been deleted.
                    manifest.isFinished()
                        ? stage.tasks()
                        : reading(() -> new Journal(storage).done(stage)).cardinality(),
                    stage.tasks()))
        .toList();
  }

  public boolean hasDriver() {
    return reading(() -> DriverLock.isHeld(storage));
  }

  /** The names of the tables that can be read now. */
  public List<String> publishedTables() {
    return manifest().tables().stream()
        .filter(table -> !reading(() -> new Tables(storage).files(table)).isEmpty())
        .toList();
  }

  /** The tables, for a reader that needs them all and in step with each other. */
  public TableReader completeTables() {
    TableReader tables = tables();
    Manifest manifest = manifest();
    if (manifest.standing().isEmpty() || !publishedTables().equals(manifest.tables())) {
      throw new InputException(
          "the study in "
              + name
              + " is unfinished or lacks a table; "
              + manifest.runCommand()
              + " completes it");
    }
    return tables;
  }

  /** The tables of a study that has finished at least once. */
  public TableReader tables() {
    if (publishedTables().isEmpty()) {
      throw new InputException(
          "the study in %s has no tables yet; 'status' tells how far it is, and %s continues it"
              .formatted(name, manifest().runCommand()));
    }
    if (manifest().mayMixRuns()) {
      throw new InputException(
          "the tables in %s are being replaced, or were when the study stopped, so they may mix two runs; %s completes them"
              .formatted(name, manifest().runCommand()));
    }
    return new Tables(storage);
  }

  /** Reads the tables, and refuses the result if another run replaced some meanwhile. */
  public void readTogether(Runnable reading) {
    tables();
    Optional<String> before = run();
    try {
      reading.run();
    } finally {
      requireStill(before);
    }
  }

  /** What tells the tables of one run from those of the next. */
  private Optional<String> run() {
    return manifest().standing().map(own -> own.edition() + "/" + own.publishedReplications());
  }

  private void requireStill(Optional<String> before) {
    if (!run().equals(before)) {
      throw new InputException(
          "a run replaced the tables in "
              + name
              + " while they were read, so the answer may mix two runs; ask again");
    }
  }

  /** How many fits failed or did not converge; in a Monte Carlo study, how many best fits. */
  public long troubledFits() {
    TableReader tables = tables();
    return manifest().kind() == StudyKind.MONTE_CARLO
        ? tables.list(ConvergenceRow.class).stream()
            .mapToLong(row -> row.replications() - row.converged())
            .sum()
        : tables.list(FitRow.class, row -> row.status() != Status.CONVERGED).size()
            + tables.list(DrawRow.class, row -> row.status() != Status.CONVERGED).size();
  }
}
