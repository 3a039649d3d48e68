package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.table.BootstrapRows.Estimand;
import org.vecgarch.study.internal.table.BootstrapRows.IntervalRow;
import org.vecgarch.study.internal.table.BootstrapRows.TestRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.support.Samples;

class BootstrapTest {
  private static final Model TRUTH =
      Samples.model(
          "dcc",
          "'omega': [0.05, 0.1], 'alpha': [0.1, 0.12], 'beta': [0.85, 0.78], 'a': 0.08, 'b': 0.88,"
              + " 'target': [[1, 0.4], [0.4, 1]]");
  private static final Panel PANEL = TRUTH.simulate(2000, 100, 1).returns();

  @Test
  void inARegularCaseAnIntervalIsAsWideAsTheTheorySays() {
    MemoryRun run =
        MemoryRun.of(
            PANEL.first(1), "study=bootstrap", "models=garch", "bootstrap.replications=399");
    IntervalRow alpha = run.list(IntervalRow.class, row -> row.name().equals("alpha[X]")).get(0);
    ParameterRow estimate = run.list(ParameterRow.class, row -> row.name().equals("alpha")).get(0);
    assertThat(alpha.estimate()).isEqualTo(estimate.value());
    assertThat(alpha.upper() - alpha.lower())
        .isCloseTo(2 * 1.96 * estimate.standardError(), withinPercentage(20));
    assertThat(alpha.reliable()).isTrue();
  }

  @Test
  void aFalseSimplerModelIsRejected() {
    TestRow test =
        MemoryRun.of(
                PANEL,
                "study=bootstrap",
                "models=dcc",
                "bootstrap.against=ccc",
                "bootstrap.replications=19")
            .list(TestRow.class)
            .get(0);
    assertThat(test.statistic())
        .isCloseTo(
            2
                * (Models.fit("dcc", PANEL, FitOptions.standard()).logLikelihood()
                    - Models.fit("ccc", PANEL, FitOptions.standard()).logLikelihood()),
            within(1e-9));
    assertThat(test.pValue()).isEqualTo(0.05);
  }

  @Test
  void aVecOnItsBoundaryHasIntervalsOnlyForItsCovariances() {
    List<IntervalRow> rows =
        MemoryRun.of(
                Samples.shipped(2, 600),
                "study=bootstrap",
                "models=vec",
                "bootstrap.replications=19",
                "bootstrap.confidence=0.9")
            .list(IntervalRow.class);
    assertThat(rows)
        .hasSize(1 + 3 + 1 + 28 + 21)
        .allMatch(row -> row.lower() < row.upper() || row.note().contains("no interval"));
    assertThat(rows)
        .filteredOn(row -> row.lower() < row.upper())
        .extracting(IntervalRow::quantity)
        .isNotEmpty()
        .isSubsetOf(Estimand.COVARIANCE, Estimand.CORRELATION);
  }

  @Test
  void tooFewRefitsOrAnUnconvergedFitGiveNoInterval() {
    assertThat(
            MemoryRun.of(PANEL, "study=bootstrap", "models=ccc", "bootstrap.replications=5")
                .list(IntervalRow.class))
        .isNotEmpty()
        .allMatch(row -> Double.isNaN(row.lower()) && row.note().contains("too few"));
    MemoryRun stopped =
        MemoryRun.of(
            PANEL,
            "study=bootstrap",
            "models=vec",
            "vec.max-steps=2",
            "bootstrap.against=ccc",
            "bootstrap.replications=5");
    assertThat(stopped.list(IntervalRow.class)).isEmpty();
    assertThat(stopped.list(TestRow.class).get(0).note())
        .contains("vec failed or did not converge");
  }

  @Test
  void gaussianTailsAreRejectedWhereTheyAreHeavy() {
    Panel heavy =
        TRUTH.withDistribution(new Distribution(4)).simulate(1000, 100, 1).returns().first(1);
    assertThat(
            MemoryRun.of(
                    heavy,
                    "study=bootstrap",
                    "models=[{name = t, model = garch, distribution = t}]",
                    "bootstrap.against=garch",
                    "bootstrap.replications=19")
                .list(TestRow.class)
                .get(0)
                .pValue())
        .isEqualTo(0.05);
  }
}
