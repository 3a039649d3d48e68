package org.vecgarch.data.internal.reader.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Stamp;

/**
 * One asset's cells, not yet read as numbers: only the chosen assets and dates have to be valid.
 */
public final class RawSeries {
  private final String name;
  private final Grid grid;
  private final int column;
  private final List<Grid.Row> rows;
  private final Timeline timeline;
  private final Vendor vendor;
  private final List<Adjustment> adjustments;
  private final Optional<BarColumns> bar;

  RawSeries(
      String name,
      Grid grid,
      int column,
      List<Grid.Row> rows,
      Timeline timeline,
      Vendor vendor,
      List<Adjustment> adjustments,
      Optional<BarColumns> bar) {
    this.bar = bar;
    this.name = name;
    this.grid = grid;
    this.column = column;
    this.rows = rows;
    this.timeline = timeline;
    this.vendor = vendor;
    this.adjustments = adjustments;
  }

  public String name() {
    return name;
  }

  public Grid grid() {
    return grid;
  }

  public int column() {
    return column;
  }

  public Timeline timeline() {
    return timeline;
  }

  Vendor vendor() {
    return vendor;
  }

  public int size() {
    return rows.size();
  }

  public RawSeries named(String other) {
    return new RawSeries(other, grid, column, rows, timeline, vendor, adjustments, bar);
  }

  public RawSeries on(Timeline other) {
    return new RawSeries(name, grid, column, rows, other, vendor, adjustments, bar);
  }

  public String cell(int i) {
    return rows.get(i).cell(column);
  }

  public Grid.Row row(int i) {
    return rows.get(i);
  }

  List<Adjustment> adjustments() {
    return adjustments;
  }

  public Optional<BarColumns> bar() {
    return bar;
  }

  /** With the asset's other columns. */
  RawSeries with(List<Adjustment> factors, Optional<BarColumns> prices) {
    return new RawSeries(name, grid, column, rows, timeline, vendor, factors, prices);
  }

  /** The rows' positions, oldest first. */
  public IntStream inOrder() {
    List<Stamp> stamps = timeline.stamps();
    if (IntStream.range(1, size())
        .allMatch(i -> stamps.get(i - 1).instant() <= stamps.get(i).instant())) {
      return IntStream.range(0, size());
    }
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparingLong(i -> stamps.get(i).instant()))
        .mapToInt(Integer::intValue);
  }

  /** The first line of each time. */
  public Map<Stamp, Integer> lines() {
    Map<Stamp, Integer> lines = new HashMap<>();
    IntStream.range(0, size())
        .forEach(
            i -> lines.merge(timeline.stamps().get(i), (int) line(i), (first, second) -> first));
    return lines;
  }

  public long line(int i) {
    return rows.get(i).line();
  }

  public InputException error(int i, String problem) {
    return new InputException("%s, line %s, %s: %s".formatted(grid.name(), line(i), name, problem));
  }

  /**
   * The options that leave out the dates from one to another, with "or" before them; nothing where
   * no rows would be left.
   */
  public String avoiding(LocalDate first, LocalDate last) {
    List<String> options = new ArrayList<>();
    if (timeline.stamps().stream().filter(stamp -> stamp.date().isBefore(first)).count() > 1) {
      options.add(Choices.hint("to", first.minusDays(1).toString()));
    }
    if (timeline.stamps().stream().filter(stamp -> stamp.date().isAfter(last)).count() > 1) {
      options.add(Choices.hint("from", last.plusDays(1).toString()));
    }
    return timeline.isDated() && !options.isEmpty()
        ? ", or stay clear of it with " + String.join(" or ", options)
        : "";
  }

  public LocalDate date(int i) {
    return timeline.stamps().get(i).date();
  }

  /** Without the rows that have no value. */
  public RawSeries filled() {
    return at(IntStream.range(0, size()).filter(i -> !row(i).isGap(column)).boxed().toList());
  }

  /** The rows at the given positions. */
  RawSeries at(List<Integer> positions) {
    return new RawSeries(
        name,
        grid,
        column,
        positions.stream().map(rows::get).toList(),
        new Timeline(timeline.kind(), positions.stream().map(timeline.stamps()::get).toList()),
        vendor,
        adjustments,
        bar);
  }

  /**
   * Each one's rows between the dates that were asked for. One may have none, if another has some.
   */
  public static List<RawSeries> within(List<RawSeries> all, Choices options) {
    if (!options.hasDateRange()) {
      return all;
    }
    RawSeries first = all.get(0);
    if (all.stream().anyMatch(series -> !series.timeline.isDated())) {
      throw first.grid.error(
          "'from' and 'to' need a column of dates, and there is none; leave them out");
    }
    List<RawSeries> kept =
        all.stream()
            .map(
                series ->
                    series.at(
                        IntStream.range(0, series.size())
                            .filter(i -> options.covers(series.date(i)))
                            .boxed()
                            .toList()))
            .toList();
    if (kept.stream().allMatch(series -> series.rows.isEmpty())) {
      List<LocalDate> dates =
          all.stream()
              .flatMap(series -> series.timeline.stamps().stream())
              .map(Stamp::date)
              .toList();
      throw first.grid.error(
          "too few rows: %s has none between 'from' and 'to'; its dates run from %s to %s"
              .formatted(first.name, Collections.min(dates), Collections.max(dates)));
    }
    return kept;
  }
}
