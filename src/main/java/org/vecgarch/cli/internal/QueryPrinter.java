package org.vecgarch.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.render.Csv;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.spark.internal.sql.SqlSession;

/** Prints a query's answer. CSV and JSON stream; a table waits for all rows, to align them. */
final class QueryPrinter implements SqlSession.Output {
  enum Format {
    TABLE,
    CSV,
    EXCEL,
    JSON
  }

  private final PrintWriter out;
  private final Format format;
  private final List<List<Table.Entry>> held = new ArrayList<>();
  private List<String> names = List.of();
  private boolean first = true;

  QueryPrinter(PrintWriter out, Format format) {
    this.out = out;
    this.format = format;
  }

  @Override
  public void columns(List<String> columnNames) {
    names = columnNames;
    out.print(
        switch (format) {
          case CSV, EXCEL -> csv().header(names);
          case JSON -> "[";
          case TABLE -> "";
        });
  }

  @Override
  public void row(List<?> cells) {
    switch (format) {
      case CSV, EXCEL ->
          out.print(
              csv()
                  .line(
                      cells.stream()
                          .map(cell -> cell instanceof List<?> ? Json.cell(cell) : cell)
                          .toList()));
      case TABLE ->
          held.add(
              Table.row(
                  cells.stream().map(cell -> text(cell).replaceAll("\\p{Cntrl}", " ")).toList()));
      case JSON -> {
        ObjectNode object = Json.object();
        for (int k = 0; k < cells.size(); k++) {
          // A join can give two columns one name, and an object keeps only one of them.
          object.set(
              object.has(names.get(k)) ? names.get(k) + "_" + (k + 1) : names.get(k),
              Json.cell(cells.get(k)));
        }
        out.print((first ? "\n" : ",\n") + object);
        first = false;
      }
    }
  }

  void finish() {
    out.print(
        switch (format) {
          case CSV, EXCEL -> "";
          case JSON -> "\n]\n";
          case TABLE -> new Table("", "", names, names.size(), held).toText();
        });
  }

  private Csv csv() {
    return format == Format.EXCEL ? Csv.EXCEL : Csv.CSV;
  }

  private static String text(Object cell) {
    return cell instanceof List<?> ? Json.cell(cell).toString() : String.valueOf(cell);
  }
}
