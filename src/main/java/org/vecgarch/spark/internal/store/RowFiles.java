package org.vecgarch.spark.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.vecgarch.data.internal.reader.format.ParquetRows;
import org.vecgarch.study.internal.task.Batch;

/** The journal's Parquet files: a table's columns, after one for the task that wrote the row. */
public final class RowFiles {
  private static final String TASK = "_task";
  private static final long ROW_GROUP_BYTES = 16L << 20;

  /** Row groups this small compress badly, and are decoded and joined. Larger ones are copied. */
  private static final long FEW_ROWS = 10_000;

  private static final long FEW_BYTES = 1 << 20;

  private RowFiles() {}

  static MessageType withTask(MessageType table) {
    return new MessageType(
        table.getName(),
        Stream.concat(
                Stream.of(Types.required(PrimitiveTypeName.INT32).named(TASK)),
                table.getFields().stream())
            .toList());
  }

  static ParquetWriter<Group> writer(MessageType schema, OutputStream out) throws IOException {
    return ExampleParquetWriter.builder(new Target(out))
        .withType(schema)
        .withConf(new Configuration(false))
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .build();
  }

  static void write(ParquetWriter<Group> writer, Group row) {
    try {
      writer.write(row);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Streams the rows that a segment has of some tasks. */
  static <R extends Record> void read(
      Storage storage, Segment segment, Batch wanted, Class<R> type, ObjIntConsumer<R> action)
      throws IOException {
    Batch tasks =
        new Batch(
            Math.max(wanted.from(), segment.tasks().from()),
            Math.min(wanted.to(), segment.tasks().to()));
    try (JournalFile file = new JournalFile(storage, segment)) {
      ParquetCodec<R> codec = new ParquetCodec<>(type, file.schema());
      for (int group = 0; group < file.groups().size(); group++) {
        file.forEach(group, tasks, row -> action.accept(codec.read(row), row.getInteger(0, 0)));
      }
    }
  }

  /**
   * Writes segments end to end as one file: a table's part, or one for the journal with the tasks.
   */
  public static void join(
      Storage storage,
      List<Segment> segments,
      MessageType table,
      boolean keepTasks,
      OutputStream out)
      throws IOException {
    Joiner joiner =
        new Joiner(
            withTask(table),
            keepTasks ? withTask(table) : table,
            keepTasks ? Checksums.adding(out) : out);
    for (Segment segment : segments) {
      try (JournalFile file = new JournalFile(storage, segment)) {
        for (int k = 0; k < file.groups().size(); k++) {
          BlockMetaData group = file.groups().get(k);
          if (segment.tasks().contains(file.tasks(k))
              && (segments.size() == 1
                  || group.getRowCount() >= FEW_ROWS
                  || group.getCompressedSize() >= FEW_BYTES)) {
            joiner.copy(file, k);
          } else {
            file.forEach(k, segment.tasks(), joiner::add);
          }
        }
      }
    }
    joiner.finish();
  }

  /** Copies row groups, and makes new ones of the single rows between them. */
  private static final class Joiner {
    private final MessageType rows;
    private final ParquetFileWriter file;
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private Optional<ParquetWriter<Group>> pending = Optional.empty();

    Joiner(MessageType rows, MessageType kept, OutputStream out) throws IOException {
      this.rows = rows;
      file =
          new ParquetFileWriter(
              new Target(out),
              kept,
              ParquetFileWriter.Mode.OVERWRITE,
              ROW_GROUP_BYTES,
              0,
              64,
              Integer.MAX_VALUE,
              true);
      file.start();
    }

    void add(Group row) {
      try {
        pending = Optional.of(pending.isPresent() ? pending.get() : writer(rows, buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      write(pending.get(), row);
    }

    void copy(JournalFile from, int group) throws IOException {
      flush();
      from.copy(group, file);
    }

    private void flush() throws IOException {
      if (pending.isPresent()) {
        pending.get().close();
        pending = Optional.empty();
        InputFile joined = ParquetRows.of(buffer.toByteArray());
        buffer.reset();
        try (ParquetFileReader reader = ParquetRows.open(joined);
            SeekableInputStream raw = joined.newStream()) {
          file.appendRowGroups(raw, reader.getRowGroups(), true);
        }
      }
    }

    void finish() throws IOException {
      flush();
      file.end(Map.of());
    }
  }

  private record Target(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      CountingOutputStream counted = new CountingOutputStream(out);
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getByteCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
