package org.vecgarch.report.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.analysis.Connectedness;

/** Diebold and Yilmaz's layout: a row receives, a column sends, and the total is in the corner. */
public final class ShareTables {
  private ShareTables() {}

  /** Of the first assets, with their sums over all. */
  public static Listing listing(Connectedness table, int shown) {
    List<List<?>> rows = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      int receiver = i;
      rows.add(
          row(
              table.assets().get(i),
              shown,
              j -> table.shares().get(receiver, j),
              table.fromOthers(i)));
    }
    rows.add(row("to others", shown, table::toOthers, table.total()));
    rows.add(row("net", shown, table::net, Double.NaN));
    return new Listing(
        Table.prefixed(
            "asset", Stream.concat(table.assets().stream().limit(shown), Stream.of("from others"))),
        rows);
  }

  private static List<?> row(String label, int shown, IntToDoubleFunction value, double last) {
    return Listing.row(
        Stream.of(label),
        IntStream.rangeClosed(0, shown)
            .mapToDouble(j -> j < shown ? value.applyAsDouble(j) : last)
            .toArray());
  }

  /** A listing of labelled shares, for people. */
  public static Table table(String title, String note, Listing listing) {
    return new Table(
        title,
        note,
        Table.prefixed("", listing.headings().stream().skip(1)),
        1,
        listing.rows().stream()
            .map(
                row ->
                    Table.row(
                        row.stream()
                            .map(
                                cell ->
                                    cell instanceof Double share
                                        ? Numbers.fixed(share, 1)
                                        : cell.toString())
                            .toList()))
            .toList());
  }
}
