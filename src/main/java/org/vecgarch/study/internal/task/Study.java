package org.vecgarch.study.internal.task;

import java.util.List;
import java.util.Set;
import org.vecgarch.data.Panel;

/** An experiment as stages of tasks. */
public interface Study {
  /** A size of fit that the study makes. */
  record Size(String model, int dimension, int days) {}

  List<Stage> stages();

  /** The columns that would be null throughout a table of this study, and are left out of it. */
  Set<String> unusedColumns(Class<? extends Record> table);

  /** A column that no component of a row names: a {@link Stage.Label}, or a key of its map. */
  record Column(String name, Class<?> type) {}

  /** The columns that end a table of this study. */
  default List<Column> furtherColumns(Class<? extends Record> table) {
    return List.of();
  }

  /** Returns of the size that its first fit gets, on which users' functions are tried. */
  Panel sample();

  /** The largest fit of each model. */
  List<Size> largestFits();

  /** The stages of its earlier editions whose rows it reuses. */
  default List<Stage> inherited() {
    return List.of();
  }

  /** What users get. Each table comes from one stage. */
  default List<Output> tables() {
    return stages().stream()
        .flatMap(stage -> stage.outputs().stream())
        .filter(Output::isTable)
        .toList();
  }
}
