package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.plugin.Rebalancing;
import org.vecgarch.study.internal.config.RuleEntry;
import org.vecgarch.study.internal.table.BacktestRows.RuleReturnRow;
import org.vecgarch.study.internal.table.BacktestRows.RuleWeightRow;
import org.vecgarch.study.internal.table.BacktestRows.Traded;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Stored;

/**
 * One rule's portfolio of one model's forecasts, from day to day. Its weights drift with prices
 * between its trades.
 */
final class Trader {
  /** Why a rule could not trade. Its portfolio ends there. */
  @Stored("rule_failures")
  record FailureRow(String model, Traded traded, String message) {}

  /**
   * What is known before a row.
   *
   * @param paused the assets that are alive, and had no quote at the last close
   * @param open those that can be traded
   * @param forecast the yearly covariance over a horizon
   */
  record Market(
      List<String> assets, BitSet paused, BitSet open, IntFunction<DMatrixRMaj> forecast) {}

  private final RuleEntry entry;
  private final Traded traded;
  private final Consumer<Record> out;
  private double[] weights = {};
  private double trades;
  private boolean hasFailed;

  Trader(RuleEntry entry, Consumer<Record> out) {
    this.entry = entry;
    this.out = out;
    traded = new Traded(entry.name(), entry.penalty());
  }

  /** Refuses a rule that cannot trade some assets at all. */
  static void require(RuleEntry entry, List<String> assets) {
    BitSet all = new BitSet();
    all.set(0, assets.size());
    try {
      new Trader(entry, row -> {})
          .choose(
              new Market(
                  assets, new BitSet(), all, horizon -> CommonOps_DDRM.identity(assets.size())));
    } catch (InputException e) {
      throw new InputException(
          "the rule %s, on %s assets: %s".formatted(entry.name(), assets.size(), e.getMessage()),
          e);
    }
  }

  /** {@code rows} is how many have passed since the study's first forecast. */
  boolean isDue(int rows) {
    return !hasFailed && (weights.length == 0 || rows % entry.every() == 0);
  }

  /** An asset that has paused is kept, and one that has left is sold at its last price. */
  private double[] choose(Market market) {
    int n = market.assets.size();
    double[] held = Arrays.copyOf(weights, n);
    DoubleFunction<double[]> bound =
        own ->
            IntStream.range(0, n)
                .mapToDouble(i -> market.open.get(i) ? own : market.paused.get(i) ? held[i] : 0)
                .toArray();
    double[] chosen =
        entry
            .rule()
            .weights(
                new Rebalancing(
                    market.assets,
                    market.forecast.apply(entry.horizon()),
                    held,
                    bound.apply(entry.lower()),
                    bound.apply(entry.upper()),
                    weights.length == 0 ? 0 : entry.penalty(),
                    entry.options()));
    if (chosen.length != n || !Vectors.isFinite(chosen)) {
      throw new InputException("it must give one finite weight for each asset");
    }
    return chosen.clone();
  }

  /** The first purchase is no turnover. */
  void trade(Key key, Day day, Market market) {
    try {
      double[] chosen = choose(market);
      trades =
          IntStream.range(0, weights.length)
              .mapToDouble(i -> Math.abs(chosen[i] - weights[i]))
              .sum();
      weights = chosen;
      IntStream.range(0, chosen.length)
          .filter(i -> chosen[i] != 0)
          .forEach(
              i ->
                  out.accept(new RuleWeightRow(key, traded, day, market.assets.get(i), chosen[i])));
    } catch (InputException | ArithmeticException e) {
      fail(key, day, e.getMessage());
    }
  }

  private void fail(Key key, Day day, String reason) {
    hasFailed = true;
    out.accept(
        new FailureRow(key.model(), traded, "it ended on day %s: %s".formatted(day.day(), reason)));
  }

  /** Holds the portfolio through a day's simple returns. */
  void hold(Key key, Day day, double[] returns) {
    if (hasFailed || weights.length == 0) {
      return;
    }
    double gain = Vectors.dot(weights, returns);
    if (gain <= -1) {
      fail(key, day, "it lost all its value");
      return;
    }
    out.accept(new RuleReturnRow(key, traded, day, trades, gain));
    trades = 0;
    Arrays.setAll(weights, i -> weights[i] * (1 + returns[i]) / (1 + gain));
  }
}
