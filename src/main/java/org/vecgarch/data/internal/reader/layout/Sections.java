package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Finds where a file's first table ends, if other tables follow it. */
final class Sections {
  private Sections() {}

  private static boolean isValue(String cell) {
    return DateText.looksLikeDate(cell) || NumberText.isNumber(cell);
  }

  private static boolean isWords(Grid.Row row) {
    return !row.has(Grid.Row::isStored)
        && row.cells().stream().noneMatch(Sections::isValue)
        && !row.cells().stream().allMatch(NumberText::isGap);
  }

  /**
   * The first table. A later one with the same headings, in any order, continues it if it has other
   * dates of the same kind; joined files are like that.
   */
  static Grid first(Grid grid, ReadContext context) {
    List<Grid.Row> all = grid.rows();
    List<Grid.Row> kept = new ArrayList<>();
    List<String> header = List.of();
    int[] order = {};
    int values = 0;
    for (int i = 0; i < all.size(); i++) {
      Grid.Row row = all.get(i);
      if (!isWords(row)) {
        values++;
        kept.add(reordered(row, order));
        continue;
      }
      if (values < Panel.FEWEST_DAYS
          && (header.size() < 2 || !Set.copyOf(header).equals(Set.copyOf(row.cells())))) {
        header = values == 0 || row.filled() > 1 ? row.cells() : header;
        kept.add(row);
        continue;
      }
      int next =
          IntStream.range(i, all.size()).filter(k -> !isWords(all.get(k))).findFirst().orElse(i);
      if (next == i || all.get(next - 1).filled() < 2) {
        kept.add(row);
        continue;
      }
      List<String> again = all.get(next - 1).cells();
      order = places(header, again);
      boolean sameNames = again.equals(header) || order.length > 0;
      // A header alone, repeated, is that of a joined file, even if some dates come twice.
      boolean titled =
          all.subList(i, next - 1).stream()
              .anyMatch(
                  title ->
                      kept.stream().noneMatch(earlier -> earlier.cells().equals(title.cells())));
      if (!sameNames || (titled && !continues(kept, reordered(all.get(next), order)))) {
        context.note(
            "layout",
            "Read the first table of %s, and ignored what follows from line %s."
                .formatted(grid.name(), row.line()));
        break;
      }
      i = next - 1;
    }
    return grid.withRows(kept);
  }

  /** Where each heading is in a header that has the same ones in another order; else none. */
  private static int[] places(List<String> header, List<String> again) {
    int[] order =
        header.stream().mapToInt(again::indexOf).filter(place -> place >= 0).distinct().toArray();
    return !again.equals(header) && order.length == header.size() && order.length == again.size()
        ? order
        : new int[0];
  }

  private static Grid.Row reordered(Grid.Row row, int[] order) {
    if (order.length == 0) {
      return row;
    }
    return row.cells().size() == order.length
        ? row.with(Arrays.stream(order).mapToObj(row::content).toList())
        : new Grid.Row(row.line(), List.of(row.cell(0)));
  }

  private static boolean continues(List<Grid.Row> earlier, Grid.Row row) {
    String key = row.cell(0);
    String last = earlier.get(earlier.size() - 1).cell(0);
    return (key.length() == last.length()
            || (DateText.looksLikeDate(key) && DateText.looksLikeDate(last)))
        && earlier.stream().noneMatch(other -> other.cell(0).equals(key));
  }
}
