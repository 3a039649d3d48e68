package org.vecgarch.data.internal.reader.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Reads the sheets of an xlsx workbook. */
final class XlsxGrid {
  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?\\bt=[\"'])d(?=[\"'])");

  private XlsxGrid() {}

  static List<Sheet> read(String name, byte[] bytes, ReadContext context) {
    try {
      try {
        return sheets(name, bytes, context);
      } catch (IllegalStateException unknownCellType) {
        return sheets(name, withDatesAsText(name, bytes, context), context);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(name + " is not a readable xlsx workbook; save it again", e);
    }
  }

  private static List<Sheet> sheets(String name, byte[] bytes, ReadContext context)
      throws IOException {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      List<String> names = workbook.getSheets().map(sheet -> sheet.getName()).toList();
      boolean from1904 = workbook.isDate1904();
      List<Sheet> sheets = new ArrayList<>();
      long cells = 0;
      for (String wanted : Sheet.wanted(names, context)) {
        Sheet sheet = Sheet.of(name, wanted, names.size() > 1, from1904);
        try (Stream<Row> rows = workbook.findSheet(wanted).orElseThrow().openStream()) {
          rows.forEach(
              row ->
                  sheet
                      .grid()
                      .add(
                          row.getRowNum(),
                          IntStream.range(0, row.getCellCount())
                              .mapToObj(
                                  column ->
                                      row.getOptionalCell(column)
                                          .map(cell -> text(cell, from1904))
                                          .orElse(""))
                              .toList()));
        }
        cells = sheet.grid().countAfter(cells);
        sheets.add(sheet);
      }
      return sheets;
    }
  }

  private static String text(Cell cell, boolean from1904) {
    if (cell.getValue() instanceof BigDecimal number) {
      return Sheet.text(
          number,
          Objects.requireNonNullElse(cell.getDataFormatId(), 0),
          Objects.toString(cell.getDataFormatString(), ""),
          from1904);
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "#N/A")
        : cell.getText();
  }

  /** The library does not know cells of the type "d", whose values are ISO dates. */
  private static byte[] withDatesAsText(String name, byte[] bytes, ReadContext context)
      throws IOException {
    ByteArrayOutputStream mended = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(mended)) {
      for (Source entry : Archives.entries(name, bytes, path -> true, context)) {
        out.putNextEntry(new ZipEntry(entry.name().substring(name.length() + 1)));
        try (InputStream in = entry.open()) {
          out.write(
              DATE_CELL
                  .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                  .replaceAll("$1str")
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return mended.toByteArray();
  }
}
