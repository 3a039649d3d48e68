package org.vecgarch.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small table for people.
 *
 * @param textColumns how many leading columns hold words; the rest hold numbers
 */
public record Table(
    String title, String note, List<String> headings, int textColumns, List<List<Entry>> rows) {

  /** One cell, which may be the best of its column. */
  public record Entry(String text, boolean best) {}

  /** A row in which nothing is marked. */
  public static List<Entry> row(String... cells) {
    return row(Arrays.asList(cells));
  }

  public static List<Entry> row(List<String> cells) {
    return cells.stream().map(text -> new Entry(text, false)).toList();
  }

  /** The table in aligned columns, with a star beside each best entry. */
  public String toText() {
    boolean marked = rows.stream().flatMap(List::stream).anyMatch(Entry::best);
    List<List<String>> lines =
        Stream.concat(Stream.of(row(headings)), rows.stream())
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(
                            k ->
                                row.get(k).text
                                    + (row.get(k).best
                                        ? "*"
                                        : marked && k >= textColumns ? " " : ""))
                        .toList())
            .toList();
    int[] widths =
        IntStream.range(0, headings.size())
            .map(k -> lines.stream().mapToInt(line -> line.get(k).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(title.isEmpty() ? "" : title + "\n");
    for (List<String> line : lines) {
      StringBuilder padded = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        String gap = " ".repeat(widths[k] - line.get(k).length());
        padded
            .append(k == 0 ? "" : "  ")
            .append(k < textColumns ? line.get(k) + gap : gap + line.get(k));
      }
      text.append(padded.toString().stripTrailing()).append('\n');
    }
    return text + (note.isEmpty() ? "" : note + "\n");
  }
}
