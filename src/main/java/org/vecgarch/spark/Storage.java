package org.vecgarch.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/**
 * A result folder as files. Each is written under another name and then renamed, so it appears
 * whole.
 */
record Storage(FileSystem system, Path root) {
  static final String DRAFTS = "_drafts";

  /** Writes a file's content. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  static Storage of(Path root, Configuration configuration) {
    return new Storage(Locations.fileSystem(root, configuration), root);
  }

  Path path(String relative) {
    return new Path(root, relative);
  }

  boolean exists(String relative) throws IOException {
    return system.exists(path(relative));
  }

  List<FileStatus> list(String relative) throws IOException {
    try {
      return List.of(system.listStatus(relative.isEmpty() ? root : path(relative)));
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  void delete(String relative) throws IOException {
    system.delete(path(relative), true);
  }

  /** Writes a file that no reader looks at yet, and returns its name. */
  String draft(Content content) throws IOException {
    String name = DRAFTS + "/" + UUID.randomUUID();
    try (FSDataOutputStream out = system.create(path(name))) {
      content.writeTo(new KeptOpen(out));
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
    return name;
  }

  /** Renames a draft, unless the target exists and this file system keeps it. */
  boolean place(String draft, String target) throws IOException {
    system.mkdirs(path(target).getParent());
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

  private static String aside(String target) {
    return DRAFTS + "/replaced-" + target.replace('/', '-');
  }

  void writeText(String target, String text) throws IOException {
    replace(draft(out -> out.write(text.getBytes(StandardCharsets.UTF_8))), target);
  }

  Optional<String> readText(String target) throws IOException {
    for (String name : List.of(target, aside(target))) {
      if (exists(name)) {
        try (InputStream in = system.open(path(name))) {
          return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    return Optional.empty();
  }

  /** Lets a writer close its own wrappers while the file stays open for the sync. */
  private static final class KeptOpen extends java.io.FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
