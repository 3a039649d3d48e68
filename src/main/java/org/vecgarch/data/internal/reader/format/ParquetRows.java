package org.vecgarch.data.internal.reader.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/** Streams the rows of a Parquet file without Spark. */
public final class ParquetRows {
  private ParquetRows() {}

  public static ParquetFileReader open(InputFile file) throws IOException {
    // Loading Hadoop's defaults would take longer than reading a small file.
    return ParquetFileReader.open(
        file,
        HadoopReadOptions.builder(new Configuration(false)).usePageChecksumVerification().build());
  }

  public static void forEach(InputFile file, Consumer<Group> action) throws IOException {
    try (ParquetFileReader reader = open(file)) {
      for (int group = 0; group < reader.getRowGroups().size(); group++) {
        forEach(reader, group, action);
      }
    }
  }

  /** Streams one row group. */
  public static void forEach(ParquetFileReader reader, int group, Consumer<Group> action)
      throws IOException {
    long count = reader.getRowGroups().get(group).getRowCount();
    if (count > 0) {
      MessageType schema = reader.getFileMetaData().getSchema();
      RecordReader<Group> rows =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(reader.readRowGroup(group), new GroupRecordConverter(schema));
      for (long row = 0; row < count; row++) {
        action.accept(rows.read());
      }
    }
  }

  /** A file that is already in memory. */
  public static InputFile of(byte[] bytes) {
    return new InputFile() {
      @Override
      public long getLength() {
        return bytes.length;
      }

      @Override
      public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() {
            return (long) bytes.length - in.available();
          }

          @Override
          public void seek(long position) throws IOException {
            in.reset();
            in.skipNBytes(position);
          }
        };
      }
    };
  }
}
