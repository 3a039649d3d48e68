package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.vecgarch.model.internal.Json;

/** Lays a report out as one page, with the plotting library inside it. */
public final class HtmlPage {
  private final StringBuilder html = new StringBuilder();

  private HtmlPage() {}

  public static String render(Page content) {
    HtmlPage page = new HtmlPage();
    page.html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """);
    page.element("title", "", "vecgarch: " + content.title);
    page.html
        .append("<style>")
        .append(resource("report.css"))
        .append("</style>\n</head>\n<body>\n");
    page.element("h1", "", content.title);
    if (!content.subject.isEmpty()) {
      page.element("p", "subject", content.subject);
    }
    page.html.append("<div id=\"answer\">\n");
    content.answer.forEach(paragraph -> page.element("p", "", paragraph));
    page.html.append("</div>\n");

    ArrayNode specifications = Json.array();
    for (Page.Block block : content.blocks) {
      page.heading(block.title(), block.note());
      if (!(block instanceof Chart chart)) {
        page.table((Table) block);
        continue;
      }
      page.html
          .append("<div class=\"chart\" id=\"chart-")
          .append(specifications.size())
          .append("\"></div>\n");
      specifications.add(chart.toJson());
    }
    page.element("footer", "", content.footer);
    // Inside a script, only an escaped "<" keeps a name from closing the element.
    page.html
        .append("<script type=\"application/json\" id=\"charts\">")
        .append(Json.compact(specifications).replace("<", "\\u003c"))
        .append("</script>\n");
    Stream.of("echarts.common.min.js", "report.js")
        .forEach(
            script -> page.html.append("<script>").append(resource(script)).append("</script>\n"));
    return page.html.append("</body>\n</html>\n").toString();
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void element(String tag, String style, String text) {
    html.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>')
        .append(StringEscapeUtils.escapeHtml4(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private void heading(String title, String note) {
    element("h2", "", title);
    if (!note.isEmpty()) {
      element("p", "note", note);
    }
  }

  private void table(Table table) {

    html.append("<div class=\"scroll\"><table>\n");
    row("th", Table.row(table.headings()), table.textColumns());
    table.rows().forEach(row -> row("td", row, table.textColumns()));
    html.append("</table></div>\n");
  }

  private void row(String tag, List<Table.Entry> cells, int textColumns) {
    html.append("<tr>");
    for (int k = 0; k < cells.size(); k++) {
      element(
          tag, k < textColumns ? "text" : cells.get(k).best() ? "best" : "", cells.get(k).text());
    }
    html.append("</tr>\n");
  }
}
