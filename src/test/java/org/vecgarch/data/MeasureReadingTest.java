package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.support.Bars;
import org.vecgarch.support.Checks;

class MeasureReadingTest {
  private static final List<String> LINES = Bars.lines(2, 60, 1);
  private static final ReadOptions RANGE = ReadOptions.standard().withMeasure("range");

  @TempDir Path folder;

  private Path file(String name, Stream<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines.toList());
  }

  private PanelReader.Reading read(List<String> lines, ReadOptions options) throws IOException {
    return PanelReader.read(file("bars.csv", lines.stream()), options);
  }

  private DMatrixRMaj ranges(List<String> lines) throws IOException {
    return read(lines, RANGE).panel().measure("range");
  }

  /** The open, high, low and close of a line. */
  private static double[] bar(String line) {
    return Arrays.stream(line.split(",")).skip(2).mapToDouble(Double::parseDouble).toArray();
  }

  private static List<String> rewritten(String header, Function<String, String> line) {
    return Stream.concat(Stream.of(header), LINES.stream().skip(1).map(line)).toList();
  }

  @Test
  void theRangeIsGarmanAndKlassOrElseParkinson() throws IOException {
    double[] bar = bar(LINES.get(6));
    double range = Math.log(bar[1] / bar[2]);
    assertThat(ranges(LINES).get(1, 1))
        .isCloseTo(
            range * range / 2 - 0.3862943611 * Math.pow(Math.log(bar[3] / bar[0]), 2),
            within(1e-12));
    assertThat(
            ranges(
                    LINES.stream()
                        .map(line -> line.replaceFirst("^([^,]*,[^,]*),[^,]*", "$1"))
                        .toList())
                .get(1, 1))
        .isCloseTo(range * range / 2.7725887222, within(1e-12));
  }

  @Test
  void aSplitChangesNeitherTheReturnsNorTheRanges() throws IOException {
    List<String> raw =
        rewritten(
            "Date,Ticker,Open,High,Low,Close,Adj Close",
            line -> {
              double factor = line.compareTo("2010-02") < 0 ? 4 : 1;
              return line.substring(0, 14)
                  + Arrays.stream(bar(line))
                      .mapToObj(price -> factor * price + ",")
                      .collect(Collectors.joining())
                  + bar(line)[3];
            });
    Checks.assertClose(ranges(raw), ranges(LINES), 1e-9);
    assertThat(read(raw, RANGE).panel().hash())
        .isEqualTo(read(LINES, ReadOptions.standard()).panel().hash());
  }

  @Test
  void everyLayoutOfBarsGivesTheSameRanges() throws IOException {
    List<String> wide =
        Stream.concat(
                Stream.of("date,S1.Open,S1.High,S1.Low,S1.Close,S2.Open,S2.High,S2.Low,S2.Close"),
                IntStream.range(0, 61)
                    .mapToObj(
                        t ->
                            LINES.get(1 + 2 * t).replace(",S1", "")
                                + LINES.get(2 + 2 * t).substring(13)))
            .toList();
    Checks.assertClose(ranges(wide), ranges(LINES), 0);
    Checks.assertClose(
        ranges(
            rewritten(
                "Datum;Symbol;Eröffnung;Hoch;Tief;Schluss",
                line -> line.replace(',', ';').replace('.', ','))),
        ranges(LINES),
        0);
    Files.createDirectory(folder.resolve("each"));
    for (String asset : List.of("S1", "S2")) {
      file(
          "each/" + asset + ".csv",
          Stream.concat(
              Stream.of("date,open,high,low,close"),
              LINES.stream()
                  .filter(line -> line.contains(asset))
                  .map(line -> line.replace("," + asset, ""))
                  .sorted((a, b) -> b.compareTo(a))));
    }
    Checks.assertClose(
        PanelReader.read(folder.resolve("each"), RANGE).panel().measure("range"), ranges(LINES), 0);
  }

  /** As multiples of the close. */
  @ParameterizedTest
  @CsvSource({
    "1,,0.99",
    "1,n/a?,0.99",
    "1,0.99,1.01",
    "1,1,1",
    "1,1.01,0",
    "1,10.1,0.99",
    "1,1.01,0.099",
    "1.2,1.01,0.99"
  })
  void aBrokenBarCostsOnlyItsOwnMeasure(String open, String high, String low) throws IOException {
    List<String> lines = new ArrayList<>(LINES);
    double close = bar(LINES.get(22))[3];
    lines.set(
        22,
        LINES.get(22).substring(0, 14)
            + Stream.of(open, high, low)
                .map(
                    cell ->
                        cell == null
                            ? ""
                            : cell.matches("[0-9.]+")
                                ? "" + close * Double.parseDouble(cell)
                                : cell)
                .collect(Collectors.joining(","))
            + ","
            + close);
    PanelReader.Reading reading = read(lines, RANGE);
    DMatrixRMaj expected = ranges(LINES);
    expected.set(9, 1, Double.NaN);
    assertThat(Arrays.equals(reading.panel().measure("range").data, expected.data)).isTrue();
    assertThat(reading.panel().days()).isEqualTo(60);
    assertThat(reading.notes())
        .anyMatch(
            note -> note.matches("1 of 120 returns have no measure.*S2 lacks 1 \\(2010-01-18\\)."));
  }

  @Test
  void aReturnOfSeveralDaysHasTheirSum() throws IOException {
    DMatrixRMaj daily = ranges(LINES);
    List<String> lines = new ArrayList<>(LINES);
    lines.remove(22);
    assertThat(ranges(lines).get(9, 0))
        .isCloseTo(daily.get(9, 0) + daily.get(10, 0), within(1e-15));
    DMatrixRMaj kept = read(lines, RANGE.with("gaps", "keep")).panel().measure("range");
    assertThat(kept.get(9, 1)).isNaN();
    assertThat(kept.get(10, 1)).isEqualTo(daily.get(10, 1));
    assertThat(read(LINES, RANGE.with("frequency", "weekly")).panel().measure("range").get(0, 0))
        .isCloseTo(Vectors.sum(Arrays.copyOfRange(Matrices.column(daily, 0), 4, 9)), within(1e-15));
  }

  @Test
  void realisedVariancesSumTheMovesWithinADay() throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,A"));
    for (int day = 0; day < 40; day++) {
      for (int hour = 0; hour < 4; hour++) {
        lines.add(
            LINES.get(1 + 2 * day).substring(0, 10)
                + " 1"
                + hour
                + ":00,"
                + 100 * Math.exp(0.02 * (day % 3) + 0.001 * day * (hour % 2)));
      }
    }
    ReadOptions realised = ReadOptions.standard().withMeasure("realized");
    assertThat(
            read(lines, realised.with("frequency", "daily")).panel().measure("realised").get(6, 0))
        .isCloseTo(3 * 0.007 * 0.007, within(1e-14));
    assertThatThrownBy(() -> read(lines, realised)).hasMessageContaining("--frequency daily");
  }

  private PanelReader.Reading withFile(DoubleUnaryOperator change, int days) throws IOException {
    Panel panel = read(LINES, RANGE).panel();
    Path file =
        file(
            "rv.csv",
            Stream.concat(
                Stream.of("date,s2,S1"),
                IntStream.range(0, days)
                    .mapToObj(
                        t ->
                            panel.label(t).orElseThrow()
                                + ","
                                + change.applyAsDouble(panel.measure("range").get(t, 1))
                                + ","
                                + change.applyAsDouble(panel.measure("range").get(t, 0)))));
    return read(LINES, ReadOptions.standard().withMeasure(file.toString()));
  }

  @Test
  void aFileIsJoinedByNameAndDateInEitherUnits() throws IOException {
    String name = folder.resolve("rv.csv").toString();
    Checks.assertClose(withFile(value -> value, 60).panel().measure(name), ranges(LINES), 1e-12);
    Panel percent = withFile(value -> 1e4 * value, 60).panel();
    Checks.assertClose(percent.measure(name), ranges(LINES), 1e-12);
    assertThat(percent.select(List.of("S2")).rows(5, 9).inUnits(true).measure(name).get(0, 0))
        .isCloseTo(1e4 * ranges(LINES).get(5, 1), within(1e-10));
    assertThat(withFile(value -> value, 50).notes())
        .anyMatch(note -> note.startsWith("Warning: ") && note.contains("last returns of S1, S2"));
  }

  @Test
  void whatIsNoVarianceIsRefused() throws IOException {
    assertThatThrownBy(() -> withFile(Math::sqrt, 60)).hasMessageContaining("square volatilities");
    assertThatThrownBy(() -> withFile(value -> 252 * value, 60)).hasMessageContaining("annual");
    assertThatThrownBy(() -> withFile(Math::log, 60)).hasMessageContaining("logarithms");
    assertThatThrownBy(() -> PanelReader.read(Path.of("conf", "simulated-prices.csv"), RANGE))
        .hasMessageContaining("high and low");
  }
}
