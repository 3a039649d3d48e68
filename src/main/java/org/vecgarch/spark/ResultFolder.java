package org.vecgarch.spark;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Names;
import org.vecgarch.data.Source;
import org.vecgarch.study.Manifest;
import org.vecgarch.study.table.TableReader;

/** A study's output folder: its manifest, its tables, and how far it is. */
public final class ResultFolder {
  private static final String MANIFEST = "manifest.json";
  private static final String REPORT = "report.html";

  /** What a driver may leave before it has written the manifest, and what file browsers leave. */
  private static final Set<String> HARMLESS =
      Set.of(DriverLock.FOLDER, Storage.DRAFTS, ".DS_Store");

  /** How many of a stage's tasks are done. */
  public record Progress(String stage, int done, int tasks) {}

  /** Work on the folder that may fail on the way to its file system. */
  @FunctionalInterface
  interface Access<T> {
    T get() throws IOException;
  }

  private final String name;
  private final Storage storage;

  private ResultFolder(String name) {
    this.name = name;
    storage = Storage.of(Locations.path(name), Locations.configuration());
  }

  public static ResultFolder at(String location) {
    return new ResultFolder(location);
  }

  public String name() {
    return name;
  }

  Storage storage() {
    return storage;
  }

  private <T> T reading(Access<T> access) {
    try {
      return access.get();
    } catch (IOException e) {
      throw new InputException("cannot read " + name + ": " + Source.reason(e), e);
    }
  }

  InputException unwritable(String reason, Exception cause) {
    return new InputException(
        "cannot write to the output folder %s: %s. Finished work is kept; run the same command again once that is mended"
            .formatted(name, reason),
        cause);
  }

  private Optional<Manifest> findManifest() {
    return reading(() -> storage.readText(MANIFEST))
        .map(text -> Manifest.parse(text, name + "/" + MANIFEST));
  }

  public Manifest manifest() {
    return findManifest()
        .orElseThrow(
            () -> new InputException(name + " is not a result folder: it has no " + MANIFEST));
  }

  /**
   * Refuses a folder that holds anything but the wanted study. Returns that study's manifest if it
   * is there.
   */
  public Optional<Manifest> requireRoomFor(Manifest wanted) {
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
    List<String> differences =
        found.map(manifest -> manifest.differences(wanted)).orElse(List.of());
    if (!differences.isEmpty()) {
      throw new InputException(
          "the output folder %s holds another study: %s. Choose another with --out"
              .formatted(name, String.join("; ", differences)));
    }
    return found;
  }

  void write(Manifest manifest) throws IOException {
    storage.writeText(MANIFEST, manifest.toJson());
  }

  /** Writes the report, and returns where it is. */
  public String writeReport(String html) {
    try {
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
                    reading(() -> new Journal(storage).pieces(stage.name())).tasks().cardinality(),
                    stage.tasks()))
        .toList();
  }

  public boolean hasDriver() {
    return reading(() -> DriverLock.isHeld(storage));
  }

  /** The names of the tables that can be read now. */
  public List<String> publishedTables() {
    return manifest().tables().stream()
        .filter(table -> reading(() -> storage.exists(ParquetTables.file(table))))
        .toList();
  }

  /** The tables, for a reader that needs them all and in step with the manifest. */
  public TableReader completeTables() {
    TableReader tables = tables();
    if (!manifest().isFinished() || !publishedTables().equals(manifest().tables())) {
      throw new InputException(
          "the study in " + name + " is unfinished or lacks a table; its run command completes it");
    }
    return tables;
  }

  /** The tables of a study that has finished at least once. */
  public TableReader tables() {
    if (publishedTables().isEmpty()) {
      throw new InputException(
          "the study in %s has no tables yet; 'status' tells how far it is, and its run command continues it"
              .formatted(name));
    }
    return new ParquetTables(storage);
  }
}
