package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/**
 * Files whose rows are not what they seem give the numbers of their clean twins, or a refusal that
 * names the cause.
 */
class ArtefactsTest {
  @TempDir private Path folder;

  private static Path input(String name) {
    return Path.of("src", "test", "resources", "inputs", name + ".csv");
  }

  private static Panel read(String name, String... options) {
    return read(input(name), options);
  }

  private static Panel read(Path file, String... options) {
    ReadOptions all = ReadOptions.standard();
    for (String option : options) {
      all = all.with(option.split("=")[0], option.split("=")[1]);
    }
    return PanelReader.read(file, all).panel();
  }

  private Path edited(String name, UnaryOperator<String> change) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".csv"), change.apply(Files.readString(input(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"filled_weekends", "live_row", "utc_midnights"})
  void aFileGivesItsTwinsPanel(String name) {
    assertThat(read(name).hash()).isEqualTo(read(name + ".right").hash());
  }

  @Test
  void holidaysThatRepeatEveryPriceAreNoDays() throws IOException {
    Path filled =
        edited(
            "filled_weekends.right",
            text -> text.replaceAll("(?m)^(.*-0[369]-1)5(,.*\n).*-16,.*\n", "$15$2$16$2"));
    Panel panel = read(filled);
    assertThat(panel.days()).isLessThan(read("filled_weekends.right").days() - 2);
    assertThat(Matrices.times(panel.returns(), new double[] {1, 2, 3})).doesNotContain(0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pre_close", "pct_chg"})
  void statedReturnsWinOverPrices(String only) throws IOException {
    Path file =
        edited(
            "previous_close",
            text -> text.replace(only.equals("pct_chg") ? "pre_close" : "pct_chg", "var"));
    Panel stated = read("previous_close", "kind=simple-returns", "column=pct_chg", "units=percent");
    assertThat(read(file).returns().data)
        .containsExactly(stated.inUnits(false).rows(1, stated.days()).returns().data, within(1e-4));
  }

  @Test
  void crspsReturnsWinToo() {
    Panel stated = read("crsp_splits", "kind=simple-returns");
    Panel prices = read("crsp_splits");
    assertThat(prices.returns().data)
        .containsExactly(
            stated.rows(stated.days() - prices.days(), stated.days()).returns().data, within(1e-3));
  }

  @Test
  void aLeapAmidOrdinaryDaysStopsTheRunUntilItIsNamed() {
    assertThatThrownBy(() -> read("odd_split"))
        .hasMessageContainingAll("ELM", "2022-06-20", "--jumps real", "--jumps splits");
    assertThat(read("odd_split", "jumps=splits").returns().data)
        .containsExactly(read("odd_split.right").returns().data, within(1e-4));
    assertThat(Arrays.stream(read("odd_split", "jumps=real").returns().data).min().orElseThrow())
        .isCloseTo(-Math.log(1.8), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 2021-06-01", "0.01, 2021-06-01", "10, 2021-01-06", "0.5, 2022-07-15"})
  void soDoesAnyOtherSplitOrChangeOfUnits(double factor, String from) throws IOException {
    Path file =
        Files.write(
            folder.resolve("split.csv"),
            Files.readAllLines(input("odd_split.right")).stream()
                .map(line -> line.split(","))
                .map(
                    cells ->
                        cells[0]
                            + ","
                            + (cells[0].startsWith("2") && cells[0].compareTo(from) >= 0
                                ? "" + factor * Double.parseDouble(cells[1])
                                : cells[1])
                            + ","
                            + cells[2])
                .toList());
    assertThatThrownBy(() -> read(file)).hasMessageContaining(from);
    assertThat(read(file, "jumps=splits").returns().data)
        .containsExactly(read("odd_split.right").returns().data, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"stocks8-2000-2019.csv, -0.73", "uk30-2000-2023.csv, -1.1"})
  void realCrashesPass(String file, double fall) {
    assertThat(Arrays.stream(SharedData.read(file).returns().data).min().orElseThrow())
        .isCloseTo(fall, within(0.01));
  }

  @Test
  void twoFrequenciesAndGrossReturnsAreRefused() {
    assertThatThrownBy(() -> read("weekly_then_daily"))
        .hasMessageContainingAll("weekly around 2021", "--frequency weekly");
    assertThat(read("weekly_then_daily", "frequency=weekly").frequency())
        .isEqualTo(Frequency.WEEKLY);
    assertThatThrownBy(() -> read("gross_returns")).hasMessageContaining("gross returns");
  }

  @Test
  void anAdjustedCloseBesideRawBarsKeepsEveryRange() {
    DMatrixRMaj ranges =
        PanelReader.read(input("mixed_bars"), ReadOptions.standard().withMeasure("range"))
            .panel()
            .measure("range");
    assertThat(Gaps.known(ranges.data)).hasSize(598);
    assertThat(ranges.get(0, 0))
        .isCloseTo(Math.pow(Math.log(50.981 / 50.314), 2) / (4 * Math.log(2)), within(1e-12));
  }

  @Test
  void smoothVariancesAreNoPrices() {
    assertThat(
            Outcome.of(
                    "connectedness",
                    input("variances").toString(),
                    "--of",
                    "log-variances",
                    "--json")
                .json()
                .get("total")
                .asDouble())
        .isCloseTo(9.17, within(0.005));
  }

  @Test
  void namesThatRepeatAndTenorsAreNoAssets() {
    assertThat(read("same_names").assets()).hasSize(4).doesNotHaveDuplicates();
    assertThat(read("tenor_column").assets()).containsExactly("USD/XAA", "EUR/XAA", "GBP/XAA");
  }

  @Test
  void allAdviceOnZerosWorks() {
    String file = input("zeros_after_default").toString();
    List<MatchResult> advice =
        Pattern.compile("(--\\w+) (\\S+)")
            .matcher(Outcome.of("describe", file).err())
            .results()
            .toList();
    assertThat(advice)
        .hasSize(3)
        .allSatisfy(hint -> Outcome.of("describe", file, hint.group(1), hint.group(2)).succeeded());
  }

  @Test
  void gapsAreKeptWhereDroppingThemWouldCostMuch() throws IOException {
    BiFunction<Integer, IntPredicate, Panel> lacking =
        (days, gap) -> {
          try {
            return read(
                Samples.prices(folder, 2, days, (row, asset) -> asset == 0 || !gap.test(row)));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertThat(lacking.apply(500, row -> row < 400).days()).as("a young asset").isEqualTo(500);
    assertThat(lacking.apply(500, row -> row > 480).days()).as("a delisted one").isEqualTo(500);
    assertThat(lacking.apply(500, row -> row % 4 == 1).days()).as("a quarter lost").isEqualTo(500);
    assertThat(lacking.apply(500, row -> row % 50 == 0).hasGaps())
        .as("holidays, also at the ends")
        .isFalse();
  }

  @Test
  void aWeekendIsOneStepBesideAnAssetThatTradesOnIt() throws IOException {
    Random random = new Random(1);
    double[] price = {100, 50};
    List<String> lines = new ArrayList<>(List.of("date,COIN,STOCK"));
    for (LocalDate day : LocalDate.of(2021, 1, 4).datesUntil(LocalDate.of(2021, 12, 31)).toList()) {
      Arrays.setAll(price, i -> price[i] * Math.exp(0.01 * random.nextGaussian()));
      lines.add(day + "," + price[0] + "," + (day.getDayOfWeek().getValue() > 5 ? "" : price[1]));
    }
    Panel panel = read(Files.write(folder.resolve("coin.csv"), lines));
    assertThat(panel.hasGaps()).isFalse();
    assertThat(panel.days()).isEqualTo(258);
  }
}
