package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

class DeskTest {
  @TempDir Path folder;
  private String model;
  private String data;

  @BeforeEach
  void fit() throws IOException {
    data = Samples.book(folder, 5, 500).toString();
    model = folder.resolve("model.json").toString();
    Outcome.of(
            "fit", data, "--gaps", "keep", "--model", "dcc", "--mean", "constant", "--save", model)
        .succeeded();
  }

  private Outcome forecast(String positions, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("positions.csv"), positions);
    return Outcome.of(
        Stream.concat(
                Stream.of("forecast", model, data, "--positions", file.toString()),
                Arrays.stream(more))
            .toArray(String[]::new));
  }

  private JsonNode total(String positions, String... more) throws IOException {
    return forecast(
            positions,
            Stream.concat(Stream.of("--json"), Arrays.stream(more)).toArray(String[]::new))
        .json()
        .at("/book/total");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, -1e6})
  void onePositionHasTheLognormalsLosses(double amount) throws IOException {
    JsonNode json = forecast("SIM2," + amount, "--json", "--risk=model").json();
    double mean = json.at("/means/0/1").asDouble();
    double sigma = json.at("/volatilities/0/1").asDouble();
    double sign = Math.signum(amount);
    NormalDistribution normal = new NormalDistribution();
    double z = normal.inverseCumulativeProbability(0.99);
    assertThat(json.at("/book/total/value_at_risk").asDouble())
        .isCloseTo(-amount * Math.expm1(mean - sign * z * sigma), withinPercentage(0.05));
    assertThat(json.at("/book/total/expected_shortfall").asDouble())
        .isCloseTo(
            -amount
                * (Math.exp(mean + sigma * sigma / 2)
                        * normal.cumulativeProbability(-z - sign * sigma)
                        / 0.01
                    - 1),
            withinPercentage(0.05));
    assertThat(json.at("/book/total/volatility").asDouble()).isCloseTo(1e6 * sigma, within(1e-6));
  }

  /** The 99% VaR of a long and a short position under Gaussian log-returns, by quadrature. */
  private static double valueAtRisk(JsonNode json, double first, double second) {
    NormalDistribution normal = new NormalDistribution();
    double rho = json.at("/correlations/0/0/1").asDouble();
    double[] mu = {json.at("/means/0/0").asDouble(), json.at("/means/0/1").asDouble()};
    double[] sigma = {
      json.at("/volatilities/0/0").asDouble(), json.at("/volatilities/0/1").asDouble()
    };
    UnivariateFunction excess =
        loss ->
            IntStream.rangeClosed(-700, 700)
                    .mapToDouble(k -> k / 100.0)
                    .map(
                        z -> {
                          double limit =
                              Math.log1p(
                                  (-loss - second * Math.expm1(mu[1] + sigma[1] * z)) / first);
                          return normal.density(z)
                              / 100
                              * normal.cumulativeProbability(
                                  ((limit - mu[0]) / sigma[0] - rho * z)
                                      / Math.sqrt(1 - rho * rho));
                        })
                    .sum()
                - 0.01;
    return new BrentSolver(1e-6).solve(200, excess, 0, first / 4);
  }

  @Test
  void aHedgedPairAgreesWithQuadrature() throws IOException {
    JsonNode json = forecast("SIM1,2000000\nSIM2,-1500000", "--json", "--risk=model").json();
    double exact = valueAtRisk(json, 2e6, -1.5e6);
    double error = json.at("/book/total/value_at_risk_error").asDouble();
    assertThat(error).isBetween(1.0, 0.002 * exact);
    assertThat(json.at("/book/total/value_at_risk").asDouble()).isCloseTo(exact, within(3 * error));
    assertThat(json.at("/book/positions/0/value_at_risk").asDouble())
        .isCloseTo((valueAtRisk(json, 2.002e6, -1.5e6) - exact) / 0.001, within(0.005 * exact));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "historical"})
  void contributionsOverSeveralDaysAreTheSlopesOfTheTotalAndAddUpToIt(String risk)
      throws IOException {
    DoubleFunction<String> book = scale -> "SIM1," + 2e6 * scale + "\nSIM2,-1500000\nSIM5,700000";
    String[] flags = {"--horizon", "3", "--risk", risk, "--paths", "200000"};
    JsonNode up = total(book.apply(1.05), flags);
    JsonNode down = total(book.apply(0.95), flags);
    JsonNode middle =
        forecast(
                book.apply(1),
                Stream.concat(Stream.of("--json"), Arrays.stream(flags)).toArray(String[]::new))
            .json()
            .get("book");
    for (String figure : List.of("volatility", "value_at_risk", "expected_shortfall")) {
      String key = "summed_" + figure;
      double total = middle.get("total").get(key).asDouble();
      assertThat(
              middle.get("positions").findValues(key).stream()
                  .mapToDouble(JsonNode::asDouble)
                  .sum())
          .isCloseTo(total, within(1e-6));
      assertThat(middle.at("/positions/0/" + key).asDouble())
          .as(key)
          .isCloseTo(
              (up.get(key).asDouble() - down.get(key).asDouble()) / 0.1, within(0.04 * total));
    }
  }

  @Test
  void moneyDoesNotDependOnTheModelsUnits() throws IOException {
    String book = "SIM1,1000000\nSIM4,-400000";
    Panel panel = Samples.kept(Path.of(data));
    double[] losses =
        Stream.of(false, true)
            .mapToDouble(
                percent ->
                    BookRisk.of(
                            Models.fit("ewma", panel.inUnits(percent), FitOptions.standard())
                                .model()
                                .forecast(panel, 2),
                            new double[] {1e6, 0, -4e5, 0},
                            List.of(0.99),
                            true)
                        .get(0)
                        .total()
                        .expectedShortfall())
            .toArray();
    assertThat(losses[1]).isCloseTo(losses[0], within(1e-3));
    assertThat(total(book, "--assets", "SIM4,SIM1").get("value_at_risk").asDouble())
        .isCloseTo(total(book).get("value_at_risk").asDouble(), within(1e-6));
  }

  @Test
  void aStressIsTheRegressionOnTheGivenMove() throws IOException {
    JsonNode json = forecast("SIM1,100\nSIM2,-50", "--stress", "SIM1=-10%", "--json").json();
    double beta =
        json.at("/covariances/0/0/1").asDouble() / json.at("/covariances/0/0/0").asDouble();
    double move =
        Math.expm1(
            json.at("/means/0/1").asDouble()
                + beta * (Math.log(0.9) - json.at("/means/0/0").asDouble()));
    assertThat(json.at("/book/positions/1/stress_move").asDouble()).isCloseTo(move, within(1e-12));
    assertThat(json.at("/book/total/stress_loss").asDouble())
        .isCloseTo(10 + 50 * move, within(1e-10));
    assertThat(Outcome.of("forecast", model, data, "--stress", "SIM1=-0.1").succeeded().out())
        .contains("the portfolio loses", "-10.00%");
  }

  @Test
  void everyFormatHasTheBook() throws IOException {
    String book = "SIM1,1000000\nSIM2,-400000";
    assertThat(forecast(book).succeeded().out())
        .contains("long 1,000,000 and short 400,000", "out of sample")
        .doesNotContain("SIM3");
    assertThat(forecast(book, "--format", "html").succeeded().out())
        .contains("<h1>Risk report</h1>", "not quoted at the end of the data: SIM3");
    assertThat(forecast(book, "--format", "csv").succeeded().out())
        .hasLineCount(6)
        .startsWith(
            "row,asset,amount,volatility,value_at_risk,expected_shortfall\nposition,SIM1,1000000")
        .contains("\ntotal,,600000");
    assertThat(forecast(book, "--level", "0.99999", "--paths", "1000").succeeded().err())
        .contains("No VaR or ES: 1000 paths are too few");
  }

  @Test
  void positionsAreReadAsPeopleWriteThem() throws IOException {
    for (String book :
        List.of(
            "name,usd\nSIM1,\"$1,250,000.50\"\nSIM2,(1000)",
            "Ticker;Betrag\nSIM1;1.250.000,50 €\nSIM2;-1.000",
            "Desk\tSymbol\tShares\tMarket value\n"
                + "A\tSIM1\t9\t1250000\n"
                + "B\tSIM1\t1\t0.5\n"
                + "B\tSIM2\t4\t-1e3\n"
                + "B\tSIM3\t0\t0")) {
      assertThat(total(book, "--paths", "200").get("amount").asDouble()).isEqualTo(1_249_000.5);
    }
  }

  @Test
  void badInputIsRefusedWithItsPlace() throws IOException {
    forecast("SIM1,5\nSIM9,5").assertRefused("line 2: the model has not seen the asset 'SIM9'");

    forecast("SIM1,5\nSIM2,lots").assertRefused("line 2: 'lots' is not an amount of money");
    forecast("SIM1,lots\nSIM2,5").assertRefused("line 1: 'lots' is not an amount of money");
    forecast("ticker,shares\nSIM1,5").assertRefused("holds no amounts of money");
    forecast("SIM1;250.000").assertRefused("decimal mark");
    forecast("SIM1,250,000").assertRefused("more than two columns");
    forecast("SIM1,0").assertRefused("not all of them zero");
    forecast("").assertRefused("positions.csv");
    forecast("SIM1,5", "--weights", "SIM1=1").assertRefused("not both");
    forecast("SIM1,5", "--assets", "SIM2").assertRefused("not among those chosen");
    forecast("SIM1,5", "--stress", "SIM1=-10").assertRefused("must be in per cent");
    forecast("SIM1,5", "--stress", "-0.1").assertRefused("needs each of its assets once");
    Outcome.of("forecast", model, data, "--assets", "SIM1,NEW")
        .assertRefused("has not seen the asset 'NEW'");
  }

  @Test
  void theTextLeavesTheMatricesToJson() throws IOException {
    assertThat(forecast("SIM1,1000").succeeded().out())
        .contains("Contributions to the risk")
        .doesNotContain("Covariance");
    assertThat(forecast("SIM1,1000", "--json").json().get("covariances")).isNotEmpty();
  }
}
