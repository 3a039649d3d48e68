package org.vecgarch.data.internal.reader.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.reader.cell.Meaning;

/**
 * A heading, parted into an asset's name and which of its numbers the column holds.
 *
 * @param asset empty where the heading is a field alone
 * @param field empty where it is a name alone
 */
record Fields(String asset, String field) {
  /** Headings such as quantmod's AAPL.Adjusted. */
  private static final Pattern QUANTMOD =
      Pattern.compile("(?i)(.+?)[._ ](adj[._ ]?close|adjusted|open|high|low|close|volume)");

  private static final Pattern SEPARATOR = Pattern.compile("[\\s._:|/(-]+");

  /**
   * Whether headings are those of one asset's numbers. One alone could be a ticker: LOW is Lowe's.
   */
  static boolean areOneAssets(List<String> headings) {
    List<Meaning> fields =
        headings.stream().flatMap(heading -> Meaning.field(heading).stream()).toList();
    long companions = fields.stream().filter(Meaning::isCompanion).distinct().count();
    return (fields.size() >= 2 && 2 * fields.size() > headings.size())
        || (fields.stream().anyMatch(Meaning::isPrice)
            && companions >= (headings.size() > 2 * Counters.FEWEST ? 3 : 2));
  }

  /** Parts each heading, where the others bear that reading out. */
  static List<Fields> of(List<String> headings) {
    if (headings.stream()
        .allMatch(heading -> QUANTMOD.matcher(heading).matches() && !Meaning.isField(heading))) {
      return headings.stream()
          .map(QUANTMOD::matcher)
          .map(parts -> new Fields(parts.replaceFirst("$1"), parts.replaceFirst("$2")))
          .toList();
    }
    List<Optional<Fields>> parted = headings.stream().map(Fields::part).toList();
    Map<String, List<Meaning>> byAsset =
        parted.stream()
            .flatMap(Optional::stream)
            .collect(
                Collectors.groupingBy(
                    Fields::asset,
                    Collectors.mapping(
                        parts -> Meaning.field(parts.field).orElseThrow(), Collectors.toList())));
    Predicate<List<Meaning>> isAsset =
        fields ->
            Set.copyOf(fields).size() > 1
                && fields.stream().anyMatch(field -> field.isPrice() || field.isReturn());
    return IntStream.range(0, headings.size())
        .mapToObj(
            k ->
                parted
                    .get(k)
                    .filter(parts -> isAsset.test(byAsset.get(parts.asset)))
                    .orElse(new Fields(headings.get(k), "")))
        .toList();
  }

  /** At the separator that leaves the longest field, after the name or before it. */
  private static Optional<Fields> part(String heading) {
    return Meaning.isField(heading) && !heading.endsWith(")")
        ? Optional.empty()
        : SEPARATOR
            .matcher(heading)
            .results()
            .flatMap(
                cut ->
                    Stream.of(
                        new Fields(heading.substring(0, cut.start()), heading.substring(cut.end())),
                        new Fields(
                            heading.substring(cut.end()).replaceFirst("^([^(]*)\\)$", "$1"),
                            heading.substring(0, cut.start()))))
            .filter(parts -> !parts.asset.isEmpty() && Meaning.isField(parts.field))
            .max(Comparator.comparingInt(parts -> parts.field.length()));
  }
}
