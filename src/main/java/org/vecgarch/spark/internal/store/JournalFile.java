package org.vecgarch.spark.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.format.ParquetRows;
import org.vecgarch.study.internal.task.Batch;

/**
 * One of the journal's files, open for reading. Whatever is wrong with it, the message names it.
 */
final class JournalFile implements Closeable {
  private final Storage storage;
  private final String name;

  private final InputFile file;
  private final ParquetFileReader reader;

  JournalFile(Storage storage, Segment segment) throws IOException {
    this.storage = storage;
    name = segment.file();
    InputFile raw = storage.input(name, segment.bytes());
    file = Checksums.verifying(raw, () -> damaged(storage, name, null));

    try {
      reader = ParquetRows.open(file);
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
  }

  static InputException damaged(Storage storage, String file, Exception cause) {
    return new InputException(
        storage.path(file) + " is damaged; delete it and run the study again", cause);
  }

  /** Parquet reports what it cannot parse as it does a file system's faults. */
  private InputException explain(Exception failure) {
    if (failure instanceof InputException known) {
      return known;
    }
    return failure instanceof IOException io
        ? new InputException(
            "cannot read %s: %s. If it is damaged, delete it and run the study again"
                .formatted(storage.path(name), Source.reason(io)),
            io)
        : damaged(storage, name, failure);
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  List<BlockMetaData> groups() {
    return reader.getRowGroups();
  }

  Batch tasks(int group) {
    Statistics<?> range = groups().get(group).getColumns().get(0).getStatistics();
    if (!(range.genericGetMin() instanceof Integer first
        && range.genericGetMax() instanceof Integer last)) {
      throw damaged(storage, name, null);
    }
    return new Batch(first, last + 1);
  }

  /** Streams the rows that a row group has of some tasks. */
  void forEach(int group, Batch tasks, Consumer<Group> action) {
    if (!tasks(group).overlaps(tasks)) {
      return;
    }
    boolean[] reading = {true};
    try {
      ParquetRows.forEach(
          reader,
          group,
          row -> {
            int task = row.getInteger(0, 0);
            reading[0] = false;
            if (task >= tasks.from() && task < tasks.to()) {
              action.accept(row);
            }
            reading[0] = true;
          });
    } catch (IOException e) {
      throw explain(e);
    } catch (RuntimeException e) {
      throw reading[0] ? explain(e) : e;
    }
  }

  /** Copies a row group without decoding it. */
  void copy(int group, ParquetFileWriter to) throws IOException {

    try (SeekableInputStream raw = file.newStream()) {
      to.appendRowGroup(raw, groups().get(group), true);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
