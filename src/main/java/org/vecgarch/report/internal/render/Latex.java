package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.stream.Collectors;

/** A page's tables for a LaTeX document, in which users' names stay text. */
final class Latex {
  /** More rows than fit on a page. */
  private static final int LONG = 45;

  private Latex() {}

  static String of(Page page) {
    return comment(page.subject)
        + page.blocks.stream()
            .filter(Table.class::isInstance)
            .map(table -> of((Table<?>) table))
            .collect(Collectors.joining("\n"));
  }

  private static String of(Table<?> table) {
    List<List<Table.Cell>> lines = table.lines(true);
    String environment = table.size() > LONG ? "longtable" : "tabular";
    StringBuilder out = new StringBuilder(comment(table.title()));
    out.append(table.size() > LONG ? "% Needs \\usepackage{longtable}.\n" : "")
        .append(comment(table.wholeNote()));
    out.append("\\begin{" + environment + "}{");
    lines.get(0).forEach(heading -> out.append(heading.isText() ? 'l' : 'r'));
    out.append("}\n\\hline\n").append(row(lines.get(0), true)).append("\\hline\n");
    lines.stream().skip(1).forEach(line -> out.append(row(line, false)));
    return out + "\\hline\n\\end{" + environment + "}\n";
  }

  private static String comment(String text) {
    return text.lines().map(line -> "% " + escaped(line) + "\n").collect(Collectors.joining());
  }

  private static String row(List<Table.Cell> cells, boolean areHeadings) {
    return cells.stream()
        .map(cell -> areHeadings || cell.isText() ? text(cell.text()) : number(cell.text()))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  /** After a line break, a bracket or a star would be taken as its argument. */
  private static String text(String text) {
    return (text.matches("(?s)\\s*[\\[*].*") ? "{}" : "") + escaped(text);
  }

  private static String number(String text) {
    if (!text.matches("[-+<\\d][-+\\d.e%± ]*")) {
      return text(text);
    }
    return text.equals("-")
        ? "--"
        : "$"
            + text.replaceAll("e\\+?(-?)0*(\\d+)", " \\\\times 10^{$1$2}")
                .replace("%", "\\%")
                .replace("±", "\\pm")
            + "$";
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
                  case '≥' -> "$\\geq$";
                  case 'ν' -> "$\\nu$";
                  case 'Σ' -> "$\\Sigma$";
                  case '−' -> "$-$";
                  default -> Character.isISOControl(code) ? " " : Character.toString(code);
                })
        .collect(Collectors.joining());
  }
}
