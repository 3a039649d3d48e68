package org.vecgarch.spark.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.spark.TaskContext;

/** A file that is being written. It appears whole when it is finished, and otherwise not at all. */
final class Upload implements Closeable {
  private final Storage storage;
  private final String target;
  private final String name;
  private final OutputStream stream;
  private final CountingOutputStream counted;
  private final Optional<FileChannel> local;
  private boolean finished;

  Upload(Storage storage, String target) throws IOException {
    this.storage = storage;
    this.target = target;
    // An object appears only when it is closed, and renaming it would copy it.
    name = storage.canAbort() ? target : Storage.draftName();
    if (storage.system() instanceof RawLocalFileSystem system) {
      // Hadoop would start a chmod process for every file.
      java.nio.file.Path file = system.pathToFile(storage.path(name)).toPath();
      Files.createDirectories(file.getParent());
      local =
          Optional.of(
              FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
      stream = new java.io.BufferedOutputStream(Channels.newOutputStream(local.get()), 1 << 16);
    } else {
      local = Optional.empty();
      stream = storage.system().create(storage.path(name));
    }
    counted = new CountingOutputStream(stream);
  }

  /** A writer may close this, which does not finish the file. */
  OutputStream out() {
    return CloseShieldOutputStream.wrap(counted);
  }

  /**
   * Gives the file its name. A file that has it already is kept, or replaced in one step: writers
   * of one name write the same rows.
   */
  void finish() throws IOException {
    stream.flush();
    if (local.isPresent()) {
      local.get().force(false);
    } else if (stream instanceof FSDataOutputStream remote
        && remote.hasCapability(StreamCapabilities.HSYNC)) {
      remote.hsync();
    }
    stream.close();
    if (!name.equals(target) && !storage.place(name, target)) {
      if (!storage.exists(target)) {
        throw new IOException("cannot rename a file to " + storage.path(target));
      }
      storage.delete(name);
    }
    finished = true;
    // Spark's pages show only what a task reports.
    Optional.ofNullable(TaskContext.get())
        .map(task -> task.taskMetrics().outputMetrics())
        .ifPresent(
            metrics -> metrics.setBytesWritten(metrics.bytesWritten() + counted.getByteCount()));
  }

  @Override
  public void close() throws IOException {
    if (finished) {
      return;
    }
    if (name.equals(target)) {
      ((FSDataOutputStream) stream).abort();
    } else {
      try (stream) {
        storage.delete(name);
      }
    }
  }
}
