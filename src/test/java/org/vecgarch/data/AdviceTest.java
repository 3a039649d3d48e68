package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.vecgarch.data.PriceFile.ROWS;
import static org.vecgarch.data.PriceFile.cells;
import static org.vecgarch.data.PriceFile.clean;
import static org.vecgarch.data.PriceFile.date;
import static org.vecgarch.data.PriceFile.lines;
import static org.vecgarch.data.PriceFile.price;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vecgarch.Launch;
import org.vecgarch.Outcome;

/**
 * Every option that a refusal names is run, as the user would type it, and must then give a panel.
 */
class AdviceTest {
  private static final Pattern HINT =
      Pattern.compile("(?<!\\()--([a-z-]+) (?:'([^']*)'|(\\S+)) \\(in a study: data\\.\\1\\)");

  @TempDir private Path folder;

  /** The options that a message names, each as a flag and its value. */
  static List<List<String>> hints(String message) {
    return HINT.matcher(message)
        .results()
        .filter(hint -> !"NAME".equals(hint.group(3)))
        .map(hint -> List.of("--" + hint.group(1), Objects.toString(hint.group(2), hint.group(3))))
        .toList();
  }

  private static String withCell(String cell) {
    return clean().replace("," + price(20, 2) + "\n", "," + cell + "\n");
  }

  private static String returns(IntFunction<String> second) {
    return lines(
        "date,A,B",
        row -> date(row) + "," + Math.sin(row * row + 1) / 100 + "," + second.apply(row));
  }

  private static String small(int row) {
    return "" + Math.cos(3 * row * row) / 100;
  }

  private static long volume(int row) {
    return 50_000 + 40_000 * (row % 2) + 97L * row;
  }

  static Stream<Arguments> cellsAndTimes() {
    return Stream.of(
        argumentSet("a word for a gap", withCell("n. d."), ""),
        argumentSet("zero", withCell("0"), ""),
        argumentSet("a negative price", withCell("-37.6"), ""),
        argumentSet("nines", withCell("99999"), ""),
        argumentSet("a mark of its own", withCell("\"1012,5\""), ""),
        argumentSet("one date twice", clean() + date(20) + ",1000,1000,1000\n", ""),
        argumentSet(
            "day or month",
            lines(
                "date,A,B,C",
                row -> "01/%02d/%d,%s".formatted(row % 12 + 1, 2000 + row / 12, cells(row))),
            ""),
        argumentSet(
            "unreadable dates",
            lines("when,A,B,C", row -> "2001 day " + (row + 1) + "," + cells(row)),
            ""),
        argumentSet(
            "days without a year",
            lines("date,A,B,C", row -> date(row, "MMM-dd") + "," + cells(row)),
            ""),
        argumentSet(
            "times without dates",
            lines("t,A,B,C", row -> "10:%02d,%s".formatted(row, cells(row))),
            ""),
        argumentSet(
            "months without years",
            lines("month,A,B,C", row -> (row / 20 + 1) + "," + cells(row)),
            ""),
        argumentSet(
            "Julian days", lines("jd,A,B,C", row -> (2_459_300.5 - row) + "," + cells(row)), ""),
        argumentSet("a count down", lines("t,A,B,C", row -> (ROWS - row) + "," + cells(row)), ""),
        argumentSet(
            "unequal columns",
            lines("A,B", row -> price(row, 0) + "," + (row < 40 ? price(row, 1) : "")),
            ""),
        argumentSet(
            "a long table with numbered periods",
            PriceFile.tall(
                "t,kuka,x", (row, asset) -> row + ",T" + asset + "," + price(row, asset)),
            ""),
        argumentSet(
            "a settlement date",
            lines(
                "Trade,A,Settled,B,C",
                row ->
                    date(row)
                        + ","
                        + price(row, 0)
                        + ","
                        + date(row + 2)
                        + ","
                        + price(row, 1)
                        + ","
                        + price(row, 2)),
            ""));
  }

  static Stream<Arguments> columns() {
    return Stream.of(
        argumentSet(
            "a price and its volume",
            lines("Data,Kaina,Apimtis", row -> date(row) + "," + price(row, 0) + "," + volume(row)),
            ""),
        argumentSet(
            "prices and volumes",
            lines(
                "Data,A x,A y,B x,B y",
                row ->
                    date(row)
                        + ","
                        + 9 * price(row, 0)
                        + ","
                        + volume(row)
                        + ","
                        + price(row, 1)
                        + ","
                        + volume(row + 1)),
            ""),
        argumentSet(
            "bid and ask",
            PriceFile.tall(
                "date,ticker,bid,ask",
                (row, asset) ->
                    date(row)
                        + ",T"
                        + asset
                        + ","
                        + price(row, asset)
                        + ","
                        + (price(row, asset) + 1)),
            ""),
        argumentSet("one name twice", clean().replace("CCC", "AAA"), ""),
        argumentSet(
            "no values", lines("date,A,B", row -> date(row) + "," + price(row, 0) + ","), ""),
        argumentSet(
            "no shared days",
            lines("date,A,B", row -> date(row) + (row < 9 ? ",1.5," : ",," + price(row, 0))),
            ""));
  }

  static Stream<Arguments> kindsAndFrequencies() {
    return Stream.of(
        argumentSet("returns as prices", returns(AdviceTest::small), ""),
        argumentSet(
            "a change beside a price",
            lines("date,A,Muutos", row -> date(row) + "," + price(row, 0) + "," + small(row)),
            ""),
        argumentSet("prices as returns", clean(), "returns"),
        argumentSet("a rate among returns", returns(row -> "0.00" + (row + 1)), "returns"),
        argumentSet(
            "an impossible log-return",
            returns(row -> row == 20 ? "-9.99" : small(row)),
            "returns"),
        argumentSet(
            "a loss of more than all",
            returns(row -> row == 20 ? "-1.2" : small(row)),
            "simple-returns"),
        argumentSet(
            "month ends and month starts",
            lines(
                "date,A,date,B",
                row ->
                    date(0).withDayOfMonth(1).plusMonths(row)
                        + ","
                        + price(row, 0)
                        + ","
                        + date(0).withDayOfMonth(28).plusMonths(row)
                        + ","
                        + price(row, 1)),
            ""),
        argumentSet(
            "hours and days",
            lines(
                    "date,A,date,B",
                    row ->
                        date(row)
                            + ","
                            + price(row, 0)
                            + ","
                            + date(row / 3)
                            + " 1"
                            + row % 3
                            + ":00,"
                            + price(row, 1))
                .replaceAll("(?m)^2021-(01-(19|[23].)|02-..),[^,]*", ","),
            ""));
  }

  @ParameterizedTest
  @MethodSource({"cellsAndTimes", "columns", "kindsAndFrequencies"})
  void theAdviceWorks(String text, String kind) throws IOException {
    List<String> command =
        List.of(
            "inspect",
            Files.writeString(folder.resolve("p.csv"), text).toString(),
            "--kind",
            kind.isEmpty() ? "prices" : kind);
    Outcome refused = Outcome.of(Launch.join(command));
    assertThat(refused.code()).as(refused.out()).isEqualTo(2);
    assertThat(hints(refused.err()))
        .as(refused.err())
        .isNotEmpty()
        .allSatisfy(
            hint ->
                assertThat(
                        Outcome.of(Launch.join(command, hint.get(0), hint.get(1)))
                            .succeeded()
                            .out())
                    .startsWith("Read "));
  }

  @ParameterizedTest
  @CsvSource({
    "clean2.csv, sheet, S",
    "clean5.xlsx, delimiter, comma",
    "clean4.parquet, encoding, UTF-8",
    "clean2.csv, date-order, dmy",
    "clean2.csv, units, percent",
    "clean2.csv, zone, UTC",
    "dates-quarter.csv, frequency, daily",
    "clean2.csv, column, Close",
    "clean2.csv, ticker-column, name",
    "clean2.csv, date-column, when",
    "clean5.xlsx, decimal, comma"
  })
  void anOptionThatCannotApplyIsRefused(String file, String key, String value) {
    Outcome.of(
            "fit",
            VendorFilesTest.INPUTS.resolve(file).toString(),
            "--model",
            "ewma",
            "--" + key,
            value)
        .assertRefused(key.endsWith("column") ? "unknown column '" + value : key);
  }
}
