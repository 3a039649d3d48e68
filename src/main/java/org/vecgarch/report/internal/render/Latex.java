package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/**
 * A page's tables in booktabs, for a LaTeX document. Users' names stay text. A page without a title
 * gives bare tables, with their words as comments.
 */
final class Latex {
  /** More rows than fit on a page. */
  private static final int LONG = 45;

  /** The characters of a heading's line, and of a column of text, before they break. */
  private static final int HEADING = 11;

  private static final int TEXT = 36;

  /** The type size for up to so many characters in a row. */
  private static final NavigableMap<Integer, String> SIZES =
      new TreeMap<>(
          Map.of(80, "small", 92, "footnotesize", 108, "scriptsize", Integer.MAX_VALUE, "tiny"));

  private static final String SIGNS = "αβγδθλμνφΦωηχΣ≥≤×±−·√‖";
  private static final List<String> COMMANDS =
      List.of(
          "\\alpha \\beta \\gamma \\delta \\theta \\lambda \\mu \\nu \\phi \\Phi \\omega \\eta \\chi \\Sigma \\geq \\leq \\times \\pm - \\cdot \\surd \\|"
              .split(" "));
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉";

  private Latex() {}

  static String of(Page page) {
    Stream<Table<?>> tables =
        page.blocks.stream().filter(Table.class::isInstance).map(table -> (Table<?>) table);
    return comment("Needs the packages booktabs and longtable.\n" + page.subject)
        + tables
            .map(
                table ->
                    page.title.isEmpty()
                        ? comment(table.title()) + comment(table.wholeNote()) + tabular(table)
                        : titled(table))
            .collect(Collectors.joining("\n"));
  }

  private static String titled(Table<?> table) {
    List<List<Table.Cell>> lines = table.lines(true);
    int width =
        IntStream.range(0, lines.get(0).size())
            .map(
                k ->
                    2
                        + Math.max(
                            Math.min(HEADING + 2, lines.get(0).get(k).text().length()),
                            Math.min(TEXT, widest(lines, k))))
            .sum();
    return "\\par\\bigskip\\noindent\\textbf{%s}\\par\\nopagebreak\\smallskip\n{\\%s\\setlength{\\tabcolsep}{4pt}\\noindent\n%s\\par}\n\\nopagebreak\\smallskip\\noindent{\\footnotesize %s\\par}\n"
        .formatted(
            escaped(table.title()),
            SIZES.ceilingEntry(width).getValue(),
            tabular(table),
            escaped(table.wholeNote()));
  }

  private static int widest(List<List<Table.Cell>> lines, int column) {
    return lines.stream()
        .skip(1)
        .mapToInt(line -> line.get(column).text().length())
        .max()
        .orElse(0);
  }

  private static String tabular(Table<?> table) {
    List<List<Table.Cell>> lines = table.lines(true);
    String environment = table.size() > LONG ? "longtable" : "tabular";
    StringBuilder out = new StringBuilder("\\begin{" + environment + "}{");
    IntStream.range(0, lines.get(0).size())
        .forEach(
            k ->
                out.append(
                    !lines.get(0).get(k).isText()
                        ? "r"
                        : widest(lines, k) > TEXT ? "p{17em}" : "l"));
    out.append("}\n\\toprule\n")
        .append(row(lines.get(0), Latex::heading))
        .append(table.size() > LONG ? "\\midrule\n\\endhead\n" : "\\midrule\n");
    for (int k = 1; k < lines.size(); k++) {
      out.append(k > 1 && table.beginsSection(k - 1) ? "\\midrule\n" : "")
          .append(
              row(lines.get(k), cell -> cell.isText() ? text(cell.text()) : number(cell.text())));
    }
    return out + "\\bottomrule\n\\end{" + environment + "}\n";
  }

  private static String comment(String text) {
    return text.lines().map(line -> "% " + escaped(line) + "\n").collect(Collectors.joining());
  }

  private static String row(List<Table.Cell> cells, Function<Table.Cell, String> spelled) {
    return cells.stream().map(spelled).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String heading(Table.Cell cell) {
    List<String> lines = WordUtils.wrap(cell.text(), HEADING + 2).lines().map(Latex::text).toList();
    return lines.size() < 2
        ? text(cell.text())
        : "\\begin{tabular}[b]{@{}%s@{}}%s\\end{tabular}"
            .formatted(cell.isText() ? "l" : "r", String.join("\\\\", lines));
  }

  /** After a line break or a rule, a bracket or a star would be taken as its argument. */
  private static String text(String text) {
    return (text.matches("(?s)\\s*[\\[(*].*") ? "{}" : "") + escaped(text);
  }

  /** Stars and a closing bracket take no room, so that the digits stay in line. */
  private static String number(String text) {
    Matcher parts = Pattern.compile("(\\(?[-+<\\d][-+\\d.e%± ]*)(\\)?)(\\**)").matcher(text);
    if (!parts.matches() || text.equals("-")) {
      return text.equals("-") ? "--" : text(text);
    }
    String digits =
        parts
            .group(1)
            .replaceAll("e\\+?(-?)0*(\\d+)", " \\\\times 10^{$1$2}")
            .replace("%", "\\%")
            .replace("±", "\\pm")
            .replace("<", "{<}");
    String tail = parts.group(2) + (parts.group(3).isEmpty() ? "" : "$^{" + parts.group(3) + "}$");
    return "$" + digits + "$" + (tail.isEmpty() ? "" : "\\rlap{" + tail + "}");
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            code ->
                switch (code) {
                  case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) code;
                  case '\\' -> "\\textbackslash{}";
                  case '^' -> "\\textasciicircum{}";
                  case '~' -> "\\textasciitilde{}";
                  case '<' -> "\\textless{}";
                  case '>' -> "\\textgreater{}";
                  case '|' -> "\\textbar{}";
                  default -> sign(code);
                })
        .collect(Collectors.joining());
  }

  private static String sign(int code) {
    if (SIGNS.indexOf(code) >= 0) {
      return "$" + COMMANDS.get(SIGNS.indexOf(code)) + "$";
    }
    if (RAISED.indexOf(code) >= 0 || LOWERED.indexOf(code) >= 0) {
      return RAISED.indexOf(code) >= 0
          ? "$^" + RAISED.indexOf(code) + "$"
          : "$_" + LOWERED.indexOf(code) + "$";
    }
    return Character.isISOControl(code) ? " " : Character.toString(code);
  }
}
