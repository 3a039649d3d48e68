package org.vecgarch.report.internal.study;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.render.Units;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.TableReader;

/**
 * A finished study for people: its data, the answer in words, a leaderboard with its chart, then
 * the detail.
 */
public final class Report implements TableReader {
  private static final int MOST_ROWS = 60;

  private final Manifest manifest;
  private final Settings settings;
  private final TableReader tables;
  private final Page page;

  private Report(Manifest manifest, TableReader tables) {
    this.manifest = manifest;
    this.tables = tables;
    settings = manifest.settings();
    String title =
        switch (settings.kind()) {
          case COMPARISON -> "Model comparison, in sample";
          case BACKTEST ->
              BacktestReport.isConditional(settings)
                  ? "Backtest, conditional on the regressors"
                  : "Backtest, out of sample";
          case MONTE_CARLO -> "Monte Carlo study";
          case BOOTSTRAP -> "Bootstrap, in sample";
        };
    page =
        new Page(title, manifest.subject().describe().map(data -> "Data: " + data + ".").orElse(""))
            .madeWith(manifest.describeSoftware());
  }

  public static Page of(Manifest manifest, TableReader tables) {
    Report report = new Report(manifest, tables);
    switch (report.settings.kind()) {
      case COMPARISON -> new ComparisonReport(report).write();
      case BACKTEST -> {
        BacktestReport.sayConditions(report);
        if (report.settings.backtest().baskets().isPresent()) {
          new BasketReport(report).write();
        } else {
          new BacktestReport(report).write();
        }
      }
      case MONTE_CARLO -> new MonteCarloReport(report, new Designs(report)).write();
      case BOOTSTRAP -> new BootstrapReport(report).write();
    }
    report.sayMeasures();
    return report.page;
  }

  /** Models that see more than the returns have a head start, which their names may not show. */
  private void sayMeasures() {
    Map<String, List<ModelEntry>> users =
        new TreeMap<>(Groups.of(settings.entries(), ModelEntry::measure));
    users.remove(Measures.NONE);
    users.forEach(
        (measure, models) ->
            say(
                "Beside the returns, the measure '%s' is used by %s.",
                measure, Names.list(models.stream().map(ModelEntry::name).toList())));
  }

  @Override
  public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
    tables.forEach(type, action);
  }

  Settings settings() {
    return settings;
  }

  String colour(String model) {
    return Colours.ofModel(model, settings.contestants());
  }

  Units units() {
    return new Units(manifest.subject().quantity(), manifest.subject().isPercent());
  }

  /** What one row of the data spans, such as "day" or "week". */
  String period() {
    return manifest.subject().frequency().period();
  }

  String periods() {
    return manifest.subject().frequency().periods();
  }

  void say(String sentences) {
    page.say(sentences);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  void say(String format, Object... values) {
    page.say(format.formatted(values));
  }

  void add(Page.Block block) {
    page.add(block);
  }

  /** One that grows with the study. Only LaTeX gets all its rows. */
  void addLong(Table<?> table) {
    page.add(table.atMost(MOST_ROWS, "report.tex has them all"));
  }
}
