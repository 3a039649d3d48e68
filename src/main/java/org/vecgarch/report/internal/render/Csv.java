package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.vecgarch.data.internal.reader.cell.CsvText;
import org.vecgarch.model.internal.Json;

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

  void print(Table<?> table, Appendable out) throws IOException {
    List<Table.Column> fields = table.fields();
    out.append(header(fields.stream().map(Table.Column::name).toList()));
    for (int k = 0; k < table.size(); k++) {
      int row = k;
      out.append(line(fields.stream().map(column -> column.cells().get(row)).toList()));
    }
  }

  /** One of two axes. */
  void print(Array array, Appendable out) throws IOException {
    Index days = array.axes().get(0);
    List<?> columns = array.axes().get(1).labels();
    out.append(
        header(
            Stream.concat(Stream.of(days.name()), columns.stream().map(Object::toString))
                .toList()));
    for (int t = 0; t < days.size(); t++) {
      StringBuilder line = new StringBuilder(line(List.of(days.labels().get(t))).stripTrailing());
      for (int e = t * columns.size(); e < (t + 1) * columns.size(); e++) {
        double value = array.numbers()[e];
        line.append(',')
            .append(
                array.digits() > 0 && Double.isFinite(value)
                    ? Numbers.rounded(value, array.digits())
                    : plain(value));
      }
      out.append(line).append('\n');
    }
  }

  private String guarded(String text) {
    return this == EXCEL ? CsvText.pinned(text) : CsvText.defused(text);
  }

  /** A number that does not exist is an empty cell. */
  private static String plain(Object cell) {
    return cell instanceof Double number && !Double.isFinite(number)
        ? ""
        : cell instanceof JsonNode list ? Json.compact(list) : Objects.toString(cell, "");
  }
}
