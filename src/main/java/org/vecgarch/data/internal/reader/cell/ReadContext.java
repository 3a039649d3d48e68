package org.vecgarch.data.internal.reader.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;

/** One reading's options, and what it has found so far. */
public final class ReadContext {
  /** What became of one column. Its number counts from 1. */
  public record Column(String file, int number, String heading, String role) {}

  private final Choices options;
  private final List<Note> notes = new ArrayList<>();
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

  public void add(Note note) {
    notes.add(note);
  }

  /** Says what was read. */
  public void tell(String text) {
    add(Note.read(text));
  }

  public void note(String code, String text) {
    add(Note.notice(code, text));
  }

  public void warn(String code, String text) {
    add(Note.warning(code, text));
  }

  public List<Note> notes() {
    return notes.stream().distinct().toList();
  }

  public void found(Grid grid, int column, String heading, String role) {
    columns.add(new Column(grid.name(), grid.number(column), heading, role));
  }

  /** Records a column that is not used, and tells the user why. */
  public void ignored(Grid grid, int column, String heading, String why) {
    found(grid, column, heading, "ignored: it " + why);
    note(
        "ignored-column",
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
    requireObeyed(name, ReadOption.SHEET, "it is no workbook");
    requireObeyed(name, ReadOption.DELIMITER, "it is not delimited text");
    requireObeyed(name, ReadOption.ENCODING, "it is not a text file");
    requireObeyed(name, ReadOption.DATE_ORDER, "it has no dates that could be read in that order");
    requireObeyed(name, ReadOption.ZONE, "none of its times says which zone it is in");
    String kind = Names.of(options.get(ReadOption.KIND));
    requireObeyed(name, ReadOption.UNITS, "it is read as " + kind + ", and units are for returns");
  }

  private void requireObeyed(String name, ReadOption<?> option, String lack) {
    if (options.sets(option) && !obeyed.contains(option.key())) {
      throw new InputException(
          "%s: --%s (in a study: data.%2$s) cannot apply, since %s; leave it out"
              .formatted(name, option.key(), lack));
    }
  }
}
