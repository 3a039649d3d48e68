package org.vecgarch.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.HtmlPage;
import org.vecgarch.report.internal.render.Latex;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Scale;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.StudyKind;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.TableReader;

/**
 * A finished study for people: its data, the answer in words, a leaderboard with its chart, then
 * the detail.
 */
public final class Report {
  private static final int MOST_ROWS = 60;

  private final List<Table> tables = new ArrayList<>();
  private final Manifest manifest;
  private final Page page;

  private Report(String title, Manifest manifest) {
    this.manifest = manifest;
    page =
        new Page(
            title,
            manifest.subject().describe().map(data -> "Data: " + data + ".").orElse(""),
            "Made with " + manifest.describeSoftware() + ".");
  }

  public static Report of(Manifest manifest, TableReader reader) {
    StudyKind kind = manifest.settings().kind();
    Report report =
        new Report(
            switch (kind) {
              case COMPARISON -> "Model comparison, in sample";
              case BACKTEST ->
                  BacktestReport.isConditional(manifest.settings())
                      ? "Backtest, conditional on the regressors"
                      : "Backtest, out of sample";
              case MONTE_CARLO -> "Monte Carlo study";
              case BOOTSTRAP -> "Bootstrap, in sample";
            },
            manifest);
    switch (kind) {
      case COMPARISON -> new ComparisonReport(report, reader).write();
      case BACKTEST -> {
        BacktestReport.conditions(manifest.settings()).forEach(report::say);
        if (manifest.settings().backtest().baskets().isPresent()) {
          new BasketReport(report, reader).write();
        } else {
          new BacktestReport(report, reader).write();
        }
      }
      case MONTE_CARLO -> new MonteCarloReport(report, new Designs(report, reader), reader).write();
      case BOOTSTRAP -> new BootstrapReport(report, reader).write();
    }
    report.sayMeasures();
    return report;
  }

  /** Models that see more than the returns have a head start, which their names may not show. */
  private void sayMeasures() {
    manifest.settings().entries().stream()
        .filter(entry -> !entry.measure().equals(Measures.NONE))
        .collect(
            Collectors.groupingBy(
                ModelEntry::measure,
                TreeMap::new,
                Collectors.mapping(ModelEntry::name, Collectors.toList())))
        .forEach(
            (measure, models) ->
                say(
                    "Beside the returns, the measure '%s' is used by %s."
                        .formatted(measure, Names.list(models))));
  }

  Manifest manifest() {
    return manifest;
  }

  String colour(String model) {
    return Colours.ofModel(model, manifest.settings().contestants());
  }

  Scale scale() {
    return new Scale(manifest.subject().quantity(), manifest.subject().isPercent());
  }

  /** What one row of the data spans, such as "day" or "week". */
  String period() {
    return manifest.subject().frequency().period();
  }

  String periods() {
    return manifest.subject().frequency().periods();
  }

  void say(String paragraph) {
    page.say(paragraph);
  }

  void add(Table table) {
    tables.add(table);
    page.add(table);
  }

  /** One that grows with the study. Only LaTeX gets all its rows. */
  void addLong(Table table) {
    tables.add(table);
    page.add(table.firstRows(MOST_ROWS, "report.tex has them all"));
  }

  void add(Chart chart) {
    page.add(chart);
  }

  /** The answer and the tables. */
  public String toText() {
    return page.toText();
  }

  /** One page that needs no other file. */
  public String toHtml() {
    return HtmlPage.render(page);
  }

  /** The tables, each under its title as a comment. */
  public String toLatex() {
    return tables.stream()
        .filter(table -> !table.rows().isEmpty())
        .map(table -> Latex.comment(table.title()) + Latex.of(table))
        .collect(Collectors.joining("\n"));
  }
}
