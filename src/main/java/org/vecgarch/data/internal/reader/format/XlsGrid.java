package org.vecgarch.data.internal.reader.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Reads the sheets of a workbook of Excel 97 to 2003. */
final class XlsGrid {
  private XlsGrid() {}

  static List<Sheet> read(String name, byte[] bytes, ReadContext context) {
    try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
      List<String> names =
          IntStream.range(0, workbook.getNumberOfSheets())
              .mapToObj(workbook::getSheetName)
              .toList();
      boolean from1904 = workbook.getInternalWorkbook().isUsing1904DateWindowing();
      List<Sheet> sheets = new ArrayList<>();
      long cells = 0;
      for (String wanted : Sheet.wanted(names, context)) {
        Sheet sheet = Sheet.of(name, wanted, names.size() > 1, from1904);
        for (Row row : workbook.getSheet(wanted)) {
          sheet
              .grid()
              .add(
                  row.getRowNum() + 1L,
                  IntStream.range(0, row.getLastCellNum())
                      .mapToObj(row::getCell)
                      .map(cell -> cell == null ? "" : text(cell, from1904))
                      .toList());
        }
        cells = sheet.grid().countAfter(cells);
        sheets.add(sheet);
      }
      return sheets;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          name + " is encrypted, damaged, or older than Excel 97; save it as xlsx or CSV", e);
    }
  }

  private static String text(Cell cell, boolean from1904) {
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          Sheet.text(
              BigDecimal.valueOf(cell.getNumericCellValue()),
              cell.getCellStyle().getDataFormat(),
              Objects.toString(cell.getCellStyle().getDataFormatString(), ""),
              from1904);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }
}
