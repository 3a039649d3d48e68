package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ParameterSummaryRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

class DesignsTest {
  static final String DCC =
      "model = dcc, parameters { omega = 0.05, alpha = 0.05, beta = 0.9, a = 0.04, b = 0.9, target"
          + " { diagonal = 1, others = 0.4 } }";

  private static final String DATA = "data.path=conf/simulated-prices.csv";

  static MemoryRun run(String truth, String... overrides) {
    return MemoryRun.of(
        MemoryRun.read(
            "study = monte-carlo, models = ewma, monte-carlo { observations = 60, replications = 2,"
                + " fresh-days = 20, burn-in = 20, truth = "
                + truth
                + " }",
            overrides));
  }

  private static List<Model> truths(MemoryRun run) {
    return run.list(ModelRow.class).stream()
        .map(row -> ModelFile.fromJson(row.json(), "a truth"))
        .toList();
  }

  private static double[] values(Model model, String name) {
    return model.parameters().stream()
        .filter(own -> own.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value()
        .data;
  }

  @Test
  void theFactorsAreCrossed() {
    MemoryRun run =
        run(
            "[\"conf/truth-vec.json\", ccc, { name = mine, "
                + DCC
                + ", sweep { a = [0, 0.08], target.others = [0.1, 0.6] } }]",
            DATA,
            "dimensions=2,3",
            "monte-carlo.observations=60,80",
            "monte-carlo.shocks=normal,t,skewed,resampled",
            "monte-carlo.degrees-of-freedom=5,9",
            "monte-carlo.replications=1");
    List<DesignRow> designs = run.list(DesignRow.class);
    // A saved truth keeps its own dimension.
    assertThat(designs)
        .hasSize((1 + 2 + 4 * 2) * 6 * 2)
        .extracting(DesignRow::design)
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(designs.get(designs.size() - 1))
        .extracting(
            DesignRow::truth,
            DesignRow::dimension,
            DesignRow::observations,
            DesignRow::shocks,
            DesignRow::swept)
        .containsExactly("mine", 3, 80, "resampled", Map.of("a", 0.08, "target_others", 0.6));
    Model last = truths(run).get(designs.size() / 2 - 1);
    assertThat(values(last, "target")).containsExactly(1, 0.6, 0.6, 0.6, 1, 0.6, 0.6, 0.6, 1);
    assertThat(values(last, "a")).containsExactly(0.08);
    assertThat(last.basis().secondMoment().get(0)).isCloseTo(1, within(1e-12));
    assertThat(run.list(ScoreRow.class))
        .hasSize(2 * designs.size())
        .allMatch(row -> Double.isFinite(row.criteria().logLikelihood()));
  }

  @Test
  void anOverrideReachesIntoEachTruth() {
    MemoryRun run =
        run(
            "[{ " + DCC + ", sweep.a = 0.01 }, { name = other, " + DCC + " }]",
            "monte-carlo.truth.sweep.a+=0.02,0.03",
            "monte-carlo.truth.parameters.b=0.8");
    assertThat(truths(run))
        .allSatisfy(truth -> assertThat(values(truth, "b")).containsExactly(0.8))
        .extracting(truth -> values(truth, "a")[0])
        .containsExactly(0.01, 0.02, 0.03, 0.02, 0.03);
    assertThatThrownBy(() -> run("ccc", "monte-carlo.truth.sweep.a=0.02"))
        .hasMessageContaining("only in a truth that is written as an object");
  }

  @Test
  void aCellDoesNotDependOnTheRestOfTheGrid() {
    for (String common :
        List.of("monte-carlo.common-shocks=false", "monte-carlo.common-shocks=true")) {
      List<ScoreRow> alone =
          run("{ " + DCC + " }", "monte-carlo.shocks=skewed", common).list(ScoreRow.class);
      assertThat(
              run(
                      "[\"conf/truth-vec.json\", { " + DCC + ", sweep.a = [0, 0.04] }]",
                      "dimensions=2,3",
                      "monte-carlo.observations=40,60",
                      "monte-carlo.shocks=t",
                      "monte-carlo.shocks+=skewed",
                      common)
                  .list(ScoreRow.class))
          .containsAll(alone)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void savedAndFittedTruthsAreSweptToo() {
    List<Model> truths =
        truths(
            run(
                "[{ file = \"conf/truth-garch.json\", sweep { \"alpha[1]\" = [0.01, 0.05] } }, {"
                    + " model = dcc, margins = gjr, sweep.b = 0.5 }]",
                DATA,
                "data.first=2"));
    assertThat(truths)
        .extracting(
            Model::name, model -> values(model, model.name().equals("dcc") ? "b" : "alpha")[0])
        .containsExactly(tuple("garch", 0.01), tuple("garch", 0.05), tuple("dcc", 0.5));
    assertThat(values(truths.get(0), "beta")).containsExactly(0.9);
    assertThat(truths.get(2).dynamics().isAsymmetric()).isTrue();
  }

  @Test
  void aPathsMarginsHaveTrueValuesAndItsCorrelationHasNone() {
    MemoryRun run =
        run(
            "{ parameters { omega = [0.01, 0.5], alpha = [0.05, 0.2], beta = [0.94, 0.5] },"
                + " sweep.correlation = [0.2, 0.9] }",
            "models=ccc");
    assertThat(run.list(ParameterSummaryRow.class, row -> row.cell().design() == 2))
        .extracting(ParameterSummaryRow::trueValue)
        .containsExactly(0.01, 0.5, 0.05, 0.2, 0.94, 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "{ model = dcc, parameters.omega = 0.1 }|truth 'dcc': the parameter 'target' is missing",
        "{ DCC, parameters.a = [0.1, 0.2] }|go under 'sweep'",
        "{ DCC, parameters.gamma = 0.1 }|has no parameter 'gamma'",
        "{ DCC, sweep.alpha = [0.05, 0.2] }|at {alpha=0.2}: its persistence is 1.1",
        "{ DCC, sweep.target = 0.5 }|'target' is a matrix",
        "{ DCC, sweep.alpha.others = 0 }|there is no 'alpha.others'",
        "{ DCC, sweep.\"target[3,1]\" = 0 }|there is no 'target[3,1]'",
        "{ DCC, sweep.\"a[2]\" = 0 }|no place for 'a[2]'",
        "{ DCC, sweep.\"target[1,2]\" = 0 }|the lower triangle",
        "{ DCC, sweep.target.others = 1.5 }|not positive definite",
        "{ DCC, sweep.a = [] }|one value or a list",
        "{ DCC, sweep.a = high }|'a' must be a number",
        "{ DCC, distribution = t }|'nu' is missing",
        "{ DCC, correlation = 0.5 }|the margins of a ccc",
        "{ DCC, swep.a = 1 }|did you mean 'sweep'",
        "[{ DCC }, { DCC, sweep.a = 0 }]|a name of its own",
        "{ name = x }|needs a model or a file",
        "{ file = \"conf/truth-vec.json\", sweep.a = 0 }|unknown parameter 'a'",
        "{ file = \"conf/truth-vec.json\", margins = gjr }|leave out margins",
        "{ parameters { omega = 1, alpha = 0, beta = 0 }, correlation = [0, 1] }|its path reaches"
            + " 1.0",
        "{ parameters { omega = 1, alpha = 0, beta = 0 }, correlation { shape = step, from = 0, to"
            + " = 1 } }|from, to and after",
        "dcc|the study has no data"
      })
  void aBadTruthIsRefusedBeforeAnythingRuns(String truth, String message) {
    assertThatThrownBy(
            () ->
                Studies.of(
                    MemoryRun.read(
                        "study = monte-carlo, monte-carlo.truth = " + truth.replace("DCC", DCC))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void tooManyDesignsAreRefusedBeforeAnyTruthIsBuilt() {
    String values =
        IntStream.range(100, 190)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "[", "]"));
    assertThatThrownBy(
            () ->
                Studies.of(
                    MemoryRun.read(
                        "study = monte-carlo, models = ccc, monte-carlo.truth { model = dcc, parameters { omega = 1 }, sweep { a = %s, b = %1$s } }, monte-carlo.observations = %1$s"
                            .formatted(values))))
        .hasMessageContaining("designs, and may have 10000");
  }
}
