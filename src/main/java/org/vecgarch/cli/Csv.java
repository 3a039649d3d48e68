package org.vecgarch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.vecgarch.data.InputException;

/** Comma-separated text, quoted where a name needs it. */
final class Csv {
  private Csv() {}

  static String line(List<String> cells) {
    StringBuilder line = new StringBuilder();
    try {
      for (int k = 0; k < cells.size(); k++) {
        CSVFormat.DEFAULT.print(cells.get(k), line, k == 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.append('\n').toString();
  }

  /** The names in a flag's value. One that holds a comma goes in double quotes. */
  static List<String> names(String list) {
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
