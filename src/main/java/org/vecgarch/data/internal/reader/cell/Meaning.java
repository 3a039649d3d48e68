package org.vecgarch.data.internal.reader.cell;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Choices;

/** What a column's heading says it holds, in the languages of {@code headings.txt}. */
public enum Meaning {
  ADJUSTED,
  CLOSE,
  LAST,
  SETTLE,
  PRICE,
  VALUE,
  LOG_RETURN,
  RETURN,
  OPEN,
  HIGH,
  LOW,
  VOLUME,
  /** What a price is divided by, or multiplied by, to adjust it for splits or dividends. */
  DIVISOR,
  MULTIPLIER,
  /**
   * The price that a day's return is from, and that return under a heading that does not make it
   * the series to read.
   */
  PREVIOUS,
  CHANGE,
  OTHER,
  FILLER,
  DATE,
  YEAR,
  QUARTER,
  MONTH,
  DAY,
  HOUR,
  MINUTE,
  CLOCK,
  COUNTER,
  TICKER;

  private static final Pattern UNIT =
      Pattern.compile("(?i)[(\\[].*[)\\]]|(in )?(\\p{Sc}|%|usd|eur|gbp|chf|jpy|units?)");
  private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s_.]+");

  /** A number before a heading, as in "4. close", or a unit after it, as in "Close (USD)". */
  private static final Pattern TRIMMINGS =
      Pattern.compile("^\\d+[a-z]?\\. |(?<=\\S) *[(（\\[][^()（）\\[\\]]*[)）\\]]$");

  private static final Map<Meaning, List<String>> WORDS = load();
  private static final Set<Meaning> FIELDS =
      Collections.unmodifiableSet(EnumSet.range(ADJUSTED, OTHER));

  private static Map<Meaning, List<String>> load() {
    Map<Meaning, List<String>> words = new EnumMap<>(Meaning.class);
    try (InputStream in = Meaning.class.getResourceAsStream("headings.txt")) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", -1))
          .forEach(
              line ->
                  Arrays.stream(line)
                      .skip(1)
                      .map(Meaning::key)
                      .forEach(
                          words.computeIfAbsent(valueOf(line[0]), meaning -> new ArrayList<>())
                              ::add));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }

  /** A heading without its case, accents and punctuation. */
  public static String key(String heading) {
    String lower = Normalizer.normalize(heading, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return NO_WORD.matcher(lower).replaceAll("").replace('ł', 'l').replace('ı', 'i');
  }

  /** A heading's key, and the one that is left without its trimmings and fillers. */
  private static List<String> keys(String heading) {
    return List.of(
        key(heading),
        SEPARATOR
            .splitAsStream(TRIMMINGS.matcher(heading).replaceAll(""))
            .map(Meaning::key)
            .filter(word -> !WORDS.get(FILLER).contains(word))
            .collect(Collectors.joining()));
  }

  /** Its place among this meaning's headings, the best first; −1 if it is none of them. */
  public int rank(String heading) {
    return keys(heading).stream()
        .mapToInt(WORDS.get(this)::indexOf)
        .filter(rank -> rank >= 0)
        .findFirst()
        .orElse(-1);
  }

  public boolean matches(String heading) {
    return rank(heading) >= 0;
  }

  /** Which of one asset's numbers a heading names, such as Open or Adj Close. */
  public static Optional<Meaning> field(String heading) {
    return keys(heading).stream()
        .flatMap(key -> FIELDS.stream().filter(meaning -> WORDS.get(meaning).contains(key)))
        .findFirst();
  }

  /** For advice: the heading that best says "close", or else a blank for the user to fill. */
  public static String close(List<String> headings) {
    return headings.stream()
        .filter(heading -> field(heading).filter(Meaning::isPrice).isPresent())
        .min(Comparator.comparing(heading -> field(heading).orElseThrow()))
        .orElse(Choices.BLANK);
  }

  public static boolean isField(String heading) {
    return field(heading).isPresent();
  }

  public static boolean isUnit(String heading) {
    return UNIT.matcher(heading).matches();
  }

  public boolean isPrice() {
    return compareTo(PRICE) <= 0;
  }

  public boolean isReturn() {
    return this == RETURN || this == LOG_RETURN;
  }

  /** Whether a field goes with a price without being the one to model. */
  public boolean isCompanion() {
    return this == OPEN || this == HIGH || this == LOW || this == VOLUME;
  }

  /** One heading for a column of two levels, an asset and a field in either order. */
  public static String heading(String upper, String lower) {
    return isField(upper) ? lower + "." + upper : upper + "." + lower;
  }
}
