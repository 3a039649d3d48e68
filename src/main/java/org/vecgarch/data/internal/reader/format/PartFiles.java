package org.vecgarch.data.internal.reader.format;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/**
 * Puts together a table that Spark, DuckDB or Arrow wrote as many files, matching columns by name.
 */
public final class PartFiles {
  private static final Pattern PART =
      Pattern.compile("(?i)(part|chunk)[-_.]\\d.*|data_\\d+(\\..*)|[0-9a-f-]{32,}.*");
  private static final Pattern PARTITION = Pattern.compile("/([^/=]+)=([^/]*)(?=/)");
  private static final Pattern ESCAPE = Pattern.compile("(%\\p{XDigit}{2})+");

  private PartFiles() {}

  public static boolean areParts(Source whole, List<Source> files) {
    return files.stream()
        .allMatch(
            file ->
                PART.matcher(Formats.fileName(file.name())).matches()
                    || !partitions(whole, file).isEmpty());
  }

  /** The columns that a file's folders stand for, such as ticker=AAPL. */
  private static List<MatchResult> partitions(Source whole, Source file) {
    return PARTITION
        .matcher(
            file.name().startsWith(whole.name())
                ? file.name().substring(whole.name().length())
                : "")
        .results()
        .toList();
  }

  private static String unescaped(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(
                    java.net.URLDecoder.decode(code.group(), StandardCharsets.UTF_8)));
  }

  public static Grid join(Source whole, List<Source> files, ReadContext context) {
    List<String> columns = new ArrayList<>();
    List<List<?>> rows = new ArrayList<>();
    boolean point = true;
    long cells = 0;
    for (Source file : files.stream().sorted(Comparator.comparing(Source::name)).toList()) {
      Grid part = Formats.sheets(file, context).get(0).grid();
      cells = part.countAfter(cells);
      if (part.rows().size() < 2) {
        continue;
      }
      point &= part.pointByDefault();
      List<MatchResult> folders = partitions(whole, file);
      List<String> own = part.rows().get(0).cells();
      if (own.stream().anyMatch(DateText::looksLikeDate) || Set.copyOf(own).size() < own.size()) {
        throw part.error(
            "each part of a table must start with one row of distinct headings, by which its"
                + " columns are matched");
      }
      List<String> headings =
          Stream.concat(own.stream(), folders.stream().map(folder -> unescaped(folder.group(1))))
              .toList();
      headings.stream()
          .distinct()
          .filter(heading -> !columns.contains(heading))
          .toList()
          .forEach(columns::add);
      int[] places = columns.stream().mapToInt(headings::indexOf).toArray();
      for (Grid.Row row : part.rows().subList(1, part.rows().size())) {
        if (row.cells().size() > own.size()
            || (part.isDelimited() && row.cells().size() < own.size())) {
          throw part.error(
              row.line(),
              "the row has %s field(s) and the table has %s"
                  .formatted(row.cells().size(), own.size()));
        }
        rows.add(
            Arrays.stream(places)
                .mapToObj(
                    place ->
                        place < 0
                            ? ""
                            : place < own.size()
                                ? row.content(place)
                                : unescaped(folders.get(place - own.size()).group(2)))
                .toList());
      }
    }
    Grid grid = point ? Grid.typed(whole.name()) : Grid.delimited(whole.name(), ';');
    grid.add(0, columns);
    for (int k = 0; k < rows.size(); k++) {
      List<?> row = rows.get(k);
      grid.add(
          k + 1L,
          IntStream.range(0, columns.size())
              .mapToObj(column -> column < row.size() ? row.get(column) : "")
              .toList());
    }
    return grid;
  }
}
