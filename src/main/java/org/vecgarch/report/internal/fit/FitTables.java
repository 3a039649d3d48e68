package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.FitTests;
import org.vecgarch.analysis.History;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.ShareTables;
import org.vecgarch.report.internal.render.Table;

/** The tables of one fit, which the terminal and the report share. */
record FitTables(Analysis analysis) {
  private static final int MOST_ROWS = 40;

  Table head() {
    Fit fit = analysis.fit();
    Model model = fit.model();
    List<List<Table.Entry>> rows =
        new ArrayList<>(
            List.of(
                Table.row(
                    "Assets",
                    Pair.leading(model.assets().size()) < model.assets().size()
                        ? Names.list(model.assets())
                        : String.join(", ", model.assets())),
                Table.row(
                    "Observations",
                    fit.observations()
                        + " "
                        + model.basis().frequency().adjective()
                        + model.basis().quantity().noun()
                        + (model.basis().percent() ? " in per cent" : "")
                        + (model.basis().hadGaps() ? ", with gaps" : "")),
                Table.row(
                    "Status",
                    (fit.converged() ? "converged" : "NOT CONVERGED")
                        + ", after "
                        + fit.effort().gradientCalls()
                        + " gradient calls"),
                Table.row("Log-likelihood", Numbers.fixed(fit.logLikelihood(), 3) + " (in sample)"),
                Table.row(
                    "AIC, BIC",
                    model.dynamics().hasPrior()
                        ? "none: a prior leaves its parameters only partly free"
                        : "%s, %s (%s parameters%s)"
                            .formatted(
                                Numbers.fixed(fit.aic(), 2),
                                Numbers.fixed(fit.bic(), 2),
                                model.freeParameters(),
                                analysis.isJointMaximum() ? "" : "; not at a joint maximum")),
                Table.row(
                    "Persistence",
                    model.dynamics().persistences().isEmpty()
                        ? Numbers.fixed(model.dynamics().persistence(), 6)
                        : model.dynamics().persistences().entrySet().stream()
                            .map(part -> part.getKey() + ": " + Numbers.fixed(part.getValue(), 6))
                            .collect(Collectors.joining("; ")))));
    if (model.law().elliptical().isEmpty()) {
      rows.add(1, Table.row("Shocks", model.law().description()));
    }
    model.measure().ifPresent(measure -> rows.add(1, Table.row("Measure", measure)));
    analysis.margins().ifPresent(margins -> rows.add(1, Table.row("Margins", margins)));
    if (analysis.meanEstimator().isPresent()) {
      rows.add(1, Table.row("Mean", mean()));
    }
    List<String> active =
        analysis.activeConstraints().isEmpty() ? List.of("none") : analysis.activeConstraints();
    IntStream.range(0, active.size())
        .forEach(k -> rows.add(Table.row(k == 0 ? "Active constraints" : "", active.get(k))));
    return new Table("", "", List.of("Model", model.name()), 2, rows)
        .firstRows(MOST_ROWS, "the JSON has them all");
  }

  private String mean() {
    FitOptions options = analysis.options();
    MeanTerms terms = analysis.model().meanTerms();
    return Names.of(options.mean())
        + (options.mean().hasLags() ? " with " + terms.lags() + " lag(s)" : "")
        + (options.lags() == FitOptions.LAGS_BY_BIC ? ", by BIC" : "")
        + (terms.regressors().isEmpty()
            ? ""
            : "; regressors " + String.join(", ", terms.regressors()))
        + "; by "
        + Names.of(analysis.meanEstimator().orElseThrow()).replace('-', ' ');
  }

  /** Empty with one start. */
  Table searches() {
    List<Analysis.Search> searches = analysis.searches();
    return new Table(
        "Starts",
        "",
        List.of("start", "status", "log-likelihood", "gradient calls"),
        2,
        searches.stream()
            .filter(row -> searches.size() > 1)
            .map(
                row ->
                    Table.row(
                        row.start() + (row.isBest() ? " (best)" : ""),
                        row.status().replace('_', ' '),
                        Numbers.fixed(row.logLikelihood(), 3),
                        "" + row.gradientCalls()))
            .toList());
  }

  static String cautions(Stream<HypothesisTest> tests) {
    return tests
        .map(HypothesisTest::note)
        .filter(note -> !note.isEmpty())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  Table tests() {
    return PaperTables.tests(analysis.tests().overall())
        .firstRows(MOST_ROWS, "the JSON has them all");
  }

  Table residuals() {
    DMatrixRMaj residuals = analysis.residuals();
    List<List<HypothesisTest>> tests = analysis.tests().byAsset();
    String portmanteau =
        analysis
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
            (portmanteau
                    + " Sign bias is Engle and Ng's test that no leverage effect is left. "
                    + cautions(tests.stream().flatMap(List::stream)))
                .strip(),
            List.of(
                "asset",
                "mean",
                "variance",
                "skewness",
                "kurtosis",
                "Ljung-Box p",
                "ARCH-LM p",
                "sign bias p"),
            1,
            IntStream.range(0, residuals.numCols)
                .mapToObj(
                    i -> {
                      Diagnostics.Shape shape =
                          Diagnostics.shape(Gaps.known(Matrices.column(residuals, i)));
                      return Table.row(
                          Table.prefixed(
                              analysis.model().assets().get(i),
                              Stream.concat(
                                  Stream.of(
                                          shape.mean(),
                                          shape.variance(),
                                          shape.skewness(),
                                          shape.kurtosis())
                                      .map(value -> Numbers.fixed(value, 3)),
                                  Stream.of(
                                          FitTests.AUTOCORRELATION,
                                          FitTests.ARCH,
                                          FitTests.SIGN_BIAS)
                                      .map(tests.get(i)::get)
                                      .map(test -> Numbers.pValue(test.pValue())))));
                    })
                .toList())
        .firstRows(MOST_ROWS, "the JSON has every asset's tests");
  }

  Optional<Table> connectedness() {
    return analysis
        .connectedness()
        .map(
            table ->
                ShareTables.table(
                    "Connectedness of " + analysis.panel().quantity().noun() + " (%), in sample",
                    "Diebold and Yilmaz's shares of the error variance in forecasts of each row after %s %s, by whose shocks they come from. The total is %s%%. It says nothing of volatility spillover."
                        .formatted(
                            table.horizon(),
                            analysis.model().basis().frequency().periods(),
                            Numbers.fixed(table.total(), 1)),
                    ShareTables.listing(table, Pair.leading(table.assets().size()))));
  }

  Table hedges(History history) {
    return PaperTables.bestHedges(history).firstRows(MOST_ROWS / 2, "hedges.csv has them all");
  }
}
