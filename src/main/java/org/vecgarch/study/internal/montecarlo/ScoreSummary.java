package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.ConvergenceRow;
import org.vecgarch.study.internal.table.MonteCarloRows.ScoreSummaryRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Aggregation;

/** A Monte Carlo study's convergence and win rates, in memory that does not grow with its size. */
final class ScoreSummary implements Aggregation.Partial<ScoreSummary> {
  private static final long serialVersionUID = 1L;

  private record Slot(Cell cell, Sample sample, String criterion) implements Serializable {}

  /** One replication's contest by one criterion. */
  private record Round(Key replication, Sample sample) {}

  private final LinkedHashMap<Slot, Moments> values = new LinkedHashMap<>();

  /** Each round's share of the win, where it had one. Tied models share it equally. */
  private final HashMap<Slot, Shares> wins = new HashMap<>();

  private final LinkedHashMap<Cell, EnumMap<Status, Integer>> endings = new LinkedHashMap<>();

  private record Shares(double sum, double squares) implements Serializable {
    Shares plus(Shares other) {
      return new Shares(sum + other.sum, squares + other.squares);
    }
  }

  private ScoreSummary() {}

  static ScoreSummary of(TableReader rows) {
    ScoreSummary summary = new ScoreSummary();
    rows.forEach(
        FitRow.class, row -> summary.count(Cell.of(row.key()), row.status(), row.isBest() ? 1 : 0));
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
    return summary;
  }

  private void count(Cell cell, Status status, int fits) {
    endings
        .computeIfAbsent(cell, unused -> new EnumMap<>(Status.class))
        .merge(status, fits, Integer::sum);
  }

  @Override
  public ScoreSummary merge(ScoreSummary later) {
    later.values.forEach((slot, moments) -> values.merge(slot, moments, Moments::merge));
    later.wins.forEach((slot, shares) -> wins.merge(slot, shares, Shares::plus));
    later.endings.forEach(
        (cell, counts) -> counts.forEach((status, fits) -> count(cell, status, fits)));
    return this;
  }

  void write(int replications, Consumer<Record> out) {
    writeConvergence(replications, out);
    values.forEach(
        (slot, moments) -> {
          Shares shares = wins.getOrDefault(slot, new Shares(0, 0));
          double rate = shares.sum / replications;
          out.accept(
              new ScoreSummaryRow(
                  slot.cell,
                  slot.sample,
                  slot.criterion,
                  moments.count(),
                  moments.mean(),
                  moments.standardError(),
                  rate,
                  Math.sqrt(
                      Math.max(0, shares.squares / replications - rate * rate) / replications)));
        });
  }

  private static double error(double rate, int count) {
    return Math.sqrt(rate * (1 - rate) / count);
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
                  error(rate, replications)));
        });
  }

  /** Follows one criterion through rows in which each round's models come together. */
  private final class Race {
    private final String criterion;
    private final int sign;
    private Optional<Round> round = Optional.empty();
    private final Map<Slot, Double> entries = new LinkedHashMap<>();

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
      if (Double.isFinite(value)) {
        entries.put(slot, sign * value);
      }
    }

    void finish() {
      double best = entries.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
      entries.values().removeIf(value -> !Ties.between(value, best));
      double share = 1.0 / entries.size();
      entries
          .keySet()
          .forEach(slot -> wins.merge(slot, new Shares(share, share * share), Shares::plus));
      entries.clear();
    }
  }
}
