package org.vecgarch.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import org.vecgarch.model.internal.Json;
import org.vecgarch.operation.internal.Call;
import org.vecgarch.operation.internal.Exit;
import org.vecgarch.operation.internal.FolderOperations;
import org.vecgarch.report.internal.render.Csv;
import org.vecgarch.report.internal.render.Format;

/** Streams a query's answer as CSV or JSON, since it may be larger than the memory. */
final class QueryPrinter {
  private final PrintWriter out;
  private final Format format;
  private List<String> names;
  private String separator = "\n";

  QueryPrinter(PrintWriter out, Format format) {
    this.out = out;
    this.format = format;
  }

  int print(Call call) {
    FolderOperations.query(call, call.get(FolderOperations.QUERY), this::line);
    out.print(format == Format.JSON ? "\n]\n" : "");
    return Exit.DONE;
  }

  private void line(List<?> cells) {
    Csv csv = format == Format.EXCEL ? Csv.EXCEL : Csv.CSV;
    if (names == null) {
      names = cells.stream().map(Object::toString).toList();
      out.print(format == Format.JSON ? "[" : csv.header(names));
    } else if (format == Format.JSON) {
      ObjectNode object = Json.object();
      for (int k = 0; k < cells.size(); k++) {
        // A join can give two columns one name, and an object keeps only one of them.
        object.set(
            names.get(k) + (object.has(names.get(k)) ? "_" + (k + 1) : ""), Json.of(cells.get(k)));
      }
      out.print(separator + Json.compact(object));
      separator = ",\n";
    } else {
      out.print(
          csv.line(
              cells.stream().map(cell -> cell instanceof List<?> ? Json.of(cell) : cell).toList()));
    }
  }
}
