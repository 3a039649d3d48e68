package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.table.BacktestRows.ConfidenceRow;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.RuleReturnRow;
import org.vecgarch.study.internal.table.BacktestRows.RuleWeightRow;
import org.vecgarch.study.internal.table.Rows.CovarianceRow;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

class TradingTest {
  private static final String STUDY =
      """
      study = backtest, models = [dcc, multiscale, ledoit-wolf], portfolios = 0
      backtest { window = 300, refit = 100, resamples = 100, paths = 200, horizons = [5], risk = [historical] }
      backtest.rules = [
        { rule = minimum-variance, bounds = [0, 0.6], every = 5, penalty = [0, 0.1] }
        risk-parity, volatility-target
        { rule = hedge, book = "SIM1=1", instruments = [SIM2, SIM3], every = 1 }]
      """;

  @TempDir Path folder;

  /**
   * The sample's first 500 days of four assets, where a function may change a price by its row and
   * column, or blank it.
   */
  private String prices(String name, ToDoubleBiFunction<Integer, Integer> factor)
      throws IOException {
    List<String> lines = Files.readAllLines(Path.of("conf/simulated-prices.csv"));
    Stream<String> rows =
        IntStream.range(0, 501)
            .mapToObj(
                t -> {
                  String[] cells = lines.get(t + 1).split(",");
                  return cells[0]
                      + IntStream.range(0, 4)
                          .mapToObj(
                              i ->
                                  (","
                                          + Double.parseDouble(cells[i + 1])
                                              * factor.applyAsDouble(t, i))
                                      .replace("NaN", ""))
                          .collect(Collectors.joining());
                });
    return Files.write(
            folder.resolve(name),
            Stream.concat(Stream.of("date,SIM1,SIM2,SIM3,SIM4"), rows).toList())
        .toString();
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static MemoryRun run(String... overrides) {
    return MemoryRun.of(MemoryRun.read(STUDY, overrides));
  }

  private static final String HOLDINGS =
      "date,ticker,amount\n"
          + "2005-06-30,SIM1,1000000\n"
          + "2005-06-30,SIM2,-500000\n"
          + "2006-06-30,SIM1,-300000\n"
          + "2006-06-30,SIM4,800000\n";

  @Test
  void laterPricesAndHoldingsChangeNoEarlierDecision() throws IOException {
    // The price of row 421 gives the return of day 421.
    MemoryRun one =
        run(
            "data.path=" + prices("a.csv", (t, i) -> 1),
            "backtest.positions=" + file("a.txt", HOLDINGS));
    MemoryRun other =
        run(
            "data.path=" + prices("b.csv", (t, i) -> t < 421 ? 1 : 1 + 0.02 * Math.sin(t + i)),
            "backtest.positions="
                + file(
                    "b.txt",
                    HOLDINGS
                        + one.list(RuleReturnRow.class, row -> row.day().day() == 421)
                            .get(0)
                            .day()
                            .date()
                        + ",SIM3,5000000\n"));
    Function<MemoryRun, List<?>> known =
        run ->
            Stream.concat(
                    run.list(RuleWeightRow.class, row -> row.day().day() <= 421).stream(),
                    run.list(RiskRow.class, row -> row.day().day() <= 421).stream()
                        .map(
                            row ->
                                List.of(
                                    row.key(),
                                    row.day(),
                                    row.valueAtRisk(),
                                    row.expectedShortfall())))
                .toList();
    assertThat(known.apply(one)).hasSizeGreaterThan(2000).isEqualTo(known.apply(other));
    assertThat(one.list(RuleWeightRow.class)).isNotEqualTo(other.list(RuleWeightRow.class));
  }

  @Test
  void aPortfolioDriftsBetweenItsTradesAndSellsWhatHasLeft() throws IOException {
    String data =
        prices("gaps.csv", (t, i) -> (i == 3 && t > 352) || (i == 2 && t == 325) ? Double.NaN : 1);
    StudyInputs inputs =
        MemoryRun.read(
            STUDY,
            "data.path=" + data,
            "data.gaps=keep",
            "models=ewma",
            "backtest.rules={ rule = risk-parity, every = 25 }");
    MemoryRun run = MemoryRun.of(inputs);
    Map<Integer, List<RuleWeightRow>> trades =
        Groups.of(run.list(RuleWeightRow.class), row -> row.day().day());
    double[] money = new double[4];
    for (RuleReturnRow day : run.list(RuleReturnRow.class)) {
      double[] before = Vectors.scaled(1 / Vectors.sum(money), money);
      if (trades.containsKey(day.day().day())) {
        Arrays.fill(money, 0);
        trades
            .get(day.day().day())
            .forEach(row -> money[inputs.panel().assets().indexOf(row.asset())] = row.weight());
        assertThat(day.trades())
            .isCloseTo(
                day.day().day() == 301
                    ? 0
                    : IntStream.range(0, 4).mapToDouble(i -> Math.abs(money[i] - before[i])).sum(),
                within(1e-9));
      }
      if (day.day().day() == 326) {
        assertThat(money[2]).as("a paused asset is kept").isCloseTo(before[2], within(1e-12));
      }
      double value = Vectors.sum(money);
      double[] returns = Gaps.orZero(Matrices.row(inputs.panel().returns(), day.day().day() - 1));
      Arrays.setAll(money, i -> money[i] * Math.exp(returns[i]));
      assertThat(day.portfolioReturn()).isCloseTo(Vectors.sum(money) / value - 1, within(1e-12));
    }
    assertThat(trades.get(351)).hasSize(4);
    assertThat(trades.get(376))
        .extracting(RuleWeightRow::asset)
        .containsExactly("SIM1", "SIM2", "SIM3");
  }

  @Test
  void holdingsEarnTheirSharesProfitInMoneyInEitherLayout() throws IOException {
    String data = "data.path=" + prices("a.csv", (t, i) -> 1);
    List<ForecastRow> rows =
        run(data, "models=ewma", "backtest.positions=" + file("long.csv", HOLDINGS))
            .list(ForecastRow.class);
    assertThat(
            run(
                    data,
                    "models=ewma",
                    "backtest.positions="
                        + file(
                            "wide.csv",
                            "Date;SIM1;SIM2;SIM4\n"
                                + "30.06.2005;1000000;-500000;\n"
                                + "30.06.2006;-300000;;800000\n"))
                .list(ForecastRow.class))
        .isEqualTo(rows);
    Map<String, String[]> closes =
        Files.readAllLines(folder.resolve("a.csv")).stream()
            .map(line -> line.split(","))
            .collect(Collectors.toMap(cells -> cells[0], cells -> cells));
    ToDoubleBiFunction<Object, Integer> growth =
        (date, i) ->
            Double.parseDouble(closes.get(date.toString())[i])
                / Double.parseDouble(closes.get("2006-06-30")[i]);
    LocalDate last = rows.get(rows.size() - 1).day().date();
    assertThat(
            rows.stream()
                .filter(row -> row.day().date().isAfter(LocalDate.of(2006, 6, 30)))
                .mapToDouble(ForecastRow::portfolioReturn)
                .sum())
        .isCloseTo(
            -300_000 * (growth.applyAsDouble(last, 1) - 1)
                + 800_000 * (growth.applyAsDouble(last, 4) - 1),
            within(1e-6));
  }

  @Test
  void everyModelAndRuleIsScoredTestedAndReported() throws IOException {
    StudyInputs inputs = MemoryRun.read(STUDY, "data.path=" + prices("a.csv", (t, i) -> 1));
    MemoryRun run = MemoryRun.of(inputs);
    assertThat(run.list(InvestmentRow.class))
        .hasSize(3 * (2 + 5))
        .allMatch(
            row ->
                row.yearlyVolatility() > 0.03
                    && (row.pValue() >= 0 || row.note().equals("the steadiest")));
    List<ForecastRow> days = run.list(ForecastRow.class, row -> row.key().model().equals("dcc"));
    double loss =
        days.stream()
            .mapToDouble(
                row ->
                    (row.breach()
                            ? (-row.portfolioReturn() - row.valueAtRisk())
                                / 0.01
                                / row.expectedShortfall()
                            : 0)
                        + row.valueAtRisk() / row.expectedShortfall()
                        + Math.log(row.expectedShortfall())
                        - 1)
            .average()
            .orElseThrow();
    assertThat(
            run.list(
                    ConfidenceRow.class,
                    row -> row.model().equals("dcc") && row.loss().equals("fissler_ziegel"))
                .get(0)
                .meanLoss())
        .isCloseTo(loss, within(1e-9));
    assertThat(run.list(CoverageRow.class))
        .hasSize(3)
        .allMatch(row -> Math.abs(row.bias() - 1) < 0.2);
    assertThat(MemoryRun.report(inputs))
        .contains(
            "wins after costs",
            "has the steadiest risk",
            "Risk against turnover, hedge",
            "Fissler–Ziegel");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void rollGivesTheBacktestsForecasts(int horizon) throws IOException {
    String data = prices("a.csv", (t, i) -> i == 3 && t < 280 ? Double.NaN : 1);
    String book = file("book.csv", HOLDINGS);
    MemoryRun run =
        run("data.path=" + data, "models=dcc", "backtest.positions=" + book, "backtest.rules=[]");
    JsonNode rolled =
        Outcome.of(
                "roll",
                data,
                "--model",
                "dcc",
                "--window",
                "300",
                "--refit",
                "100",
                "--paths",
                "200",
                "--horizon",
                "" + horizon,
                "--positions",
                book,
                "--json")
            .json();
    assertThat(rolled.get("risk")).hasSize(200);
    List<RiskRow> rows = run.list(RiskRow.class, row -> row.measure().horizon() == horizon);
    assertThat(rows)
        .hasSize(200 / horizon)
        .allSatisfy(
            row -> {
              JsonNode own = rolled.get("risk").get(row.day().day() - 301);
              assertThat(
                      List.of(
                          own.get("date").asText(),
                          own.get("value_at_risk").asDouble(),
                          own.get("expected_shortfall").asDouble(),
                          own.get("portfolio_return").asDouble()))
                  .isEqualTo(
                      List.of(
                          row.day().date().toString(),
                          row.valueAtRisk(),
                          row.expectedShortfall(),
                          row.portfolioReturn()));
            });
    if (horizon == 1) {
      assertThat(run.list(CovarianceRow.class))
          .isNotEmpty()
          .allMatch(
              row ->
                  row.value()
                      == rolled
                          .get("covariances")
                          .get(row.day().day() - 301)
                          .get(row.assetI().charAt(3) - '1')
                          .get(row.assetJ().charAt(3) - '1')
                          .asDouble());
    }
  }

  @Test
  void rollDoesNotLookAhead() throws IOException {
    Function<String, JsonNode> roll =
        data ->
            Outcome.of(
                    "roll",
                    data,
                    "--window",
                    "300",
                    "--refit",
                    "100",
                    "--paths",
                    "200",
                    "--horizon",
                    "3",
                    "--step",
                    "10",
                    "--json")
                .json()
                .get("covariances");
    JsonNode one = roll.apply(prices("a.csv", (t, i) -> 1));
    JsonNode other =
        roll.apply(prices("b.csv", (t, i) -> t < 421 ? 1 : 1 + 0.02 * Math.sin(t + i)));
    assertThat(IntStream.range(0, 20).filter(k -> one.get(k).equals(other.get(k))).count())
        .isEqualTo(13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "backtest.rules=minimum-varience|did you mean 'minimum-variance'",
        "backtest.rules={ rule = hedge }|needs both a book and instruments",
        "backtest.rules={ rule = hedge, book = \"SIM1=1\", instruments = [SIM9] }|unknown"
            + " instrument 'SIM9'",
        "backtest.rules={ rule = risk-parity, bounds = [0, 0.1] }|add up to one",
        "backtest.rules={ rule = risk-parity, penalti = 1 }|did you mean 'penalty'",
        "backtest.rules=risk-parity, { rule = risk-parity, every = 2 }|a name of its own",
        "backtest.scored-days=50|leave out backtest.scored-days"
      })
  void aBadRuleIsRefusedBeforeAnythingRuns(String assignment, String message) {
    assertThatThrownBy(
            () ->
                Studies.of(
                    MemoryRun.read(STUDY, "data.path=conf/simulated-prices.csv", assignment)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** The figures are a prototype's in Python, of the same forecasts. */
  @Test
  @Tag("slow")
  void thirtyStocksGiveThePrototypesVolatilities() {
    MemoryRun run =
        MemoryRun.of(
            SharedData.read("stocks30-2000-2019.csv"),
            "study=backtest",
            "portfolios=0",
            "backtest.refit=1000",
            "backtest.covariances=false",
            "models=multiscale, dcc-nl, { name = slow-ewma, model = ewma, half-life = 63 },"
                + " ledoit-wolf",
            "backtest.rules={ name = monthly, rule = minimum-variance, bounds = [0, 1], horizon = 1"
                + " }, { rule = minimum-variance, bounds = [0, 1], every = 5, horizon = 1, penalty"
                + " = [0.03, 0.12] }");
    assertThat(
            run.list(InvestmentRow.class, row -> !row.traded().rule().startsWith("daily")).stream()
                .mapToDouble(row -> 100 * row.yearlyVolatility())
                .toArray())
        .containsExactly(
            new double[] {
              12.66, 13.33, 12.71, 12.83, 12.38, 13.08, 12.61, 12.80, 12.53, 12.90, 12.79, 12.94
            },
            within(0.05));
  }
}
