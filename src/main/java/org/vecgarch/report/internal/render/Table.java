package org.vecgarch.report.internal.render;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;

/**
 * A small table for people.
 *
 * @param textColumns how many leading columns hold words; the rest hold numbers
 */
public record Table(
    String title, String note, List<String> headings, int textColumns, List<List<Entry>> rows)
    implements Page.Block {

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

  public static List<String> prefixed(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  public static List<Entry> numbers(String label, double[] values) {
    return row(
        prefixed(label, Arrays.stream(values).mapToObj(value -> Numbers.significant(value, 4))));
  }

  /** A matrix of the assets, cut to its first rows and columns if they are too many to read. */
  public static Table matrix(String title, List<String> assets, DMatrixRMaj matrix) {
    int shown = Pair.leading(assets.size());
    return matrix(
        shown < assets.size()
            ? "%s, the first %s of %s assets".formatted(title, shown, assets.size())
            : title,
        assets.subList(0, shown),
        assets.subList(0, shown),
        matrix);
  }

  public static Table matrix(
      String title, List<String> rows, List<String> columns, DMatrixRMaj matrix) {
    return new Table(
        title,
        "",
        prefixed("", columns.stream()),
        1,
        IntStream.range(0, rows.size())
            .mapToObj(
                i -> numbers(rows.get(i), Arrays.copyOf(Matrices.row(matrix, i), columns.size())))
            .toList());
  }

  /** At most so many rows, with a note that says where the others are. */
  public Table firstRows(int most, String where) {
    return rows.size() <= most
        ? this
        : new Table(
            title,
            "%s The first %s of %s rows; %s.".formatted(note, most, rows.size(), where).strip(),
            headings,
            textColumns,
            rows.subList(0, most));
  }
}
