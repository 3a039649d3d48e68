package org.vecgarch.study.internal;

import com.typesafe.config.Config;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vecgarch.data.Note;
import org.vecgarch.data.Source;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.study.internal.backtest.Backtest;
import org.vecgarch.study.internal.bootstrap.Bootstrap;
import org.vecgarch.study.internal.comparison.Comparison;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.function.Rehearsal;
import org.vecgarch.study.internal.montecarlo.MonteCarlo;
import org.vecgarch.study.internal.task.Edition;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/** The study that a configuration asks for. */
public final class Studies {
  private Studies() {}

  /** Reads a study's inputs, and tries each of its functions. */
  public static StudyInputs load(
      Config config, Function<String, Source> open, Consumer<Note> notes) {
    StudyInputs inputs = StudyInputs.load(config, open, notes);
    Settings settings = inputs.settings();
    if (!inputs.functions().isEmpty()) {
      Study study = of(inputs);
      if (study instanceof MonteCarlo simulation) {
        simulation.rehearseTruths();
      }
      Supplier<Rehearsal> rehearsal = new Lazy<>(() -> new Rehearsal(study.sample()));
      settings.entries().stream()
          .flatMap(entry -> entry.function().stream())
          .forEach(entry -> rehearsal.get().model(inputs.function(entry)));
      settings.losses().forEach(entry -> rehearsal.get().loss(inputs.function(entry)));
    }
    return inputs;
  }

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
