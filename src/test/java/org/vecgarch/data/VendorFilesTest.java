package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.Checks;

/** Made-up numbers in the layouts of real vendors and textbooks, each beside its clean twin. */
class VendorFilesTest {
  static final Path INPUTS = Path.of("src", "test", "resources", "inputs");

  private static PanelReader.Reading read(String file, String kind) {
    return PanelReader.read(INPUTS.resolve(file), ReadOptions.standard().with("kind", kind));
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
    Checks.assertClose(
        read("crsp-style.csv", "simple-returns").panel().returns(),
        read("clean2.csv", "prices").panel().returns(),
        1e-4);
  }

  @Test
  void eachMarketsMidnightIsItsOwnDay() {
    Panel zoned = read("zoned", "prices").panel().select(List.of("SAP", "IBM"));
    assertThat(zoned.returns().data)
        .isEqualTo(read("clean4.parquet", "prices").panel().returns().data);
    assertThat(zoned.label(0)).contains("2005-01-04");
  }
}
