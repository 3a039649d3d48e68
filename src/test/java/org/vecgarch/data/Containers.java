package org.vecgarch.data;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes rows of text in each format, with numbers and ISO dates as the format's own types. */
final class Containers {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T\\d\\d:\\d\\d)?");

  private Containers() {}

  private static LocalDateTime time(String iso) {
    return LocalDateTime.parse(iso.contains("T") ? iso : iso + "T00:00");
  }

  static byte[] csv(List<List<String>> rows, String delimiter) {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.contains(delimiter) ? '"' + cell + '"' : cell)
                    .collect(Collectors.joining(delimiter)))
        .collect(Collectors.joining("\n", "", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  static byte[] xlsx(Map<String, List<List<String>>> sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      sheets.forEach(
          (name, rows) -> {
            Worksheet sheet = workbook.newWorksheet(name);
            for (int i = 0; i < rows.size(); i++) {
              for (int j = 0; j < rows.get(i).size(); j++) {
                String cell = rows.get(i).get(j);
                if (ISO.matcher(cell).matches()) {
                  sheet.value(i, j, time(cell));
                  sheet.style(i, j).format("dd/mm/yyyy hh:mm").set();
                } else if (NUMBER.matcher(cell).matches()) {
                  sheet.value(i, j, new BigDecimal(cell));
                } else if (!cell.isEmpty()) {
                  sheet.value(i, j, cell);
                }
              }
            }
          });
    }
    return bytes.toByteArray();
  }

  static byte[] xls(Map<String, List<List<String>>> sheets) throws IOException {
    try (HSSFWorkbook workbook = new HSSFWorkbook()) {
      var dates = workbook.createCellStyle();
      dates.setDataFormat((short) 22);
      sheets.forEach(
          (name, rows) -> {
            var sheet = workbook.createSheet(name);
            for (int i = 0; i < rows.size(); i++) {
              var row = sheet.createRow(i);
              for (int j = 0; j < rows.get(i).size(); j++) {
                String cell = rows.get(i).get(j);
                if (ISO.matcher(cell).matches()) {
                  row.createCell(j).setCellValue(time(cell));
                  row.getCell(j).setCellStyle(dates);
                } else if (NUMBER.matcher(cell).matches()) {
                  row.createCell(j).setCellValue(Double.parseDouble(cell));
                } else if (!cell.isEmpty()) {
                  row.createCell(j).setCellValue(cell);
                }
              }
            }
          });
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    }
  }
}
