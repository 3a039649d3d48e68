package org.vecgarch.spark;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.FromStringDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.vecgarch.study.Batch;
import org.vecgarch.study.table.TableReader;

/**
 * The journal's lines: a table's name, the task's number and the row as JSON, with tabs between.
 */
final class RowLines {
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .setSerializationInclusion(JsonInclude.Include.NON_NULL)
          .registerModule(
              new SimpleModule()
                  .addSerializer(LocalDate.class, ToStringSerializer.instance)
                  .addDeserializer(LocalDate.class, new Dates()));

  private RowLines() {}

  static void write(int task, Record row, Writer out) {
    try {
      out.write(TableReader.name(row.getClass()) + "\t" + task + "\t");
      out.write(MAPPER.writeValueAsString(row));
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Streams one table's rows from a range of tasks. */
  static <R extends Record> void read(
      BufferedReader in, Batch tasks, Class<R> type, Consumer<R> action) throws IOException {
    String prefix = TableReader.name(type) + "\t";
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith(prefix)) {
        int tab = line.indexOf('\t', prefix.length());
        int task = Integer.parseInt(line, prefix.length(), tab, 10);
        if (task >= tasks.from() && task < tasks.to()) {
          action.accept(MAPPER.readValue(line.substring(tab + 1), type));
        }
      }
    }
  }

  private static final class Dates extends FromStringDeserializer<LocalDate> {
    private static final long serialVersionUID = 1L;

    Dates() {
      super(LocalDate.class);
    }

    @Override
    protected LocalDate _deserialize(String text, DeserializationContext context) {
      return LocalDate.parse(text);
    }
  }
}
