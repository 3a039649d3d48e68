package org.vecgarch.study.internal.backtest;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.study.internal.table.Dated;
import org.vecgarch.study.internal.table.Day;

/**
 * Some models' rows, on the days that each of them has one.
 *
 * @param rows in the order of the models
 */
record Aligned<R extends Dated>(List<String> models, List<List<R>> rows) {
  static <R extends Dated> Aligned<R> of(List<String> models, List<R> all) {
    Map<String, List<R>> own = Groups.of(all, row -> row.key().model());
    Map<Day, Long> counts =
        all.stream()
            .filter(row -> models.contains(row.key().model()))
            .collect(Collectors.groupingBy(Dated::day, Collectors.counting()));
    Predicate<R> isShared = row -> counts.get(row.day()) == models.size();
    return new Aligned<>(
        models,
        models.stream()
            .map(model -> own.getOrDefault(model, List.of()).stream().filter(isShared).toList())
            .toList());
  }

  List<Integer> days() {
    return rows.stream().limit(1).flatMap(List::stream).map(row -> row.day().day()).toList();
  }

  /** One number of each row, for each model. */
  List<double[]> series(ToDoubleFunction<R> value) {
    return rows.stream().map(own -> own.stream().mapToDouble(value).toArray()).toList();
  }
}
