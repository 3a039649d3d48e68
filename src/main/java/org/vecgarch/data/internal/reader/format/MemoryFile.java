package org.vecgarch.data.internal.reader.format;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import org.vecgarch.data.Source;

/** A file that is held in memory, such as an archive's entry. */
public record MemoryFile(String name, Supplier<byte[]> content) implements Source {
  @Override
  public boolean isFolder() {
    return false;
  }

  @Override
  public long size() {
    return content.get().length;
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(content.get());
  }

  @Override
  public List<Source> children() {
    return List.of();
  }
}
