package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/** One fit for people: a summary for a terminal, and a report with charts. */
record FitPages(FitResult fit, Result result, Supplier<History> history) {
  private Table<?> figures(String title) {
    return result.figures(title).atMost(FitTables.MOST_ROWS, "the JSON has them all");
  }

  /** Empty with one start. */
  private Table<?> searches() {
    List<Analysis.Search> all = fit.analysis().searches();
    return FitTables.searches(all.size() > 1 ? all : List.of());
  }

  private void addConnectedness(Page page) {
    fit.analysis()
        .connectedness()
        .ifPresent(table -> page.add(FitTables.connectedness(table, fit.analysis().panel())));
  }

  Page summary() {
    Analysis analysis = fit.analysis();
    Model model = analysis.model();
    EstimateTables estimates = new EstimateTables(fit.estimates());
    Page page = Page.of(figures(""), searches(), estimates.list());
    estimates.matrices().forEach(page::add);
    Optional<DMatrixRMaj> level = model.longRunCovariance();
    if (level.isPresent()) {
      page.add(Table.matrix("Stationary covariance", model.assets(), level.get()));
    } else if (model.dynamics().stationaryCovariance().isEmpty()
        && !(model.dynamics().persistence() >= 1)) {
      page.remark("No stationary covariance: this model has no formula for it.");
    } else {
      page.remark(
          "No stationary covariance: the model is on or near a bound, where forecasts settle"
              + " nowhere, or far from the sample's level.");
    }
    if (fit.showsResiduals()) {
      page.add(FitTables.residuals(analysis), FitTables.tests(analysis.tests().overall()))
          .remark(Findings.leads(analysis, history.get()));
    } else {
      page.remark("--diagnostics adds the residuals and the tests.");
    }
    addConnectedness(page);
    fit.shocked().forEach(asset -> page.add(FitTables.response(analysis, asset)));
    return page;
  }

  /** What was found, then the paths, tests, estimates and checks. */
  Page report() {
    Analysis analysis = fit.analysis();
    Page page =
        new Page(
            "Fit of " + title(analysis) + ", in sample",
            "Data: " + analysis.panel().describe() + ".");
    Optional<WhoMovesWhom> picture =
        Optional.of(analysis.model())
            .filter(model -> model.dynamics().hasSpillover())
            .map(WhoMovesWhom::new);
    List<String> findings = new ArrayList<>(new Findings(analysis, history.get()).paragraphs());
    // Only trouble comes before it.
    picture.ifPresent(own -> findings.add(1, own.sentences()));
    findings.forEach(page::say);
    picture.ifPresent(own -> own.addTo(page));
    fit.omissions().forEach(page::say);
    PathCharts paths = new PathCharts(analysis, history.get());
    page.add(paths.volatilities(), paths.correlations(), paths.hedgeRatios());
    page.add(FitTables.hedges(history.get()), FitTables.tests(analysis.tests().overall()));
    addConnectedness(page);
    ShockCharts shocks = new ShockCharts(analysis, history.get());
    page.add(shocks.newsImpact(), shocks.impulseResponses(), FitTables.residuals(analysis));
    page.add(paths.residuals(), shocks.quantiles(), shocks.clustering());
    return page.add(
        figures("The fit"), searches(), new EstimateTables(fit.estimates()).wholeList());
  }

  /** The family, and each part that is not the default. */
  private static String title(Analysis analysis) {
    Model model = analysis.model();
    FitOptions options = analysis.options();
    List<String> parts = new ArrayList<>();
    Optional.of(MeanFit.family(options).describe(model.meanTerms()))
        .filter(mean -> !mean.isEmpty())
        .ifPresent(parts::add);
    if (!model.regressors().isEmpty()) {
      parts.add("regressors");
    }
    model
        .measure()
        .ifPresent(
            measure ->
                parts.add(
                    Measures.isFile(measure)
                        ? "realised variances"
                        : "the " + measure + " measure"));
    boolean student = options.hasStudentMargins() && model.law().elliptical().isPresent();
    if (student || options.specification().sets(Specification.MARGINS)) {
      parts.add(
          (student ? "Student-t " : "")
              + options.get(Specification.MARGINS).toUpperCase(Locale.ROOT)
              + " margins");
    }
    if (!model.law().equals(Distribution.NORMAL)) {
      parts.add(model.law().description() + " shocks");
    }
    return model.name()
        + (parts.isEmpty() ? "" : " with " + String.join(", ", parts))
        + (options.joint() ? ", fitted jointly" : "");
  }
}
