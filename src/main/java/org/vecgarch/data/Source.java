package org.vecgarch.data;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.vecgarch.data.internal.Encoding;

/** A file or folder to read, on this machine or on a cluster's file system. */
public interface Source {
  /** The size of the largest file that is read. */
  long MOST_BYTES = 256L << 20;

  /** The path as the user would recognise it. */
  String name();

  /** Whether it has {@link #children} in place of content. */
  boolean isFolder();

  /** A file's length in bytes. */
  long size() throws IOException;

  /** A file's content. The caller closes it. */
  InputStream open() throws IOException;

  /** A folder's files and folders. */
  List<Source> children() throws IOException;

  /** A path on this machine. */
  static Source of(Path path) {
    return new LocalSource(path);
  }

  /** The whole content, or a message for the user. */
  default byte[] bytes() {
    try {
      if (isFolder()) {
        throw new InputException("cannot read " + name() + ": it is a folder, not a file");
      }
      requireSize(size());
      try (InputStream in = open()) {
        byte[] content = in.readNBytes((int) MOST_BYTES + 1);
        requireSize(content.length);
        return content;
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + name() + ": " + reason(e), e);
    }
  }

  private void requireSize(long size) {
    if (size > MOST_BYTES) {
      throw new InputException(
          "%s is too large: the limit is %s MB".formatted(name(), MOST_BYTES >> 20));
    }
  }

  /** The content as text, in whichever common encoding it has. */
  default String text() {
    return Encoding.decode(bytes(), name(), Optional.empty(), note -> {});
  }

  /** What went wrong with a file, in the user's words. */
  static String reason(IOException e) {
    String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    if (e instanceof AccessDeniedException || message.contains("Permission denied")) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException
        || (e instanceof FileNotFoundException && !message.endsWith(")"))) {
      return "no such file or folder";
    }
    return message;
  }

  /** A path's last part, without its extension. */
  static String stem(String path) {
    return path.replaceFirst("/+$", "")
        .replaceFirst(".*/", "")
        .replaceFirst("(?i)(?<=.)\\.gz$", "")
        .replaceFirst("(?<=.)\\.\\p{Alnum}{1,7}$", "");
  }
}
