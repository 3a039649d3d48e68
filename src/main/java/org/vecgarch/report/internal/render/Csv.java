package org.vecgarch.report.internal.render;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.vecgarch.data.internal.reader.cell.CsvText;

/** Comma-separated text, in which users' names stay text. */
public enum Csv {
  /** For programs. Only text that a spreadsheet would run is changed. */
  CSV,
  /** For a spreadsheet, which needs the encoding marked and would turn 0700 into 700. */
  EXCEL;

  /** The first line of a file. */
  public String header(List<String> names) {
    return (this == EXCEL ? "\uFEFF" : "") + line(names);
  }

  /** A string is text; any other cell, such as a number or a date, is printed as it is. */
  public String line(List<?> cells) {
    StringBuilder line = new StringBuilder();
    try {
      for (int k = 0; k < cells.size(); k++) {
        CSVFormat.DEFAULT.print(
            cells.get(k) instanceof String text ? guarded(text) : plain(cells.get(k)),
            line,
            k == 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.append('\n').toString();
  }

  private String guarded(String text) {
    return this == EXCEL ? CsvText.pinned(text) : CsvText.defused(text);
  }

  /** A number that does not exist is an empty cell. */
  private static String plain(Object cell) {
    return cell instanceof Double number && !Double.isFinite(number)
        ? ""
        : Objects.toString(cell, "");
  }
}
