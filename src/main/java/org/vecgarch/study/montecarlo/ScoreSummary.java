package org.vecgarch.study.montecarlo;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.evaluate.Moments;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.MonteCarloRows.Cell;
import org.vecgarch.study.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.table.Rows.FitRow;
import org.vecgarch.study.table.Rows.Sample;
import org.vecgarch.study.table.Rows.ScoreRow;
import org.vecgarch.study.table.Rows.Status;
import org.vecgarch.study.table.TableReader;

/** A Monte Carlo study's convergence and win rates, in memory that does not grow with its size. */
final class ScoreSummary {
  private record Slot(Cell cell, Sample sample, String criterion) {}

  /** One replication's contest by one criterion. */
  private record Round(Key replication, Sample sample) {}

  private final Map<Slot, Moments> values = new LinkedHashMap<>();
  private final Map<Slot, Integer> wins = new HashMap<>();

  private ScoreSummary() {}

  static void write(TableReader rows, int replications, Consumer<Record> out) {
    writeConvergence(rows, replications, out);
    ScoreSummary summary = new ScoreSummary();
    List<Race> races =
        List.of(
            summary.new Race("log_likelihood", 1),
            summary.new Race("portfolio_variance", -1),
            summary.new Race("proxy_mse", -1),
            summary.new Race("divergence", -1),
            summary.new Race("frobenius", -1));
    rows.forEach(
        ScoreRow.class,
        row -> {
          races.get(0).enter(row.key(), row.sample(), row.criteria().logLikelihood());
          races.get(1).enter(row.key(), row.sample(), row.criteria().portfolioVariance());
          races.get(2).enter(row.key(), row.sample(), row.criteria().proxyMse());
        });
    rows.forEach(
        TruthLossRow.class,
        row -> {
          races.get(3).enter(row.key(), row.sample(), row.divergence());
          races.get(4).enter(row.key(), row.sample(), row.frobenius());
        });
    races.forEach(Race::finish);
    summary.values.forEach(
        (slot, moments) -> {
          double rate = (double) summary.wins.getOrDefault(slot, 0) / replications;
          out.accept(
              new ScoreSummaryRow(
                  slot.cell,
                  slot.sample,
                  slot.criterion,
                  moments.count(),
                  moments.mean(),
                  moments.standardError(),
                  rate,
                  error(rate, replications)));
        });
  }

  private static double error(double rate, int count) {
    return Math.sqrt(rate * (1 - rate) / count);
  }

  /** A replication without a best fit is one in which every start failed. */
  private static void writeConvergence(TableReader rows, int replications, Consumer<Record> out) {
    Map<Cell, Map<Status, Integer>> counts = new LinkedHashMap<>();
    rows.forEach(
        FitRow.class,
        row ->
            counts
                .computeIfAbsent(Cell.of(row.key()), cell -> new EnumMap<>(Status.class))
                .merge(row.status(), row.isBest() ? 1 : 0, Integer::sum));
    counts.forEach(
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
                  error(rate, replications)));
        });
  }

  /** Follows one criterion through rows in which each round's models come together. */
  private final class Race {
    private final String criterion;
    private final int sign;
    private Optional<Round> round = Optional.empty();
    private Optional<Slot> leader = Optional.empty();
    private double best;

    Race(String criterion, int sign) {
      this.criterion = criterion;
      this.sign = sign;
    }

    void enter(Key key, Sample sample, double value) {
      Optional<Round> now = Optional.of(new Round(key.withModel(""), sample));
      if (!now.equals(round)) {
        finish();
        round = now;
      }
      Slot slot = new Slot(Cell.of(key), sample, criterion);
      values.computeIfAbsent(slot, unused -> new Moments()).add(value);
      if (Double.isFinite(value) && (leader.isEmpty() || sign * value > best)) {
        leader = Optional.of(slot);
        best = sign * value;
      }
    }

    void finish() {
      leader.ifPresent(slot -> wins.merge(slot, 1, Integer::sum));
      leader = Optional.empty();
    }
  }
}
