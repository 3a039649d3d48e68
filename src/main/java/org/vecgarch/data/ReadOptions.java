package org.vecgarch.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ForModel;
import org.vecgarch.data.internal.MeasureChoice;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;

/**
 * How to read a file: the keys under {@code data} in a study, and the flags of the same names. What
 * is not set is found from the file.
 */
public final class ReadOptions {
  /** What the numbers are. */
  public enum Kind {
    PRICES,
    /** Log-returns. */
    RETURNS,
    /** Changes as a share of the price before, which are converted. */
    SIMPLE_RETURNS,
    /** Series that may be zero or negative, such as yields, whose differences are taken. */
    LEVELS,
    /** Series that are taken as they stand. */
    VALUES
  }

  /** What a return of 1 means. */
  public enum Units {
    AUTO,
    FRACTION,
    PERCENT
  }

  /** The order of the parts of a date such as 01/02/03. */
  public enum DateOrder {
    AUTO,
    DMY,
    MDY,
    YMD
  }

  /** The decimal mark. */
  public enum Decimal {
    AUTO,
    POINT,
    COMMA
  }

  /** What separates fields. */
  public enum Delimiter {
    AUTO,
    COMMA,
    SEMICOLON,
    TAB,
    PIPE,
    SPACE
  }

  /** What becomes of a date that not every asset has. */
  public enum GapRule {
    /**
     * Kept where an asset enters late or ends early, or where over a fifth of the dates would be
     * lost.
     */
    AUTO,
    DROP,
    /** The panel has {@link Panel#withGaps gaps}. */
    KEEP
  }

  /** What a vast move of a price amid ordinary days is taken for. */
  public enum Jumps {
    /** It is refused. */
    AUTO,
    REAL,
    /** A split that was not adjusted for, which is taken out. */
    SPLITS
  }

  /** The keys that {@link #with} takes. */
  public static final List<String> KEYS =
      List.of(
          "kind",
          "units",
          "from",
          "to",
          "date-order",
          "decimal",
          "delimiter",
          "encoding",
          "column",
          "sheet",
          "ticker-column",
          "date-column",
          "missing",
          "frequency",
          "zone",
          "gaps",
          "jumps");

  private Kind kind = Kind.PRICES;
  private Units units = Units.AUTO;
  private DateOrder dateOrder = DateOrder.AUTO;
  private Decimal decimal = Decimal.AUTO;
  private Delimiter delimiter = Delimiter.AUTO;
  private LocalDate from = LocalDate.MIN;
  private LocalDate to = LocalDate.MAX;
  private Optional<Charset> encoding = Optional.empty();
  private String column = "";
  private String sheet = "";
  private List<String> assets = List.of();
  private int first;
  private String tickerColumn = "";
  private String dateColumn = "";
  private List<String> missing = List.of();
  private Optional<Frequency> frequency = Optional.empty();
  private Optional<ZoneId> zone = Optional.empty();

  private GapRule gaps = GapRule.AUTO;
  private Jumps jumps = Jumps.AUTO;
  private boolean needsAllAssets = true;
  private Optional<ForModel> model = Optional.empty();
  private List<MeasureChoice> measures = List.of();

  private ReadOptions() {}

  /** Prices, of all assets and dates. */
  public static ReadOptions standard() {
    return new ReadOptions();
  }

  private ReadOptions copy() {
    ReadOptions out = new ReadOptions();
    out.kind = kind;
    out.units = units;
    out.dateOrder = dateOrder;
    out.decimal = decimal;
    out.delimiter = delimiter;
    out.from = from;
    out.to = to;
    out.encoding = encoding;
    out.column = column;
    out.sheet = sheet;
    out.assets = assets;
    out.first = first;
    out.tickerColumn = tickerColumn;
    out.dateColumn = dateColumn;
    out.missing = missing;
    out.frequency = frequency;
    out.zone = zone;
    out.gaps = gaps;
    out.jumps = jumps;
    out.model = model;
    out.needsAllAssets = needsAllAssets;
    out.measures = measures;
    return out;
  }

  /**
   * A copy with one of the {@link #KEYS} set, as a user would spell it. An empty value changes
   * nothing.
   */
  public ReadOptions with(String key, String value) {
    ReadOptions out = copy();
    if (value.isEmpty()) {
      return out;
    }
    switch (key) {
      case "kind" ->
          out.kind =
              Names.choose(
                  key,
                  value.replaceFirst("^simple$", "simple-returns").replaceFirst("^log-", ""),
                  Kind.class);
      case "units" -> out.units = Names.choose(key, value, Units.class);
      case "date-order" -> out.dateOrder = Names.choose(key, value, DateOrder.class);
      case "decimal" -> out.decimal = Names.choose(key, value, Decimal.class);
      case "delimiter" -> out.delimiter = Names.choose(key, value, Delimiter.class);
      case "from" -> out.from = date(key, value);
      case "to" -> out.to = date(key, value);
      case "encoding" -> out.encoding = charset(value);
      case "column" -> out.column = value;
      case "sheet" -> out.sheet = value;
      case "ticker-column" -> out.tickerColumn = value;
      case "date-column" -> out.dateColumn = value;
      case "missing" -> out.missing = Names.split(value);
      case "frequency" -> out.frequency = frequency(value);
      case "jumps" -> out.jumps = Names.choose(key, value, Jumps.class);
      case "zone" -> out.zone = Optional.of(zone(value));
      case "gaps" -> out.gaps = Names.choose(key, value, GapRule.class);
      default -> throw Names.unknown("option", key, KEYS);
    }
    if (out.from.isAfter(out.to)) {
      throw new InputException("'from' (%s) is after 'to' (%s)".formatted(out.from, out.to));
    }
    return out;
  }

  /** Reads only the named assets, in this order. */
  public ReadOptions withAssets(List<String> names) {
    if (Set.copyOf(names).size() < names.size()) {
      throw new InputException("an asset is named twice in " + Names.list(names));
    }
    ReadOptions out = copy();
    out.assets = List.copyOf(names);
    return out;
  }

  /** As {@link #withAssets}, where the file may lack some of them unless gaps are dropped. */
  public ReadOptions withAnyOf(List<String> names) {
    ReadOptions out = withAssets(names);
    out.needsAllAssets = gaps == GapRule.DROP;
    return out;
  }

  /** Reads the data of a fitted model: up to the file's last row, whichever assets that has. */
  public ReadOptions forModel(ForModel use) {
    ReadOptions out = copy();
    out.model = Optional.of(use);
    return out;
  }

  /** Reads only the first assets, or all if there are fewer. */
  public ReadOptions withFirst(int count) {
    ReadOptions out = copy();
    out.first = count;
    return out;
  }

  /**
   * Also reads a {@link Panel#measure}: {@code range} from the file's opens, highs and lows, {@code
   * realised} from its finer rows, or else the variances in the file of that name.
   */
  public ReadOptions withMeasure(String name) {
    return withMeasure(name, file -> Source.of(Path.of(file)));
  }

  /** With {@code none} alone, a note tells of ranges that could be used. */
  public ReadOptions withMeasure(String name, Function<String, Source> open) {
    MeasureChoice measure =
        new MeasureChoice(
            Measures.name(name), Optional.of(name).filter(Measures::isFile).map(open));
    ReadOptions out = copy();
    out.measures =
        Stream.concat(
                measures.stream().filter(other -> !other.name().equals(measure.name())),
                Stream.of(measure))
            .toList();
    return out;
  }

  private static LocalDate date(String key, String value) {
    try {
      return LocalDate.parse(value);
    } catch (DateTimeException e) {
      throw new InputException(
          "'%s' must be a date such as 2005-01-31, not '%s'".formatted(key, value), e);
    }
  }

  private static Optional<Frequency> frequency(String name) {
    List<String> known = List.of("auto", "daily", "weekly", "monthly", "quarterly", "yearly");
    if (!known.contains(name.toLowerCase(Locale.ROOT))) {
      throw Names.unknown("frequency", name, known);
    }
    return name.equalsIgnoreCase("auto")
        ? Optional.empty()
        : Optional.of(Names.choose("frequency", name, Frequency.class));
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InputException("unknown zone '" + name + "'; try UTC, Europe/Berlin or +09:00", e);
    }
  }

  private static Optional<Charset> charset(String name) {
    try {
      return name.equals("auto") ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding '" + name + "'; try UTF-8, UTF-16 or windows-1252", e);
    }
  }

  public Choices choices() {
    return new Choices(
        kind,
        units,
        dateOrder,
        decimal,
        delimiter,
        from,
        to,
        encoding,
        column,
        sheet,
        assets,
        first,
        tickerColumn,
        dateColumn,
        missing,
        frequency,
        zone,
        gaps,
        jumps,
        needsAllAssets,
        model,
        measures);
  }
}
