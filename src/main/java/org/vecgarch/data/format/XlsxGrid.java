package org.vecgarch.data.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.vecgarch.data.Choices;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Names;
import org.vecgarch.data.Panel;
import org.vecgarch.data.cell.Grid;

/** Reads the named sheet of a workbook, or its only sheet that is long enough to hold a series. */
public final class XlsxGrid {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.");
  private static final Pattern DATE_PARTS = Pattern.compile("(?i)yy|dd|d[-/. ]|mmm");

  private XlsxGrid() {}

  public static Grid read(String name, byte[] bytes, Choices options) {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      List<Sheet> sheets = workbook.getSheets().toList();
      if (!options.sheet().isEmpty()) {
        return read(
            name,
            workbook
                .findSheet(options.sheet())
                .orElseThrow(
                    () ->
                        Names.unknown(
                            "sheet",
                            options.sheet(),
                            sheets.stream().map(Sheet::getName).toList())));
      }
      List<Sheet> tables = new ArrayList<>();
      for (Sheet sheet : sheets) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.skip(Panel.FEWEST_DAYS).findAny().isPresent()) {
            tables.add(sheet);
          }
        }
      }
      if (tables.size() > 1) {
        throw new InputException(
            "%s has several sheets with data (%s); choose one with %s"
                .formatted(
                    name,
                    Names.list(tables.stream().map(Sheet::getName).toList()),
                    Choices.hint("sheet", "NAME")));
      }
      return read(name, tables.isEmpty() ? sheets.get(0) : tables.get(0));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          name + " is a zip archive but not a readable xlsx workbook; unpack it or save it again",
          e);
    }
  }

  private static Grid read(String name, Sheet sheet) throws IOException {
    Grid grid = Grid.typed(name);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row ->
              grid.add(
                  row.getRowNum(),
                  IntStream.range(0, row.getCellCount())
                      .mapToObj(
                          column -> row.getOptionalCell(column).map(XlsxGrid::text).orElse(""))
                      .toList()));
    }
    return grid;
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return isDate(cell)
          ? cell.asDate().toLocalDate().toString()
          : number.stripTrailingZeros().toPlainString();
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "#N/A")
        : cell.getText();
  }

  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format =
        LITERALS.matcher(Objects.toString(cell.getDataFormatString(), "")).replaceAll("");
    return cell.getType() == CellType.NUMBER
        && ((id >= 14 && id <= 17) || id == 22 || DATE_PARTS.matcher(format).find());
  }
}
