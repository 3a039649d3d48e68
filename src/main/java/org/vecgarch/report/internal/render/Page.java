package org.vecgarch.report.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a report says: its subject, the answer in words, then tables and charts in the order given.
 */
public final class Page {
  /** A table or a chart. */
  sealed interface Block permits Table, Chart {
    String title();

    String note();
  }

  final String title;
  final String subject;
  final String footer;
  final List<String> answer = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();

  public Page(String title, String subject, String footer) {
    this.title = title;
    this.subject = subject;
    this.footer = footer;
  }

  public void say(String paragraph) {
    answer.add(paragraph);
  }

  public void add(Table table) {
    if (!table.rows().isEmpty()) {
      blocks.add(table);
    }
  }

  public void add(Chart chart) {
    if (chart.views().stream()
        .flatMap(view -> view.lines().stream())
        .anyMatch(line -> !line.points().isEmpty())) {
      blocks.add(chart);
    }
  }

  /** The words and the tables. */
  public String toText() {
    return Stream.concat(
            Stream.of((subject.isEmpty() ? "" : subject + "\n") + String.join("\n", answer) + "\n"),
            blocks.stream()
                .filter(Table.class::isInstance)
                .map(Table.class::cast)
                .map(Table::toText))
        .collect(Collectors.joining("\n"));
  }
}
