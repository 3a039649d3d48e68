package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.vecgarch.data.PriceFile.cells;
import static org.vecgarch.data.PriceFile.clean;
import static org.vecgarch.data.PriceFile.date;
import static org.vecgarch.data.PriceFile.lines;
import static org.vecgarch.data.PriceFile.price;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Checks;

/** Gaps, ambiguities and faults: never a silent misread. */
class FileFaultsTest {
  private static final ReadOptions PRICES = ReadOptions.standard();
  private static final ReadOptions RETURNS = PRICES.with("kind", "returns");

  @TempDir private Path folder;

  /** The clean file with CCC's cell on line 12 replaced. */
  private static String withCell(String cell) {
    return clean().replace("," + price(10, 2) + "\n", "," + cell + "\n");
  }

  private static String column(IntFunction<String> cell) {
    return lines("date;X", row -> date(row) + ";" + cell.apply(row));
  }

  private static String monthly() {
    return lines(
        "date,AAA,BÉB,CCC",
        row -> "01/%02d/%d,%s".formatted(row % 12 + 1, 2000 + row / 12, cells(row)));
  }

  private PanelReader.Reading read(String text, ReadOptions options) {
    return PriceFile.read(folder, text, options);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        argumentSet("empty", "", "empty"),
        argumentSet("a header alone", "date,A,B\n", "no rows of numbers"),
        argumentSet("a word", withCell("about 12"), "line 12, CCC: 'about 12' is not a number"),
        argumentSet("infinity", withCell("Infinity"), "line 12"),
        argumentSet("a Java literal", withCell("12d"), "line 12"),
        argumentSet("zero", withCell("0"), "line 12, CCC: the price '0' is not positive"),
        argumentSet("a stray delimiter", withCell("1,012.5"), "line 12: the row has 5"),
        argumentSet("a lost cell", withCell("x").replace(",x", ""), "line 12: the row has 3"),
        argumentSet("an open quote", withCell("\"12"), "line 12: a quotation mark"),
        argumentSet("mixed decimal marks", withCell("\"1012,5\""), "--decimal"),
        argumentSet(
            "an invalid date",
            clean().replace("2021-01-14", "2021-02-30"),
            "line 12: '2021-02-30'"),
        argumentSet("a broken first date", clean().replace("2021-01-04", "2021-01-O4"), "line 2"),
        argumentSet(
            "a conflicting date", clean() + date(3) + ",1,2,3\n", "duplicate date 2021-01-07"),
        argumentSet("day or month", monthly(), "--date-order"),
        argumentSet(
            "thousands or decimals",
            column(row -> row % 2 == 0 ? "99" + row % 7 : "1.00" + row % 9),
            "--decimal"),
        argumentSet("one name twice", clean().replace("CCC", "AAA"), "two columns are named 'AAA'"),
        argumentSet(
            "no shared days",
            lines("date,A,B", row -> date(row) + (row % 2 == 0 ? ",1.5," : ",,2.5")),
            "share only 0"),
        argumentSet("returns", column(row -> "" + Math.sin(row + 1) / 100), "--kind returns"),
        argumentSet(
            "two candidate columns",
            PriceFile.tall(
                "date,ticker,bid,ask", (row, asset) -> date(row) + ",T" + asset + ",1.5,2.5"),
            "--column"),
        argumentSet(
            "too few rows",
            String.join("\n", clean().lines().limit(9).toList()),
            "too few rows: 7 returns"),
        argumentSet("constant", column(row -> "12.5"), "'X' is constant"),
        argumentSet(
            "duplicated",
            lines("date,A,B", row -> date(row) + "," + price(row, 0) + "," + 2 * price(row, 0)),
            "'B' duplicates 'A'"),
        argumentSet(
            "a cross rate",
            lines(
                "date,A,B,C",
                row ->
                    date(row)
                        + ","
                        + price(row, 0)
                        + ","
                        + price(row, 1)
                        + ","
                        + price(row, 0) / price(row, 1)),
            "'C' is a linear combination"),
        argumentSet("too wide", "a,".repeat(10_001), "limits are"),
        argumentSet("binary", "abc\0\1\2defghijklmnopqrstuvwxyz and more\n", "not a text file"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultNamesItsCauseAndPlace(String text, String message) {
    assertThatThrownBy(() -> read(text, PRICES).requireFittable("prices.csv"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("prices.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "null", "#N/A", ".", "NaN"})
  void returnsAreTakenAfterAligning(String gap) {
    PanelReader.Reading reading = read(withCell(gap), PRICES);
    assertThat(reading.panel().days()).isEqualTo(PriceFile.ROWS - 2);
    assertThat(reading.panel().returns().get(9, 0))
        .isCloseTo(Math.log(price(11, 0) / price(9, 0)), within(1e-15));
    assertThat(reading.notes())
        .anyMatch(note -> note.contains("Dropped 1 of 45 days") && note.contains("CCC lacks 1"));
  }

  @Test
  void onlyTheChosenAssetsAndDatesCount() {
    assertThat(read(withCell("broken"), PRICES.withAssets(List.of("BÉB", "AAA"))).panel().days())
        .isEqualTo(PriceFile.ROWS - 1);
    assertThat(
            read(withCell("broken"), PRICES.with("from", "2021-01-15").with("to", "2021-01-20"))
                .panel()
                .days())
        .isEqualTo(5);
    assertThatThrownBy(() -> read(clean(), PRICES.withAssets(List.of("CC"))))
        .hasMessageContaining("did you mean 'CCC'");
  }

  @Test
  void anOptionSettlesAnAmbiguity() {
    assertThat(read(monthly(), PRICES.with("date-order", "dmy")).panel().date(0))
        .contains(LocalDate.of(2000, 2, 1));
    assertThat(read(monthly(), PRICES.with("date-order", "mdy")).panel().date(0))
        .contains(LocalDate.of(2000, 1, 2));
    assertThat(
            read(column(row -> row % 2 == 0 ? "999" : "1.001"), PRICES.with("decimal", "comma"))
                .panel()
                .returns()
                .get(0))
        .isCloseTo(Math.log(1001.0 / 999), within(1e-15));
  }

  @Test
  void returnsKeepTheirUnits() {
    IntFunction<String> percent = row -> String.format(Locale.GERMANY, "%.2f", Math.sin(row + 1));
    Panel bare = read(lines("X", percent), RETURNS).panel();
    Panel signed =
        read(column(row -> percent.apply(row).replace('-', '−') + " %"), RETURNS).panel();
    assertThat(bare.isPercent()).isTrue();
    assertThat(signed.isPercent()).isFalse();
    assertThat(signed.returns().get(0)).isEqualTo(0.0084);
    Checks.assertClose(bare.inUnits(false).returns(), signed.returns(), 1e-15);
    assertThat(read(lines("X", percent), RETURNS.with("units", "fraction")).panel().isPercent())
        .isFalse();
    assertThatThrownBy(() -> read(clean(), RETURNS)).hasMessageContaining("--kind prices");
  }

  @Test
  void stalePricesAreWarnedOf() {
    assertThat(read(clean(), PRICES).notes())
        .singleElement()
        .asString()
        .contains("3 asset(s)", "45 prices", "2021-01-04 to 2021-02-17");
    assertThat(read(column(row -> "" + price(row < 20 || row > 27 ? row : 20, 0)), PRICES).notes())
        .anyMatch(note -> note.contains("stale") && note.contains("7 in a row"));
  }

  @Test
  void aHugeFileIsRefusedWithoutBeingRead() throws IOException {
    Path path = folder.resolve("huge.csv");
    try (java.io.RandomAccessFile sparse = new java.io.RandomAccessFile(path.toFile(), "rw")) {
      sparse.setLength(Source.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> PanelReader.read(path, PRICES))
        .hasMessageContaining("the limit is 256 MB");
  }
}
