package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.vecgarch.data.ReadOptions.Decimal;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Cells;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Reads series as numbers, settling the decimal mark from each whole column, else from its
 * neighbours.
 */
public final class NumberColumns {

  /** One series' values, NaN in its gaps. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, never compared.
  public record Values(RawSeries series, double[] numbers, boolean percentSigns) {}

  /**
   * One series' cells as text or as stored doubles, and the decimal mark if any of them shows it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Column(
      RawSeries series,
      List<Optional<NumberText>> cells,
      double[] stored,
      Optional<Decimal> mark) {}

  private NumberColumns() {}

  public static List<Values> read(List<RawSeries> all, ReadContext context) {
    Choices options = context.options();
    GapCodes codes = new GapCodes(context);
    List<Column> columns =
        all.stream().map(series -> scan(series, options.get(ReadOption.DECIMAL), codes)).toList();
    List<Decimal> shown =
        columns.stream().flatMap(column -> column.mark.stream()).distinct().toList();
    List<Values> read = new ArrayList<>();
    for (Column column : columns) {
      Decimal mark =
          column.mark.orElseGet(() -> shown.size() == 1 ? shown.get(0) : guess(column, options));
      Values values = codes.clear(values(column, mark));
      column.series.adjustments().forEach(adjustment -> adjustment.apply(values, mark, context));
      read.add(values);
    }
    codes.report();
    return read;
  }

  private static Column scan(RawSeries series, Decimal declared, GapCodes codes) {
    List<Optional<NumberText>> cells = new ArrayList<>();
    double[] stored = Vectors.filled(series.size(), Double.NaN);
    Decimal mark = declared;
    for (int i = 0; i < series.size(); i++) {
      boolean gap = codes.isDeclared(series, i);
      if (series.row(i).isStored(series.column())) {
        stored[i] = gap ? Double.NaN : series.row(i).stored(series.column());
        cells.add(Optional.empty());
        continue;
      }
      String cell = series.cell(i);
      Optional<NumberText> number = gap ? Optional.empty() : NumberText.of(cell);
      cells.add(number);
      if (number.isEmpty()) {
        if (!gap && !NumberText.isGap(cell)) {
          throw series.error(
              i,
              "'"
                  + Cells.shorten(cell)
                  + "' is not a number; if it marks a gap, use "
                  + Choices.hint("missing", Choices.listed(List.of(cell))));
        }
      } else if (mark == Decimal.AUTO) {
        boolean point = number.get().allows(Decimal.POINT);
        if (point != number.get().allows(Decimal.COMMA)) {
          mark = point ? Decimal.POINT : Decimal.COMMA;
        }
      } else if (!number.get().allows(mark)) {
        throw series.error(
            i,
            "'%s' is not a number with a decimal %s, as the rest of the column is read; %s"
                .formatted(
                    cell,
                    Names.of(mark),
                    declared == Decimal.AUTO
                        ? "mend it, since --decimal sets one mark for all, or drop it with "
                            + Choices.hint("missing", Choices.listed(List.of(cell)))
                        : "use "
                            + Choices.hint("decimal", mark == Decimal.POINT ? "comma" : "point")));
      }
    }
    return new Column(
        series, cells, stored, Optional.of(mark).filter(found -> found != Decimal.AUTO));
  }

  /** Every marked cell is like 1.234. If all prices are, either reading gives the same returns. */
  private static Decimal guess(Column column, Choices options) {
    List<NumberText> numbers = column.cells.stream().flatMap(Optional::stream).toList();
    OptionalInt marked =
        IntStream.range(0, column.cells.size())
            .filter(i -> column.cells.get(i).filter(NumberText::hasMark).isPresent())
            .findFirst();
    if (marked.isEmpty() || column.series.grid().pointByDefault()) {
      return Decimal.POINT;
    }
    if (options.wantsPrices() && numbers.stream().allMatch(NumberText::hasMark)) {
      return numbers.get(0).digits().contains(",") ? Decimal.COMMA : Decimal.POINT;
    }
    throw column.series.error(
        marked.getAsInt(),
        "in '%s' the mark could be decimal or group thousands; use %s or %s"
            .formatted(
                column.series.cell(marked.getAsInt()),
                Choices.hint("decimal", "point"),
                Choices.hint("decimal", "comma")));
  }

  private static Values values(Column column, Decimal mark) {
    boolean percent = column.cells.stream().flatMap(Optional::stream).anyMatch(NumberText::percent);
    double[] numbers = new double[column.cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      Optional<NumberText> cell = column.cells.get(i);
      numbers[i] = cell.isPresent() ? cell.get().value(mark) : column.stored[i];
      if (Double.isInfinite(numbers[i])) {
        throw column.series.error(
            i, "'" + Cells.shorten(column.series.cell(i)) + "' is too large a number");
      }
      if (percent
          && cell.isPresent()
          && !cell.get().percent()
          && numbers[i] != 0
          && !GapCodes.isUsual(numbers[i])) {
        throw column.series.error(
            i,
            "'"
                + column.series.cell(i)
                + "' has no per cent sign, and other cells of the column have one");
      }
    }
    return new Values(column.series, numbers, percent);
  }
}
