package org.vecgarch.data.internal.reader.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Meaning;

/** A table with a row for each date, whose columns are assets, or several numbers of each asset. */
final class WideLayout {
  private final RawTable table;
  private final String fallback;
  private final List<Integer> columns;
  private final Behaviour behaviour;

  /** {@code fallback} names the asset of a file that does not name it. */
  WideLayout(RawTable table, String fallback) {
    this.table = table;
    this.fallback = fallback;
    List<Integer> numbers = table.numbers(-1);
    List<Integer> codes =
        numbers.stream().filter(column -> numbers.size() > 1 && isCode(table, column)).toList();
    codes.forEach(column -> table.ignore(column, "holds a code"));
    columns = numbers.stream().filter(column -> !codes.contains(column)).toList();
    behaviour =
        ValueColumn.behaviour(
            table, IntStream.range(0, table.body().rows().size()).boxed().toList());
  }

  /** One whole number throughout, which its heading or a leading zero shows to be no price. */
  private static boolean isCode(RawTable table, int column) {
    return (Meaning.TICKER.matches(table.heading(column))
            || table.body().rows().get(0).word(column).matches("0\\d+"))
        && Arrays.stream(table.body().wholes(column)).distinct().count() == 1;
  }

  private String name(int column) {
    return table.header().isAbsent() ? "V" + (columns.indexOf(column) + 1) : table.heading(column);
  }

  List<RawSeries> series() {
    Header header = table.header();
    if (columns.isEmpty()) {
      throw table.grid().error("found no column of numbers");
    }
    if (header.isStacked()) {
      return grouped(
          columns.stream()
              .map(column -> new Fields(header.names().cell(column), header.fields().cell(column)))
              .toList());
    }
    List<String> names = columns.stream().map(this::name).toList();
    List<String> wanted = table.options().assets();
    if (table.options().get(ReadOption.COLUMN).isEmpty()
        && !wanted.isEmpty()
        && wanted.stream()
            .allMatch(asset -> names.stream().anyMatch(asset.strip()::equalsIgnoreCase))) {
      return plain(columns);
    }
    List<Fields> parts = Fields.of(names);
    boolean several =
        parts.stream()
                .filter(part -> !part.field().isEmpty() && !Meaning.isField(part.asset()))
                .map(Fields::asset)
                .distinct()
                .count()
            > 1;
    if (!(several && names.stream().allMatch(name -> name.endsWith(")")))
        && Fields.areOneAssets(names)
        && !areTickers(names)) {
      return oneAsset(fallback);
    }
    if (parts.stream().anyMatch(part -> !part.field().isEmpty())) {
      return grouped(parts);
    }
    return byBehaviour();
  }

  /** LOW, VAR and MAX are tickers too, unless their numbers belong together. */
  private boolean areTickers(List<String> names) {
    return names.stream().allMatch(name -> name.matches("[A-Z]{1,4}"))
        && (!table.options().wantsPrices() || columns.stream().allMatch(behaviour::couldBePrice))
        && (!table.options().readsReturns() || columns.stream().noneMatch(behaviour::couldBePrice))
        && columns.stream()
            .noneMatch(a -> columns.stream().anyMatch(b -> a < b && behaviour.tracks(a, b)));
  }

  private List<RawSeries> oneAsset(String name) {
    return List.of(new ValueColumn(table, table::heading, behaviour).among(columns, name));
  }

  private List<RawSeries> grouped(List<Fields> parts) {
    Map<String, List<Integer>> byAsset = new LinkedHashMap<>();
    for (int k = 0; k < columns.size(); k++) {
      byAsset
          .computeIfAbsent(
              parts.get(k).asset().isEmpty() ? fallback : parts.get(k).asset(),
              asset -> new ArrayList<>())
          .add(columns.get(k));
    }
    IntFunction<String> field = column -> parts.get(columns.indexOf(column)).field();
    ValueColumn value = new ValueColumn(table, field, behaviour);
    return byAsset.entrySet().stream()
        .map(
            entry ->
                field.apply(entry.getValue().get(0)).isEmpty()
                    ? plain(entry.getValue()).get(0)
                    : value.among(entry.getValue(), entry.getKey()))
        .toList();
  }

  /** Headings that say nothing: the numbers must show that each column is an asset of its own. */
  private List<RawSeries> byBehaviour() {
    int first = table.options().first();
    List<Integer> needed =
        first > 0 && first < columns.size() ? columns.subList(0, first) : columns;
    // A bar's other columns lie near those that are needed.
    List<Integer> examined =
        columns.subList(0, Math.min(columns.size(), needed.size() + Counters.FEWEST));
    List<Behaviour.Bar> bars = behaviour.bars(examined);
    List<Integer> volumes =
        examined.stream()
            .filter(
                column ->
                    behaviour.isVolume(column)
                        || (bars.size() == 1
                            && behaviour.dwarfs(column, bars.get(0).inner().get(0))))
            .toList();
    List<Integer> prices =
        examined.stream()
            .filter(column -> behaviour.couldBePrice(column) && !volumes.contains(column))
            .toList();
    boolean suspect =
        !prices.isEmpty()
            && Stream.concat(volumes.stream(), bars.stream().flatMap(bar -> bar.columns().stream()))
                .anyMatch(needed::contains);
    if (!table.options().get(ReadOption.COLUMN).isEmpty()) {
      return askedFor(suspect);
    }
    if (!suspect || !table.options().wantsPrices()) {
      return plain(columns);
    }
    if (bars.isEmpty()
        && volumes.stream().allMatch(column -> Meaning.VOLUME.matches(table.heading(column)))) {
      volumes.forEach(column -> table.ignore(column, "holds volumes"));
      return plain(columns.stream().filter(column -> !volumes.contains(column)).toList());
    }
    int anchor = bars.isEmpty() ? prices.get(0) : bars.get(0).inner().get(0);
    if (bars.size() < 2
        && prices.stream()
            .allMatch(
                column ->
                    behaviour.tracks(anchor, column)
                        || bars.stream()
                            .flatMap(bar -> bar.inner().stream())
                            .anyMatch(inner -> behaviour.isRescaled(inner, column)))) {
      return oneAsset(fallback);
    }
    throw mixed(bars, volumes, prices);
  }

  private InputException mixed(
      List<Behaviour.Bar> bars, List<Integer> volumes, List<Integer> prices) {
    List<Integer> closes = bars.stream().flatMap(bar -> behaviour.close(bar).stream()).toList();
    // What else moves beside a bar may be another asset, or the bar's turnover.
    List<Integer> sure = bars.isEmpty() ? prices : closes.stream().sorted().toList();
    List<String> assets = sure.stream().map(this::name).toList();
    String hint;
    if (closes.size() < bars.size()) {
      hint = Choices.hint("assets", Choices.BLANK);
    } else {
      hint =
          Set.copyOf(assets).size() < assets.size()
              ? Choices.hint("column", table.label(sure.get(0)))
              : Choices.assetsHint(assets);
    }
    List<String> unsure =
        prices.stream()
            .filter(
                column ->
                    !sure.contains(column)
                        && bars.stream().noneMatch(bar -> bar.columns().contains(column)))
            .map(this::name)
            .toList();
    return table
        .grid()
        .error(
            "not every column is an asset: %s behave(s) like %s. Name the columns to read with %s%s"
                .formatted(
                    Names.list(
                        (bars.isEmpty() ? volumes : bars.get(0).columns())
                            .stream().map(this::name).toList()),
                    bars.isEmpty() ? "volumes" : "one asset's open, high, low and close",
                    hint,
                    unsure.isEmpty()
                        ? ""
                        : ", and add any of " + Names.list(unsure) + " that is an asset's price"));
  }

  private List<RawSeries> plain(List<Integer> own) {
    Set<String> seen = new HashSet<>();
    long line = table.header().names().line();
    for (int column : own) {
      if (name(column).isEmpty()) {
        throw table
            .grid()
            .error(
                line,
                "column %s holds numbers and has no name; name it, or check the delimiters"
                    .formatted(table.grid().number(column)));
      }
      if (!seen.add(name(column))) {
        throw table
            .grid()
            .error(
                line,
                "duplicated series: two columns are named '%s'; rename one, or read one alone with %s"
                    .formatted(name(column), Choices.hint("column", table.label(column))));
      }
      table
          .context()
          .found(table.grid(), column, table.heading(column), "the asset " + name(column));
    }
    return own.stream().map(column -> table.series(name(column), column)).toList();
  }

  /** The one column that the user named. It is a file's own asset if the others go with it. */
  private List<RawSeries> askedFor(boolean suspect) {
    String given = table.options().get(ReadOption.COLUMN);
    int column =
        columns.stream()
            .filter(some -> table.header().isAbsent() && name(some).equals(given))
            .findFirst()
            .orElseGet(() -> RawTable.column(table.grid(), table.header(), columns, given));
    if (!table.header().isAbsent()
        && given.equals(name(column))
        && columns.stream().filter(some -> name(some).equals(given)).count() > 1) {
      throw table
          .grid()
          .error(
              "several columns are named '%s', and no row above names their assets; add one, or read one alone with %s"
                  .formatted(given, Choices.hint("column", table.label(column))));
    }
    String name = suspect || Meaning.isField(name(column)) ? fallback : name(column);
    columns.forEach(
        some ->
            table
                .context()
                .found(
                    table.grid(),
                    some,
                    table.heading(some),
                    some == column
                        ? "the values of " + name
                        : "ignored: another column was asked for"));
    return List.of(table.series(name, column));
  }
}
