package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.stream.IntStream;
import org.vecgarch.analysis.Connectedness;

/** Diebold and Yilmaz's layout: a row receives, a column sends, and the total is in the corner. */
public final class ShareTables {
  private ShareTables() {}

  /** Of the first assets, with their sums over all. */
  public static Table<Integer> shares(String title, Connectedness table, int shown) {
    List<String> assets = table.assets().subList(0, shown);
    return Table.of(title, shown + 2)
        .text("", i -> i < shown ? assets.get(i) : i == shown ? "to others" : "net")
        .key("asset")
        .numbers(
            assets,
            Numbers.fixed(1),
            (i, j) ->
                i < shown
                    ? table.shares().get(i, j)
                    : i == shown ? table.toOthers(j) : table.net(j))
        .number(
            "from others",
            Numbers.fixed(1),
            i -> i < shown ? table.fromOthers(i) : i == shown ? table.total() : Double.NaN)
        .named("from others");
  }

  /** Adds the table to a result's JSON, under a prefix. */
  public static void detail(Result result, String prefix, Connectedness table) {
    List<Integer> all = IntStream.range(0, table.assets().size()).boxed().toList();
    result.detail(prefix + "horizon", table::horizon);
    result.detail(prefix + "total", table::total);
    result.detail(prefix + "shares", table::shares);
    result.detail(prefix + "from_others", () -> all.stream().map(table::fromOthers).toList());
    result.detail(prefix + "to_others", () -> all.stream().map(table::toOthers).toList());
    result.detail(prefix + "net", () -> all.stream().map(table::net).toList());
  }
}
