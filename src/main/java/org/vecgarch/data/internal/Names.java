package org.vecgarch.data.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.vecgarch.data.InputException;

/** Messages for names that the user may have mistyped. */
public final class Names {
  private static final int MOST_LISTED = 20;

  private Names() {}

  /**
   * The known name that was likely meant: one that is a slip or two away, or else one that holds it
   * or is held in it.
   */
  public static Optional<String> likely(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
    UnaryOperator<String> plain = other -> other.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
    ToIntFunction<String> distance =
        other -> new DamerauLevenshteinDistance().apply(typed, plain.apply(other));
    Predicate<String> slip = other -> distance.applyAsInt(other) <= Math.max(1, typed.length() / 4);
    Predicate<String> part =
        other ->
            Math.min(typed.length(), plain.apply(other).length()) > 2
                && (plain.apply(other).contains(typed) || typed.contains(plain.apply(other)));
    return known.stream()
        .filter(slip.or(part))
        .min(
            Comparator.comparing((String other) -> !slip.test(other))
                .thenComparing(other -> !plain.apply(other).startsWith(typed))
                .thenComparingInt(distance));
  }

  public static InputException unknown(String kind, String name, Collection<String> known) {
    return new InputException(
        "unknown %s '%s'%s The choices are %s"
            .formatted(
                kind,
                name,
                likely(name, known).map(": did you mean '%s'?"::formatted).orElse("."),
                list(known)));
  }

  public static String list(Collection<String> names) {
    String shown = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED
        ? shown + " and " + (names.size() - MOST_LISTED) + " more"
        : shown;
  }

  /** How users spell a constant: in lower case, with hyphens. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A time in ISO form, and at midnight its date alone. */
  public static String of(LocalDateTime time) {
    return time.toString().replaceFirst("T00:00$", "");
  }

  /** The constants as a help shows them. */
  public static String choices(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Names::of).collect(Collectors.joining("|"));
  }

  public static <E extends Enum<E>> E choose(String kind, String name, Class<E> type) {
    List<String> known = Arrays.stream(type.getEnumConstants()).map(Names::of).toList();
    int index = known.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw unknown(kind, name, known);
    }
    return type.getEnumConstants()[index];
  }

  /** The names in a flag's value. One that holds a comma goes in double quotes. */
  public static List<String> split(String list) {
    try (CSVParser parser =
        CSVParser.parse(list, CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get())) {
      List<String> names = parser.stream().flatMap(record -> record.stream()).toList();
      if (names.isEmpty() || names.contains("")) {
        throw new InputException("'" + list + "' is not a list such as A,B: a name is empty");
      }
      return names;
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "'" + list + "' is not a list such as A,B: a quotation mark is out of place", e);
    }
  }
}
