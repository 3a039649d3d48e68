package org.vecgarch.data.internal.reader;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.format.Formats;
import org.vecgarch.data.internal.reader.format.Sheet;

/** A table of names and amounts of money, in any format that data can have. */
public final class PositionsFile {
  private static final Pattern NAME = Pattern.compile("(?i)ticker|symbol|asset");
  private static final Pattern MONEY =
      Pattern.compile("(?i)(market.?)?value|amount|position|exposure|notional");
  private static final Pattern NOT_MONEY =
      Pattern.compile("(?i).*(shares|quantity|qty|units|weight|price|%).*");

  /** A short position has a negative amount. The place is its file and line. */
  public record Position(String asset, double amount, String place) {}

  private final Grid grid;

  private PositionsFile(Grid grid) {
    this.grid = grid;
  }

  /** A first row that names a {@code known} asset is no header, however broken its amount. */
  public static List<Position> read(Source source, List<String> known, Consumer<String> notes) {
    ReadContext context = new ReadContext(ReadOptions.standard().choices());
    List<Grid> grids =
        Formats.open(source, context).sheets().stream()
            .map(Sheet::grid)
            .filter(own -> !own.rows().isEmpty())
            .toList();
    if (grids.size() != 1 || grids.get(0).width() < 2) {
      throw new InputException(
          source.name()
              + " must be one table, with a name and an amount of money in each row, such as"
              + " ACME,-250000");
    }
    context.notes().forEach(notes);
    return new PositionsFile(grids.get(0)).positions(known, notes);
  }

  private List<Position> positions(List<String> known, Consumer<String> notes) {
    Grid.Row top = grid.rows().get(0);
    boolean headed =
        !known.contains(top.cell(0))
            && top.cells().stream().skip(1).noneMatch(NumberText::isNumber);
    List<Grid.Row> rows = grid.rows().subList(headed ? 1 : 0, grid.rows().size());
    int money = column(top, MONEY).orElse(1);
    int name = column(top, NAME).orElse(money == 0 ? 1 : 0);
    if (grid.width() > 2 && column(top, MONEY).isEmpty()) {
      throw grid.error("it has more than two columns; head just one of them 'amount'");
    }
    if (headed && NOT_MONEY.matcher(top.cell(money)).matches()) {
      throw grid.error(
          top.line(),
          "the column '"
              + top.cell(money)
              + "' holds no amounts of money; give each position's market value");
    }
    notes.accept(
        "Read %s position(s) from %s%s."
            .formatted(
                rows.size(),
                grid.name(),
                headed
                    ? ", under the headings '" + top.cell(name) + "' and '" + top.cell(money) + "'"
                    : ""));
    ReadOptions.Decimal mark = mark(rows, money);
    return rows.stream()
        .map(
            row ->
                new Position(
                    row.cell(name),
                    amount(row, money).value(mark),
                    grid.name() + ", line " + row.line()))
        .toList();
  }

  /** The one column with such a heading. */
  private static Optional<Integer> column(Grid.Row top, Pattern heading) {
    List<Integer> found =
        IntStream.range(0, top.cells().size())
            .filter(k -> heading.matcher(top.cell(k)).matches())
            .boxed()
            .toList();
    return found.stream().findFirst().filter(any -> found.size() == 1);
  }

  private NumberText amount(Grid.Row row, int column) {
    return NumberText.of(row.cell(column))
        .filter(number -> !number.percent())
        .orElseThrow(
            () -> grid.error(row.line(), "'" + row.cell(column) + "' is not an amount of money"));
  }

  /** 250.000 is a thousand times as much under the other mark, so it is never guessed. */
  private ReadOptions.Decimal mark(List<Grid.Row> rows, int column) {
    List<ReadOptions.Decimal> marks =
        Stream.of(ReadOptions.Decimal.POINT, ReadOptions.Decimal.COMMA)
            .filter(mark -> rows.stream().allMatch(row -> amount(row, column).allows(mark)))
            .toList();
    if (marks.isEmpty()
        || (marks.size() > 1
            && !grid.pointByDefault()
            && rows.stream().anyMatch(row -> amount(row, column).hasMark()))) {
      throw grid.error(
          "the amounts do not show whether the point or the comma is the decimal mark; write them"
              + " without marks for thousands");
    }
    return marks.get(0);
  }
}
