package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.BacktestRows;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Samples;

/** Entries of {@code models} with their own names and parts. */
class EntriesTest {
  private static final Panel PANEL = Samples.shipped(2, 500);

  @Test
  void twoFormsOfOneFamilyMeetInABacktest() {
    MemoryRun run =
        MemoryRun.of(
            PANEL,
            "study=backtest",
            "backtest.window=400",
            "backtest.refit=100",
            "portfolios=10",
            "models=[dcc, {name = gjr-t, model = dcc, margins = gjr, distribution = t}]");
    assertThat(run.list(ScoreRow.class))
        .extracting(row -> row.key().model())
        .containsExactly("dcc", "gjr-t");
    assertThat(run.list(ParameterRow.class, row -> Set.of("gamma", "nu").contains(row.name())))
        .extracting(row -> row.key().model())
        .containsExactly("gjr-t", "gjr-t", "gjr-t");
  }

  @Test
  void aStudysChoiceGoesToTheModelsThatHaveAPlaceForIt() {
    assertThat(
            MemoryRun.inputs(
                    List.of(),
                    List.of(),
                    "margins=gjr",
                    "models=[bekk, dcc, {model = ccc, margins = egarch}]")
                .settings()
                .entries())
        .extracting(entry -> entry.options().get(org.vecgarch.model.Specification.MARGINS))
        .containsExactly("garch", "gjr", "egarch");
    assertThatThrownBy(
            () ->
                MemoryRun.inputs(List.of(), List.of(), "margins=gjr", "models=[bekk, vec]")
                    .settings())
        .hasMessageContaining("no place for 'margins'");
  }

  @Test
  void anEntryCanBeTheTruthAndOtherMarginsGetNoTrueValues() {
    MemoryRun run =
        MemoryRun.of(
            PANEL,
            "study=monte-carlo",
            "monte-carlo.truth=gjr",
            "monte-carlo.observations=300",
            "monte-carlo.replications=1",
            "models=[garch, {name = gjr, model = garch, margins = gjr}]");
    assertThat(run.list(ParameterRow.class))
        .isNotEmpty()
        .allMatch(row -> Double.isFinite(row.trueValue()) == row.key().model().equals("gjr"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[dcc, {model = dcc, margins = gjr}] | a name of its own",
        "[{model = vec, margins = gjr}] | vec has no place for 'margins'",
        "[{model = dcc, margin = gjr}] | margins",
        "[{model = dcc, name = vec}] | another model's name",
        "[{name = x}] | must be a name, or an object",
        "[{model = dcc, mean = ar, lags = 0}] | lags must be"
      })
  void aBadEntryGetsAMessageWithItsPlace(String models, String message) {
    assertThatThrownBy(() -> MemoryRun.inputs(List.of(), List.of(), "models=" + models).settings())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("1: ", message);
  }

  @Test
  void aBacktestsValueAtRiskFollowsTheMean() {
    DMatrixRMaj returns = PANEL.first(1).returns();
    DMatrixRMaj dummy = new DMatrixRMaj(500, 1);
    for (int t = 1; t < 500; t++) {
      dummy.set(t, t % 7 == 0 ? 1 : 0);
      returns.add(t, 0, 0.6 * returns.get(t - 1) + 0.05 * dummy.get(t));
    }
    Panel panel = Samples.panel(returns).withRegressors(Regressors.of(List.of("x"), dummy));
    Model model =
        Models.fit("garch", panel.rows(0, 400), FitOptions.standard().with("mean", "ar")).model();
    List<BacktestRows.ForecastRow> rows =
        MemoryRun.of(
                panel,
                "study=backtest",
                "backtest.window=400",
                "backtest.refit=100",
                "models=garch",
                "mean=ar")
            .list(BacktestRows.ForecastRow.class);
    for (int t = 0; t < 10; t++) {
      assertThat(rows.get(t).valueAtRisk())
          .isCloseTo(
              -Math.expm1(
                  -model
                      .forecast(panel.rows(0, 400 + t), 1)
                      .risk(new double[] {1}, 0.99, 1)
                      .valueAtRisk()),
              within(1e-12));
    }
  }

  @Test
  void regressorsInAnotherOrderGetNoTrueValues() {
    Regressors both = Regressors.of(List.of("x", "y"), Samples.gaussian(500, 2, new Random(1)));
    Model truth =
        Models.fit(
                "ewma", PANEL.withRegressors(both.select(List.of("y", "x"))), FitOptions.standard())
            .model();
    MemoryRun run =
        MemoryRun.of(
            MemoryRun.inputs(
                List.of(PANEL.withRegressors(both)),
                List.of(new StudyInputs.SavedModel("t.json", ModelFile.toJson(truth))),
                "study=monte-carlo",
                "monte-carlo={truth=\"t.json\", observations=[100], fresh-days=20, replications=1}",
                "models=ewma"));
    assertThat(run.list(ParameterRow.class, row -> row.name().equals("delta")))
        .hasSize(4)
        .allMatch(row -> Double.isNaN(row.trueValue()));
  }

  @Test
  void aMonteCarloReportLabelsEachModelsEstimatesOfEveryAsset() {
    StudyInputs inputs =
        MemoryRun.inputs(
            List.of(Samples.shipped(2, 800)),
            List.of(),
            "study=monte-carlo",
            "models=[dcc, {name = with-mean, model = dcc, mean = constant}, {name = heavy, model ="
                + " dcc, distribution = t}]",
            "monte-carlo={truth = dcc, observations = [300], replications = 3, fresh-days = 50}");
    String text =
        Format.TEXT.of(Report.of(Manifest.of(inputs, Studies.of(inputs)), MemoryRun.of(inputs)));
    for (String model : List.of("dcc", "with-mean", "heavy")) {
      assertThat(text).containsPattern(" beta\\[2,1] +" + model + " ");
    }
  }
}
