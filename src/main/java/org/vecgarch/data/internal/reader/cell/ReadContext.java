package org.vecgarch.data.internal.reader.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;

/** One reading's options, and what it has found so far. */
public final class ReadContext {
  /** What became of one column. Its number counts from 1. */
  public record Column(String file, int number, String heading, String role) {}

  private final Choices options;
  private final List<String> notes = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final Set<String> obeyed = new HashSet<>();
  private final Map<Column, String> settled = new HashMap<>();
  private long unpacked;

  public ReadContext(Choices options) {
    this.options = options;
  }

  public Choices options() {
    return options;
  }

  public void note(String line) {
    notes.add(line);
  }

  public List<String> notes() {
    return notes.stream().distinct().toList();
  }

  public void found(Grid grid, int column, String heading, String role) {
    columns.add(new Column(grid.name(), grid.number(column), heading, role));
  }

  /** Records a column that is not used, and tells the user why. */
  public void ignored(Grid grid, int column, String heading, String why) {
    found(grid, column, heading, "ignored: it " + why);
    note(
        "Ignored column %s of %s, %swhich %s."
            .formatted(
                grid.number(column),
                grid.name(),
                heading.isEmpty() ? "" : "'" + heading + "', ",
                why));
  }

  /**
   * Gives a column its last word: what it holds depends on files and options that come after it.
   */
  public void settle(Grid grid, int column, String role) {
    settled.put(new Column(grid.name(), grid.number(column), "", ""), role);
  }

  public List<Column> columns() {
    return columns.stream()
        .map(
            found ->
                new Column(
                    found.file,
                    found.number,
                    found.heading,
                    settled.getOrDefault(new Column(found.file, found.number, "", ""), found.role)))
        .distinct()
        .toList();
  }

  /** Says that an option had something to act on. */
  public void obeyed(String key) {
    obeyed.add(key);
  }

  /**
   * Counts bytes that were read or unpacked against the limit, which holds for all files together.
   */
  public void spend(String name, long bytes) {
    unpacked += bytes;
    if (unpacked > Source.MOST_BYTES) {
      throw new InputException(
          "%s is too large once unpacked: the limit is %s MB"
              .formatted(name, Source.MOST_BYTES >> 20));
    }
  }

  /** Refuses an option that found nothing to act on. */
  public void requireObeyed(String name) {
    record Need(String key, boolean given, String lack) {}
    for (Need need :
        List.of(
            new Need("sheet", !options.sheet().isEmpty(), "it is no workbook"),
            new Need(
                "delimiter",
                options.delimiter() != ReadOptions.Delimiter.AUTO,
                "it is not delimited text"),
            new Need("encoding", options.encoding().isPresent(), "it is not a text file"),
            new Need(
                "date-order",
                options.dateOrder() != ReadOptions.DateOrder.AUTO,
                "it has no dates that could be read in that order"),
            new Need(
                "zone", options.zone().isPresent(), "none of its times says which zone it is in"),
            new Need(
                "units",
                options.units() != ReadOptions.Units.AUTO,
                "it is read as " + Names.of(options.kind()) + ", and units are for returns"))) {
      if (need.given && !obeyed.contains(need.key)) {
        throw new InputException(
            "%s: --%s (in a study: data.%2$s) cannot apply, since %s; leave it out"
                .formatted(name, need.key, need.lack));
      }
    }
  }
}
