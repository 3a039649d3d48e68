package org.vecgarch.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.Samples;
import org.vecgarch.data.Panel;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.Report;
import org.vecgarch.study.table.BacktestRows;
import org.vecgarch.study.table.BacktestRows.ForecastRow;
import org.vecgarch.study.table.BacktestRows.LossRow;
import org.vecgarch.study.table.Rows;
import org.vecgarch.study.table.Rows.CovarianceRow;
import org.vecgarch.study.table.Rows.FitRow;
import org.vecgarch.study.table.Rows.PairRow;
import org.vecgarch.study.table.Rows.ParameterRow;
import org.vecgarch.study.table.Rows.ScoreRow;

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
      "backtest.refit=100"
    };
    MemoryRun before = run(PANEL, settings);
    MemoryRun after = run(Samples.panel(changed), settings);
    assertThat(after.list(ParameterRow.class)).isEqualTo(before.list(ParameterRow.class));
    assertThat(after.list(CovarianceRow.class, row -> row.day().day() == 251))
        .hasSize(3 * Models.names().size())
        .isEqualTo(before.list(CovarianceRow.class, row -> row.day().day() == 251));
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
            model
                .forecast(PANEL.rows(first, 310), 1)
                .risk(new double[] {0.5, 0.5}, 0.99, 1)
                .valueAtRisk(),
            within(1e-14));
    assertThat(run.list(ScoreRow.class).get(0).criteria().logLikelihood())
        .isCloseTo(
            run.list(LossRow.class).stream().mapToDouble(LossRow::logLikelihood).sum(),
            within(1e-9));
  }

  @Test
  void aWindowThatFailsIsReportedAndTheRestAreScored() {
    DMatrixRMaj returns = PANEL.returns();
    IntStream.range(0, 250).forEach(t -> returns.set(t, 1, 0));
    MemoryRun run = run(Samples.panel(returns), "models=ccc,garch");
    assertThat(run.list(FitRow.class, row -> row.status() == Rows.Status.FAILED))
        .hasSize(2)
        .allMatch(row -> row.key().originDay() == 250 && row.message().contains("constant"));
    assertThat(run.list(ScoreRow.class))
        .hasSize(2)
        .allMatch(row -> row.criteria().days() == 30 && row.sample() == Rows.Sample.OUT);
    assertThat(run.list(BacktestRows.ComparisonRow.class)).hasSize(6);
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
        .hasSize(12)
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
          return Report.of(Manifest.of(inputs, Study.of(inputs)), MemoryRun.of(inputs))
              .toText()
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
}
