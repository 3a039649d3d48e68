package org.vecgarch.report;

import java.util.List;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.study.Manifest;

/** One fit as a page: what was found, then its paths, tests, estimates and checks. */
final class FitReport {
  private FitReport() {}

  static String toHtml(Analysis analysis, History history, List<String> omissions) {
    Page page =
        new Page(
            "Fit of " + analysis.model().name() + ", in sample",
            "Data: " + analysis.panel().describe() + ".",
            "Made with vecgarch " + Manifest.version() + ".");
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
}
