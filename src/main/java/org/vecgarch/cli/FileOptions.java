package org.vecgarch.cli;

import java.util.List;
import org.vecgarch.data.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that say how to read a data file. */
final class FileOptions {
  @Option(
      names = "--kind",
      paramLabel = "prices|returns",
      description = "What the numbers are (default: prices).")
  private String kind = "";

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first date to read, such as 2005-01-01.")
  private String from = "";

  @Option(names = "--to", paramLabel = "DATE", description = "The last date to read.")
  private String to = "";

  @Option(
      names = "--units",
      paramLabel = "fraction|percent",
      description = "What a return of 1 means.")
  private String units = "";

  @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read 01/02/03.")
  private String dateOrder = "";

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  private String decimal = "";

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe or space.")
  private String delimiter = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1250.")
  private String encoding = "";

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column of values in a long table or a ticker's file.")
  private String column = "";

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private String sheet = "";

  /** Passes on each flag that was given, under its key in {@link ReadOptions}. */
  <T> T applyTo(T start, Setter<T> setter) {
    List<String> values =
        List.of(kind, units, from, to, dateOrder, decimal, delimiter, encoding, column, sheet);
    T result = start;
    for (int k = 0; k < values.size(); k++) {
      result =
          values.get(k).isEmpty()
              ? result
              : setter.set(result, ReadOptions.KEYS.get(k), values.get(k));
    }
    return result;
  }

  ReadOptions toReadOptions() {
    return applyTo(ReadOptions.standard(), ReadOptions::with);
  }

  @FunctionalInterface
  interface Setter<T> {
    T set(T target, String key, String value);
  }
}
