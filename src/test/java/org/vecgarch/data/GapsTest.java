package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/** Long gaps, mixed calendars, padding, wrong prices and unfinished periods. */
class GapsTest {
  @TempDir private Path folder;

  private static String input(String name) {
    return VendorFilesTest.INPUTS.resolve(name).toString();
  }

  private static PanelReader.Reading read(String name, ReadOptions options) {
    return PanelReader.read(Path.of(input(name)), options);
  }

  private PanelReader.Reading edited(String name, UnaryOperator<Stream<String>> edit)
      throws IOException {
    return PriceFile.read(
        folder,
        edit.apply(Files.readAllLines(Path.of(input(name))).stream())
            .collect(Collectors.joining("\n")),
        ReadOptions.standard());
  }

  private double valueAtRisk(String file, String... options) {
    String model = folder.resolve("model.json").toString();
    Outcome.of(Launch.join(List.of("fit", file, "--model=dcc", "--save", model), options))
        .succeeded();
    return Outcome.of(
            Launch.join(List.of("forecast", model, file, "--json", "--risk=model"), options))
        .json()
        .at("/portfolio/summed/value_at_risk")
        .asDouble();
  }

  @Test
  void aReturnOverALongGapIsLeftOut() throws IOException {
    PanelReader.Reading halted = read("halt.csv", ReadOptions.standard().with("gaps", "drop"));
    assertThat(halted.panel().days()).isEqualTo(420 - 126 - 2);
    assertThat(halted.notes())
        .anyMatch(note -> note.matches("Warning: .*long gap: from 2020-02-12 to 2020-08-07.*"));
    assertThat(CommonOps_DDRM.elementMaxAbs(halted.panel().returns())).isLessThan(0.06);
    // The halt's fall of 18%, taken as one day's, doubled it.
    assertThat(valueAtRisk(input("halt.csv"), "--gaps=drop")).isCloseTo(0.0176, within(0.0005));
    assertThat(
            edited("halt.csv", lines -> lines.filter(line -> !line.endsWith(","))).panel().hash())
        .isEqualTo(halted.panel().hash());
    assertThat(
            edited("halt.csv", lines -> lines.map(line -> line.replaceFirst(",$", ",67.8431")))
                .panel()
                .hash())
        .isEqualTo(read("halt.csv", ReadOptions.standard()).panel().hash());
  }

  @Test
  void returnsOnMixedCalendarsAreThoseOfTheirPrices() throws IOException {
    Panel returns = read("calendars", ReadOptions.standard().with("kind", "returns")).panel();
    for (String market : returns.assets()) {
      StringBuilder prices = new StringBuilder("date,close\n2019-01-01,1\n");
      double sum = 0;
      for (String line :
          Files.readAllLines(Path.of(input("calendars/" + market + ".csv"))).stream()
              .skip(1)
              .toList()) {
        sum += Double.parseDouble(line.substring(11));
        prices.append(line, 0, 11).append(Math.exp(sum)).append('\n');
      }
      Files.writeString(folder.resolve(market + ".csv"), prices);
    }
    assertThat(returns.returns().data)
        .containsExactly(
            PanelReader.read(folder, ReadOptions.standard()).panel().returns().data, within(1e-12));
    assertThat(Matrices.correlation(Matrices.secondMoment(returns.returns())).get(1, 0))
        .isCloseTo(0.78, within(0.01));
  }

  @Test
  void paddingIsAGap() {
    PanelReader.Reading reading = read("dead_padded.csv", ReadOptions.standard());
    double[] dead = Matrices.column(reading.panel().returns(), 2);
    assertThat(Gaps.known(dead)).doesNotContain(0.0).hasSizeBetween(100, 680);
    assertThat(reading.panel().alive()).containsExactly("A", "B");
    assertThat(String.join(" ", reading.notes())).contains("C does not move");
    String late =
        PriceFile.lines(
            "date,A,B",
            row ->
                PriceFile.date(row)
                    + ","
                    + PriceFile.price(row, 0)
                    + ","
                    + PriceFile.price(Math.max(row, 12), 1));
    assertThat(
            PriceFile.read(folder, late, ReadOptions.standard().with("gaps", "drop"))
                .panel()
                .date(0))
        .contains(PriceFile.date(13));
  }

  @Test
  void aPriceThatLeapsAndComesBackIsWrong() {
    Outcome refused = Outcome.of("describe", input("bad_tick.csv"));
    refused.assertRefused("is a wrong price");
    assertThat(refused.err()).doesNotContain("split");
    List<String> advice = AdviceTest.hints(refused.err()).get(0);
    assertThat(valueAtRisk(input("bad_tick.csv"), advice.get(0), advice.get(1)))
        .isCloseTo(0.0206, within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({
    "monthly, 2020-04-01, 2020-03-31",
    "monthly, 2020-04-29, 2020-03-31",
    "monthly, 2020-04-30, 2020-04-30",
    "monthly, 2018-03-31, 2018-03-29",
    "weekly, 2020-04-02, 2020-03-27",
    "quarterly, 2020-05-31, 2020-03-31"
  })
  void anUnfinishedPeriodIsLeftOut(String frequency, String to, String last) {
    PanelReader.Reading reading =
        PanelReader.read(
            SharedData.file("etf18-2006-2022.csv"),
            ReadOptions.standard().with("frequency", frequency).with("to", to));
    assertThat(reading.panel().label(reading.panel().days() - 1)).contains(last);
    assertThat(reading.notes().stream().anyMatch(note -> note.contains("unfinished")))
        .isEqualTo(!last.startsWith(to.substring(0, 7)));
  }
}
