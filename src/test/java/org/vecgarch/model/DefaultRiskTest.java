package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.model.internal.book.Scenario;
import org.vecgarch.model.internal.risk.LeadLag;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.report.internal.fit.FitResult;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/**
 * Risk where the plain recursion would mislead: in the tails, across time zones, after jumps and
 * through halts.
 */
class DefaultRiskTest {
  private static final String MEMBERS = "members609-2013-2018.csv.gz";

  private static Optional<Panel> members = Optional.empty();

  @TempDir private Path folder;

  /** Some assets' last returns up to a date. */
  private static Panel members(String to, int days, String... assets) {
    members = members.or(() -> Optional.of(SharedData.read(MEMBERS)));
    Panel all = members.orElseThrow().select(List.of(assets));
    int end =
        (int)
            IntStream.range(0, all.days())
                .filter(t -> all.label(t).orElseThrow().compareTo(to) <= 0)
                .count();
    return all.rows(end - days, end);
  }

  private static Forecast forecast(
      String model, String parts, Panel panel, int horizon, long seed) {
    return Models.fit(model, panel, Samples.options(parts))
        .model()
        .forecast(
            panel,
            horizon,
            new ForecastOptions(ForecastOptions.Method.AUTO, horizon > 1 ? 20_000 : 0, seed));
  }

  /** The figures are those of a numpy program on the same losses. */
  @Test
  void theParetoTailMeetsItsOutsideFigures() {
    double[] returns =
        IntStream.range(0, 1050)
            .mapToDouble(t -> t < 50 ? 99 : Math.log((t - 49.5) / (1049.5 - t)))
            .toArray();
    Risk risk = Risk.of(new ParetoTail(returns), 0, 1, 0.99);
    assertThat(risk.valueAtRisk()).isCloseTo(4.6292573668, within(1e-9));
    assertThat(risk.expectedShortfall()).isCloseTo(5.6680621306, within(1e-9));
    assertThat(new ParetoTail(returns).shortfall(0.8))
        .as("the logistic's own")
        .isCloseTo(2.502, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"249, MODEL", "250, HISTORICAL"})
  void historyIsTheDefaultFrom250Returns(int days, ForecastOptions.Method method) {
    Panel panel = Samples.shipped(2, days);
    assertThat(
            Models.fit("ewma", panel, FitOptions.standard())
                .model()
                .forecast(panel, 1)
                .forecaster()
                .options()
                .method())
        .isEqualTo(method);
  }

  @Test
  void tenDaysAllowForMarketsThatCloseAtDifferentTimes() {
    Panel panel =
        PanelReader.read(
                SharedData.file("indices10-2010-2025.csv"),
                ReadOptions.standard()
                    .with("to", "2019-12-31")
                    .withAssets(List.of("N225", "GSPTSE")))
            .panel();
    Forecast forecast = forecast("dcc", "", panel, 10, 1);
    assertThat(forecast.correlation(1).get(0, 1)).isLessThan(0.35);
    assertThat(Matrices.correlation(forecast.summedCovariance()).get(0, 1))
        .isCloseTo(0.51, within(0.05));
    assertThat(Scenario.of(forecast, "GSPTSE=-1%").moves().get(0) / -0.01).isBetween(0.8, 1.15);
    Analysis analysis = Analysis.of("dcc", panel, FitOptions.standard());
    assertThat(Format.HTML.of(FitResult.whole(analysis).result().content(Format.HTML)))
        .contains("understate how closely");
  }

  @Test
  void independentDaysHaveNoLeadsAndAKnownLagIsFound() {
    Random random = new Random(1);
    assertThat(
            IntStream.range(0, 300)
                .filter(
                    k -> new LeadLag(Samples.garch(1000, 1 + k % 12, 0.03, 0.9, random)).isFound())
                .count())
        .isLessThanOrEqualTo(3);
    DMatrixRMaj news = Samples.gaussian(20_001, 2, random);
    DMatrixRMaj shocks = Matrices.rows(news, 1, 20_001);
    IntStream.range(0, shocks.numRows)
        .forEach(t -> shocks.set(t, 1, 0.6 * news.get(t, 0) + 0.8 * shocks.get(t, 1)));
    DMatrixRMaj mixing = new LeadLag(shocks).mixing(new double[] {1, 1}, 10);
    assertThat(Matrices.timesTransposed(mixing, mixing).data)
        .containsExactly(new double[] {1, 0.54, 0.54, 1}, within(0.03));
  }

  @Test
  void seedsAgreeOnAShortUnderAnExplosiveMargin() {
    Panel panel = members("2018-12-31", 227, "WMT", "PX");
    Model model = Models.fit("dcc", panel, FitOptions.standard()).model();
    DoubleSummaryStatistics losses =
        IntStream.rangeClosed(1, 3)
            .mapToDouble(
                seed ->
                    BookRisk.of(
                            model.forecast(
                                panel,
                                10,
                                new ForecastOptions(ForecastOptions.Method.AUTO, 0, seed)),
                            new double[] {-2.3e6, 2.3e6},
                            List.of(0.99),
                            true)
                        .get(0)
                        .total()
                        .expectedShortfall())
            .summaryStatistics();
    assertThat(losses.getMax() / losses.getMin()).isLessThan(1.05);
  }

  @ParameterizedTest
  @CsvSource({
    "CAG, 2016-11-10, egarch, 1, 0.237",
    "DPS, 2018-01-29, egarch, 1, 0.0134",
    "POM, 2016-03-23, aparch, 10, 0.708",
    "CAG, 2016-11-10, aparch, 10, 0.753"
  })
  void aJumpBeyondThoseFittedGivesAboutGarchsVolatility(
      String asset, String to, String margins, int horizon, double garch) {
    assertThat(
            Math.sqrt(
                forecast("garch", "margins=" + margins, members(to, 500, asset), horizon, 1)
                    .summedCovariance()
                    .get(0)))
        .isBetween(garch / 2, 2 * garch);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bekk", "vec"})
  void norDoesItSpillOverWithoutBound(String name) {
    Panel calm = Samples.shipped(2, 500);
    DMatrixRMaj returns = Samples.shipped(2, 501).returns();
    returns.set(500, 0, -1);
    Fit fit = Models.fit(name, calm, FitOptions.standard().withStart(Start.INTERIOR));
    assertThat(fit.model().logLikelihood(calm)).isCloseTo(fit.logLikelihood(), within(1e-9));
    assertThat(
            fit.model()
                .forecast(Panel.of(calm.assets(), List.of(), returns, false), 1)
                .volatilities(1)[1])
        .isLessThan(3 * fit.model().forecast(calm, 1).volatilities(1)[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 40})
  void aHaltedStocksNextMarkCarriesAllItsDays(int halt) throws IOException {
    String data =
        Samples.prices(folder, 2, 500, (row, asset) -> asset == 0 || row <= 500 - halt).toString();
    String model = folder + "/model.json";
    Outcome.of("fit", data, "--model=garch", "--save", model).succeeded();
    String book = Files.writeString(folder.resolve("held.csv"), "SIM2,1000").toString();
    JsonNode json =
        Outcome.of(
                "forecast",
                model,
                data,
                "--positions",
                book,
                "--horizon=2",
                "--paths=20000",
                "--risk=model",
                "--json")
            .json();
    double mark = json.at("/volatilities/0/1").asDouble();
    assertThat(mark / json.at("/volatilities/1/1").asDouble())
        .isCloseTo(Math.sqrt(halt + 1.0), withinPercentage(10));
    assertThat(json.at("/book/total/value_at_risk").asDouble())
        .isCloseTo(-1000 * Math.expm1(-2.32635 * mark), withinPercentage(1));
    assertThat(json.at("/book/total/summed_value_at_risk").asDouble())
        .isCloseTo(
            -1000 * Math.expm1(-2.32635 * json.at("/summed_volatilities/1").asDouble()),
            withinPercentage(4));
  }

  @Test
  void contributionsOverTenDaysAreSteady() {
    Panel panel = SharedData.stocks30().rows(3000, 4000);
    double[] amounts = new Random(1).doubles(30, -1e6, 1e6).toArray();
    Model model = Models.fit("multiscale", panel, FitOptions.standard()).model();
    List<BookRisk> risks =
        IntStream.of(1, 2)
            .mapToObj(
                seed ->
                    BookRisk.of(
                            model.forecast(
                                panel,
                                10,
                                new ForecastOptions(ForecastOptions.Method.AUTO, 10_000, seed)),
                            amounts,
                            List.of(0.99),
                            true)
                        .get(0))
            .toList();
    IntFunction<double[]> shares =
        k ->
            risks.get(k).contributions().stream()
                .mapToDouble(part -> part.valueAtRisk() / risks.get(k).total().valueAtRisk())
                .toArray();
    assertThat(shares.apply(0)).containsExactly(shares.apply(1), within(0.003));
  }

  @Test
  void aSimulationReportsItsProgress() {
    Panel panel = Samples.shipped(2, 400);
    Forecast forecast =
        Models.fit("dcc", panel, FitOptions.standard())
            .model()
            .forecast(panel, 10, new ForecastOptions(ForecastOptions.Method.AUTO, 1000, 1));
    List<Double> shares = new ArrayList<>();
    Progress.watch(shares::add, () -> forecast.summedRisk(new double[] {0.5, 0.5}, 0.99));
    assertThat(shares).anyMatch(share -> share > 0.1 && share < 0.9);
  }
}
