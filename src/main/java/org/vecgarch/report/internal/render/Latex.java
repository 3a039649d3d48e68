package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table for a LaTeX document, in which users' names stay text. */
public final class Latex {
  /** More rows than fit on a page. */
  private static final int LONG = 45;

  private Latex() {}

  public static String of(Table table) {
    String environment = table.rows().size() > LONG ? "longtable" : "tabular";
    StringBuilder out =
        new StringBuilder(table.rows().size() > LONG ? "% Needs \\usepackage{longtable}.\n" : "");
    out.append(comment(table.note()));
    out.append(
        "\\begin{%s}{%s}\n\\hline\n"
            .formatted(
                environment,
                "l".repeat(table.textColumns())
                    + "r".repeat(table.headings().size() - table.textColumns())));
    out.append(row(Table.row(table.headings()), Integer.MAX_VALUE)).append("\\hline\n");
    table.rows().forEach(row -> out.append(row(row, table.textColumns())));
    return out.append("\\hline\n\\end{%s}\n".formatted(environment)).toString();
  }

  public static String comment(String text) {
    return text.lines().map(line -> "% " + escaped(line) + "\n").collect(Collectors.joining());
  }

  private static String row(List<Table.Entry> cells, int textColumns) {
    return IntStream.range(0, cells.size())
        .mapToObj(k -> k < textColumns ? text(cells.get(k).text()) : number(cells.get(k).text()))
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
