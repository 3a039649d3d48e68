package org.vecgarch.cli.internal;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.model.Model;
import picocli.CommandLine.Option;

/** The flags that say how to read a data file. */
final class FileOptions {
  @Option(
      names = "--kind",
      paramLabel = "prices|returns|simple-returns|levels|values",
      description =
          "What the numbers are (default: prices). returns are log-returns; simple-returns are"
              + " converted. levels, such as yields, give their differences; values are taken as"
              + " they stand.")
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

  @Option(
      names = "--ticker-column",
      paramLabel = "NAME",
      description = "The column that names the assets of a long table.")
  private String tickerColumn = "";

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description = "The column of dates; none takes the rows as they stand, oldest first.")
  private String dateColumn = "";

  @Option(
      names = "--missing",
      paramLabel = "A,B",
      description = "More codes that mean a gap, such as 0 or n.d.")
  private String missing = "";

  @Option(
      names = "--frequency",
      paramLabel = "daily|weekly|monthly",
      description = "Takes each period's close from finer data; also quarterly and yearly.")
  private String frequency = "";

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The clock to read UTC or Unix times on, such as Europe/Berlin.")
  private String zone = "";

  @Option(
      names = "--gaps",
      paramLabel = "auto|drop|keep",
      description =
          "drop reads the dates that all assets share, and keep all. auto (default) keeps them"
              + " where an asset enters late or ends early, or a fifth would be lost.")
  private String gaps = "";

  @Option(
      names = "--jumps",
      paramLabel = "real|splits",
      description = "What a vast move of a price amid ordinary days is. By default it is refused.")
  private String jumps = "";

  boolean namesKind() {
    return !kind.isEmpty();
  }

  /** Whether any of the flags was given. */
  boolean isEmpty() {
    return applyTo(true, (empty, key, value) -> false);
  }

  /** Passes on each flag that was given, under its key in {@link ReadOptions}. */
  <T> T applyTo(T start, Setter<T> setter) {
    List<String> values =
        List.of(
            kind,
            units,
            from,
            to,
            dateOrder,
            decimal,
            delimiter,
            encoding,
            column,
            sheet,
            tickerColumn,
            dateColumn,
            missing,
            frequency,
            zone,
            gaps,
            jumps);
    T result = start;
    for (int k = 0; k < values.size(); k++) {
      result =
          values.get(k).isEmpty()
              ? result
              : setter.set(result, ReadOptions.KEYS.get(k), values.get(k));
    }
    return result;
  }

  /** For a saved model's data, whose kind and gaps need not be named again. */
  ReadOptions toReadOptions(Model.Basis basis) {
    ReadOptions own = ReadOptions.standard().with("kind", basis.quantity().kind());
    return applyTo(basis.hadGaps() ? own.with("gaps", "keep") : own, ReadOptions::with);
  }

  Optional<LocalDate> from() {
    return Optional.of(from)
        .filter(text -> !text.isEmpty())
        .map(any -> toReadOptions().choices().from());
  }

  ReadOptions toReadOptions() {
    return applyTo(ReadOptions.standard(), ReadOptions::with);
  }

  @FunctionalInterface
  interface Setter<T> {
    T set(T target, String key, String value);
  }
}
