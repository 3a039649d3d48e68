package org.vecgarch.spark;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.vecgarch.data.InputException;
import org.vecgarch.study.Batch;
import org.vecgarch.study.Stage;

/**
 * The finished work of a study: one compressed file of rows for each batch, named after its tasks.
 *
 * <p>So a listing tells what is done, and a file is never changed once it is there. The tables are
 * made from the journal, and can be made again.
 */
record Journal(Storage storage) {
  static final String FOLDER = "_journal";

  private static final Pattern NAME = Pattern.compile("(\\d{10})-(\\d{10})\\.gz");
  private static final int BUFFER = 1 << 16;

  /** The batches that hold one stage's rows, in task order and without overlap. */
  record Pieces(String stage, List<Batch> batches) implements Serializable {
    BitSet tasks() {
      BitSet done = new BitSet();
      batches.forEach(batch -> done.set(batch.from(), batch.to()));
      return done;
    }

    Pieces and(List<Batch> more) {
      return new Pieces(
          stage,
          Stream.concat(batches.stream(), more.stream())
              .sorted(Comparator.comparingInt(Batch::from))
              .toList());
    }
  }

  private static String file(String stage, Batch batch) {
    return String.format(
        Locale.ROOT, "%s/%s/%010d-%010d.gz", FOLDER, stage, batch.from(), batch.to());
  }

  List<Batch> files(String stage) throws IOException {
    return storage.list(FOLDER + "/" + stage).stream()
        .map(status -> NAME.matcher(status.getPath().getName()))
        .filter(Matcher::matches)
        .map(name -> new Batch(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))
        .toList();
  }

  /**
   * Files can overlap, after a merge or from a dead driver's executor: each task is taken from one.
   */
  Pieces pieces(String stage) throws IOException {
    List<Batch> chosen = new ArrayList<>();
    int next = 0;
    for (Batch batch :
        files(stage).stream()
            .sorted(Comparator.comparingInt(Batch::from).thenComparingInt(found -> -found.to()))
            .toList()) {
      if (batch.from() >= next) {
        chosen.add(batch);
        next = batch.to();
      }
    }
    return new Pieces(stage, chosen);
  }

  /** Runs a batch and stores its rows. A retry or a speculative twin stores the same ones. */
  void record(Stage stage, Batch batch, Stage.Earlier earlier) throws IOException {
    String draft =
        storage.draft(
            file -> {
              try (Writer out =
                  new BufferedWriter(
                      new OutputStreamWriter(new QuickGzip(file), StandardCharsets.UTF_8),
                      BUFFER)) {
                for (int task = batch.from(); task < batch.to(); task++) {
                  if (Thread.currentThread().isInterrupted()) {
                    throw new java.io.InterruptedIOException("the task was cancelled");
                  }
                  int number = task;
                  stage.work().run(task, earlier, row -> RowLines.write(number, row, out));
                }
              }
            });
    keep(draft, file(stage.name(), batch));
  }

  private void keep(String draft, String target) throws IOException {
    if (!storage.place(draft, target)) {
      if (!storage.exists(target)) {
        throw new IOException("cannot rename a file to " + storage.path(target));
      }
      storage.delete(draft);
    }
  }

  Stage.Earlier reader(List<Pieces> stages) {
    return new Stage.Earlier() {
      @Override
      public <R extends Record> void read(
          String stage, int from, int to, Class<R> type, Consumer<R> action) {
        stages.stream()
            .filter(pieces -> pieces.stage.equals(stage))
            .flatMap(pieces -> pieces.batches.stream())
            .filter(batch -> batch.from() < to && batch.to() > from)
            .forEach(batch -> scan(file(stage, batch), new Batch(from, to), type, action));
      }
    };
  }

  private <R extends Record> void scan(
      String file, Batch tasks, Class<R> type, Consumer<R> action) {

    try (InputStream raw = new NeverEmpty(storage.system().open(storage.path(file)));
        BufferedReader in =
            new BufferedReader(
                new InputStreamReader(new GZIPInputStream(raw, BUFFER), StandardCharsets.UTF_8),
                BUFFER)) {
      RowLines.read(in, tasks, type, action);
    } catch (java.util.zip.ZipException | java.io.EOFException e) {
      throw new InputException(
          storage.path(file) + " is damaged; delete it and run the study again", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Joins a finished stage's files into one; gzip files can simply be put end to end. */
  void merge(Pieces pieces) throws IOException {
    if (pieces.batches.isEmpty()) {
      return;
    }
    Batch whole = new Batch(0, pieces.batches.get(pieces.batches.size() - 1).to());
    if (!storage.exists(file(pieces.stage, whole))) {
      keep(
          storage.draft(
              out -> {
                for (Batch batch : pieces.batches) {
                  try (InputStream in =
                      storage.system().open(storage.path(file(pieces.stage, batch)))) {
                    in.transferTo(out);
                  }
                }
              }),
          file(pieces.stage, whole));
    }
    for (Batch batch : files(pieces.stage)) {
      if (!batch.equals(whole)) {
        storage.delete(file(pieces.stage, batch));
      }
    }
  }

  /** Drops stages that the study no longer has: the summary of fewer replications. */
  void keepOnly(List<String> stages) throws IOException {
    for (FileStatus status : storage.list(FOLDER)) {
      if (!stages.contains(status.getPath().getName())) {
        storage.system().delete(status.getPath(), true);
      }
    }
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setLevel(Deflater.BEST_SPEED);
    }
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
}
