package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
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
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.support.DuckDb;
import org.vecgarch.support.Samples;

/** Times, frequencies, kinds of number and containers. */
class FileKindsTest {
  private static final ReadOptions PRICES = ReadOptions.standard();

  @TempDir private Path folder;

  private Panel read(String text, ReadOptions options) {
    return PriceFile.read(folder, text, options).panel();
  }

  private static String wide(String header, IntFunction<String> time) {
    return lines(header + ",AAA,BÉB,CCC", row -> time.apply(row) + "," + cells(row));
  }

  private static void assertClean(Panel panel, String first) {
    assertThat(panel.assets()).isEqualTo(PriceFile.ASSETS);
    assertThat(panel.returns().data).isEqualTo(PriceFile.returns());
    assertThat(panel.label(0).orElse("")).isEqualTo(first);
  }

  @Test
  void whatLooksLikeTimeIsNoAsset() {
    assertClean(
        read(
            wide(
                "date,y,m,w,unix",
                row ->
                    date(row)
                        + ",2021,"
                        + date(row).getMonthValue()
                        + ","
                        + date(row).getDayOfWeek().getValue()
                        + ","
                        + date(row).toEpochDay() * 86_400),
            PRICES),
        "2021-01-05");
    assertClean(
        read(
            wide(
                "x,jd",
                row ->
                    String.format(
                        Locale.US,
                        "\"%,d\",%s",
                        Integer.parseInt(date(row, "yyyyMMdd")),
                        2_459_218.5 + row)),
            PRICES),
        "2021-01-05");
    assertClean(read(wide("year", row -> "" + (1950 + row)), PRICES), "1951-01-01");
    assertClean(read(wide("t", row -> "" + (1991.496 + row / 260.0)), PRICES), "");
    assertClean(
        read(
            wide(
                "Date",
                row ->
                    String.format(Locale.ROOT, "%d.%02d", 1871 + row / 12, row % 12 + 1)
                        .replaceFirst("0$", "")),
            PRICES),
        "1871-02-01");
    assertClean(read(wide("date", row -> "" + (16_439 + row / 5 * 7 + row % 5)), PRICES), "");
    assertClean(
        read(
            wide(
                "Month",
                row ->
                    LocalDate.of(1948, 1, 1)
                        .plusMonths(row)
                        .format(DateTimeFormatter.ofPattern("MMM-yy", Locale.US))),
            PRICES),
        "1948-02-01");
    assertClean(read(wide("Week", row -> "2021-W%02d".formatted(row + 1)), PRICES), "2021-01-11");
    assertClean(
        read(wide("<DATE>,<TIME>", row -> "20210104,09%02d00".formatted(row)), PRICES),
        "2021-01-04T09:01");
  }

  @ParameterizedTest
  @CsvSource({
    "pl, d MMM yyyy",
    "ru, d MMMM yyyy 'г.'",
    "tr, d MMMM yyyy",
    "es, d 'de' MMMM 'de' yyyy",
    "ko, yyyy년 M월 d일"
  })
  void datesInOtherLanguages(String language, String pattern) {
    assertClean(
        read(
            wide(
                "x",
                row ->
                    date(row)
                        .format(
                            DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language)))),
            PRICES),
        "2021-01-05");
  }

  @Test
  void utcTimesAreDatedByTheirMarket() {
    IntFunction<LocalDate> weekday = row -> date(row / 5 * 7 + row % 5);
    String tokyo = wide("time", row -> weekday.apply(row).minusDays(1) + "T15:00:00Z");
    assertClean(read(tokyo, PRICES), "2021-01-05");
    assertClean(read(tokyo, PRICES.with("zone", "Asia/Tokyo")), "2021-01-05");
    assertClean(read(tokyo, PRICES.with("zone", "UTC")), "2021-01-04");
    assertClean(read(wide("time", row -> weekday.apply(row) + "T21:00:00Z"), PRICES), "2021-01-05");
    // The hour that a change of clocks repeats stays two hours.
    String autumn =
        wide(
            "time",
            row ->
                Instant.parse("2021-10-30T12:00:00Z")
                    .plusSeconds(3600L * row)
                    .atZone(ZoneId.of("Europe/Berlin"))
                    .toOffsetDateTime()
                    .toString());
    assertClean(read(autumn, PRICES), "2021-10-30T13:00");
    assertClean(read(autumn, PRICES.with("zone", "Europe/Berlin")), "2021-10-30T15:00");
  }

  @Test
  void aFrequencyTakesEachPeriodsClose() {
    Panel weeks = read(clean(), PRICES.with("frequency", "weekly"));
    assertThat(weeks.frequency()).isEqualTo(Frequency.WEEKLY);
    assertThat(weeks.label(0)).contains("2021-01-17");
    assertThat(weeks.returns().get(0, 1)).isEqualTo(StrictMath.log(price(13, 1) / price(6, 1)));
    // With one market shut on the week's last day, both closes are of the day before.
    assertThat(
            read(
                    clean().replace("," + price(13, 2) + "\n", ",\n"),
                    PRICES.with("frequency", "weekly"))
                .returns()
                .get(0, 1))
        .isEqualTo(StrictMath.log(price(12, 1) / price(6, 1)));
    Panel days =
        read(
            wide("time", row -> date(row / 3) + " 1" + row % 3 + ":30"),
            PRICES.with("frequency", "daily"));
    assertThat(days.time(0)).isEmpty();
    assertThat(days.returns().get(0, 0)).isEqualTo(StrictMath.log(price(5, 0) / price(2, 0)));
  }

  @Test
  void simpleReturnsAreConvertedAndThenSummed() {
    String text =
        lines("date,A", row -> date(row) + "," + 100 * (price(row, 0) / price(row - 1, 0) - 1));
    Panel daily = read(text, PRICES.with("kind", "simple-returns"));
    assertThat(daily.isPercent()).isTrue();
    assertThat(daily.returns().get(3))
        .isCloseTo(100 * Math.log(price(3, 0) / price(2, 0)), within(1e-12));
    assertThat(read(text, PRICES.with("kind", "returns")).returns().get(3))
        .isEqualTo(100 * (price(3, 0) / price(2, 0) - 1));
    assertThat(
            read(text, PRICES.with("kind", "simple-returns").with("frequency", "weekly"))
                .returns()
                .get(1))
        .isCloseTo(100 * Math.log(price(13, 0) / price(6, 0)), within(1e-12));
  }

  @Test
  void optionsSettleALongTable() {
    String text =
        PriceFile.tall(
            "filed,traded,desk,kuka,x",
            (row, asset) ->
                date(99)
                    + ","
                    + date(row)
                    + ","
                    + "FGH".charAt(asset)
                    + ","
                    + PriceFile.ASSETS.get(asset)
                    + ","
                    + price(row, asset));
    assertClean(
        read(text, PRICES.with("ticker-column", "kuka").with("date-column", "traded")),
        "2021-01-05");
  }

  @Test
  void assetsThatResembleFieldsOrEachOtherStayAssets() {
    Panel sample = Samples.shipped(3, ROWS);
    IntFunction<String> apart =
        row ->
            IntStream.range(0, 3)
                .mapToObj(
                    j ->
                        ""
                            + (j + 1)
                                * 50
                                * Math.exp(
                                    IntStream.range(0, row)
                                        .mapToDouble(t -> sample.returns().get(t, j))
                                        .sum()))
                .collect(Collectors.joining(","));
    assertThat(
            read(lines("date,LOW,OPEN,VAR", row -> date(row) + "," + apart.apply(row)), PRICES)
                .assets())
        .containsExactly("LOW", "OPEN", "VAR");
    assertThat(
            read(
                    lines(
                        "date,spot,near,far",
                        row ->
                            date(row)
                                + ","
                                + price(row, 0)
                                + ","
                                + (price(row, 0) + 2 + Math.sin(row * row) / 9)
                                + ","
                                + (price(row, 0) + 4 + Math.cos(row * row) / 9)),
                    PRICES)
                .assets())
        .hasSize(3);
    assertThat(
            read(clean().replace("AAA,BÉB,CCC", "Gold Price,Oil Price,High Yield"), PRICES)
                .assets())
        .containsExactly("Gold Price", "Oil Price", "High Yield");
  }

  @Test
  void joinedFilesAreMatchedByName() {
    String[] rows = clean().split("\n", -1);
    String swapped =
        IntStream.range(0, ROWS + 1)
            .filter(i -> i == 0 || i > 12)
            .mapToObj(i -> rows[i].replaceFirst("(.*),(.*),(.*),(.*)", "$1,$4,$3,$2"))
            .collect(Collectors.joining("\n"));
    assertClean(
        read(String.join("\n", Arrays.copyOf(rows, 13)) + "\n" + swapped, PRICES), "2021-01-05");
  }

  @Test
  void bloombergsDetailsNameItsBlocks() {
    IntFunction<String> blocks =
        row ->
            IntStream.range(0, 3)
                .mapToObj(j -> date(row) + "," + price(row, j))
                .collect(Collectors.joining(",,"));
    String details =
        "Security,AAA,,Security,BÉB,,Security,CCC\n"
            + Stream.of("Start Date,2021-01-04", "Period,D", "Currency,USD")
                .map(line -> (line + ",,").repeat(3) + "\n")
                .collect(Collectors.joining());
    assertClean(read(lines(details + "Date,PX_LAST,,".repeat(3), blocks), PRICES), "2021-01-05");
  }

  @Test
  void partitionsByTickerAreALongTable() {
    DuckDb.run(
        "copy (select (date'2021-01-04' + r::int) as date, 'T ' || a as ticker, 100 + (r * r * (a +"
            + " 1)) % 7 as close from range(45) x(r), range(2) y(a)) to '"
            + folder.resolve("t")
            + "' (format parquet, partition_by (ticker))");
    Panel panel = PanelReader.read(folder.resolve("t"), PRICES).panel();
    assertThat(panel.assets()).containsExactly("T 0", "T 1");
    assertThat(panel.returns().get(0, 1)).isEqualTo(StrictMath.log(1.02));
  }

  @Test
  void anArchiveIsHeldToTheLimitOnceUnpacked() throws IOException {
    byte[] half = new byte[(int) (Source.MOST_BYTES / 2) + 1];
    for (byte[] bomb :
        List.of(
            Containers.zip(Map.of("a.csv", half, "b.csv", half)),
            org.apache.commons.lang3.ArrayUtils.addAll(
                Containers.gzip(half), Containers.gzip(half)))) {
      assertThatThrownBy(() -> PriceFile.read(folder, bomb, PRICES))
          .hasMessageContaining("too large once unpacked: the limit is 256 MB");
    }
    byte[] zip =
        Containers.zip(
            Map.of(
                "in/p.csv",
                clean().getBytes(StandardCharsets.UTF_8),
                "README.txt",
                new byte[9],
                "__MACOSX/p.csv",
                new byte[9]));
    assertClean(PriceFile.read(folder, zip, PRICES).panel(), "2021-01-05");
    assertThatThrownBy(() -> PriceFile.read(folder, Arrays.copyOf(zip, zip.length / 2), PRICES))
        .hasMessageContaining("cut short");
  }

  @Test
  void aFileForEachYearIsOneTable() throws IOException {
    List<String> rows = clean().lines().toList();
    Files.write(folder.resolve("early.csv"), rows.subList(0, 20));
    Files.write(
        folder.resolve("late.csv"),
        Stream.concat(Stream.of(rows.get(0)), rows.stream().skip(20)).toList());
    assertClean(PanelReader.read(folder, PRICES).panel(), "2021-01-05");
  }

  @Test
  void aLongTableMayNumberItsAssets() {
    String text =
        lines(
            "Datum,Nr,Wert",
            row ->
                IntStream.range(0, 50)
                    .mapToObj(j -> date(row) + "," + (j + 1) + "," + price(row, j))
                    .collect(Collectors.joining("\n")));
    Panel panel = read(text, PRICES.withFirst(3));
    assertThat(panel.assets()).containsExactly("1", "2", "3");
    assertThat(panel.returns().data).isEqualTo(PriceFile.returns());
  }
}
