package org.vecgarch.study.internal.montecarlo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.forecast.Simulator;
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
  /** One model's run, beside the truth's. */
  private record Run(Model model, Filtered.Cursor cursor, Recursion truth) {}

  private final Settings settings;
  private final Key key;
  private final Simulator.Sample simulation;
  private final Map<String, Run> runs = new LinkedHashMap<>();

  Scoring(Settings settings, Key key, Simulator.Sample simulation, Map<String, Model> fitted) {
    this.settings = settings;
    this.key = key;
    this.simulation = simulation;
    fitted.forEach(
        (name, model) ->
            runs.put(
                name,
                new Run(
                    model,
                    new Filtered.Cursor(model, simulation.returns(), 0),
                    simulation.first().copy())));
  }

  void write(Consumer<Record> out) {
    write(Sample.IN, 0, key.observations(), out);
    write(Sample.OUT, key.observations(), simulation.returns().days(), out);
  }

  private void write(Sample sample, int from, int to, Consumer<Record> out) {
    List<Contest.Entrant> entrants = new ArrayList<>();
    Map<String, Criteria> criteria = new HashMap<>();
    runs.forEach(
        (name, run) -> {
          double[] sums = new double[2];
          criteria.put(
              name,
              run.cursor.advance(
                  to,
                  days -> {
                    int first = days.day(0).day() - 1;
                    CovariancePath truth =
                        CovariancePath.follow(
                            run.truth,
                            Matrices.rows(simulation.shocks(), first, first + days.path().days()));
                    sums[0] += Vectors.sum(Losses.divergence(truth, days.path()));
                    sums[1] += Vectors.sum(Losses.frobenius(truth, days.path()));
                    if (Contest.isHeld(key.dimension())) {
                      entrants.add(new Contest.Entrant(key.withModel(name), days.path()));
                    }
                  }));
          out.accept(
              new TruthLossRow(
                  key.withModel(name), sample, sums[0] / (to - from), sums[1] / (to - from)));
        });
    Contest.WinRates wins = new Contest.WinRates();
    Contest.run(
        simulation.returns().rows(from, to),
        entrants,
        settings.fit().seed(),
        0,
        settings.monteCarlo().portfolios(),
        wins);
    runs.forEach(
        (name, run) ->
            out.accept(
                new ScoreRow(
                    key.withModel(name),
                    sample,
                    criteria.get(name),
                    wins.of(name),
                    run.model.freeParameters())));
    settings.models().stream()
        .filter(name -> !runs.containsKey(name))
        .forEach(
            name ->
                out.accept(
                    new ScoreRow(key.withModel(name), sample, Criteria.MISSING, Double.NaN, null)));
  }
}
