package org.vecgarch.data.internal.reader.cell;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The cells of some rows as one text. A string for each cell would take eight times a file's size.
 */
final class CellPage {
  private static final int FULL = 1 << 16;

  private final StringBuilder text = new StringBuilder();
  private int[] ends = new int[16];
  private int count;

  boolean isFull() {
    return text.length() + count >= FULL;
  }

  /** Returns the cells as they are now held. */
  List<String> add(List<String> cells) {
    int first = count;
    int size = cells.size();
    if (count + size >= ends.length) {
      ends = Arrays.copyOf(ends, 2 * (count + size));
    }
    for (String cell : cells) {
      ends[++count] = text.append(cell).length();
    }
    if (isFull()) {
      text.trimToSize();
      ends = Arrays.copyOf(ends, count + 1);
    }
    return new AbstractList<>() {
      @Override
      public String get(int column) {
        int cell = first + Objects.checkIndex(column, size);
        return text.substring(ends[cell], ends[cell + 1]);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
