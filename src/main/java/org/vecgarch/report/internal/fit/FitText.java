package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Frequency;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.report.internal.render.Table;

/** A fit as a summary for people. */
public final class FitText {
  private FitText() {}

  public static String of(FitSummary summary) {
    Analysis analysis = summary.analysis();
    FitTables tables = new FitTables(analysis);
    EstimateTables estimates = new EstimateTables(summary.estimates());
    List<String> parts = new ArrayList<>();
    Consumer<Table> add =
        table -> {
          if (!table.rows().isEmpty()) {
            parts.add(table.toText());
          }
        };
    add.accept(tables.head());
    add.accept(tables.searches());
    parts.add(estimates.list().toText());
    estimates.matrices().forEach(add);
    List<String> assets = summary.model().assets();
    parts.add(
        summary
            .model()
            .longRunCovariance()
            .map(level -> Table.matrix("Stationary covariance", assets, level).toText())
            .orElse(
                summary.model().dynamics().stationaryCovariance().isEmpty()
                        && !(summary.model().dynamics().persistence() >= 1)
                    ? "No stationary covariance: this model has no formula for it.\n"
                    : "No stationary covariance: the model is on or near a bound, where forecasts"
                        + " settle nowhere, or far from the sample's level.\n"));
    if (summary.showsResiduals()) {
      add.accept(tables.residuals());
      add.accept(tables.tests());
      Optional.of(Findings.leads(analysis, analysis.history()))
          .filter(text -> !text.isEmpty())
          .ifPresent(text -> parts.add(text + "\n"));
    } else {
      parts.add("--diagnostics adds the residuals and the tests.\n");
    }
    tables.connectedness().ifPresent(add);
    summary
        .responses()
        .forEach(
            response -> parts.add(response(summary.model().basis().frequency(), assets, response)));
    return String.join("\n", parts);
  }

  private static String response(
      Frequency frequency, List<String> assets, FitSummary.Response response) {
    return new Table(
            "Volatility impulse response: the change in each variance after a fall of %s standard deviations in %s"
                .formatted(ImpulseResponses.SHOCK_SIZE, response.asset()),
            "",
            Table.prefixed(frequency.periods() + " later", assets.stream()),
            1,
            ImpulseResponses.STEPS.stream()
                .map(
                    step ->
                        Table.numbers(
                            "" + step,
                            CommonOps_DDRM.extractDiag(response.path().covariance(step - 1), null)
                                .data))
                .toList())
        .toText();
  }
}
