package org.vecgarch.study;

import java.util.List;
import java.util.Set;
import org.vecgarch.study.backtest.Backtest;
import org.vecgarch.study.comparison.Comparison;
import org.vecgarch.study.config.Settings;
import org.vecgarch.study.montecarlo.MonteCarlo;

/** An experiment as stages of tasks. */
public interface Study {
  /** The kinds of study. */
  enum Kind {
    COMPARISON,
    BACKTEST,
    MONTE_CARLO
  }

  /** A size of fit that the study makes. */
  record Size(String model, int dimension, int days) {}

  /** Builds a study, refusing inputs that it cannot run on. */
  static Study of(StudyInputs inputs) {
    Settings settings = inputs.settings();
    return switch (settings.kind()) {
      case COMPARISON -> new Comparison(inputs, settings);
      case BACKTEST -> new Backtest(inputs, settings);
      case MONTE_CARLO -> new MonteCarlo(inputs, settings);
    };
  }

  List<Stage> stages();

  /** The columns that would be null throughout a table of this study, and are left out of it. */
  Set<String> unusedColumns(Class<? extends Record> table);

  /** The largest fit of each model. */
  List<Size> largestFits();

  default List<Class<? extends Record>> tables() {
    return stages().stream()
        .<Class<? extends Record>>flatMap(stage -> stage.tables().stream())
        .distinct()
        .toList();
  }
}
