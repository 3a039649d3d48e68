package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.book.Distress;
import org.vecgarch.model.internal.risk.EmpiricalTail;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** A desk's day: a model that is moved on, new names, scenarios and the page. */
class CommitteeTest {
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir Path folder;
  private String model;
  private List<String> lines;

  @BeforeEach
  void fit() throws IOException {
    lines = Files.readAllLines(Path.of(SAMPLE));
    model = folder.resolve("model.json").toString();
    Outcome.of("fit", rows(1, 1200), "--first", "4", "--model", "ccc", "--save", model).succeeded();
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  /** Some rows of prices, from 1. */
  private String rows(int from, int to) throws IOException {
    return file(
        from + "-" + to + ".csv",
        lines.get(0) + "\n" + String.join("\n", lines.subList(from, to + 1)));
  }

  private JsonNode forecast(String... more) {
    return Outcome.of(
            Stream.concat(Stream.of("forecast", model, "--json"), Stream.of(more))
                .toArray(String[]::new))
        .json();
  }

  @Test
  void anUpdatedModelForecastsAsFromTheWholeFileAndLosesNoRow() throws IOException {
    String book = file("book.csv", "SIM1,1000000\nSIM5,-400000\n");
    JsonNode whole = forecast(SAMPLE, "--positions", book);
    Outcome.of("update", model, rows(1, 1230)).succeeded();
    Outcome.of("update", model, rows(1229, 1258)).succeeded();
    assertThat(Outcome.of("update", model, rows(1258, 1259)).succeeded().out())
        .contains("1 more row(s), up to 2009-10-29", "SIM5");
    assertThat(forecast("--positions", book).get("book")).isEqualTo(whole.get("book"));
    String saved = Files.readString(Path.of(model));
    Outcome.of("update", model, rows(1, 1210)).assertRefused("the model has rows up to 2009-10-29");
    assertThat(Files.readString(Path.of(model))).isEqualTo(saved);
  }

  @Test
  void rowsThatDoNotJoinOnAreRefused() throws IOException {
    Outcome.of("fit", rows(1, 500), "--first", "2", "--model", "ewma", "--save", model).succeeded();
    Outcome.of("update", model, rows(800, 1259)).assertRefused("do not join on");
  }

  @Test
  void aNewNameHasTheRiskOfItsHistoryOrOfItsProxy() throws IOException {
    ToDoubleFunction<JsonNode> volatility = json -> json.at("/book/total/volatility").asDouble();
    double[] own = Matrices.column(Samples.shipped(5, 1258).rows(1008, 1258).returns(), 4);
    assertThat(
            volatility.applyAsDouble(
                forecast(SAMPLE, "--positions", file("a.csv", "SIM5,1000000"))))
        .isCloseTo(1e6 * Math.sqrt(Vectors.variance(own)), withinPercentage(15));
    String book = file("b.csv", "NEW,1000000\nSIM1,0");
    Outcome.of("forecast", model, "--positions", book).assertRefused("name a proxy");
    assertThat(volatility.applyAsDouble(forecast("--positions", book, "--proxies", "NEW=SIM3")))
        .isCloseTo(
            Math.sqrt(1.25)
                * volatility.applyAsDouble(forecast("--positions", file("c.csv", "SIM3,1000000"))),
            within(1e-6));
    JsonNode weights =
        forecast(
                "--weights",
                "NEW=1",
                "--proxies",
                "NEW=SIM3",
                "--horizon",
                "5",
                "--risk",
                "model",
                "--paths",
                "20000")
            .at("/portfolio/summed");
    assertThat(weights.get("value_at_risk").asDouble() / weights.get("volatility").asDouble())
        .isBetween(2.25, 2.55);
  }

  @Test
  void theChangeAndTheBreachesAreWhatEarlierReportsSaid() throws IOException {
    JsonNode today = forecast(SAMPLE, "--positions", "conf/book.csv", "--level", "0.99,0.975");
    JsonNode yesterday =
        forecast(rows(1, 1258), "--positions", "conf/book.csv", "--level", "0.975,0.99");
    for (String figure : List.of("value_at_risk", "expected_shortfall")) {
      assertThat(
              today.at("/levels/1/" + figure).asDouble()
                  - today.at("/levels/1/" + figure + "_change").asDouble())
          .isCloseTo(yesterday.at("/book/total/" + figure).asDouble(), within(1e-6));
      assertThat(
              today.at("/book/groups").findValues(figure).stream()
                  .mapToDouble(JsonNode::asDouble)
                  .sum())
          .isCloseTo(today.at("/book/total/" + figure).asDouble(), within(1e-6));
    }
    assertThat(today.at("/book/breaches")).hasSize(250);
    assertThat(today.at("/book/breaches/249/value_at_risk").asDouble())
        .isCloseTo(yesterday.at("/levels/1/value_at_risk").asDouble(), withinPercentage(0.5));
  }

  @Test
  void scenariosComeByNameInEitherLayoutAndAPeriodIsReplayed() throws IOException {
    JsonNode rows =
        forecast(
            "--positions",
            "conf/book.csv",
            "--scenarios",
            file(
                "a.csv",
                "scenario,ticker,move\ncrash,SIM1,-20%\ncrash,sim2,-10%\nrally,SIM3,0.05\n"),
            "--replay",
            "week=2005-01-10..2005-01-14");
    assertThat(rows.get("scenarios").findValuesAsText("scenario"))
        .containsExactly("crash", "rally", "week");
    assertThat(
            forecast(
                    "--positions",
                    "conf/book.csv",
                    "--scenarios",
                    file("b.csv", "name;SIM1;SIM2;SIM3\ncrash;-20,0%;-10%;\nrally;;;0,05\n"),
                    "--replay",
                    "week=2005-01-10..2005-01-14")
                .get("scenarios"))
        .isEqualTo(rows.get("scenarios"));
    assertThat(rows.at("/scenarios/0/loss"))
        .isEqualTo(
            forecast("--positions", "conf/book.csv", "--stress", "SIM1=-20%,SIM2=-10%")
                .at("/book/total/stress_loss"));
    double[] amounts = {1_250_000, -400_000, 600_000, 300_000};
    ToDoubleBiFunction<Integer, Integer> price =
        (row, i) -> Double.parseDouble(lines.get(row).split(",")[i + 1]);
    assertThat(rows.at("/scenarios/2/loss").asDouble())
        .isCloseTo(
            IntStream.range(0, 4)
                .mapToDouble(
                    i -> amounts[i] * (1 - price.applyAsDouble(10, i) / price.applyAsDouble(5, i)))
                .sum(),
            within(1e-6));
    Outcome.of("forecast", model, "--replay", "1987-10-19")
        .assertRefused("the data must hold that period");
  }

  @Test
  void thePageLeadsWithTheLimitsAndEndsWithTheNotes() throws IOException {
    Path out = folder.resolve("today");
    Outcome.of(
            "forecast",
            model,
            SAMPLE,
            "--positions",
            "conf/book.csv",
            "--scenarios",
            file("a.csv", "\"=1+1, <b>\",SIM1,-20%"),
            "--index",
            "SIM4",
            "--out",
            out.toString())
        .succeeded();
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence(
            "99% value at risk (VaR) is",
            "than the day before",
            "In the last 250 days",
            "Contributions by group",
            "Scenarios",
            "&lt;b&gt;",
            "Notes",
            "Read 4 position(s)")
        .doesNotContain("Minimum-variance");
    assertThat(Files.readString(out.resolve("scenario_moves.csv")))
        .contains("\"'=1+1, <b>\",-0.2,");
    double[] profits =
        Files.readAllLines(out.resolve("profits.csv")).stream()
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(new EmpiricalTail(profits).valueAtRisk(0.99))
        .isCloseTo(
            forecast(SAMPLE, "--positions", "conf/book.csv")
                .at("/book/total/value_at_risk")
                .asDouble(),
            withinPercentage(2));
  }

  @Test
  void coVarIsTheQuantileOfDrawsInDistress() {
    Random random = new Random(1);
    ParetoTail tail =
        new ParetoTail(random.doubles(200_000).map(any -> random.nextGaussian()).toArray());
    double[] index =
        random
            .doubles(2_000_000)
            .map(any -> random.nextGaussian())
            .filter(z -> 0.6 * z + 0.8 * random.nextGaussian() < -1.6449)
            .toArray();
    assertThat(Distress.covar(tail, 0.6))
        .isCloseTo(new EmpiricalTail(index).valueAtRisk(0.95), withinPercentage(2));
    assertThat(Distress.covar(tail, 0)).isCloseTo(1.6449, withinPercentage(2));
  }
}
