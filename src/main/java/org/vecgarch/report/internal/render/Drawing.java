package org.vecgarch.report.internal.render;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Lines, areas and words on a sheet, in points from its top left. It is written as SVG or as PDF.
 */
public final class Drawing {
  private static final double TYPE = 9;

  /**
   * Of a character, as a share of its size. Helvetica's digits have it, and its letters about as
   * much.
   */
  private static final double ADVANCE = 0.54;

  private static final Charset OF_PDF = Charset.forName("windows-1252");

  private final double width;
  private final double height;
  private final StringBuilder svg = new StringBuilder();
  private final StringBuilder pdf = new StringBuilder("1 J 1 j\n");

  Drawing(double width, double height) {
    this.width = width;
    this.height = height;
  }

  static double width(String text) {
    return ADVANCE * TYPE * text.length();
  }

  private static String number(double value) {
    return Double.toString(Math.rint(100 * value) / 100 + 0);
  }

  private static String rgb(String colour) {
    return IntStream.of(1, 3, 5)
        .mapToObj(at -> number(Integer.parseInt(colour.substring(at, at + 2), 16) / 255.0))
        .collect(Collectors.joining(" "));
  }

  private void path(double[] points, String style, String paint) {
    svg.append("<path d=\"");
    for (int k = 0; k < points.length; k += 2) {
      svg.append(k == 0 ? "M" : "L")
          .append(number(points[k]))
          .append(' ')
          .append(number(points[k + 1]));
      pdf.append(number(points[k]))
          .append(' ')
          .append(number(height - points[k + 1]))
          .append(k == 0 ? " m\n" : " l\n");
    }
    svg.append("\" ").append(style).append("/>\n");
    pdf.append(paint).append('\n');
  }

  /** Through some points, each an x and then a y. */
  void line(String colour, double thickness, boolean dashed, double... points) {
    pdf.append(
        "%s RG %s w [%s] 0 d\n".formatted(rgb(colour), number(thickness), dashed ? "4 3" : ""));
    path(
        points,
        "fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"%s"
            .formatted(colour, number(thickness), dashed ? " stroke-dasharray=\"4 3\"" : ""),
        "S");
  }

  void dot(String colour, double diameter, double x, double y) {
    line(colour, diameter, false, x, y, x + 0.01, y);
  }

  void area(String colour, double... points) {
    pdf.append(rgb(colour)).append(" rg\n");
    path(points, "fill=\"" + colour + "\"", "f");
  }

  void box(String colour, double left, double top, double right, double bottom) {
    area(colour, left, top, right, top, right, bottom, left, bottom);
  }

  /**
   * {@code anchor} is the share of the text that lies before the point. An upright one reads from
   * below.
   */
  void text(String text, String colour, double x, double y, double anchor, boolean upright) {
    String clean = text.replaceAll("\\p{Cntrl}", " ");
    svg.append(
        "<text transform=\"translate(%s %s)%s\" y=\"3\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n"
            .formatted(
                number(x),
                number(y),
                upright ? " rotate(-90)" : "",
                anchor == 0 ? "start" : anchor == 1 ? "end" : "middle",
                colour,
                StringEscapeUtils.escapeXml10(clean)));
    pdf.append(
        "%s rg BT /F %s Tf %s %s %s Tm %s -3 Td <%s> Tj ET\n"
            .formatted(
                rgb(colour),
                TYPE,
                upright ? "0 1 -1 0" : "1 0 0 1",
                number(x),
                number(height - y),
                number(-anchor * width(clean)),
                HexFormat.of().formatHex(clean.replace('−', '-').getBytes(OF_PDF))));
  }

  void text(String text, double x, double y, double anchor) {
    text(text, Colours.INK, x, y, anchor, false);
  }

  String svg() {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$spt\" height=\"%2$spt\" viewBox=\"0 0 %1$s %2$s\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%3$s\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n%4$s</svg>\n"
        .formatted(number(width), number(height), TYPE, svg);
  }

  /** One page, all in ASCII. */
  String pdf() {
    List<String> objects =
        List.of(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 %s %s]/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>"
                .formatted(number(width), number(height)),
            "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
            "<</Length %s>>\nstream\n%s\nendstream".formatted(pdf.length(), pdf));
    StringBuilder out = new StringBuilder("%PDF-1.4\n");
    StringBuilder index = new StringBuilder("xref\n0 6\n0000000000 65535 f \n");
    for (int k = 0; k < objects.size(); k++) {
      index.append(String.format(Locale.ROOT, "%010d 00000 n \n", out.length()));
      out.append(k + 1).append(" 0 obj\n").append(objects.get(k)).append("\nendobj\n");
    }
    return out
        + index.toString()
        + "trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n"
        + out.length()
        + "\n%%EOF\n";
  }
}
