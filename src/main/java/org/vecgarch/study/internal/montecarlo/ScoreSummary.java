package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.table.Keyed;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.DifferenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Tally;
import org.vecgarch.study.internal.task.TaskRows;

/**
 * A Monte Carlo study's convergence and scores, in memory that does not grow with its replications.
 */
record ScoreSummary(Plan plan, Tally<Event, Standings> events, Tally<Cell, int[]> endings)
    implements Aggregation.Partial<ScoreSummary> {
  private static final List<String> OF_SCORES =
      List.of("log_likelihood", "portfolio_variance", "proxy_mse");
  private static final List<String> OF_TRUTH =
      List.of(
          "divergence", "frobenius", "correlation_error", "var_coverage", "connectedness_error");

  /** What an executor must know of the study. {@code further} are its other losses. */
  record Plan(
      int designs, List<String> models, List<String> further, double level, boolean connectedness)
      implements Serializable {
    List<String> ofTruth() {
      return OF_TRUTH.subList(0, OF_TRUTH.size() - (connectedness ? 0 : 1));
    }

    List<String> criteria() {
      return Stream.of(OF_SCORES, ofTruth(), further).flatMap(List::stream).toList();
    }

    /** Higher for the better of two values. The best coverage is the nearest to the level. */
    double merit(String criterion, double value) {
      return switch (criterion) {
        case "log_likelihood" -> value;
        case "var_coverage" -> -Math.abs(value - level);
        default -> -value;
      };
    }
  }

  /** What the models are compared by, in one design. Its cell has no model. */
  record Event(Cell cell, Sample sample, String criterion) implements Serializable {}

  static ScoreSummary of(TaskRows rows, Plan plan) {
    ScoreSummary summary =
        new ScoreSummary(plan, new Tally<>(Standings::merge), new Tally<>(ParameterSummary::added));
    rows.scan(
        FitRow.class,
        (row, task) -> {
          // The best fits that converged, and those that did not.
          int[] count =
              summary.endings.at(Cell.of(row.key(), task % plan.designs + 1), () -> new int[2]);
          count[0] += row.isBest() && row.status() == Status.CONVERGED ? 1 : 0;
          count[1] += row.isBest() && row.status() == Status.NOT_CONVERGED ? 1 : 0;
        });
    summary.enter(
        rows,
        ScoreRow.class,
        ScoreRow::sample,
        Stream.concat(OF_SCORES.stream(), plan.further.stream()).toList(),
        row -> scores(row.criteria(), plan.further));
    summary.enter(
        rows,
        TruthLossRow.class,
        TruthLossRow::sample,
        plan.ofTruth(),
        row ->
            new double[] {
              row.divergence(),
              row.frobenius(),
              row.correlationError(),
              row.varCoverage(),
              row.connectednessError()
            });
    return summary;
  }

  private static double[] scores(Criteria own, List<String> further) {
    return Vectors.concatenate(
        new double[] {own.logLikelihood(), own.portfolioVariance(), own.proxyMse()},
        further.stream().mapToDouble(own::mean).toArray());
  }

  /** The rows that the models have of one task and sample come together. */
  private <R extends Record & Keyed> void enter(
      TaskRows rows,
      Class<R> type,
      Function<R, Sample> sample,
      List<String> criteria,
      Function<R, double[]> values) {
    rows.scanRuns(
        type,
        sample,
        (round, task) -> {
          DMatrixRMaj numbers = new DMatrixRMaj(plan.models.size(), criteria.size());
          numbers.fill(Double.NaN);
          round.forEach(
              row ->
                  System.arraycopy(
                      values.apply(row),
                      0,
                      numbers.data,
                      plan.models.indexOf(row.key().model()) * numbers.numCols,
                      numbers.numCols));
          Cell cell = Cell.of(round.get(0).key().withModel(""), task % plan.designs + 1);
          for (String criterion : criteria) {
            events
                .at(
                    new Event(cell, sample.apply(round.get(0)), criterion),
                    () -> new Standings(numbers.numRows))
                .add(
                    Matrices.column(numbers, criteria.indexOf(criterion)),
                    value -> plan.merit(criterion, value));
          }
        });
  }

  @Override
  public ScoreSummary merge(ScoreSummary later) {
    events.merge(later.events);
    endings.merge(later.endings);
    return this;
  }

  void write(int replications, Consumer<Record> out) {
    // A replication without a best fit is one in which every start failed.
    endings
        .values()
        .forEach(
            (cell, count) -> {
              int converged = count[0];
              int unconverged = count[1];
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
    List<String> criteria = plan.criteria();
    events.values().keySet().stream()
        .sorted(
            Comparator.<Event>comparingInt(one -> one.cell.design())
                .thenComparing(Event::sample)
                .thenComparingInt(one -> criteria.indexOf(one.criterion)))
        .forEach(event -> write(event, events.values().get(event), replications, out));
  }

  private void write(Event event, Standings all, int replications, Consumer<Record> out) {
    for (int m = 0; m < plan.models.size(); m++) {
      Cell cell =
          new Cell(
              event.cell.dimension(),
              event.cell.observations(),
              plan.models.get(m),
              event.cell.design());
      Moments own = all.values(m);
      out.accept(
          new ScoreSummaryRow(
              cell,
              event.sample,
              event.criterion,
              own.count(),
              own.mean(),
              own.standardError(),
              all.winRate(m, replications),
              all.winRateError(m, replications)));
      for (int rival = 0; rival < plan.models.size(); rival++) {
        if (rival != m) {
          Moments lead = all.differences(m, rival);
          out.accept(
              new DifferenceRow(
                  cell,
                  plan.models.get(rival),
                  event.sample,
                  event.criterion,
                  lead.count(),
                  m > rival ? lead.mean() : 0 - lead.mean(),
                  lead.standardError()));
        }
      }
    }
  }
}
