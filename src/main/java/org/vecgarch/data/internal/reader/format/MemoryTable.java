package org.vecgarch.data.internal.reader.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.Grid;

/** A table that another program holds, such as a DataFrame, whose cells are doubles or text. */
public record MemoryTable(String name, List<String> columns, Iterable<? extends List<?>> rows)
    implements Source {
  public static final long MOST_CELLS = Grid.MOST_CELLS;

  Grid grid() {
    Grid grid = Grid.typed(name);
    grid.add(0, columns);
    long line = 0;
    for (List<?> row : rows) {
      grid.add(++line, row);
    }
    return grid;
  }

  @Override
  public boolean isFolder() {
    return false;
  }

  @Override
  public long size() {
    return 0;
  }

  @Override
  public InputStream open() throws IOException {
    throw new IOException("it is a table, not a file");
  }

  @Override
  public List<Source> children() {
    return List.of();
  }
}
