package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.vecgarch.data.PriceFile.ASSETS;
import static org.vecgarch.data.PriceFile.cells;
import static org.vecgarch.data.PriceFile.clean;
import static org.vecgarch.data.PriceFile.date;
import static org.vecgarch.data.PriceFile.lines;
import static org.vecgarch.data.PriceFile.price;
import static org.vecgarch.data.PriceFile.tall;
import static org.vecgarch.data.PriceFile.wide;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.internal.Encoding;

/** An ordinary file gives exactly the numbers of a clean one. */
class FileFormsTest {
  private static final String ISO = "yyyy-MM-dd";

  @TempDir private Path folder;

  private static void assertClean(PanelReader.Reading reading) {
    assertThat(reading.panel().assets()).isEqualTo(ASSETS);
    assertThat(reading.panel().returns().data).isEqualTo(PriceFile.returns());
    assertThat(reading.panel().date(0)).contains(date(1));
  }

  private static DoubleFunction<String> format(Locale locale, String pattern) {
    return value -> String.format(locale, pattern, value);
  }

  static Stream<Arguments> forms() {
    String body = clean().substring(clean().indexOf('\n'));
    return Stream.of(
        argumentSet("clean", clean()),
        argumentSet("Windows line ends", clean().replace("\n", "\r\n")),
        argumentSet("old Mac line ends", clean().replace("\n", "\r")),
        argumentSet("tabs", wide("\t", ISO, Double::toString)),
        argumentSet("spaces", wide("   ", ISO, Double::toString)),
        argumentSet(
            "German", "sep=;\n" + wide(";", "dd.MM.yyyy", format(Locale.GERMANY, "%,.2f €"))),
        argumentSet("French", wide(";", "dd/MM/yyyy", format(Locale.FRANCE, "%,.2f"))),
        argumentSet(
            "Swiss",
            wide(
                ";", ISO, value -> format(Locale.US, "CHF %,.2f").apply(value).replace(',', '\''))),
        argumentSet("quoted dollars", wide(",", "M/d/yy", format(Locale.US, "\"$%,.2f\""))),
        argumentSet("quoted decimal commas", wide(",", ISO, format(Locale.GERMANY, "\"%.2f\""))),
        argumentSet("exponents", wide(", ", ISO, format(Locale.US, "%.8E"))),
        argumentSet(
            "titles and notes",
            "Prices, as exported\nExported,2024-01-05\n\n"
                + clean().replaceFirst("\n2021-01-09", "\n,,,\n2021-01-09")
                + "Total,1,2,3\nSource: a test\n"),
        argumentSet(
            "units and groups", ",Equity,Equity,Bond\ndate,AAA,BÉB,CCC\n,USD,USD,EUR" + body),
        argumentSet(
            "newest first",
            lines(
                "date,AAA,BÉB,CCC",
                row -> date(PriceFile.ROWS - 1 - row) + "," + cells(PriceFile.ROWS - 1 - row))),
        argumentSet(
            "a repeated row and header",
            clean() + "date,AAA,BÉB,CCC\n" + date(3) + "," + cells(3) + "\n"),
        argumentSet(
            "a column of notes",
            lines("AAA,BÉB,CCC,note,Date,", row -> cells(row) + ",ok," + date(row) + ",")));
  }

  static Stream<Arguments> layouts() {
    return Stream.of(
        argumentSet(
            "write.csv",
            lines(
                "\"\",\"date\",\"AAA\",\"BÉB\",\"CCC\"",
                row -> "\"" + (row + 1) + "\"," + date(row) + "," + cells(row))),
        argumentSet("write.table", clean().substring("date,".length())),
        argumentSet(
            "serial dates", lines("Date,AAA,BÉB,CCC", row -> (44200 + row) + "," + cells(row))),
        argumentSet(
            "unnamed serial dates, newest first",
            lines(",AAA,BÉB,CCC", row -> (44244 - row) + "," + cells(PriceFile.ROWS - 1 - row))),
        argumentSet(
            "Unix time",
            lines(
                "timestamp,AAA,BÉB,CCC",
                row -> date(row).toEpochDay() * 86_400 + "," + cells(row))),
        argumentSet(
            "yfinance",
            lines(
                "Price,Adj Close,Adj Close,Adj Close,Close,Close,Close\n"
                    + "Ticker,AAA,BÉB,CCC,AAA,BÉB,CCC\n"
                    + "Date,,,,,,",
                row -> date(row) + "," + cells(row) + "," + cells(row + 1))),
        argumentSet(
            "yfinance by ticker",
            lines(
                "Ticker,AAA,AAA,BÉB,BÉB,CCC,CCC\n"
                    + "Price,Open,Close,Open,Close,Open,Close\n"
                    + "Date,,,,,,",
                row -> date(row) + "," + cells(row, ",", value -> "1.5," + value))),
        argumentSet(
            "quantmod",
            lines(
                "Index,AAA.Close,AAA.Adjusted,BÉB.Close,BÉB.Adjusted,CCC.Close,CCC.Adjusted",
                row -> date(row) + "," + cells(row, ",", value -> "1.5," + value))),
        argumentSet(
            "long",
            tall(
                "date,ticker,price",
                (row, asset) -> date(row) + "," + ASSETS.get(asset) + "," + price(row, asset))),
        argumentSet(
            "a ticker spelled two ways",
            tall(
                "date,ticker,price",
                (row, asset) ->
                    date(row)
                        + ","
                        + (row == 5 ? List.of("aaa", "BE\u0301B", " CCC") : ASSETS).get(asset)
                        + ","
                        + price(row, asset))),
        argumentSet(
            "long with other fields",
            tall(
                "Wertpapier;Datum;Close;Adj Close;Volume",
                (row, asset) ->
                    ASSETS.get(asset)
                        + ";"
                        + date(row, "d.M.yyyy")
                        + ";1,5;"
                        + format(Locale.GERMANY, "%.2f").apply(price(row, asset))
                        + ";100")));
  }

  @ParameterizedTest
  @MethodSource({"forms", "layouts"})
  void layoutsAndForms(String text) {
    assertClean(PriceFile.read(folder, text, ReadOptions.standard()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dd/MM/yyyy",
        "M/d/yyyy",
        "dd.MM.yy",
        "yy/MM/dd",
        "yyyy/MM/dd",
        "yyyyMMdd",
        "d MMM yyyy",
        "dd-MMM-yy",
        "ddMMMyyyy",
        "MMMM d, yyyy",
        "EEE, d MMM yyyy",
        "yyyy-MM-dd '00:00:00-05:00'",
        "yyyy-MM-dd'T16:00:00.000Z'",
        "M/d/yyyy '4:00:00 PM'"
      })
  void dateSpellings(String pattern) {
    assertClean(
        PriceFile.read(folder, wide(";", pattern, Double::toString), ReadOptions.standard()));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodings(String charset, boolean marked) {
    assertClean(
        PriceFile.read(
            folder,
            ((marked ? "\uFEFF" : "") + clean()).getBytes(Charset.forName(charset)),
            ReadOptions.standard()));
  }

  @Test
  void rowNumbersAreNoAssetAndDatesAreOptional() {
    for (String text :
        List.of(
            lines("\"\",AAA,BÉB,CCC", row -> "\"" + (row + 1) + "\"," + cells(row)),
            lines("AAA,BÉB,CCC", PriceFile::cells))) {
      Panel panel = PriceFile.read(folder, text, ReadOptions.standard()).panel();
      assertThat(panel.assets()).isEqualTo(ASSETS);
      assertThat(panel.returns().data).isEqualTo(PriceFile.returns());
      assertThat(panel.date(0)).isEmpty();
    }
  }

  @Test
  void aFolderOfYahooFiles() throws IOException {
    for (int k = 0; k < 3; k++) {
      int asset = k;
      Files.writeString(
          folder.resolve(ASSETS.get(k).replace('É', 'E') + ".csv"),
          lines(
              "Date,Open,High,Low,Close,Adj Close,Volume",
              row -> date(row) + ",1,2,3,4," + price(row, asset) + ",500"));
    }
    Files.writeString(folder.resolve("README.md"), "not data");
    Panel panel = PanelReader.read(folder, ReadOptions.standard()).panel();
    assertThat(panel.assets()).containsExactly("AAA", "BEB", "CCC");
    assertThat(panel.returns().data).isEqualTo(PriceFile.returns());
  }

  @Test
  void aWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("About").value(0, 0, "Prices are on the next sheet");
      Worksheet sheet = workbook.newWorksheet("Prices");
      for (int row = 0; row < PriceFile.ROWS; row++) {
        sheet.value(row + 3, 1, date(row));
        sheet.style(row + 3, 1).format("dd/mm/yyyy").set();
        for (int asset = 0; asset < 3; asset++) {
          sheet.value(2, asset + 2, ASSETS.get(asset));
          sheet.value(row + 3, asset + 2, price(row, asset));
        }
      }
    }
    assertClean(PriceFile.read(folder, bytes.toByteArray(), ReadOptions.standard()));
  }

  @Test
  void aLongParquetFile() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 date (TIMESTAMP(NANOS,false)); required binary ticker"
                + " (STRING); optional int64 price (DECIMAL(12,2)); }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(folder.resolve("p.parquet")))
            .withType(schema)
            .build()) {
      for (int e = 0; e < 3 * PriceFile.ROWS; e++) {
        writer.write(
            new SimpleGroup(schema)
                .append("date", date(e / 3).toEpochDay() * 86_400_000_000_000L)
                .append("ticker", ASSETS.get(e % 3))
                .append("price", Math.round(100 * price(e / 3, e % 3))));
      }
    }
    assertClean(PanelReader.read(folder.resolve("p.parquet"), ReadOptions.standard()));
  }

  @Test
  void validUtf8IsNeverTakenForAnotherEncoding() {
    String text = "date,Aç\n2024-01-31,1.5";
    assertThat(
            Encoding.decode(
                text.getBytes(StandardCharsets.UTF_8), "a file", Optional.empty(), note -> {}))
        .isEqualTo(text);
  }
}
