package org.vecgarch.spark.internal.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.reader.format.ParquetRows;
import org.vecgarch.study.internal.table.TableReader;

/**
 * The published tables. A small one is a single file, which every file system swaps at once. A
 * large one's parts are swapped as a folder; an object store cannot do that, so there an unreadable
 * file stands among them until they are complete, and makes any reader fail rather than see some.
 */
public record Tables(Storage storage) implements TableReader {
  private static final String SINGLE = "part-00000.parquet";
  private static final String MARKER = "incomplete.parquet";
  private static final Pattern PART = Pattern.compile("part-\\d{5,}-of-(\\d{5,})-\\w+\\.parquet");

  /** Where a table's new parts are written, before it is swapped in. */
  public record Draft(String table, String folder, List<String> names) {
    public String file(int part) {
      return folder + "/" + names.get(part);
    }
  }

  public Draft draft(String table, int parts) {
    if (parts == 1) {
      return new Draft(table, Storage.draftName(), List.of(SINGLE));
    }
    // New names, so that a reader who listed the old parts cannot get a mixture.
    String edition = UUID.randomUUID().toString().substring(0, 8);
    return new Draft(
        table,
        Storage.draftName(),
        IntStream.range(0, parts)
            .mapToObj(
                k -> String.format(Locale.ROOT, "part-%05d-of-%05d-%s.parquet", k, parts, edition))
            .toList());
  }

  private void mark(String table) throws IOException {
    storage.writeText(
        table + "/" + MARKER,
        "This table is being written. If its study has stopped, run it again.\n");
  }

  /** One part on its way from a draft into its table. */
  public record Move(String from, String to) implements Serializable {
    /** An earlier attempt may have done it. */
    public boolean make(Storage storage) throws IOException {
      if (!storage.exists(to) && !storage.place(from, to) && !storage.exists(to)) {
        throw new IOException("cannot rename a file to " + storage.path(to));
      }
      return true;
    }
  }

  /** Makes moves. An object store copies each file, so a study gives them to its executors. */
  @FunctionalInterface
  public interface Mover {
    public void make(List<Move> moves) throws IOException;
  }

  public void swapIn(Draft draft, Mover mover) throws IOException {
    String table = draft.table;
    List<String> stale =
        storage.list(table).stream()
            .map(status -> status.getPath().getName())
            .filter(name -> name.startsWith("part-") && !draft.names.contains(name))
            .toList();
    if (!storage.isObjectStore() && (draft.names.size() > 1 || !stale.isEmpty())) {
      storage.replaceFolder(draft.folder, table);
      return;
    }
    if (draft.names.size() > 1 || !stale.isEmpty()) {
      mark(table);
    }
    if (draft.names.size() == 1) {
      storage.replace(draft.file(0), table + "/" + SINGLE);
    } else {
      mover.make(
          draft.names.stream()
              .map(name -> new Move(draft.folder + "/" + name, table + "/" + name))
              .toList());
    }
    for (String name : stale) {
      storage.delete(table + "/" + name);
    }
    storage.delete(table + "/" + MARKER);
  }

  /** A table's files in order, or none unless it is whole. */
  List<FileStatus> files(String table) throws IOException {
    List<FileStatus> files =
        storage.list(table).stream()
            .filter(
                status ->
                    status.getPath().getName().matches("part-.*\\.parquet")
                        || status.getPath().getName().equals(MARKER))
            .sorted(Comparator.comparing(status -> status.getPath().getName()))
            .toList();
    boolean whole =
        files.stream()
            .map(status -> status.getPath().getName())
            .allMatch(name -> partsOfItsTable(name) == files.size());
    return whole ? files : List.of();
  }

  private static int partsOfItsTable(String name) {
    Matcher part = PART.matcher(name);
    if (part.matches()) {
      return Integer.parseInt(part.group(1));
    }
    return name.equals(SINGLE) ? 1 : 0;
  }

  /** A table's folder, as Spark takes a path. */
  public String glob(String table) {
    return storage.path(table).toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
  }

  /** A whole table in Spark. */
  public Dataset<Row> load(SparkSession spark, String table) {
    return spark
        .read()
        .option("parquet.page.verify-checksum.enabled", true)
        .option("pathGlobFilter", "*.parquet")
        // The folder, not its files, so that Spark can refresh it after they are replaced.
        .parquet(glob(table));
  }

  @Override
  public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
    String table = TableReader.name(type);
    try {
      for (FileStatus status : files(table)) {
        try (ParquetFileReader reader =
            ParquetRows.open(
                storage.input(table + "/" + status.getPath().getName(), status.getLen()))) {
          ParquetCodec<R> codec = new ParquetCodec<>(type, reader.getFileMetaData().getSchema());
          for (int group = 0; group < reader.getRowGroups().size(); group++) {
            ParquetRows.forEach(reader, group, row -> action.accept(codec.read(row)));
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "cannot read %s; delete it, and the study's run command will write it again"
              .formatted(storage.path(table)),
          e);
    }
  }
}
