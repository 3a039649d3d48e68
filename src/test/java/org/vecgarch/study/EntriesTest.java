package org.vecgarch.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.Samples;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.model.FitOptions;
import org.vecgarch.study.table.Rows.ParameterRow;
import org.vecgarch.study.table.Rows.ScoreRow;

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
        .extracting(entry -> entry.options().margins())
        .containsExactly(
            FitOptions.Margins.GARCH, FitOptions.Margins.GJR, FitOptions.Margins.EGARCH);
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
}
