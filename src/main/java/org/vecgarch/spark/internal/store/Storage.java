package org.vecgarch.spark.internal.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.vecgarch.data.internal.reader.format.ParquetRows;

/** A result folder as files, each of which appears whole. */
public record Storage(FileSystem system, Path root) {
  public static final String DRAFTS = "_drafts";

  /** A file up to this size is fetched in one request, rather than one for each seek. */
  private static final long SMALL_BYTES = 4 << 20;

  private static final Set<String> RENAME_FOLDERS =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static Storage of(Path root, Configuration configuration) {
    return new Storage(Locations.fileSystem(root, configuration), root);
  }

  Path path(String relative) {
    return new Path(root, relative);
  }

  public boolean exists(String relative) throws IOException {
    return system.exists(path(relative));
  }

  List<FileStatus> list(String relative) throws IOException {
    try {
      return List.of(system.listStatus(relative.isEmpty() ? root : path(relative)));
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  public void delete(String relative) throws IOException {
    system.delete(path(relative), true);
  }

  /** Whether a folder may not be renamed in one step, and each file costs requests. */
  public boolean isObjectStore() {
    return isObjectStore(system.getUri());
  }

  public static boolean isObjectStore(URI place) {
    return !RENAME_FOLDERS.contains(place.getScheme());
  }

  /** Whether a file appears only when it is closed, and can be given up before that. */
  boolean canAbort() throws IOException {
    return isObjectStore()
        && system.hasPathCapability(root, CommonPathCapabilities.ABORTABLE_STREAM);
  }

  /** A name that no reader looks at. */
  static String draftName() {
    return DRAFTS + "/" + UUID.randomUUID();
  }

  /** Writes a file under a name that no other content will have. */
  public void put(String target, Content content) throws IOException {
    try (Upload upload = new Upload(this, target)) {
      content.writeTo(upload.out());
      upload.finish();
    }
  }

  InputFile input(String name, long bytes) throws IOException {
    if (bytes <= SMALL_BYTES) {
      try (InputStream in = system.open(path(name))) {
        return ParquetRows.of(in.readAllBytes());
      }
    }
    return new InputFile() {
      @Override
      public long getLength() {
        return bytes;
      }

      @Override
      public SeekableInputStream newStream() throws IOException {
        return HadoopStreams.wrap(system.open(path(name)));
      }
    };
  }

  /** Renames a draft, unless the target exists and this file system keeps it. */
  boolean place(String draft, String target) throws IOException {
    if (system instanceof RawLocalFileSystem local) {
      Files.createDirectories(local.pathToFile(path(target).getParent()).toPath());
    } else {
      system.mkdirs(path(target).getParent());
    }
    try {
      return system.rename(path(draft), path(target));
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  /**
   * Puts a draft in a file's place. A local rename does that in one step. HDFS and S3A refuse to,
   * so the old file is first set aside, where {@link #readText} still finds it.
   */
  void replace(String draft, String target) throws IOException {
    if (!place(draft, target)) {
      delete(aside(target));
      if (!place(target, aside(target)) || !place(draft, target)) {
        throw new IOException("cannot rename a file to " + path(target));
      }
    }
  }

  /**
   * Puts a drafted folder in a folder's place. A reader finds the old one, none, or the new one.
   */
  void replaceFolder(String draft, String target) throws IOException {
    if ((exists(target) && !place(target, draftName())) || !place(draft, target)) {
      throw new IOException("cannot rename a folder to " + path(target));
    }
  }

  private static String aside(String target) {
    return DRAFTS + "/replaced-" + target.replace('/', '-');
  }

  public void writeText(String target, String text) throws IOException {
    String name = canAbort() ? target : draftName();
    put(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    if (!name.equals(target)) {
      replace(name, target);
    }
  }

  public Optional<String> readText(String target) throws IOException {
    for (String name : List.of(target, aside(target))) {
      if (exists(name)) {
        try (InputStream in = system.open(path(name))) {
          return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    return Optional.empty();
  }
}
