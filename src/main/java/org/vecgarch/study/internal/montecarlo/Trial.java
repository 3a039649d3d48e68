package org.vecgarch.study.internal.montecarlo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.function.FunctionFailure;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Keyed;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

/**
 * One replication of one design.
 *
 * @param inherited the rows that some of its models had before the study grew, which they keep but
 *     for their share of the contest
 */
record Trial(
    Replication study, Grid.Design design, Drawing truth, Key key, List<Record> inherited) {
  private Settings settings() {
    return study.settings();
  }

  private <R extends Record> Stream<R> inherited(String model, Class<R> type) {
    return inherited.stream()
        .filter(row -> type.isInstance(row) && ((Keyed) row).key().model().equals(model))
        .map(type::cast);
  }

  private boolean isNew(String model) {
    return inherited(model, FitRow.class).findAny().isEmpty();
  }

  void write(Consumer<Record> out) {
    boolean works = settings().models().stream().anyMatch(this::isNew);
    Optional<Simulator.Sample> simulation = Optional.empty();
    RuntimeException failure = new ArithmeticException("the truth's simulation exploded");
    try {
      simulation =
          Optional.of(truth)
              .filter(any -> works)
              .map(own -> own.draw(key, settings(), study.inputs().regressors()));
    } catch (ArithmeticException | InputException e) {
      failure =
          e instanceof FunctionFailure
              ? new ArithmeticException("the truth failed: " + e.getMessage())
              : failure;
    }
    Optional<Panel> returns = simulation.map(Simulator.Sample::returns);
    Map<String, Model> fitted = new LinkedHashMap<>();
    for (String model : settings().models()) {
      inherited(model, Record.class)
          .filter(row -> !(row instanceof ScoreRow || row instanceof TruthLossRow))
          .forEach(out);
      if (returns.isPresent()) {
        (isNew(model) ? fit(key.withModel(model), returns.get(), out) : rival(model, returns.get()))
            .ifPresent(own -> fitted.put(model, own));
      } else if (isNew(model)) {
        out.accept(
            FitRow.of(
                key.withModel(model),
                Attempt.failed(
                    settings().entry(model).estimator(),
                    settings().fit(),
                    failure,
                    System.nanoTime())));
      }
    }
    Optional<Scoring> scoring =
        simulation.map(
            own ->
                new Scoring(
                    this,
                    own,
                    fitted,
                    row -> {
                      if (isNew(((Keyed) row).key().model())) {
                        out.accept(row);
                      }
                    }));
    for (Sample sample : Sample.values()) {
      Map<String, Scoring.Score> scores = scoring.map(own -> own.next(sample)).orElse(Map.of());
      for (String model : settings().models()) {
        Optional<Scoring.Score> score = Optional.ofNullable(scores.get(model));
        inherited(model, ScoreRow.class)
            .filter(row -> row.sample() == sample)
            .map(row -> score.map(own -> row.withWinRate(own.criteria().winRate())).orElse(row))
            .forEach(out);
        inherited(model, TruthLossRow.class).filter(row -> row.sample() == sample).forEach(out);
        if (simulation.isPresent() && isNew(model)) {
          out.accept(
              score
                  .map(Scoring.Score::criteria)
                  .orElseGet(() -> ScoreRow.missing(key.withModel(model), sample)));
          score.map(Scoring.Score::losses).ifPresent(out);
        }
      }
    }
  }

  private Optional<Model> fit(Key own, Panel returns, Consumer<Record> out) {
    Panel training = returns.rows(0, key.observations());
    Optional<Fit> best = study.fitting().fit(own, returns, training.days(), out);
    if (best.isEmpty()) {
      return Optional.empty();
    }
    Fit fit = best.get();
    if (study.wantsParameters(own.model(), design)) {
      study.fitting().parameters(own, fit, training, Optional.of(truth.model()), out);
    }
    if (settings().monteCarlo().tests()) {
      Rejections.writeTests(
          own,
          new Analysis(fit, training, settings().entry(own.model()).options(), "", List.of()),
          out);
    }
    new Refits(this, training).write(own, fit, out);
    return Optional.of(fit.model());
  }

  /**
   * An earlier model for the contest with the new ones. It is fitted again if its parameters were
   * not kept.
   */
  private Optional<Model> rival(String model, Panel returns) {
    Panel training = returns.rows(0, key.observations());
    return inherited(model, FitRow.class)
        .filter(row -> row.isBest() && study.holdsContest(design))
        .findFirst()
        .flatMap(
            best ->
                StoredFit.restore(
                        settings().entry(model),
                        inherited(model, ParameterRow.class).toList(),
                        training,
                        best.logLikelihood())
                    .or(
                        () ->
                            study
                                .fitting()
                                .fit(key.withModel(model), returns, training.days(), row -> {})
                                .map(Fit::model)));
  }
}
