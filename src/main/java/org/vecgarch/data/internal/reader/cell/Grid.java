package org.vecgarch.data.internal.reader.cell;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;

/** The cells of one file as trimmed text, without its empty rows. */
public final class Grid {
  public static final int MOST_COLUMNS = 10_000;
  public static final long MOST_CELLS = 20_000_000;

  /** One row, with the number that an editor would show for it. */
  public record Row(long line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /**
     * Whether the format itself says that these are the columns' names, even if they are numbers.
     */
    public boolean isNames() {
      return line == 0;
    }

    public int filled() {
      return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final String name;
  private final boolean delimited;
  private final boolean pointByDefault;
  private final List<Row> rows = new ArrayList<>();
  private CellPage page = new CellPage();
  private long cellCount;
  private int firstColumn;
  private int serialShift;

  private Grid(String name, boolean delimited, boolean pointByDefault) {
    this.name = name;
    this.delimited = delimited;
    this.pointByDefault = pointByDefault;
  }

  public static Grid delimited(String name, char delimiter) {
    return new Grid(name, true, delimiter == ',');
  }

  /** For a format whose cells keep their columns and whose numbers have no local spelling. */
  public static Grid typed(String name) {
    return new Grid(name, false, true);
  }

  /** The same file with other rows. */
  public Grid withRows(List<Row> others) {
    Grid grid = new Grid(name, delimited, pointByDefault);
    grid.firstColumn = firstColumn;
    grid.serialShift = serialShift;
    grid.rows.addAll(others);
    return grid;
  }

  /** Some neighbouring columns as a table of their own, without the rows that they leave empty. */
  public Grid columns(int from, int to) {
    Grid grid =
        withRows(
            rows.stream()
                .map(
                    row ->
                        new Row(row.line, IntStream.range(from, to).mapToObj(row::cell).toList()))
                .filter(row -> !row.cells.stream().allMatch(NumberText::isGap))
                .toList());
    grid.firstColumn += from;
    return grid;
  }

  /** A column's number in the file, from 1. */
  public int number(int column) {
    return firstColumn + column + 1;
  }

  public int width() {
    return rows.stream().mapToInt(row -> row.cells.size()).max().orElse(0);
  }

  /** Says by how many days this file's serial dates start after the usual ones. */
  public void shiftSerials(int days) {
    serialShift = days;
  }

  int serialShift() {
    return serialShift;
  }

  /**
   * A number that a file stores as one, spelled so that no option can take its point for a
   * thousands mark. Java writes 2.0240131E7, in which nobody would see a date.
   */
  public static String spell(String number) {
    int mark = number.indexOf('E');
    boolean shortExponent =
        mark >= 0 && Math.abs(Integer.parseInt(number.substring(mark + 1))) < 100;
    String plain = shortExponent ? new BigDecimal(number).toPlainString() : number;
    return plain.length() > 4
            && plain.lastIndexOf('.') == plain.length() - 4
            && NumberText.isPlain(plain)
        ? plain + "0"
        : plain;
  }

  /** The same with every digit that it needs. */
  public static String spell(double number) {
    String text = Double.isNaN(number) ? "" : NumberOutput.toString(number, true);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : spell(text);
  }

  public void add(long line, List<String> cells) {
    cellCount += cells.size();
    if (cells.size() > MOST_COLUMNS || cellCount > MOST_CELLS) {
      throw error(
          line,
          "the file is too large: the limits are %s columns and %s million cells"
              .formatted(MOST_COLUMNS, MOST_CELLS / 1_000_000));
    }
    List<String> trimmed = cells.stream().map(Cells::trim).toList();
    if (!trimmed.stream().allMatch(String::isEmpty)) {
      page = page.isFull() ? new CellPage() : page;
      rows.add(new Row(line, page.add(trimmed)));
    }
  }

  /** Adds this table's cells to those of a file's others, within the one limit. */
  public long countAfter(long others) {
    if (others + cellCount > MOST_CELLS) {
      throw error(
          "the file is too large: the limit is %s million cells".formatted(MOST_CELLS / 1_000_000));
    }
    return others + cellCount;
  }

  public String name() {
    return name;
  }

  public boolean isDelimited() {
    return delimited;
  }

  /** Whether the format itself makes 1.234 a number near one. */
  public boolean pointByDefault() {
    return pointByDefault;
  }

  public List<Row> rows() {
    return rows;
  }

  public InputException error(long line, String problem) {
    return new InputException(name + ", line " + line + ": " + problem);
  }

  public InputException error(String problem) {
    return new InputException(name + ": " + problem);
  }
}
