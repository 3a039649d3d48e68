package org.vecgarch.spark.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.FromStringDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/**
 * Reads the journal of format 1, to turn it into Parquet. Each batch is a gzip file of lines: a
 * table's name, the task's number and the row as JSON, with tabs between.
 */
public record TextJournal(Journal journal) {
  private static final int BUFFER = 1 << 16;

  /** Format 1 joined a finished stage into one file, which is cut again at about this many rows. */
  private static final double ROWS_PER_FILE = 300_000;

  /** Started on first use: few folders need it. */
  private static final class Parser {
    static final ObjectMapper MAPPER =
        new ObjectMapper(
                JsonFactory.builder()
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .streamReadConstraints(
                        StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                    .build())
            .registerModule(new SimpleModule().addDeserializer(LocalDate.class, new Dates()));
  }

  public List<Piece> files(String stage) throws IOException {
    return journal.files(Journal.FOLDER + "/" + stage, "gz");
  }

  /** Stores one file's rows as Parquet, and then deletes it. */
  public void convert(Stage stage, Piece piece, Journal.Schemas schemas) throws IOException {
    Storage storage = journal.storage();
    String file = piece.file().replaceFirst("parquet$", "gz");
    if (!storage.exists(file)) {
      return;
    }
    Map<String, Class<? extends Record>> types = new HashMap<>();
    stage.outputs().forEach(output -> types.put(output.name(), output.type()));
    int step =
        (int)
            Math.max(
                1,
                ROWS_PER_FILE
                    * stage.tasks()
                    / (1 + stage.outputs().stream().mapToDouble(Output::rows).sum()));
    try (InputStream raw = new NeverEmpty(storage.system().open(storage.path(file)));
        BufferedReader in =
            new BufferedReader(
                new InputStreamReader(new GZIPInputStream(raw, BUFFER), StandardCharsets.UTF_8),
                BUFFER)) {
      // The line that has been read and not yet used.
      Deque<String> ahead = new ArrayDeque<>();
      Optional.ofNullable(in.readLine()).ifPresent(ahead::add);
      for (long from = piece.held().from(); from < piece.held().to(); from += step) {
        journal.record(
            stage,
            new Batch((int) from, (int) Math.min(piece.held().to(), from + step)),
            schemas,
            (task, out) -> {
              while (!ahead.isEmpty() && task(ahead.peek()) == task) {
                String[] parts = ahead.pop().split("\t", 3);
                Optional.ofNullable(in.readLine()).ifPresent(ahead::add);
                if (types.containsKey(parts[0])) {
                  out.accept(Parser.MAPPER.readValue(parts[2], types.get(parts[0])));
                }
              }
            });
      }
    } catch (ZipException | EOFException e) {
      throw JournalFile.damaged(storage, file, e);
    }
    storage.delete(file);
  }

  private static int task(String line) {
    int from = line.indexOf('\t') + 1;
    return Integer.parseInt(line, from, line.indexOf('\t', from), 10);
  }

  /**
   * The JDK's gzip reader stops after a joined piece if no byte is at hand, as on a network it may
   * not be.
   */
  private static final class NeverEmpty extends java.io.FilterInputStream {
    NeverEmpty(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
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
