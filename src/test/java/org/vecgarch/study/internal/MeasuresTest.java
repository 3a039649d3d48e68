package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.table.MonteCarloRows.DifferenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.RejectionRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TestRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.Sample;

class MeasuresTest {
  private static final String MARGINS =
      "parameters { omega = 0.05, alpha = 0.05, beta = 0.9, mu = 0.3 }";

  private static List<ScoreSummaryRow> fresh(MemoryRun run, String criterion) {
    return run.list(
        ScoreSummaryRow.class,
        row -> row.sample() == Sample.OUT && row.criterion().equals(criterion));
  }

  @Test
  void aModelWithoutCorrelationsMissesThePathByItsMean() {
    MemoryRun run =
        DesignsTest.run(
            "{ " + MARGINS + ", correlation = [0.2, -0.4] }", "models=garch", "dimensions=3");
    assertThat(run.list(TruthLossRow.class))
        .hasSize(4)
        .allSatisfy(row -> assertThat(row.correlationError()).isCloseTo(0.3, within(1e-12)));
  }

  @Test
  void theCoverageIsThatOfTheTrueTails() {
    MemoryRun run =
        DesignsTest.run(
            "{ " + MARGINS + ", correlation = 0.5 }",
            "models=ccc,garch",
            "mean=constant",
            "monte-carlo.observations=4000",
            "monte-carlo.replications=10",
            "monte-carlo.fresh-days=200",
            "monte-carlo.shocks=normal,t",
            "monte-carlo.degrees-of-freedom=6",
            "standard-errors=false");
    double[] means =
        fresh(run, "var_coverage").stream().mapToDouble(ScoreSummaryRow::mean).toArray();
    // Φ(2.326/√1.5) for a model that ignores the correlation, and the t(6)'s probability at
    // 2.326·√1.5.
    assertThat(new double[] {means[0], means[1], means[2]})
        .containsExactly(new double[] {0.99, 0.9712, 0.9854}, within(0.0015));
  }

  @Test
  void onlyASkewedModelCoversSkewedShocks() {
    MemoryRun run =
        DesignsTest.run(
            "{ model = garch, parameters { omega = 0.05, alpha = 0.05, beta = 0.9, mixing = 1 } }",
            "dimensions=1",
            "models=[garch, { name = skewed, model = garch, distribution = skew-t }]",
            "monte-carlo.observations=1000",
            "monte-carlo.replications=8",
            "monte-carlo.fresh-days=5000",
            "monte-carlo.shocks=skewed",
            "monte-carlo.skewness=-0.5",
            "monte-carlo.level=0.975",
            "standard-errors=false");
    List<ScoreSummaryRow> rows = fresh(run, "var_coverage");
    assertThat(rows.get(0).mean()).isLessThan(0.965);
    assertThat(rows.get(1).mean()).isCloseTo(0.975, within(0.008));
  }

  @Test
  void differencesArePaired() {
    MemoryRun run =
        DesignsTest.run(
            "{ " + DesignsTest.DCC + " }",
            "models=ewma,ccc",
            "monte-carlo.replications=20",
            "monte-carlo.observations=60,200");
    double[] leads = Vectors.plus(divergences(run, "ewma"), -1, divergences(run, "ccc"));
    assertThat(
            run.list(
                DifferenceRow.class,
                row ->
                    row.cell().design() == 2
                        && row.sample() == Sample.OUT
                        && row.criterion().equals("divergence")))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.meanDifference())
                  .isCloseTo(
                      (row.rival().equals("ccc") ? 1 : -1) * Vectors.mean(leads), within(1e-12));
              assertThat(row.meanDifferenceSe())
                  .isCloseTo(Math.sqrt(Vectors.variance(leads) / 20), within(1e-12));
            });
  }

  private static double[] divergences(MemoryRun run, String model) {
    return run
        .list(
            TruthLossRow.class,
            row ->
                row.key().observations() == 200
                    && row.sample() == Sample.OUT
                    && row.key().model().equals(model))
        .stream()
        .mapToDouble(TruthLossRow::divergence)
        .toArray();
  }

  @Test
  void rejectionRatesGiveSizeAndPower() {
    MemoryRun run =
        DesignsTest.run(
            "{ "
                + MARGINS
                + ", correlation { shape = cosine, from = 0.9, period = 200 }, sweep.correlation.to"
                + " = [0.9, -0.5] }",
            "mean=constant",
            "monte-carlo.tests=true",
            "monte-carlo.significance=0.1",
            "monte-carlo.observations=400",
            "monte-carlo.replications=40");
    String test = "constant correlation";
    List<RejectionRow> rates = run.list(RejectionRow.class, row -> row.test().equals(test));
    assertThat(rates.get(0).rejectionRate()).isLessThan(0.25);
    assertThat(rates.get(1).rejectionRate()).isGreaterThan(0.9);
    assertThat(40 * (rates.get(0).rejectionRate() + rates.get(1).rejectionRate()))
        .isCloseTo(
            run.list(TestRow.class, row -> row.test().equals(test) && row.pValue() < 0.1).size(),
            within(1e-9));
  }
}
