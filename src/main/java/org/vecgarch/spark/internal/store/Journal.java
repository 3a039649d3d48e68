package org.vecgarch.spark.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/**
 * The finished work of a study: for each batch and kind of row, one Parquet file named after its
 * tasks.
 *
 * <p>So a listing tells what is done, and a file never changes. The tables are made from the
 * journal, and can be made again.
 */
public record Journal(Storage storage) {
  static final String FOLDER = "_journal";

  private static final Pattern NAME = Pattern.compile("(\\d{10})-(\\d{10})\\.parquet");

  /** Gives each kind of row its columns. */
  @FunctionalInterface
  public interface Schemas {
    MessageType of(Class<? extends Record> type);
  }

  /** Makes one task's rows. */
  @FunctionalInterface
  public interface Rows {
    void of(int task, Consumer<Record> out) throws IOException;
  }

  public static String folder(String stage, String rows) {
    return FOLDER + "/" + stage + "/" + rows;
  }

  public List<Segment> files(String stage, String rows) throws IOException {
    String folder = folder(stage, rows);
    List<Segment> files = new ArrayList<>();
    for (FileStatus status : storage.list(folder)) {
      Matcher name = NAME.matcher(status.getPath().getName());
      if (name.matches()) {
        Batch held = new Batch(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)));
        files.add(new Segment(folder, held, held, status.getLen()));
      }
    }
    return files;
  }

  public List<Segment> files(String stage, Output output) throws IOException {
    return files(stage, output.name());
  }

  /** Where the rows of a stage's finished tasks are, in task order. */
  public List<Segment> segments(Stage stage, Output output) throws IOException {
    return Segment.cover(files(stage.name(), output), stage.tasks());
  }

  /** The tasks that have every kind of their rows stored. */
  public BitSet done(Manifest.Planned stage) throws IOException {
    BitSet done = new BitSet();
    done.set(0, stage.tasks());
    for (String rows : stage.rows()) {
      done.and(tasks(files(stage.name(), rows)));
    }

    return done.get(0, stage.tasks());
  }

  private static BitSet tasks(List<Segment> files) {
    BitSet tasks = new BitSet();
    files.forEach(file -> tasks.set(file.held().from(), file.held().to()));
    return tasks;
  }

  /** Makes and stores a batch's rows. A retry or a speculative twin stores the same ones. */
  public void record(Stage stage, Batch batch, Schemas schemas, Rows rows) throws IOException {
    Map<Class<?>, Sheet> sheets = new LinkedHashMap<>();
    try {
      for (Output output : stage.outputs()) {
        MessageType schema = RowFiles.withTask(schemas.of(output.type()));
        Upload upload =
            new Upload(storage, Segment.file(folder(stage.name(), output.name()), batch));
        sheets.put(
            output.type(),
            new Sheet(
                schema,
                stage.label().filter(label -> schema.containsField(label.column())),
                new ParquetCodec<>(output.type(), schema),
                upload,
                RowFiles.writer(schema, Checksums.adding(upload.out()))));
      }
      for (int task = batch.from(); task < batch.to(); task++) {
        Cancellation.check();
        int number = task;
        rows.of(
            task,
            row ->
                Optional.ofNullable(sheets.get(row.getClass()))
                    .ifPresent(sheet -> sheet.write(number, row)));
      }
      for (Sheet sheet : sheets.values()) {
        sheet.writer.close();
        sheet.upload.finish();
      }
    } finally {
      org.apache.commons.io.IOUtils.closeQuietly(
          sheets.values().stream().map(Sheet::upload).toArray(Closeable[]::new));
    }
  }

  /** One kind of row on its way into a file. */
  private record Sheet(
      MessageType schema,
      Optional<Stage.Label> label,
      ParquetCodec<?> codec,
      Upload upload,
      ParquetWriter<Group> writer) {
    void write(int task, Record row) {
      Group group = new SimpleGroup(schema);
      group.add(0, task);
      label.ifPresent(own -> group.add(own.column(), own.ofTask().applyAsInt(task)));
      codec.write(row, group);
      RowFiles.write(writer, group);
    }
  }

  /** Reads the given segments, which are in task order for each kind of row. */
  public Stage.Earlier reader(List<Segment> segments) {
    return new Stage.Earlier() {
      @Override
      public <R extends Record> void read(
          String stage, int from, int to, Class<R> type, ObjIntConsumer<R> action) {
        String folder = folder(stage, TableReader.name(type));
        Batch wanted = new Batch(from, to);
        int found = 0;
        try {
          for (Segment segment : segments) {
            if (from < to && segment.tasks().overlaps(wanted) && segment.folder().equals(folder)) {
              RowFiles.read(storage, segment, wanted, type, action);
              found += Math.min(to, segment.tasks().to()) - Math.max(from, segment.tasks().from());
            }
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        if (found < wanted.size()) {
          throw new IllegalStateException(folder + " lacks some of the tasks " + wanted);
        }
      }
    };
  }

  /** Joins neighbouring segments into one file, and deletes the files that it makes needless. */
  public void merge(List<Segment> segments, MessageType table) throws IOException {
    Batch whole =
        new Batch(segments.get(0).tasks().from(), segments.get(segments.size() - 1).tasks().to());
    String target = Segment.file(segments.get(0).folder(), whole);
    // An earlier attempt may have deleted some of the segments already.
    if (!storage.exists(target)) {
      storage.put(target, out -> RowFiles.join(storage, segments, table, true, out));
    }
    for (Segment segment : segments) {
      if (whole.contains(segment.held())) {
        storage.delete(segment.file());
      }
    }
  }

  /**
   * Drops stages that the study no longer has: the summary of fewer replications, and earlier
   * editions.
   */
  public void keepOnly(List<String> stages) throws IOException {
    for (FileStatus status : storage.list(FOLDER)) {
      if (!stages.contains(status.getPath().getName())) {
        storage.system().delete(status.getPath(), true);
      }
    }
  }
}
