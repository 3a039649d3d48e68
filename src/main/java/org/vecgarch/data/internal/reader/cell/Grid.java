package org.vecgarch.data.internal.reader.cell;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;

/**
 * The cells of one file, without its empty rows. A cell is trimmed text, or a double that the file
 * stores as one.
 */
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

    /** With other contents, each a text or a double. */
    public Row with(List<?> contents) {
      return new Row(line, TypedCells.of(contents, text -> text));
    }

    /** The double that a cell stores, or NaN if it is text. */
    public double stored(int column) {
      return cells instanceof TypedCells typed ? typed.number(column) : Double.NaN;
    }

    public boolean isStored(int column) {
      return !Double.isNaN(stored(column));
    }

    public Object content(int column) {
      return isStored(column) ? (Object) stored(column) : cell(column);
    }

    /**
     * A cell as a heading, a code or a count. A stored fraction is none of those, and gives no
     * text.
     */
    public String word(int column) {
      double number = stored(column);
      return !isStored(column)
          ? cell(column)
          : number == (long) number ? Long.toString((long) number) : "";
    }

    public Stream<String> words() {
      return IntStream.range(0, cells.size()).mapToObj(this::word);
    }

    public boolean isEmpty(int column) {
      return !isStored(column) && cell(column).isEmpty();
    }

    public boolean isGap(int column) {
      return !isStored(column) && NumberText.isGap(cell(column));
    }

    public boolean isNumber(int column) {
      return isStored(column) || NumberText.isNumber(cell(column));
    }

    /** As {@link NumberText#rough}. */
    public double rough(int column, boolean preferComma) {
      return isStored(column) ? stored(column) : NumberText.rough(cell(column), preferComma);
    }

    /** Whether some cell passes a test. */
    public boolean has(BiPredicate<Row, Integer> test) {
      return IntStream.range(0, cells.size()).anyMatch(column -> test.test(this, column));
    }

    public int filled() {
      return (int) IntStream.range(0, cells.size()).filter(column -> !isEmpty(column)).count();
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
                .map(row -> row.with(IntStream.range(from, to).mapToObj(row::content).toList()))
                .filter(row -> row.has((own, column) -> !own.isGap(column)))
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

  /** Each cell is a text or a double. */
  public void add(long line, List<?> cells) {
    cellCount += cells.size();
    if (cells.size() > MOST_COLUMNS || cellCount > MOST_CELLS) {
      throw error(
          line,
          "the file is too large: the limits are %s columns and %s million cells"
              .formatted(MOST_COLUMNS, MOST_CELLS / 1_000_000));
    }
    page = page.isFull() ? new CellPage() : page;
    Row row = new Row(line, TypedCells.of(cells, page::add));
    if (row.has((own, column) -> !own.isEmpty(column))) {
      rows.add(row);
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
