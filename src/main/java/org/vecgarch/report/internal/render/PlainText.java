package org.vecgarch.report.internal.render;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page for a terminal: its words, and its tables in aligned columns. */
final class PlainText {
  private PlainText() {}

  static String of(Page page) {
    String words =
        Stream.concat(Stream.of(page.subject), page.answer.stream())
            .filter(line -> !line.isEmpty())
            .map(line -> clean(line) + "\n")
            .collect(Collectors.joining());
    Stream<String> blocks =
        page.blocks.stream()
            .filter(block -> !(block instanceof Chart || block instanceof Picture))
            .map(
                block ->
                    line(clean(block.title()))
                        + (block instanceof Table<?> table ? rows(table) : "")
                        + line(block.note().replaceAll("[\\p{Cntrl}&&[^\n]]", " ")));
    return Stream.concat(Stream.of(words).filter(text -> !text.isEmpty()), blocks)
        .collect(Collectors.joining("\n"));
  }

  /** A name from a file may hold line breaks or a terminal's control codes. */
  private static String clean(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }

  private static String line(String text) {
    return text.isEmpty() ? "" : text + "\n";
  }

  /** With a star beside each best entry. */
  private static String rows(Table<?> table) {
    List<List<Table.Cell>> lines = table.lines(false);
    String room = lines.stream().flatMap(List::stream).anyMatch(Table.Cell::isBest) ? " " : "";

    Function<Table.Cell, String> spelled =
        cell -> clean(cell.text()) + (cell.isBest() ? "*" : cell.isText() ? "" : room);
    int[] widths = new int[lines.get(0).size()];
    lines.forEach(
        line ->
            Arrays.setAll(widths, k -> Math.max(widths[k], spelled.apply(line.get(k)).length())));
    StringBuilder text = new StringBuilder();
    for (List<Table.Cell> line : lines) {
      StringJoiner padded = new StringJoiner("  ");
      for (int k = 0; k < widths.length; k++) {
        String cell = spelled.apply(line.get(k));
        String gap = " ".repeat(widths[k] - cell.length());
        padded.add(line.get(k).isText() ? cell + gap : gap + cell);
      }
      text.append(padded.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
