package org.vecgarch.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A file or folder on this machine. */
record LocalSource(Path path) implements Source {

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public boolean isFolder() {
    return Files.isDirectory(path);
  }

  @Override
  public long size() throws IOException {
    return Files.size(path);
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public List<Source> children() throws IOException {
    try (Stream<Path> paths = Files.list(path)) {
      return paths.map(Source::of).toList();
    }
  }
}
