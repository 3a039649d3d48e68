package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.support.Bars;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class ConnectednessTest {
  private static final String PRICES = "conf/simulated-prices.csv";

  @TempDir Path folder;

  private static Outcome run(Object file, String... flags) {
    return Outcome.of(Launch.join(List.of("connectedness", file.toString()), flags));
  }

  @Test
  void dieboldAndYilmazsTableIsMetFromTheirFileAsItStands() {
    JsonNode table = run(SharedData.file("log-variances4-1999-2010.csv"), "--json").json();
    assertThat(table.get("total").asDouble()).isCloseTo(12.59, within(0.005));
    assertThat(
            IntStream.range(0, 4)
                .mapToDouble(i -> table.get("shares").get(i).get(i).asDouble())
                .toArray())
        .containsExactly(new double[] {88.8, 81.4, 93.7, 85.7}, within(0.05));
  }

  @Test
  void eachWindowIsTheTableOfItsOwnRows() {
    JsonNode path =
        run(PRICES, "--first", "3", "--window", "200", "--step", "100", "--json")
            .json()
            .get("path");
    Panel panel = Samples.shipped(3, 1258);
    assertThat(path.get("dates").get(path.get("dates").size() - 1).asText())
        .isEqualTo(panel.label(1257).orElseThrow());
    JsonNode alone =
        run(
                PRICES,
                "--first",
                "3",
                "--from",
                panel.label(157).orElseThrow(),
                "--to",
                path.get("dates").get(1).asText(),
                "--json")
            .json();
    assertThat(path.get("total").get(1).asDouble())
        .isCloseTo(alone.get("total").asDouble(), within(1e-9));
    assertThat(path.get("net_pairwise").get(1).get(0).asDouble())
        .isCloseTo(
            alone.get("shares").get(1).get(0).asDouble()
                - alone.get("shares").get(0).get(1).asDouble(),
            within(1e-9));
  }

  @Test
  void barsAndTheirVariancesGiveOneTable() throws IOException {
    Path bars = Bars.file(folder, 2, 300);
    Panel panel = Bars.read(bars);
    Path variances =
        Files.write(
            folder.resolve("rv.csv"),
            Stream.concat(
                    Stream.of("date,S1,S2"),
                    IntStream.range(0, 300)
                        .mapToObj(
                            t ->
                                panel.label(t).orElseThrow()
                                    + ","
                                    + panel.measure("range").get(t, 0)
                                    + ","
                                    + panel.measure("range").get(t, 1)))
                .toList());
    double total = run(bars, "--of", "log-variances", "--json").json().get("total").asDouble();
    assertThat(run(variances, "--of", "log-variances", "--json").json().get("total").asDouble())
        .isCloseTo(total, within(1e-9));
    assertThat(
            run(bars, "--measure", variances.toString(), "--json").json().get("total").asDouble())
        .isCloseTo(total, within(1e-9));
    assertThat(run(variances).code()).isEqualTo(2);
  }

  @Test
  void aModelsDaysAreWrittenWithUsersNamesAsText() throws IOException {
    Path book = Samples.book(folder, 3, 400);
    Files.writeString(book, Files.readString(book).replaceFirst("^([^,]*),[^,]*", "$1,<b>A&_1"));
    String model = folder.resolve("model.json").toString();
    Outcome.of("fit", book.toString(), "--gaps", "keep", "--model", "dcc", "--save", model)
        .succeeded();
    Path out = folder.resolve("out");
    Outcome outcome = run(book, "--model", model, "--out", out.toString()).succeeded();
    assertThat(outcome.out()).contains("in sample", "no direction");
    assertThat(outcome.err()).contains("not every asset is alive");
    assertThat(Files.readAllLines(out.resolve("path.csv")))
        .hasSize(61)
        .first()
        .asString()
        .startsWith("date,total,to_<b>A&_1");
    assertThat(out.resolve("table.tex")).content().contains("\\textless{}b\\textgreater{}A\\&\\_1");
    assertThat(out.resolve("report.html"))
        .content()
        .doesNotContain("<b>A")
        .contains("Net pairwise over time");
    run(PRICES, "--out", out.toString()).succeeded();
    assertThat(out.resolve("path.csv")).doesNotExist();
    Files.delete(out.resolve("connectedness.json"));
    run(PRICES, "--out", out.toString()).assertRefused("will not overwrite");
    Outcome.of("fit", PRICES, "--model", "multiscale", "--first", "2", "--save", model).succeeded();
    run(PRICES, "--model", model).assertRefused("take a VEC, a BEKK or a DCC");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--first 1|at least two assets",
        "--window 20|needs 55",
        "--window 5000|only 1258 rows",
        "--horizon 0|from 1 to",
        "--lags 0|lags must be",
        "--step 5|needs --window",
        "--form general|did you mean",
        "--of log-variances|high and low",
        "--of returns --measure range|need no --measure",
        "--model bekk|--save model.json",
        "--model m.json --window 200|leave out"
      })
  void whatCannotBeMeantIsRefused(String flags, String message) {
    run(PRICES, flags.split(" ")).assertRefused(message);
  }
}
