package org.vecgarch.data.internal.reader.layout;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.Stamp;

/**
 * Chooses, among one asset's columns, the one to read: by the option, the headings or the numbers,
 * or else by asking.
 */
record ValueColumn(RawTable table, IntFunction<String> field, Behaviour behaviour) {
  /** The numbers of some rows, oldest first. */
  static Behaviour behaviour(RawTable table, List<Integer> positions) {
    List<Stamp> stamps = table.timeline().stamps();
    return new Behaviour(
        positions.stream()
            .sorted(Comparator.comparingLong(i -> stamps.get(i).instant()))
            .map(table.body().rows()::get)
            .toList());
  }

  RawSeries among(List<Integer> columns, String asset) {
    int chosen = choose(columns);
    if (columns.size() > 1) {
      List<String> unknown =
          columns.stream()
              .filter(column -> column != chosen && !Meaning.isField(field.apply(column)))
              .map(table::label)
              .toList();
      table
          .context()
          .note(
              "column",
              "Took the column '"
                  + (field.apply(chosen).isEmpty() ? table.label(chosen) : field.apply(chosen))
                  + "'"
                  + (unknown.isEmpty() ? "" : ", and ignored " + Names.list(unknown))
                  + ".");
    }
    boolean raw = table.options().wantsPrices() && !Meaning.ADJUSTED.matches(field.apply(chosen));
    List<Adjustment> adjustments =
        Adjustment.among(
            columns.stream().filter(column -> raw && column != chosen).toList(), field);
    for (int column : columns) {
      String role =
          adjustments.stream().anyMatch(adjustment -> adjustment.column() == column)
              ? "what adjusts the prices of "
              : "ignored: another column of ";
      table
          .context()
          .found(
              table.grid(),
              column,
              table.heading(column),
              (column == chosen ? "the values of " : role) + asset);
    }
    return table.series(asset, chosen).with(adjustments, BarColumns.named(columns, field));
  }

  private int choose(List<Integer> columns) {
    String given = table.options().get(ReadOption.COLUMN);
    if (columns.isEmpty()) {
      throw table.grid().error("found no column of numbers");
    }
    if (!given.isEmpty()) {
      return columns.stream()
          .filter(
              column ->
                  !field.apply(column).equals(table.heading(column))
                      && Meaning.key(field.apply(column)).equals(Meaning.key(given)))
          .findFirst()
          .orElseGet(() -> RawTable.column(table.grid(), table.header(), columns, given));
    }
    if (columns.size() == 1) {
      return columns.get(0);
    }
    List<Integer> filled =
        columns.stream()
            .filter(column -> !table.body().rows().stream().allMatch(row -> row.isGap(column)))
            .toList();
    return byHeading(filled)
        .or(() -> byNumbers(filled))
        .orElseThrow(() -> ask(filled.isEmpty() ? columns : filled));
  }

  private Optional<Integer> byHeading(List<Integer> columns) {
    List<Meaning> wanted =
        switch (table.options().get(ReadOption.KIND)) {
          case PRICES, LEVELS, VALUES ->
              List.copyOf(EnumSet.range(Meaning.ADJUSTED, Meaning.VALUE));
          case RETURNS -> List.of(Meaning.LOG_RETURN, Meaning.RETURN, Meaning.VALUE);
          case SIMPLE_RETURNS -> List.of(Meaning.RETURN, Meaning.VALUE);
        };
    for (Meaning meaning : wanted) {
      List<Integer> named =
          columns.stream()
              .filter(column -> Meaning.field(field.apply(column)).equals(Optional.of(meaning)))
              .sorted(Comparator.comparingInt(column -> meaning.rank(field.apply(column))))
              .toList();
      if (named.size() > 1
          && meaning.rank(field.apply(named.get(0))) == meaning.rank(field.apply(named.get(1)))) {
        throw ask(named);
      }
      if (!named.isEmpty()) {
        return Optional.of(named.get(0));
      }
    }
    return Optional.empty();
  }

  private Optional<Integer> byNumbers(List<Integer> columns) {
    List<Behaviour.Bar> bars = behaviour.bars(columns);
    if (!table.options().wantsPrices() || bars.size() != 1) {
      return Optional.empty();
    }
    // Of a close and an adjusted close, the numbers do not say which is which.
    return behaviour
        .close(bars.get(0))
        .filter(
            close ->
                columns.stream()
                    .noneMatch(
                        other ->
                            !other.equals(close)
                                && behaviour.isRescaled(close, other)
                                && !isCopy(close, other)));
  }

  private boolean isCopy(int a, int b) {
    return table.body().rows().stream().allMatch(row -> row.content(a).equals(row.content(b)));
  }

  private InputException ask(List<Integer> columns) {
    IntFunction<String> label =
        column ->
            field.apply(column).equals(table.heading(column))
                ? table.label(column)
                : field.apply(column);
    List<Integer> likely =
        columns.stream()
            .filter(
                column ->
                    behaviour.couldBePrice(column) != table.options().readsReturns()
                        && !behaviour.isVolume(column))
            .toList();
    // Either of a bid and an ask will do. Among more columns, a high or a low may hide.
    Stream<String> choices =
        likely.isEmpty() || likely.size() > 2 || !behaviour.bars(likely).isEmpty()
            ? Stream.of(Choices.BLANK)
            : likely.stream().map(label::apply);
    return table
        .grid()
        .error(
            "the columns %s belong to one asset, and nothing tells which holds its %s; name it with %s"
                .formatted(
                    Names.list(columns.stream().map(label::apply).toList()),
                    table.options().readsReturns() ? "returns" : "close",
                    choices
                        .map(choice -> Choices.hint("column", choice))
                        .collect(Collectors.joining(" or "))));
  }
}
