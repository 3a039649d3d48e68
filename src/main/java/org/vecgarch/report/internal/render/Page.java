package org.vecgarch.report.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Release;

/**
 * What people read: a subject, the answer in words, and then tables, charts and remarks in the
 * order given.
 */
public final class Page {
  /** A table, a chart, a picture or a remark. */
  public sealed interface Block permits Table, Chart, Picture, Remark {
    String title();

    String note();

    boolean isEmpty();
  }

  /** A sentence between the tables. */
  record Remark(String title, String note) implements Block {
    @Override
    public boolean isEmpty() {
      return note.isEmpty();
    }
  }

  final String title;
  final String subject;
  final List<String> answer = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();
  String software = "vecgarch " + Release.version();

  public Page(String title, String subject) {
    this.title = title;
    this.subject = subject;
  }

  public static Page of(Block... blocks) {
    return new Page("", "").add(blocks);
  }

  public Page madeWith(String other) {
    software = other;
    return this;
  }

  /** Adds to the answer, unless there is nothing to say. */
  public Page say(Object paragraph) {
    if (!paragraph.toString().isEmpty()) {
      answer.add(paragraph.toString());
    }
    return this;
  }

  /** Leaves out those that are empty. */
  public Page add(Block... more) {
    Stream.of(more).filter(block -> !block.isEmpty()).forEach(blocks::add);
    return this;
  }

  /** Also one without rows. */
  Page keep(Table<?> table) {
    blocks.add(table);
    return this;
  }

  /** Some remarks under one heading. */
  public Page remarks(String heading, List<?> texts) {
    IntStream.range(0, texts.size())
        .forEach(k -> add(new Remark(k == 0 ? heading : "", texts.get(k).toString())));
    return this;
  }

  public Page remark(String text) {
    return add(new Remark("", text));
  }
}
