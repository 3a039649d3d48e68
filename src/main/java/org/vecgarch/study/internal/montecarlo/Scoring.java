package org.vecgarch.study.internal.montecarlo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomDataGenerator;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.Filtered;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;

/** Scores one replication's fits on the days that they were fitted to, then on the fresh ones. */
final class Scoring {
  /** One model's rows for one of those samples. */
  record Score(ScoreRow criteria, TruthLossRow losses) {}

  /** One model's run, beside the truth's. */
  private record Run(
      Key key, Model model, Filtered.Cursor cursor, Recursion truth, TrueCoverage coverage) {}

  private final Settings settings;
  private final Key key;
  private final Refits refits;
  private final Simulator.Sample simulation;
  private final List<Run> runs = new ArrayList<>();

  Scoring(
      Trial trial, Simulator.Sample simulation, Map<String, Model> fitted, Consumer<Record> out) {
    settings = trial.study().settings();
    key = trial.key();
    this.simulation = simulation;
    refits = new Refits(trial, simulation.returns().rows(0, key.observations()));
    fitted.forEach(
        (name, model) ->
            runs.add(
                new Run(
                    key.withModel(name),
                    model,
                    trial
                        .study()
                        .fitting()
                        .cursor(key.withModel(name), model, simulation.returns(), 0, out),
                    simulation.first().copy(),
                    new TrueCoverage(
                        key.replication(),
                        model.law(),
                        settings.monteCarlo().level(),
                        trial.truth().margin(),
                        () ->
                            RandomDataGenerator.of(
                                Digest.random(
                                    settings.fit().seed(), "coverage/" + key.replication()))))));
  }

  /** By model. The sample of the fit must come first. */
  Map<String, Score> next(Sample sample) {
    int from = sample == Sample.IN ? 0 : key.observations();
    int to = sample == Sample.IN ? key.observations() : simulation.returns().days();
    List<Contest.Entrant> entrants = new ArrayList<>();
    List<Score> scores = runs.stream().map(run -> score(run, sample, to, entrants)).toList();
    Contest.WinRates wins = new Contest.WinRates();
    Contest.run(
        simulation.returns().rows(from, to),
        entrants,
        settings.fit().seed(),
        0,
        settings.monteCarlo().portfolios(),
        wins);
    Map<String, Score> byModel = new LinkedHashMap<>();
    for (Score score : scores) {
      String model = score.criteria.key().model();
      byModel.put(model, new Score(score.criteria.withWinRate(wins.of(model)), score.losses));
    }
    return byModel;
  }

  private Score score(Run run, Sample sample, int to, List<Contest.Entrant> entrants) {
    double[] sums = new double[3];
    Moments coverage = new Moments();
    Criteria criteria =
        run.cursor.advance(
            to,
            days -> {
              int first = days.day(0).day() - 1;
              DMatrixRMaj shocks =
                  Matrices.rows(simulation.shocks(), first, first + days.path().days());
              CovariancePath truth = new Filter(run.truth, shocks).path();
              sums[0] +=
                  Double.isNaN(truth.get(0, 0, 0))
                      ? Double.NaN
                      : Vectors.sum(Losses.divergence(truth, days.path()));
              sums[1] +=
                  Double.isNaN(sums[0])
                      ? Double.NaN
                      : Vectors.sum(Losses.frobenius(truth, days.path()));
              sums[2] += Vectors.sum(Losses.correlationError(truth, days.path()));
              run.coverage.add(days, truth, shocks, coverage);
              if (Contest.isHeld(key.dimension())) {
                entrants.add(new Contest.Entrant(run.key, days.path()));
              }
            });
    int days = criteria.days();
    return new Score(
        new ScoreRow(run.key, sample, criteria, Double.NaN, run.model.freeParameters()),
        new TruthLossRow(
            run.key,
            sample,
            sums[0] / days,
            sums[1] / days,
            sums[2] / days,
            coverage.mean(),
            sample == Sample.IN ? refits.error(run.model) : Double.NaN));
  }
}
