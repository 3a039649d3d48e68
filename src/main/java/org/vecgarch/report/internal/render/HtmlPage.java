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
final class HtmlPage {
  private final StringBuilder html = new StringBuilder();

  private HtmlPage() {}

  static String render(Page content) {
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
    page.element("p", "subject", content.subject);
    page.html.append("<div id=\"answer\">\n");
    content.answer.forEach(paragraph -> page.element("p", "", paragraph));
    page.html.append("</div>\n");

    ArrayNode specifications = Json.array();
    for (Page.Block block : content.blocks) {
      page.element("h2", "", block.title());
      page.element("p", "note", block.note());
      if (block instanceof Table<?> table) {
        page.table(table);
      } else if (block instanceof Chart chart) {
        page.html.append(
            "<div class=\"chart\" id=\"chart-" + specifications.size() + "\"></div>\n");
        specifications.add(chart.toJson());
      } else if (block instanceof Picture picture) {
        page.html.append(
            "<div class=\"picture\" data-csv=\""
                + StringEscapeUtils.escapeHtml4(Format.CSV.of(picture.data()))
                + "\">"
                + picture.drawing().svg()
                + "</div>\n");
      }
    }
    page.element("footer", "", "Made with " + content.software + ".");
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

  /** Only a table's cells may be empty. */
  private void element(String tag, String style, String text) {
    if (!text.isEmpty() || tag.startsWith("t")) {
      html.append("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">");
      html.append(StringEscapeUtils.escapeHtml4(text)).append("</" + tag + ">\n");
    }
  }

  private void table(Table<?> table) {
    html.append("<div class=\"scroll\"><table>\n");
    String tag = "th";
    for (List<Table.Cell> line : table.lines(false)) {
      html.append("<tr>");
      for (Table.Cell cell : line) {
        element(tag, cell.isText() ? "text" : cell.isBest() ? "best" : "", cell.text());
      }
      html.append("</tr>\n");
      tag = "td";
    }
    html.append("</table></div>\n");
  }
}
