package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.BacktestRows;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.CovarianceRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.PairRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class BacktestTest {
  private static final Panel PANEL = Samples.panel(Samples.shipped(2, 330).returns());

  private static MemoryRun run(Panel panel, String... overrides) {
    return MemoryRun.of(
        panel,
        Stream.concat(
                Stream.of(
                    "study=backtest", "backtest.window=250", "backtest.refit=50", "portfolios=20"),
                Arrays.stream(overrides))
            .toArray(String[]::new));
  }

  @Test
  void noLaterDataReachesAnyModelsForecast() {
    DMatrixRMaj changed = PANEL.returns();
    Arrays.setAll(changed.data, e -> e < 2 * 250 ? changed.data[e] : 0.01 - 2 * changed.data[e]);
    String[] settings = {
      "models=" + String.join(",", Models.names()),
      "mean=constant",
      "distribution=t",
      "backtest.refit=100",
      "backtest.horizons=5,20",
      "backtest.paths=200"
    };
    MemoryRun before = run(PANEL, settings);
    MemoryRun after = run(Samples.panel(changed), settings);
    assertThat(after.list(ParameterRow.class)).isEqualTo(before.list(ParameterRow.class));
    assertThat(after.list(CovarianceRow.class, row -> row.day().day() == 251))
        .hasSize(3 * Models.names().size())
        .isEqualTo(before.list(CovarianceRow.class, row -> row.day().day() == 251));
    Function<MemoryRun, List<List<Double>>> risks =
        run ->
            run.list(RiskRow.class, row -> row.day().day() == 251).stream()
                .map(row -> List.of(row.volatility(), row.valueAtRisk(), row.expectedShortfall()))
                .toList();
    assertThat(risks.apply(after))
        .hasSize(3 * 2 * Models.names().size())
        .isEqualTo(risks.apply(before));
    // The change does reach the day after, so the comparison above could have failed.
    for (String model : Models.names()) {
      Predicate<CovarianceRow> next =
          row -> row.day().day() == 252 && row.key().model().equals(model);
      assertThat(after.list(CovarianceRow.class, next))
          .isNotEqualTo(before.list(CovarianceRow.class, next));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachDayIsForecastOnceByTheWindowBeforeIt(boolean expanding) {
    MemoryRun run = run(PANEL, "models=dcc", "backtest.expanding=" + expanding);
    assertThat(run.list(LossRow.class))
        .extracting(row -> row.day().day())
        .isEqualTo(IntStream.rangeClosed(251, 330).boxed().toList());
    int first = expanding ? 0 : 50;
    Model model = Models.fit("dcc", PANEL.rows(first, 300), FitOptions.standard()).model();
    ForecastRow row = run.list(ForecastRow.class, found -> found.day().day() == 311).get(0);
    assertThat(row.key().originDay()).isEqualTo(300);
    assertThat(row.valueAtRisk())
        .isCloseTo(
            Checks.simpleValueAtRisk(
                model.forecast(PANEL.rows(first, 310), 1), new double[] {0.5, 0.5}, 0.99),
            within(1e-14));
    assertThat(run.list(ScoreRow.class).get(0).criteria().logLikelihood())
        .isCloseTo(
            run.list(LossRow.class).stream().mapToDouble(Loss.LOG_LIKELIHOOD::in).sum(),
            within(1e-9));
  }

  @Test
  void aWindowThatFailsIsReportedAndTheRestAreScored() {
    DMatrixRMaj returns = PANEL.returns();
    IntStream.range(0, 250).forEach(t -> returns.set(t, 1, 0));
    MemoryRun run = run(Samples.panel(returns), "models=ccc,garch");
    assertThat(run.list(FitRow.class, row -> row.status() == Status.FAILED))
        .hasSize(2)
        .allMatch(row -> row.key().originDay() == 250 && row.message().contains("constant"));
    assertThat(run.list(ScoreRow.class))
        .hasSize(2)
        .allMatch(row -> row.criteria().days() == 30 && row.sample() == Rows.Sample.OUT);
    assertThat(run.list(BacktestRows.ComparisonRow.class)).hasSize(8);
  }

  @Test
  void twoDaysOrMereRoundingGiveNoPValue() {
    MemoryRun brief =
        MemoryRun.of(
            Samples.shipped(2, 70),
            "study=backtest",
            "models=ewma,ccc,dcc,scalar-bekk",
            "backtest.window=68",
            "portfolios=0");
    assertThat(brief.list(BacktestRows.ConfidenceRow.class))
        .hasSize(16)
        .allMatch(
            row -> Double.isNaN(row.pValue()) && row.inSet() && row.note().contains("there are 2"));
    assertThat(brief.list(BacktestRows.CoverageRow.class))
        .isNotEmpty()
        .allMatch(row -> Double.isNaN(row.kupiecPValue()));
    MemoryRun twins =
        MemoryRun.of(
            Samples.shipped(1, 400),
            "study=backtest",
            "models=ccc,garch",
            "backtest.window=300",
            "portfolios=0");
    assertThat(twins.list(BacktestRows.ComparisonRow.class))
        .isNotEmpty()
        .allMatch(row -> Double.isNaN(row.pValue()) && row.note().contains("rounding"));
    assertThat(twins.list(BacktestRows.ConfidenceRow.class)).allMatch(row -> row.pValue() == 1);
  }

  @Test
  void theLeadSaysWhenEveryModelFailsItsRiskTest() {
    Function<Double, String> lead =
        factor -> {
          DMatrixRMaj returns = Samples.correlated(Samples.gaussian(700, 2, new Random(1)), 0.3);
          IntStream.range(2 * 300, returns.data.length)
              .filter(e -> e % 40 < 2)
              .forEach(e -> returns.data[e] = factor > 0 ? -factor : returns.data[e]);
          StudyInputs inputs =
              MemoryRun.inputs(
                  List.of(Samples.panel(returns)),
                  List.of(),
                  "study=backtest",
                  "models=ccc,ewma",
                  "backtest.window=300",
                  "backtest.refit=400",
                  "portfolios=0");
          return Format.TEXT.of(
                  Report.of(Manifest.of(inputs, Studies.of(inputs)), MemoryRun.of(inputs)))
              .split("Leaderboard", -1)[0];
        };
    assertThat(lead.apply(0.06)).contains("Every model fails its value-at-risk test");
    assertThat(lead.apply(0.0)).doesNotContain("fails");
  }

  @Test
  void eachPairsCorrelationIsThatOfTheCovariances() {
    MemoryRun run = run(PANEL, "models=dcc");
    double[] h =
        run.list(CovarianceRow.class, row -> row.day().day() == 300).stream()
            .mapToDouble(CovarianceRow::value)
            .toArray();
    assertThat(run.list(PairRow.class, row -> row.day().day() == 300))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(List.of(row.assetI(), row.assetJ())).containsExactly("X1", "X2");
              assertThat(row.correlation()).isCloseTo(h[1] / Math.sqrt(h[0] * h[2]), within(1e-14));
            });
  }

  @Test
  void aLaterPeriodSeesTheDaysBeforeItAndNoneOfItsOwn() {
    DMatrixRMaj changed = PANEL.returns();
    IntStream.range(2 * 270, changed.data.length).forEach(e -> changed.data[e] *= -3);
    String[] settings = {
      "models=multiscale,dcc-nl", "mean=var", "backtest.horizons=10", "backtest.paths=200"
    };
    BiFunction<Panel, Integer, List<Double>> limits =
        (panel, day) ->
            run(panel, settings).list(RiskRow.class, row -> row.day().day() == day).stream()
                .map(RiskRow::valueAtRisk)
                .toList();
    assertThat(limits.apply(Samples.panel(changed), 271))
        .hasSize(8)
        .isEqualTo(limits.apply(PANEL, 271));
    assertThat(limits.apply(Samples.panel(changed), 281))
        .doesNotContainAnyElementsOf(limits.apply(PANEL, 281));
  }

  @Test
  void aPeriodsRiskIsThatOfAForecastForTheUsersWeights() {
    MemoryRun run =
        run(
            PANEL,
            "models=dcc",
            "backtest.weights=X2=2,X1=-1",
            "backtest.horizons=20",
            "backtest.levels=0.9",
            "backtest.paths=40000",
            "backtest.risk=historical");
    List<RiskRow> rows =
        run.list(
            RiskRow.class, row -> row.measure().horizon() == 20 && row.measure().level() == 0.9);
    assertThat(rows).extracting(row -> row.day().day()).containsExactly(251, 271, 291, 311);
    double[] weights = {-1, 2};
    Panel training = PANEL.rows(0, 250);
    Model model = Models.fit("dcc", training, FitOptions.standard()).model();
    ForecastOptions options = new ForecastOptions(ForecastOptions.Method.HISTORICAL, 40_000, 2);
    assertThat(rows.get(0).valueAtRisk())
        .isCloseTo(
            Checks.simpleValueAtRisk(model.forecast(training, 20, options), weights, 0.9),
            withinPercentage(3));
    assertThat(rows.get(2).portfolioReturn())
        .isCloseTo(
            Vectors.dot(
                weights,
                Arrays.stream(Matrices.columnSums(PANEL.rows(290, 310).returns()))
                    .map(Math::expm1)
                    .toArray()),
            within(1e-14));
    assertThat(run.list(ForecastRow.class).get(0).valueAtRisk())
        .isCloseTo(
            Checks.simpleValueAtRisk(model.forecast(training, 1, options), weights, 0.99),
            within(1e-14));
    assertThatThrownBy(() -> run(PANEL, "backtest.weights=1,2,3"))
        .hasMessageContaining("one finite weight");
  }

  @Test
  void tradesCostTheirShareAndTheLongOnlyPortfolioIsNeverShort() {
    MemoryRun run = run(Samples.shipped(8, 330), "models=ewma", "backtest.cost=0.002");
    assertThat(run.list(LongOnlyRow.class))
        .hasSize(80)
        .allMatch(row -> Collections.min(row.portfolio().weights()) >= 0);
    List<InvestmentRow> both = run.list(InvestmentRow.class);
    assertThat(both)
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(row.meanReturn() - row.meanReturnAfterCosts())
                    .isCloseTo(0.002 * row.turnover() * 79 / 80, within(1e-15)));
    assertThat(both.get(1).turnover()).isLessThan(both.get(0).turnover());
  }

  /** A path of 140 assets comes in stretches of 202 days. */
  @Test
  void aWidePanelIsScoredInStretchesAndItsTablesStaySmall() {
    Panel panel = Samples.panel(Samples.correlated(Samples.gaussian(510, 140, new Random(1)), 0.3));
    MemoryRun run = run(panel, "models=dcc-nl", "backtest.window=300", "backtest.refit=300");
    Model model = Models.fit("dcc-nl", panel.rows(0, 300), FitOptions.standard()).model();
    ScoreRow score = run.list(ScoreRow.class).get(0);
    assertThat(score.criteria().logLikelihood())
        .isCloseTo(
            model.logLikelihood(panel) - model.logLikelihood(panel.rows(0, 300)), within(1e-6));
    assertThat(run.list(WindowScoreRow.class).get(1).criteria().portfolioVariance())
        .isCloseTo(score.criteria().portfolioVariance(), within(1e-15));
    assertThat(run.list(CovarianceRow.class)).hasSize(210 * 55);
    assertThat(run.list(ParameterRow.class)).hasSize(3 * 140 + 2 + 100);
  }
}
