package org.vecgarch.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ParquetRows;
import org.vecgarch.study.table.TableReader;

/**
 * The published tables. Each is one Parquet file, because one file is the most that every file
 * system can swap at once; its row groups still let readers split it.
 */
record ParquetTables(Storage storage) implements TableReader {
  private static final long ROW_GROUP_BYTES = 16L << 20;

  static String file(String table) {
    return table + "/part-00000.parquet";
  }

  /** Writes a table as a draft, and returns the draft's name. */
  <R extends Record> String draft(Class<R> type, Set<String> without, Consumer<Consumer<R>> rows)
      throws IOException {
    ParquetCodec<R> codec = new ParquetCodec<>(type);
    MessageType schema = codec.schema(without);
    return storage.draft(
        out -> {
          try (ParquetWriter<Group> writer =
              ExampleParquetWriter.builder(new Target(out))
                  .withType(schema)
                  .withConf(new org.apache.hadoop.conf.Configuration(false))
                  .withCompressionCodec(CompressionCodecName.SNAPPY)
                  .withRowGroupSize(ROW_GROUP_BYTES)
                  .build()) {
            rows.accept(
                row -> {
                  Group group = new SimpleGroup(schema);
                  codec.write(row, group);
                  try {
                    writer.write(group);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                });
          }
        });
  }

  @Override
  public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
    String file = file(TableReader.name(type));
    ParquetCodec<R> codec = new ParquetCodec<>(type);
    try {
      if (storage.exists(file)) {
        ParquetRows.forEach(
            new Published(storage, file), group -> action.accept(codec.read(group)));
      }
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "cannot read %s; delete it, and the study's run command will write it again"
              .formatted(storage.path(file)),
          e);
    }
  }

  private record Published(Storage storage, String file) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return storage.system().getFileStatus(storage.path(file)).getLen();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(storage.system().open(storage.path(file)));
    }
  }

  private record Target(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      org.apache.commons.io.output.CountingOutputStream counted =
          new org.apache.commons.io.output.CountingOutputStream(out);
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
