package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.model.internal.Json;

/**
 * A table of some rows, built a column at a time. People see the columns that have a heading, and
 * programs get those that have a name.
 */
public final class Table<R> implements Page.Block {
  /**
   * How a column is named and shown.
   *
   * @param name empty if it is for people alone
   * @param heading null if it is for programs alone
   * @param best 1 or −1 if people see its highest or its lowest number marked, and else 0
   */
  public record Column(
      String name,
      String heading,
      boolean isText,
      List<?> cells,
      Function<Object, String> format,
      int best) {}

  /** A cell as people see it. */
  record Cell(String text, boolean isText, boolean isBest) {}

  private final String title;
  private final List<R> rows;
  private final List<Column> columns = new ArrayList<>();
  private String note = "";
  private UnaryOperator<Stream<Integer>> shown = UnaryOperator.identity();
  private int most = Integer.MAX_VALUE;
  private String rest = "";
  private Function<R, ?> section = row -> "";
  private Optional<Index> index = Optional.empty();

  private Table(String title, List<R> rows) {
    this.title = title;
    this.rows = rows;
  }

  public static <R> Table<R> of(String title, Collection<R> rows) {
    return new Table<>(title, List.copyOf(rows));
  }

  /** Whose rows are the numbers from 0. */
  public static Table<Integer> of(String title, int rows) {
    return of(title, IntStream.range(0, rows).boxed().toList());
  }

  /** A matrix of the assets, cut to its first rows and columns if they are too many to read. */
  public static Table<Integer> matrix(String title, List<String> assets, DMatrixRMaj matrix) {
    List<String> first = assets.subList(0, Pair.leading(assets.size()));
    String cut =
        first.size() < assets.size()
            ? ", the first %s of %s assets".formatted(first.size(), assets.size())
            : "";
    return of(title + cut, first.size())
        .text("", first::get)
        .numbers(first, Numbers.USUAL, matrix::get);
  }

  /** What people read below it. Each call adds a sentence or more. */
  public Table<R> note(String more) {
    note = (note + " " + more).strip();
    return this;
  }

  private Table<R> add(
      String name,
      String heading,
      boolean isText,
      Function<R, ?> cell,
      Function<Object, String> format) {
    columns.add(new Column(name, heading, isText, rows.stream().map(cell).toList(), format, 0));
    return this;
  }

  private static String plain(Object cell) {
    return cell instanceof Enum<?> constant
        ? Names.of(constant).replace('-', ' ')
        : Objects.toString(cell, "-");
  }

  /** Words, which people see on the left. */
  public Table<R> text(String heading, Function<R, ?> cell) {
    return add("", heading, true, cell, Table::plain);
  }

  /** A count, or a figure that is already spelled out. */
  public Table<R> figure(String heading, Function<R, ?> cell) {
    return add("", heading, false, cell, Table::plain);
  }

  public Table<R> number(String heading, DoubleFunction<String> format, ToDoubleFunction<R> cell) {
    return add("", heading, false, cell::applyAsDouble, value -> format.apply((Double) value));
  }

  /** A column for each of some headings, by its place among them. */
  public Table<R> numbers(
      List<String> headings, DoubleFunction<String> format, ToDoubleBiFunction<R, Integer> cell) {
    IntStream.range(0, headings.size())
        .forEach(
            k ->
                number(headings.get(k), format, row -> cell.applyAsDouble(row, k))
                    .named(headings.get(k)));
    return this;
  }

  /** For programs alone. A cell is text, a number, a date or null. */
  public Table<R> field(String name, Function<R, ?> cell) {
    return add(name, null, false, cell, Table::plain);
  }

  /** Gives programs the last column too. */
  public Table<R> named(String name) {
    return withLast(name, 0);
  }

  /** Marks the highest number of the last column, or with −1 the lowest. */
  public Table<R> best(int sign) {
    return withLast("", sign);
  }

  private Table<R> withLast(String name, int best) {
    Column last = columns.remove(columns.size() - 1);
    columns.add(new Column(name, last.heading, last.isText, last.cells, last.format, best));
    return this;
  }

  /** The last column labels the rows, as a data frame's index does. */
  public Table<R> key(String name) {
    index = Optional.of(Index.of(name, columns.get(columns.size() - 1).cells));
    return named(name);
  }

  public Table<R> key(Index labels) {
    index = Optional.of(labels);
    columns.add(new Column(labels.name(), null, false, labels.labels(), Table::plain, 0));
    return this;
  }

  /** People see the rows in this order. */
  public Table<R> sorted(Comparator<R> order) {
    shown = all -> all.sorted(Comparator.comparing(rows::get, order));
    return this;
  }

  /** LaTeX draws a rule between neighbouring rows that differ in this. */
  public Table<R> ruledBy(Function<R, ?> key) {
    section = key;
    return this;
  }

  boolean beginsSection(int row) {
    return row == 0 || !section.apply(rows.get(row)).equals(section.apply(rows.get(row - 1)));
  }

  /** A screen shows so many rows, and says where the rest are. LaTeX has them all. */
  public Table<R> atMost(int count, String where) {
    most = count;
    rest = where;
    return this;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String note() {
    return rows.size() <= most
        ? note
        : "%s The first %s of %s rows; %s.".formatted(note, most, rows.size(), rest).strip();
  }

  String wholeNote() {
    return note;
  }

  @Override
  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public Optional<Index> index() {
    return index;
  }

  /** The columns that programs get. */
  public List<Column> fields() {
    return columns.stream().filter(column -> !column.name.isEmpty()).toList();
  }

  public int size() {
    return rows.size();
  }

  /** An object for each row. */
  public JsonNode toJson() {
    ArrayNode out = Json.array();
    List<Column> fields = fields();
    for (int row = 0; row < rows.size(); row++) {
      ObjectNode object = out.addObject();
      for (Column column : fields) {
        object.set(column.name, Json.of(column.cells.get(row)));
      }
    }
    return out;
  }

  /** What people see: the headings, and then the rows. */
  List<List<Cell>> lines(boolean whole) {
    List<Column> seen = columns.stream().filter(column -> column.heading != null).toList();
    List<List<Cell>> lines = new ArrayList<>();
    lines.add(seen.stream().map(column -> new Cell(column.heading, column.isText, false)).toList());
    shown
        .apply(IntStream.range(0, rows.size()).boxed())
        .limit(whole ? rows.size() : most)
        .forEach(row -> lines.add(seen.stream().map(column -> cell(column, row)).toList()));
    return lines;
  }

  /** Numbers that print alike share the mark. */
  private static Cell cell(Column column, int row) {
    String text = column.format.apply(column.cells.get(row));
    boolean isBest =
        column.best != 0
            && column.cells.stream()
                .map(Double.class::cast)
                .filter(Double::isFinite)
                .max(Comparator.comparingDouble(value -> column.best * value))
                .map(column.format)
                .equals(Optional.of(text));
    return new Cell(text, column.isText, isBest);
  }
}
