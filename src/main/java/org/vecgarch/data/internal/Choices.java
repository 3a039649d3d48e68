package org.vecgarch.data.internal;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.ReadOptions.DateOrder;
import org.vecgarch.data.ReadOptions.Decimal;
import org.vecgarch.data.ReadOptions.Delimiter;
import org.vecgarch.data.ReadOptions.Kind;
import org.vecgarch.data.ReadOptions.Units;

/** The user's {@link ReadOptions}, as the reader's parts see them. */
public record Choices(
    Kind kind,
    Units units,
    DateOrder dateOrder,
    Decimal decimal,
    Delimiter delimiter,
    LocalDate from,
    LocalDate to,
    Optional<Charset> encoding,
    String column,
    String sheet,
    List<String> assets,
    int first,
    String tickerColumn,
    String dateColumn,
    List<String> missing,
    Optional<Frequency> frequency,
    Optional<ZoneId> zone,
    ReadOptions.GapRule gaps,
    ReadOptions.Jumps jumps,
    boolean needsAllAssets,
    Optional<ForModel> model,
    List<MeasureChoice> measures) {
  /** As the date column: the rows are taken as they stand. */
  public static final String NONE = "none";

  /** In advice, where only the user can know the value. */
  public static final String BLANK = "NAME";

  private static final int MOST_HINTED = 12;

  /** How a message tells the user to set an option. */
  public static String hint(String key, String value) {
    String word =
        value.matches("[\\p{L}\\p{N}_.,:/=+-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    return "--%s %s (in a study: data.%s)".formatted(key, word, key);
  }

  /** The option that reads these assets, or as an example the first few. */
  public static String assetsHint(List<String> names) {
    return (names.size() > MOST_HINTED ? "a list such as " : "")
        + hint("assets", listed(names.stream().limit(MOST_HINTED).toList()));
  }

  /** Names as an option takes them. */
  public static String listed(List<String> names) {
    return names.stream()
        .map(name -> name.matches("[^,\"]*") ? name : '"' + name.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(","));
  }

  public boolean mayKeepGaps() {
    return gaps != ReadOptions.GapRule.DROP;
  }

  public boolean wantsPrices() {
    return kind == Kind.PRICES;
  }

  public Quantity quantity() {
    return kind == Kind.LEVELS
        ? Quantity.CHANGES
        : kind == Kind.VALUES ? Quantity.VALUES : Quantity.RETURNS;
  }

  public boolean readsReturns() {
    return kind == Kind.RETURNS || kind == Kind.SIMPLE_RETURNS;
  }

  public boolean hasDateRange() {
    return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
  }

  public boolean covers(LocalDate date) {
    return !date.isBefore(from) && !date.isAfter(to);
  }
}
