package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DifferenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.TaskRows;

/**
 * A Monte Carlo study's convergence and scores, in memory that does not grow with its replications.
 */
final class ScoreSummary implements Aggregation.Partial<ScoreSummary> {
  private static final long serialVersionUID = 1L;

  /** What an executor must know of the study. */
  record Plan(int designs, List<String> models, double level) implements Serializable {}

  /** One race. Its cell has no model. */
  private record Heat(Cell cell, Sample sample, Criterion criterion) implements Serializable {
    Cell of(String model) {
      return new Cell(cell.dimension(), cell.observations(), model, cell.design());
    }
  }

  private final Plan plan;
  private final HashMap<Heat, Race> races = new HashMap<>();
  private final LinkedHashMap<Cell, EnumMap<Status, Integer>> endings = new LinkedHashMap<>();

  private ScoreSummary(Plan plan) {
    this.plan = plan;
  }

  static ScoreSummary of(TaskRows rows, Plan plan) {
    ScoreSummary summary = new ScoreSummary(plan);
    rows.scan(
        FitRow.class,
        (row, task) ->
            summary.count(
                Cell.of(row.key(), task % plan.designs + 1), row.status(), row.isBest() ? 1 : 0));
    Round scores =
        summary
        .new Round(Criterion.LOG_LIKELIHOOD, Criterion.PORTFOLIO_VARIANCE, Criterion.PROXY_MSE);
    rows.scan(
        ScoreRow.class,
        (row, task) ->
            scores.enter(
                task,
                row.key(),
                row.sample(),
                row.criteria().logLikelihood(),
                row.criteria().portfolioVariance(),
                row.criteria().proxyMse()));
    scores.finish();
    Round losses =
        summary
        .new Round(
            Criterion.DIVERGENCE,
            Criterion.FROBENIUS,
            Criterion.CORRELATION_ERROR,
            Criterion.VAR_COVERAGE);
    rows.scan(
        TruthLossRow.class,
        (row, task) ->
            losses.enter(
                task,
                row.key(),
                row.sample(),
                row.divergence(),
                row.frobenius(),
                row.correlationError(),
                row.varCoverage()));
    losses.finish();
    return summary;
  }

  private void count(Cell cell, Status status, int fits) {
    endings
        .computeIfAbsent(cell, unused -> new EnumMap<>(Status.class))
        .merge(status, fits, Integer::sum);
  }

  @Override
  public ScoreSummary merge(ScoreSummary later) {
    later.races.forEach((heat, race) -> races.merge(heat, race, Race::merge));
    later.endings.forEach(
        (cell, counts) -> counts.forEach((status, fits) -> count(cell, status, fits)));
    return this;
  }

  void write(int replications, Consumer<Record> out) {
    writeConvergence(replications, out);
    for (Heat heat :
        races.keySet().stream()
            .sorted(
                Comparator.<Heat>comparingInt(one -> one.cell.design())
                    .thenComparing(Heat::sample)
                    .thenComparing(Heat::criterion))
            .toList()) {
      Race race = races.get(heat);
      for (int m = 0; m < plan.models.size(); m++) {
        Cell cell = heat.of(plan.models.get(m));
        out.accept(
            new ScoreSummaryRow(
                cell,
                heat.sample,
                heat.criterion.label(),
                race.values(m).count(),
                race.values(m).mean(),
                race.values(m).standardError(),
                race.winRate(m, replications),
                race.winRateError(m, replications)));
        for (int rival = 0; rival < plan.models.size(); rival++) {
          if (rival != m) {
            Moments lead = race.differences(m, rival);
            out.accept(
                new DifferenceRow(
                    cell,
                    plan.models.get(rival),
                    heat.sample,
                    heat.criterion.label(),
                    lead.count(),
                    m > rival ? lead.mean() : 0 - lead.mean(),
                    lead.standardError()));
          }
        }
      }
    }
  }

  /** A replication without a best fit is one in which every start failed. */
  private void writeConvergence(int replications, Consumer<Record> out) {
    endings.forEach(
        (cell, count) -> {
          int converged = count.getOrDefault(Status.CONVERGED, 0);
          int unconverged = count.getOrDefault(Status.NOT_CONVERGED, 0);
          double rate = (double) converged / replications;
          out.accept(
              new ConvergenceRow(
                  cell,
                  replications,
                  converged,
                  unconverged,
                  replications - converged - unconverged,
                  rate,
                  Moments.shareError(rate, replications)));
        });
  }

  /** Gathers the rows that the models have of one task and sample, which come together. */
  private final class Round {
    private final Criterion[] criteria;
    private final double[][] values;
    private Optional<Heat> heat = Optional.empty();
    private int task;

    Round(Criterion... criteria) {
      this.criteria = criteria;
      values = new double[criteria.length][];
    }

    void enter(int own, Key key, Sample sample, double... numbers) {
      if (heat.isEmpty() || own != task || sample != heat.get().sample) {
        finish();
        task = own;
        heat =
            Optional.of(
                new Heat(Cell.of(key.withModel(""), own % plan.designs + 1), sample, criteria[0]));
        Arrays.setAll(values, k -> Vectors.filled(plan.models.size(), Double.NaN));
      }
      int model = plan.models.indexOf(key.model());
      for (int k = 0; k < criteria.length; k++) {
        values[k][model] = numbers[k];
      }
    }

    void finish() {
      for (int k = 0; k < criteria.length && heat.isPresent(); k++) {
        Criterion criterion = criteria[k];
        races
            .computeIfAbsent(
                new Heat(heat.get().cell, heat.get().sample, criterion),
                any -> new Race(plan.models.size()))
            .add(values[k], value -> criterion.merit(value, plan.level));
      }
    }
  }
}
