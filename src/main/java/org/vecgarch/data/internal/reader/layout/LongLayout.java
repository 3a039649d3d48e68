package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;

/** A table with a row for each asset and date, and a column that names the asset. */
final class LongLayout {
  private LongLayout() {}

  /** The column of tickers, if the table is long. */
  static Optional<Integer> tickerColumn(RawTable table) {
    if (!table.options().get(ReadOption.TICKER_COLUMN).isEmpty()) {
      return Optional.of(
          RawTable.column(
              table.grid(),
              table.header(),
              table.columns(),
              table.options().get(ReadOption.TICKER_COLUMN)));
    }
    Body body = table.body();
    List<Integer> named =
        table.columns().stream()
            .filter(column -> Meaning.TICKER.matches(table.heading(column)))
            .sorted(Comparator.comparingInt(column -> Meaning.TICKER.rank(table.heading(column))))
            .toList();
    if (table.timeline().kind() == Timeline.Kind.POSITIONS) {
      return named.stream()
          .filter(column -> body.isText(column) || isCode(table, column))
          .findFirst();
    }
    int times = Set.copyOf(table.timeline().stamps()).size();
    int rows = body.rows().size();
    if (3 * times > 2 * rows) {
      List<Integer> numbers =
          table.columns().stream()
              .filter(
                  column ->
                      !body.isText(column) && !(named.contains(column) && isCode(table, column)))
              .toList();
      boolean oneAsset =
          numbers.size() == 1 || Fields.areOneAssets(numbers.stream().map(table::heading).toList());
      return named.stream()
          .filter(
              column ->
                  (body.isText(column) || isCode(table, column))
                      && (oneAsset || (times < rows && clashes(table, column) == 0)))
          .findFirst();
    }
    // Whatever its heading, the column of tickers is one that tells a date's rows apart.
    return Stream.of(
            named.stream(),
            table.columns().stream().filter(body::isText),
            table.columns().stream().filter(column -> isCode(table, column)))
        .flatMap(some -> some)
        .distinct()
        .min(
            Comparator.comparingLong(
                column ->
                    20 * clashes(table, column) / rows
                        + (body.rows().stream().anyMatch(row -> row.cell(column).isEmpty())
                            ? 1
                            : 0)));
  }

  /** Whether a column holds a few whole numbers, each many times and none of them a small price. */
  private static boolean isCode(RawTable table, int column) {
    int[] numbers = table.body().wholes(column);
    return numbers.length > 0
        && (long) Panel.FEWEST_DAYS * Arrays.stream(numbers).distinct().count() <= numbers.length;
  }

  private static long clashes(RawTable table, int column) {
    List<Grid.Row> rows = table.body().rows();
    // Numbered, since a set of millions of pairs would not fit in memory.
    Map<Object, Long> numbers = new HashMap<>();
    ToLongFunction<Object> number =
        key -> numbers.computeIfAbsent(key, any -> (long) numbers.size());
    long[] places =
        IntStream.range(0, rows.size())
            .mapToLong(
                i ->
                    (number.applyAsLong(rows.get(i).cell(column)) << 32)
                        + number.applyAsLong(table.timeline().stamps().get(i)))
            .sorted()
            .toArray();
    return IntStream.range(1, places.length).filter(i -> places[i] == places[i - 1]).count();
  }

  static List<RawSeries> series(RawTable table, int tickers) {
    Map<String, List<Integer>> positions = new LinkedHashMap<>();
    Map<String, String> spellings = new HashMap<>();
    List<Grid.Row> rows = table.body().rows();
    for (int i = 0; i < rows.size(); i++) {
      String ticker = rows.get(i).cell(tickers);
      if (ticker.isEmpty()) {
        throw table.grid().error(rows.get(i).line(), "the ticker is missing; fill it in");
      }
      // A ticker typed once in another case is still that ticker, under its first spelling.
      positions
          .computeIfAbsent(
              spellings.computeIfAbsent(ticker.toUpperCase(Locale.ROOT), key -> ticker),
              name -> new ArrayList<>())
          .add(i);
    }
    if (table.timeline().kind() == Timeline.Kind.POSITIONS && positions.size() > 1) {
      throw table
          .grid()
          .error(
              "a table with a column of tickers needs a column of dates, and none could be read; if"
                  + " one numbers the periods, name it with "
                  + Choices.hint("date-column", "NAME"));
    }
    table
        .context()
        .found(
            table.grid(),
            tickers,
            table.heading(tickers),
            "the names of " + positions.size() + " asset(s)");
    List<Integer> candidates =
        table.numbers(tickers).stream().filter(column -> !table.body().isBlank(column)).toList();
    List<Integer> longest =
        Collections.max(positions.values(), Comparator.comparingInt(List::size));
    RawSeries all =
        new ValueColumn(table, table::heading, ValueColumn.behaviour(table, longest))
            .among(candidates, "each asset");
    List<String> names = List.copyOf(positions.keySet());
    if (table.options().assets().isEmpty()
        && names.size() > 2
        && Fields.areOneAssets(names)
        && names.stream().allMatch(Meaning::isField)) {
      throw table
          .grid()
          .error(
              "the column '%s' names one asset's numbers (%s), not assets; choose one with %s"
                  .formatted(
                      table.label(tickers),
                      Names.list(names),
                      Choices.assetsHint(List.of(Meaning.close(names)))));
    }
    return names.stream().map(name -> all.at(positions.get(name)).named(name)).toList();
  }
}
