package org.vecgarch.study.internal;

import org.vecgarch.study.internal.backtest.Backtest;
import org.vecgarch.study.internal.bootstrap.Bootstrap;
import org.vecgarch.study.internal.comparison.Comparison;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.montecarlo.MonteCarlo;
import org.vecgarch.study.internal.task.Edition;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/** The study that a configuration asks for. */
public final class Studies {
  private Studies() {}

  /** Builds a study, refusing inputs that it cannot run on. */
  public static Study of(StudyInputs inputs) {
    Settings settings = inputs.settings();
    Study study =
        switch (settings.kind()) {
          case COMPARISON -> new Comparison(inputs, settings);
          case BACKTEST -> new Backtest(inputs, settings);
          case MONTE_CARLO -> new MonteCarlo(inputs, settings);
          case BOOTSTRAP -> new Bootstrap(inputs, settings);
        };
    return inputs.lineage().edition() == 1
        ? study
        : new Edition(study, inputs.lineage(), Studies::of);
  }
}
