package org.vecgarch.data;

import java.util.ArrayList;
import java.util.List;

/** The cells of one file as trimmed text, without its empty rows. */
final class Grid {
  static final int MOST_COLUMNS = 10_000;
  static final long MOST_CELLS = 20_000_000;

  /** One row, with the number that an editor would show for it. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final String name;
  private final boolean delimited;
  private final boolean pointByDefault;
  private final List<Row> rows = new ArrayList<>();
  private long cellCount;

  private Grid(String name, boolean delimited, boolean pointByDefault) {
    this.name = name;
    this.delimited = delimited;
    this.pointByDefault = pointByDefault;
  }

  static Grid delimited(String name, char delimiter) {
    return new Grid(name, true, delimiter == ',');
  }

  /** For a format whose cells keep their columns and whose numbers have no local spelling. */
  static Grid typed(String name) {
    return new Grid(name, false, true);
  }

  void add(long line, List<String> cells) {
    cellCount += cells.size();
    if (cells.size() > MOST_COLUMNS || cellCount > MOST_CELLS) {
      throw error(
          line,
          "the file is too large: the limits are %s columns and %s million cells"
              .formatted(MOST_COLUMNS, MOST_CELLS / 1_000_000));
    }
    List<String> trimmed = new ArrayList<>(cells.size());
    boolean empty = true;
    for (String cell : cells) {
      String text = Text.trim(cell);
      trimmed.add(text);
      empty &= text.isEmpty();
    }
    if (!empty) {
      rows.add(new Row(line, trimmed));
    }
  }

  String name() {
    return name;
  }

  boolean isDelimited() {
    return delimited;
  }

  /** Whether the format itself makes 1.234 a number near one. */
  boolean pointByDefault() {
    return pointByDefault;
  }

  List<Row> rows() {
    return rows;
  }

  InputException error(long line, String problem) {
    return new InputException(name + ", line " + line + ": " + problem);
  }

  InputException error(String problem) {
    return new InputException(name + ": " + problem);
  }
}
