package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.vecgarch.model.internal.Json;

/** The forms in which a result is printed or filed. Each has one renderer. */
public enum Format {
  TEXT,
  CSV,
  EXCEL,
  LATEX,
  JSON,
  HTML;

  /**
   * Text and HTML take a page, CSV a table or an array, LaTeX a page or a table, and JSON a tree. A
   * string is taken as it stands.
   */
  public void print(Object content, Appendable out) throws IOException {
    Csv csv = this == EXCEL ? Csv.EXCEL : Csv.CSV;
    if (content instanceof String text) {
      out.append(text);
    } else if (content instanceof JsonNode tree) {
      out.append(Json.print(tree));
    } else if (content instanceof Array array) {
      csv.print(array, out);
    } else if (this == CSV || this == EXCEL) {
      csv.print((Table<?>) content, out);
    } else {
      Page page = content instanceof Page own ? own : Page.of().keep((Table<?>) content);
      out.append(
          this == HTML
              ? HtmlPage.render(page)
              : this == LATEX ? Latex.of(page) : PlainText.of(page));
    }
  }

  public String of(Object content) {
    StringBuilder text = new StringBuilder();
    try {
      print(content, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
