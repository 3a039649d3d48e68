package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Release;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.report.internal.render.HtmlPage;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Table;

/** One fit as a page: what was found, then its paths, tests, estimates and checks. */
public final class FitReport {
  private FitReport() {}

  public static String toHtml(Analysis analysis, History history, List<String> omissions) {
    Page page =
        new Page(
            "Fit of " + title(analysis) + ", in sample",
            "Data: " + analysis.panel().describe() + ".",
            "Made with vecgarch " + Release.version() + ".");
    new Findings(analysis, history).paragraphs().forEach(page::say);
    omissions.forEach(page::say);
    FitTables tables = new FitTables(analysis);
    PathCharts paths = new PathCharts(analysis, history);
    page.add(paths.volatilities());
    page.add(paths.correlations());
    page.add(paths.hedgeRatios());
    page.add(tables.hedges(history));
    page.add(tables.tests());
    tables.connectedness().ifPresent(page::add);
    ShockCharts shocks = new ShockCharts(analysis, history);
    page.add(shocks.newsImpact());
    page.add(shocks.impulseResponses());
    page.add(tables.residuals());
    page.add(paths.residuals());
    page.add(shocks.quantiles());
    page.add(shocks.clustering());
    Table head = tables.head();
    page.add(new Table("The fit", head.note(), head.headings(), head.textColumns(), head.rows()));
    page.add(tables.searches());
    EstimateTables estimates = new EstimateTables(analysis.estimates());
    page.add(estimates.wholeList());
    return HtmlPage.render(page);
  }

  /** The family, and each part that is not the default. */
  private static String title(Analysis analysis) {
    Model model = analysis.model();
    FitOptions options = analysis.options();
    List<String> parts = new ArrayList<>();
    if (options.mean().hasLags()) {
      parts.add(
          (options.mean() == FitOptions.Mean.AR ? "an AR(" : "a VAR(")
              + model.meanTerms().lags()
              + ") mean");
    } else if (options.mean() == FitOptions.Mean.CONSTANT) {
      parts.add("a constant mean");
    }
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
