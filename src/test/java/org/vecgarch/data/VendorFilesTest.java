package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.support.Outcome;

/** Made-up numbers in the layouts of real vendors and textbooks, each beside its clean twin. */
class VendorFilesTest {
  static final Path INPUTS = Path.of("src", "test", "resources", "inputs");

  private static PanelReader.Reading read(String file, String kind) {
    return PanelReader.read(
        INPUTS.resolve(file), ReadOptions.standard().with("kind", kind).with("gaps", "drop"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "blocks.csv|clean3.csv|prices|2031-03-04|ALFA Index, BRAV Index, CHAR Index",
        "blocks.xlsx|clean3.csv|prices|2031-03-04|3 tables side by side",
        "own-dates.csv|own-dates.clean.csv|prices|2031-03-04|BRAV lacks 2",
        "hourly-newest-first.csv|clean1.csv|prices|2031-03-03T01:00|intraday",
        "minus-99.csv|minus-99.clean.csv|returns|2002-09-01|Took -99.99 as a gap",
        "ohlcv-polish.csv|clean1.csv|prices|2031-03-04|Zamkniecie",
        "last-settle-volume.csv|clean1.csv|prices|2031-03-04|Took the column 'Last'",
        "year-mon-day.txt|clean2.csv|prices|2031-11-18|year, mon, day",
        "yyyymm-no-heading.csv|yyyymm.clean.csv|returns|2001-01-01|monthly",
        "swapped-parts|clean4.parquet|prices|2005-01-04|AA, BB",
        "formula-1904.xlsx|clean5.xlsx|prices|2005-01-04|AA, BB",
        "portuguese|clean2.csv|prices|2031-03-04|Último",
        "two-tables.csv|yyyymm.clean.csv|returns|2001-01-01|Read the first table",
        "no-volume-field.csv|clean1.csv|prices|2031-03-04|Close",
        "crsp-style.csv|clean2.csv|prices|2031-03-04|as CRSP means them",
        "intraday.csv|clean2.csv|prices|2031-03-03T01:00|intraday",
        "dates-quarter.csv|clean2.csv|prices|2001-04-01|quarterly",
        "dates-stata-month.csv|clean2.csv|prices|2001-02-01|monthly",
        "dates-excel-month.csv|clean2.csv|prices|2001-02-01|monthly",
        "week-label.csv|clean2.csv|prices|2031-03-14|'Span', which holds text",
        "tabs-and-spaces.txt|clean2.csv|prices|2031-03-04|ALFA, BRAV",
        "sheet-per-ticker.xlsx|clean2.csv|prices|2031-03-04|ALFA, BRAV",
        "pandas-index.parquet|clean4.parquet|prices|2005-01-04|only numbers the rows",
        "by-year|clean4.parquet|prices|2005-01-04|AA, BB",
        "iso-dates.xlsx|clean5.xlsx|prices|2005-01-04|AA, BB"
      })
  void aFileGivesTheNumbersOfItsCleanTwin(
      String file, String clean, String kind, String first, String note) {
    PanelReader.Reading reading = read(file, kind);
    assertThat(reading.panel().returns().data).isEqualTo(read(clean, kind).panel().returns().data);
    assertThat(reading.panel().label(0)).contains(first);
    assertThat(String.join("\n", reading.notes())).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "undated-folder|prices|nothing tells which rows belong together",
        "all-negative.csv|returns|negative throughout",
        "negative-price.csv|prices|--to 2031-04-27 (in a study: data.to) or --from 2031-04-29"
      })
  void aFileIsRefused(String file, String kind, String message) {
    assertThatThrownBy(() -> read(file, kind))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void returnsHaveNoSplitsAndMonthsCanBeCut() {
    assertThat(read("split-warning-on-returns.csv", "returns").notes())
        .noneMatch(note -> note.contains("Warning"));
    assertThat(
            PanelReader.read(
                    INPUTS.resolve("yyyymm-no-heading.csv"),
                    ReadOptions.standard().with("kind", "returns").with("from", "2002-01-01"))
                .panel()
                .days())
        .isEqualTo(58);
  }

  @Test
  void crspsSimpleReturnsAreThoseOfItsPrices() {
    assertThat(read("crsp-style.csv", "simple-returns").panel().returns().data)
        .containsExactly(read("clean2.csv", "prices").panel().returns().data, within(1e-6));
  }

  @Test
  void eachMarketsMidnightIsItsOwnDay() {
    Panel zoned = read("zoned", "prices").panel().select(List.of("SAP", "IBM"));
    assertThat(zoned.returns().data)
        .isEqualTo(read("clean4.parquet", "prices").panel().returns().data);
    assertThat(zoned.label(0)).contains("2005-01-04");
  }

  /** The last column's first return is ln(second / first). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "crsp_splits.csv|70001, 70002|149|71.2764|70.8409",
        "compustat_one.csv|QRL|149|78.9019|80.6298",
        "sjis_ohlc.csv|sjis_ohlc|89|19706.5742|19771.4611",
        "csmar_index.csv|csmar_index|199|2780.7428|2760.7628",
        "datastream_code.csv|ALDER MILLS, BIRCH BANK, CEDAR GAS|89|74.0747|74.5125",
        "datastream_currency.csv|ALDER MILLS - TOT RETURN IND, BIRCH BANK - TOT RETURN IND, CEDAR"
            + " GAS - TOT RETURN IND|89|74.0747|74.5125",
        "transposed.csv|ALDER, BIRCH, CEDAR|69|75.1467|75.0405",
        "klines|AAAUSDT, BBBUSDT|89|57.6565|57.7079",
        "stray|AAA, BBB|69|56.4012|56.0614",
        "rats_daily.csv|XALD, XBIR|69|56.4012|56.0614"
      })
  void aFileGivesItsAssetsCloses(
      String file, String assets, int days, double first, double second) {
    Panel panel = read(file, "prices").panel();
    assertThat(String.join(", ", panel.assets())).isEqualTo(assets);
    assertThat(panel.days()).isEqualTo(days);
    assertThat(panel.frequency()).isEqualTo(Frequency.DAILY);
    assertThat(panel.returns().get(0, panel.dimension() - 1))
        .isCloseTo(Math.log(second / first), within(1e-12));
    assertThat(CommonOps_DDRM.elementMaxAbs(panel.returns())).isLessThan(0.1);
  }

  @Test
  void pricesAreAdjustedByTheFilesFactorsOnce(@TempDir Path folder) {
    assertThat(read("crsp_splits.csv", "prices").panel().returns().data)
        .containsExactly(
            read("crsp_splits.csv", "simple-returns").panel().returns().data, within(1e-5));
    for (int raw = 1; raw <= 2; raw++) {
      int before = raw;
      String text =
          PriceFile.lines(
              "date,close,adj_factor",
              row ->
                  PriceFile.date(row)
                      + ","
                      + PriceFile.price(row, 0) * (row < 20 ? before : 1)
                      + ","
                      + (row < 20 ? 1 : 2));
      assertThat(PriceFile.read(folder, text, ReadOptions.standard()).panel().returns().get(19))
          .isCloseTo(PriceFile.returns()[3 * 19], within(1e-12));
    }
  }

  @Test
  void aSkippedFileIsNamed() {
    assertThat(read("stray", "prices").notes())
        .anyMatch(note -> note.matches("Warning: skipped .*requirements.txt.*"));
  }

  @ParameterizedTest
  @CsvSource({
    "4d41544c414220352e30e900, MATLAB",
    "524458330a580a0000, .RData",
    "4152524f57310000, Arrow"
  })
  void anUnsupportedFormatIsNamed(String start, String name, @TempDir Path folder)
      throws IOException {
    Path file = Files.write(folder.resolve("data"), HexFormat.of().parseHex(start));
    Outcome.of("inspect", file.toString()).assertRefused(name);
  }

  @Test
  void soIsAParquetFilesCompression() {
    Outcome.of("inspect", INPUTS.resolve("brotli.parquet").toString())
        .assertRefused("Brotli, which is not supported");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, Delta",
    ".hoodie/hoodie.properties, Hudi",
    "metadata/v1.metadata.json, Iceberg"
  })
  void aTableThatKeepsItsDeletedRowsIsRefused(String marker, String name, @TempDir Path folder)
      throws IOException {
    Files.copy(INPUTS.resolve("clean4.parquet"), folder.resolve("part-00000.parquet"));
    Files.createDirectories(folder.resolve(marker).getParent());
    Files.writeString(folder.resolve(marker), "{}");
    assertThatThrownBy(() -> PanelReader.read(folder, ReadOptions.standard()))
        .hasMessageContainingAll(name, "SparkStudy");
  }
}
