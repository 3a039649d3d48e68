package org.vecgarch.study.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Streams the rows of finished tables. */
public interface TableReader {
  /** Does nothing if the study has no such table. */
  <R extends Record> void forEach(Class<R> type, Consumer<R> action);

  default <R extends Record> List<R> list(Class<R> type, Predicate<R> filter) {
    List<R> rows = new ArrayList<>();
    forEach(
        type,
        row -> {
          if (filter.test(row)) {
            rows.add(row);
          }
        });
    return rows;
  }

  default <R extends Record> List<R> list(Class<R> type) {
    return list(type, row -> true);
  }

  static String name(Class<? extends Record> type) {
    return type.getAnnotation(Stored.class).value();
  }
}
