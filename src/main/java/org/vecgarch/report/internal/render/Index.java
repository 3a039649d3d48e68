package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;

/**
 * The labels along one axis of a table or an array.
 *
 * @param lines for days, the lines of the user's table that they were read from, if that is known
 */
public record Index(String name, List<?> labels, List<Integer> lines) {
  public static Index of(String name, List<?> labels) {
    return new Index(name, labels, List.of());
  }

  public static Index assets(List<String> names) {
    return of("asset", names);
  }

  public static Index days(Panel panel) {
    return days(panel, IntStream.range(0, panel.days()).boxed().toList());
  }

  /** Some rows of a panel: their times, their dates, or else their numbers from 1. */
  public static Index days(Panel panel, List<Integer> rows) {
    List<Integer> lines =
        panel.lines().isEmpty() ? List.of() : rows.stream().map(panel.lines()::get).toList();
    if (panel.date(0).isEmpty()) {
      return new Index("day", rows.stream().map(t -> t + 1).toList(), lines);
    }
    Function<Integer, Optional<?>> label = panel.time(0).isPresent() ? panel::time : panel::date;
    return new Index("date", rows.stream().map(t -> label.apply(t).orElseThrow()).toList(), lines);
  }

  public int size() {
    return labels.size();
  }
}
