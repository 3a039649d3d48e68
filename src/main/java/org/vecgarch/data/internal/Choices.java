package org.vecgarch.data.internal;

import static org.vecgarch.data.internal.ReadOption.FROM;
import static org.vecgarch.data.internal.ReadOption.GAPS;
import static org.vecgarch.data.internal.ReadOption.KIND;
import static org.vecgarch.data.internal.ReadOption.TO;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.ReadOptions.Kind;

/** The user's {@link ReadOptions}, as the reader's parts see them. */
public record Choices(
    Map<String, Object> values,
    List<String> assets,
    int first,
    boolean needsAllAssets,
    Optional<ForModel> model,
    List<MeasureChoice> measures) {
  public static final Choices STANDARD =
      new Choices(
          ReadOption.all().stream()
              .collect(
                  Collectors.toMap(
                      ReadOption::key, option -> option.parser().apply(option.standard()))),
          List.of(),
          0,
          true,
          Optional.empty(),
          List.of());

  /** As the date column: the rows are taken as they stand. */
  public static final String NONE = "none";

  /** In advice, where only the user can know the value. */
  public static final String BLANK = "NAME";

  private static final int MOST_HINTED = 12;

  @SuppressWarnings("unchecked") // Only the option's own parser makes its value.
  public <T> T get(ReadOption<T> option) {
    return (T) values.get(option.key());
  }

  /** Whether an option has another value than its default. */
  public boolean sets(ReadOption<?> option) {
    return !get(option).equals(STANDARD.get(option));
  }

  public Choices with(ReadOption<?> option, String text) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(option.key(), option.parser().apply(text));
    Choices out = new Choices(changed, assets, first, needsAllAssets, model, measures);
    if (out.get(FROM).isAfter(out.get(TO))) {
      throw new InputException(
          "'from' (%s) is after 'to' (%s)".formatted(out.get(FROM), out.get(TO)));
    }
    return out;
  }

  public Choices choosing(List<String> names, int count, boolean needsAll) {
    return new Choices(values, List.copyOf(names), count, needsAll, model, measures);
  }

  public Choices serving(Optional<ForModel> use, List<MeasureChoice> wanted) {
    return new Choices(values, assets, first, needsAllAssets, use, wanted);
  }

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
    return get(GAPS) != ReadOptions.GapRule.DROP;
  }

  public boolean wantsPrices() {
    return get(KIND) == Kind.PRICES;
  }

  public Quantity quantity() {
    Kind kind = get(KIND);
    return kind == Kind.LEVELS
        ? Quantity.CHANGES
        : kind == Kind.VALUES ? Quantity.VALUES : Quantity.RETURNS;
  }

  public boolean readsReturns() {
    return get(KIND) == Kind.RETURNS || get(KIND) == Kind.SIMPLE_RETURNS;
  }

  public boolean hasDateRange() {
    return sets(FROM) || sets(TO);
  }

  public boolean covers(LocalDate date) {
    return !date.isBefore(get(FROM)) && !date.isAfter(get(TO));
  }
}
