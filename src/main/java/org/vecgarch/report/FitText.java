package org.vecgarch.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Names;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.evaluate.ImpulseResponses;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.StandardErrors;

/** A fit as a summary for people. */
public final class FitText {
  /** A larger parameter is left to the JSON: nobody reads a thousand numbers. */
  private static final int MOST_ENTRIES = 100;

  private FitText() {}

  public static String of(FitSummary summary) {
    List<String> parts = new ArrayList<>(List.of(head(summary)));
    if (summary.analysis().searches().size() > 1) {
      parts.add(
          new Table(
                  "Starts",
                  "",
                  List.of("start", "status", "log-likelihood", "gradient calls"),
                  2,
                  summary.analysis().searches().stream()
                      .map(
                          row ->
                              Table.row(
                                  row.start() + (row.isBest() ? " (best)" : ""),
                                  row.status().replace('_', ' '),
                                  Numbers.fixed(row.logLikelihood(), 3),
                                  "" + row.gradientCalls()))
                      .toList())
              .toText());
    }
    parts.add(parameters(summary));
    List<String> assets = summary.model().assets();
    parts.add(
        summary
            .model()
            .longRunCovariance()
            .map(level -> Table.matrix("Stationary covariance", assets, level).toText())
            .orElse(
                "No stationary covariance: the model is on or near a bound, where forecasts settle"
                    + " nowhere, or far from the sample's level.\n"));
    if (summary.showsResiduals()) {
      parts.add(residuals(summary, summary.analysis().residuals()));
    }
    summary
        .responses()
        .forEach(
            response -> parts.add(response(summary.model().basis().frequency(), assets, response)));
    return String.join("\n", parts);
  }

  private static String head(FitSummary summary) {
    Fit fit = summary.fit();
    Model model = fit.model();
    List<List<Table.Entry>> rows =
        new ArrayList<>(
            List.of(
                Table.row("Assets", String.join(", ", model.assets())),
                Table.row(
                    "Observations",
                    fit.observations()
                        + " "
                        + model.basis().frequency().adjective()
                        + (model.basis().percent() ? "returns in per cent" : "returns")),
                Table.row(
                    "Status",
                    (fit.converged() ? "converged" : "NOT CONVERGED")
                        + ", after "
                        + fit.effort().gradientCalls()
                        + " gradient calls"),
                Table.row("Log-likelihood", Numbers.fixed(fit.logLikelihood(), 3) + " (in sample)"),
                Table.row(
                    "AIC, BIC",
                    "%s, %s (%s parameters%s)"
                        .formatted(
                            Numbers.fixed(fit.aic(), 2),
                            Numbers.fixed(fit.bic(), 2),
                            model.freeParameters(),
                            summary.analysis().isJointMaximum() ? "" : "; not at a joint maximum")),
                Table.row("Persistence", Numbers.fixed(model.dynamics().persistence(), 6))));
    summary.analysis().margins().ifPresent(margins -> rows.add(1, Table.row("Margins", margins)));
    if (summary.analysis().options().mean().hasLags() || !model.meanTerms().isEmpty()) {
      rows.add(1, Table.row("Mean", mean(summary)));
    }
    List<String> active =
        summary.analysis().activeConstraints().isEmpty()
            ? List.of("none")
            : summary.analysis().activeConstraints();
    IntStream.range(0, active.size())
        .forEach(k -> rows.add(Table.row(k == 0 ? "Active constraints" : "", active.get(k))));
    return new Table("", "", List.of("Model", model.name()), 2, rows).toText();
  }

  private static String mean(FitSummary summary) {
    FitOptions options = summary.analysis().options();
    MeanTerms terms = summary.model().meanTerms();
    return Names.of(options.mean())
        + (options.mean().hasLags() ? " with " + terms.lags() + " lag(s)" : "")
        + (options.lags() == FitOptions.LAGS_BY_BIC ? ", by BIC" : "")
        + (terms.regressors().isEmpty()
            ? ""
            : "; regressors " + String.join(", ", terms.regressors()));
  }

  private static String parameters(FitSummary summary) {
    StandardErrors errors = summary.errors().orElse(StandardErrors.none());
    boolean withErrors = !errors.entries().isEmpty();
    List<List<Table.Entry>> rows = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    for (Parameter parameter : summary.model().parameters()) {
      DMatrixRMaj value = parameter.value();
      if (parameter.rank() < 2
          || errors.entries().stream().anyMatch(entry -> entry.name().equals(parameter.name()))) {
        parameter
            .entries()
            .forEach(entry -> rows.add(entry(parameter, entry, withErrors, errors.of(entry))));
      } else if (value.getNumElements() <= MOST_ENTRIES) {
        rest.add(
            Table.matrix(
                    parameter.name(),
                    IntStream.rangeClosed(1, Math.max(value.numRows, value.numCols))
                        .mapToObj(Integer::toString)
                        .toList(),
                    value)
                .toText());
      } else {
        rest.add(
            "%s is %s × %s: --json and --save give its entries.\n"
                .formatted(parameter.name(), value.numRows, value.numCols));
      }
    }
    List<String> headings =
        withErrors
            ? List.of("parameter", "estimate", "sandwich s.e.", "Hessian s.e.")
            : List.of("parameter", "estimate");
    if (!rows.isEmpty()) {
      rest.add(0, new Table("", "", headings, 1, rows).toText());
    }
    errors.notes().forEach(note -> rest.add(note + "\n"));
    return String.join("\n", rest);
  }

  private static List<Table.Entry> entry(
      Parameter parameter,
      Parameter.Entry entry,
      boolean withErrors,
      Optional<StandardErrors.Entry> error) {
    String label =
        entry.name()
            + List.of(
                    "",
                    "[" + (entry.row() + 1) + "]",
                    "[" + (entry.row() + 1) + "," + (entry.column() + 1) + "]")
                .get(parameter.rank());
    String value = Numbers.significant(entry.value(), 6);
    return withErrors
        ? Table.row(
            label,
            value,
            Numbers.significant(error.map(StandardErrors.Entry::sandwich).orElse(Double.NaN), 4),
            Numbers.significant(error.map(StandardErrors.Entry::hessian).orElse(Double.NaN), 4))
        : Table.row(label, value);
  }

  private static String residuals(FitSummary summary, DMatrixRMaj residuals) {
    String test =
        summary
            .analysis()
            .portmanteau()
            .map(
                found ->
                    "Portmanteau test on the ranks of their squares and cross-products, %s lags: %s on %s degrees of freedom, p-value %s."
                        .formatted(
                            found.lags(),
                            Numbers.fixed(found.result().statistic(), 1),
                            found.degreesOfFreedom(),
                            Numbers.pValue(found.result().pValue())))
            .orElse(
                "Too few returns for a portmanteau test of this many squares and cross-products.");
    return new Table(
            "Standardised residuals, in sample",
            test,
            List.of("asset", "mean", "variance", "skewness", "kurtosis"),
            1,
            IntStream.range(0, residuals.numCols)
                .mapToObj(
                    i -> {
                      Diagnostics.Shape shape = Diagnostics.shape(Matrices.column(residuals, i));
                      return Table.row(
                          Table.prefixed(
                              summary.model().assets().get(i),
                              Stream.of(
                                      shape.mean(),
                                      shape.variance(),
                                      shape.skewness(),
                                      shape.kurtosis())
                                  .map(value -> Numbers.fixed(value, 3))));
                    })
                .toList())
        .toText();
  }

  private static String response(
      Frequency frequency, List<String> assets, FitSummary.Response response) {
    return new Table(
            "Volatility impulse response: the change in each variance after a shock of %s standard deviations to %s"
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
