package org.vecgarch.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vecgarch.study.Manifest;
import org.vecgarch.study.Study;
import org.vecgarch.study.table.TableReader;

/** A finished study for people: the answer in words, then tables, then charts. */
public final class Report {
  private final String title;
  private final Manifest manifest;
  private final List<String> answer = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();

  private Report(String title, Manifest manifest) {
    this.title = title;
    this.manifest = manifest;
  }

  public static Report of(Manifest manifest, TableReader reader) {
    Study.Kind kind = manifest.settings().kind();
    Report report =
        new Report(
            switch (kind) {
              case COMPARISON -> "Model comparison, in sample";
              case BACKTEST -> "Backtest, out of sample";
              case MONTE_CARLO -> "Monte Carlo study";
            },
            manifest);
    switch (kind) {
      case COMPARISON -> new ComparisonReport(report, reader).write();
      case BACKTEST -> new BacktestReport(report, reader).write();
      case MONTE_CARLO -> new MonteCarloReport(report, reader).write();
    }
    return report;
  }

  Manifest manifest() {
    return manifest;
  }

  /** What one row of the data spans, such as "day" or "week". */
  String period() {
    return manifest.frequency().period();
  }

  String periods() {
    return manifest.frequency().periods();
  }

  void say(String paragraph) {
    answer.add(paragraph);
  }

  void add(Table table) {
    if (!table.rows().isEmpty()) {
      tables.add(table);
    }
  }

  void add(Chart chart) {
    if (chart.lines().stream().anyMatch(line -> !line.points().isEmpty())) {
      charts.add(chart);
    }
  }

  /** The answer and the tables. */
  public String toText() {
    return Stream.concat(
            Stream.of(String.join("\n", answer) + "\n"), tables.stream().map(Table::toText))
        .collect(Collectors.joining("\n"));
  }

  /** One page that needs no other file. */
  public String toHtml() {
    return HtmlPage.render(
        title,
        answer,
        tables,
        charts,
        manifest.describeData().map(data -> "Data: " + data + ". ").orElse("")
            + "Made with "
            + manifest.describeSoftware()
            + ".");
  }
}
