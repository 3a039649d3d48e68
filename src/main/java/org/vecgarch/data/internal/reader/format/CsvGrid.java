package org.vecgarch.data.internal.reader.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.CsvText;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.NumberText;

/** Reads delimited text, finding the delimiter from the first lines. */
final class CsvGrid {
  private static final int SAMPLE_LINES = 100;

  /**
   * The comma comes late because it also occurs inside the numbers and dates of the others' files.
   */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  /** Stands in for a delimiter in a file of one column. */
  private static final char NONE = '\u001F';

  private static final Pattern COMMA_NUMBER =
      Pattern.compile("[-+]?[\\d.]+,\\d+([eE][-+]?\\d+)? ?%?");

  private CsvGrid() {}

  static Grid read(String name, String text, Choices options) {
    List<String> sample = text.lines().filter(line -> !line.isBlank()).limit(SAMPLE_LINES).toList();
    char delimiter =
        switch (options.get(ReadOption.DELIMITER)) {
          case COMMA -> ',';
          case SEMICOLON -> ';';
          case TAB -> '\t';
          case PIPE -> '|';
          case SPACE -> ' ';
          case AUTO -> detect(name, sample, options);
        };
    Grid grid = Grid.delimited(name, delimiter);
    String content = delimiter == ' ' ? text.replaceAll("(?m)^ +| +$|(?<= ) +", "") : text;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(content, format)) {
      for (CSVRecord record : parser) {
        if (!record.get(0).startsWith("```") && !(line == 1 && record.get(0).startsWith("sep="))) {
          grid.add(line, record.stream().map(CsvText::original).toList());
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw grid.error(line, "a quotation mark is opened and never closed");
    }
    return delimiter == '\t' ? realigned(grid) : grid;
  }

  /**
   * Mends rows of a tabbed file that were lined up by eye, where only one reading fills the table.
   */
  private static Grid realigned(Grid grid) {
    long width =
        grid.rows().stream()
            .collect(Collectors.groupingBy(Grid.Row::filled, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    if (2 * grid.rows().stream().filter(row -> row.cells().size() == width).count()
        < grid.rows().size()) {
      return grid;
    }
    Predicate<String> readable = cell -> NumberText.isNumber(cell) || DateText.looksLikeDate(cell);
    return grid.withRows(
        grid.rows().stream()
            .map(
                row -> {
                  if (row.filled() == width && row.cells().size() == width) {
                    return row;
                  }
                  List<String> words =
                      row.cells().stream()
                          .filter(cell -> !cell.isEmpty())
                          .flatMap(
                              cell ->
                                  readable.test(cell)
                                      ? Stream.of(cell)
                                      : Arrays.stream(cell.split(" +", -1)))
                          .toList();
                  return words.size() == width
                          && row.filled() < width
                          && words.stream().allMatch(readable)
                      ? new Grid.Row(row.line(), words)
                      : row;
                })
            .toList());
  }

  private static char detect(String name, List<String> sample, Choices options) {
    if (sample.size() > 1
        && sample.stream()
            .skip(1)
            .allMatch(
                line ->
                    CANDIDATES.stream().noneMatch(candidate -> splits(line, candidate))
                        || COMMA_NUMBER.matcher(line.strip()).matches())) {
      boolean commas = sample.stream().skip(1).anyMatch(line -> line.contains(","));
      if (commas
          && (options.get(ReadOption.DECIMAL) == ReadOptions.Decimal.COMMA
              || !sample.get(0).contains(","))) {
        return NONE;
      }
      if (COMMA_NUMBER.matcher(sample.get(0).strip()).matches()
          && sample.stream().noneMatch(line -> line.contains("."))) {
        throw new InputException(
            "%s, line 1: '%s' could be one number or two; use %s or %s"
                .formatted(
                    name,
                    sample.get(0),
                    Choices.hint("decimal", "comma"),
                    Choices.hint("delimiter", "comma")));
      }
    }
    for (char candidate : CANDIDATES) {
      if (2 * sample.stream().filter(line -> splits(line, candidate)).count() > sample.size()) {
        return candidate;
      }
    }
    boolean spaced =
        !sample.isEmpty() && sample.stream().allMatch(line -> splits(line.strip(), ' '));
    return spaced ? ' ' : NONE;
  }

  /** Whether a character occurs outside quotation marks. */
  private static boolean splits(String line, char delimiter) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '"';
      if (!quoted && line.charAt(i) == delimiter) {
        return true;
      }
    }
    return false;
  }
}
