package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.vecgarch.data.PriceFile.ROWS;
import static org.vecgarch.data.PriceFile.cells;
import static org.vecgarch.data.PriceFile.clean;
import static org.vecgarch.data.PriceFile.date;
import static org.vecgarch.data.PriceFile.lines;
import static org.vecgarch.data.PriceFile.price;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vecgarch.data.internal.Names;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/**
 * Every option that a refusal names is run, as the user would type it, and must then give the right
 * panel.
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
            "no shared days",
            lines("date,A,B", row -> date(row) + (row % 5 == 0 ? ",1.5," : ",," + price(row, 0))),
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
            hint -> {
              Panel panel =
                  PanelReader.read(
                          Path.of(command.get(1)),
                          following(ReadOptions.standard().with("kind", kind), hint))
                      .panel();
              assertThat(panel.days()).as(hint.toString()).isPositive();
              if (hint.get(0).matches("--assets|--column|--missing|--from|--to|--date-order")) {
                // A volume, a count of days or a cell that is no price would move by far more.
                assertThat(CommonOps_DDRM.elementMaxAbs(panel.returns()))
                    .as(hint.toString())
                    .isLessThan(0.07);
              }
            });
  }

  private static ReadOptions following(ReadOptions options, List<String> hint) {
    return hint.get(0).equals("--assets")
        ? options.withAssets(Names.split(hint.get(1)))
        : options.with(hint.get(0).substring(2), hint.get(1));
  }

  /** Pastes each piece of advice in turn, as far as it leads. */
  private static Stream<Panel> panels(Path file, ReadOptions options) {
    try {
      return Stream.of(PanelReader.read(file, options).panel());
    } catch (InputException refusal) {
      return hints(refusal.getMessage()).stream()
          .flatMap(hint -> panels(file, following(options, hint)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "factors_rf.csv|prices|returns|Mkt-RF, SMB, HML|-1.7",
        "yields.csv|prices|changes|Y2, Y10|-0.03",
        "yields.csv|returns|changes|Y2, Y10|-0.03",
        "bad_tick.csv|prices|returns|MAIZE, OATS|0.0071"
      })
  void everyPieceOfAdviceLeadsToTheRightPanel(
      String file, String kind, String quantity, String assets, double first) {
    assertThat(
            panels(VendorFilesTest.INPUTS.resolve(file), ReadOptions.standard().with("kind", kind)))
        .isNotEmpty()
        .allSatisfy(
            panel -> {
              assertThat(panel.quantity().noun()).isEqualTo(quantity);
              assertThat(String.join(", ", panel.assets())).isEqualTo(assets);
              assertThat(panel.returns().get(0)).isCloseTo(first, withinPercentage(1));
            });
  }

  @Test
  void logVariancesAreSentToTheirOwnKinds() {
    assertThat(panels(SharedData.file("log-variances4-1999-2010.csv"), ReadOptions.standard()))
        .extracting(Panel::quantity)
        .containsExactly(Quantity.VALUES, Quantity.CHANGES);
  }

  @Test
  void aCloseThatNothingShowsIsNotGuessed() throws IOException {
    List<String> lines =
        Files.readAllLines(
            VendorFilesTest.INPUTS.resolve("sjis_ohlc.csv"), StandardCharsets.ISO_8859_1);
    lines.set(0, "date,P,Q,R,S");
    Outcome refused =
        Outcome.of("describe", Files.write(folder.resolve("p.csv"), lines).toString());
    refused.assertRefused("--column NAME");
    assertThat(hints(refused.err())).isEmpty();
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
