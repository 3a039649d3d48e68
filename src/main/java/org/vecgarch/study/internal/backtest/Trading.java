package org.vecgarch.study.internal.backtest;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.ReturnMoments;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;

/**
 * Every rule's portfolio of one model, through the windows in their order. What a rule holds
 * outlasts a refit.
 */
final class Trading {
  private final Settings settings;
  private final Panel all;
  private final DMatrixRMaj returns;
  private final List<Trader> traders;
  private final double rowsAYear;

  Trading(Settings settings, Panel all, Consumer<Record> out) {
    this.settings = settings;
    this.all = all;
    returns = all.inUnits(false).returns();
    traders = settings.backtest().rules().stream().map(entry -> new Trader(entry, out)).toList();
    rowsAYear = rowsAYear(settings, all);
  }

  /** By the dates of the first window. Trading days, and rows without dates, are the usual 252. */
  static double rowsAYear(Settings settings, Panel panel) {
    int last = settings.backtest().window() - 1;
    return panel
        .end(0)
        .map(
            first ->
                365.25
                    * 86_400
                    * last
                    / Duration.between(first, panel.end(last).orElseThrow()).toSeconds())
        .filter(rows -> Math.abs(rows - 252) > 15)
        .orElse(252.0);
  }

  /** Without a model, the portfolios are only held. */
  void pass(Window window, Optional<Model> model) {
    Key key = window.key(all);
    Optional<Filter> filter =
        model.map(own -> Filter.of(own, all.rows(window.from(), window.to())));
    for (int row = window.origin(); row < window.to(); row++) {
      Day day = Day.of(all, row, 0);
      int passed = row - settings.backtest().window();
      List<Trader> due = traders.stream().filter(trader -> trader.isDue(passed)).toList();
      if (model.isPresent() && !due.isEmpty()) {
        Trader.Market market =
            market(window, model.get(), filter.orElseThrow().to(row - window.from()).state(), row);
        due.stream()
            .filter(any -> !market.open().isEmpty())
            .forEach(trader -> trader.trade(key, day, market));
      }
      double[] simple =
          Arrays.stream(Gaps.orZero(Matrices.row(returns, row))).map(Math::expm1).toArray();
      traders.forEach(trader -> trader.hold(key, day, simple));
    }
  }

  private Trader.Market market(Window window, Model model, Recursion state, int row) {
    int[] places = model.assets().stream().mapToInt(all.assets()::indexOf).toArray();
    int longest = Life.longestPause(all.frequency());
    BitSet open = new BitSet();
    BitSet paused = new BitSet();
    for (int i : places) {
      long pause =
          IntStream.iterate(
                  row - 1,
                  t -> t >= Math.max(0, row - 1 - longest) && Double.isNaN(returns.get(t, i)),
                  t -> t - 1)
              .count();
      open.set(i, pause == 0);
      paused.set(i, pause > 0 && pause <= longest);
    }
    Map<Integer, DMatrixRMaj> forecasts = new HashMap<>();
    // Given covariances are of one day, and the next day's would look ahead.
    return new Trader.Market(
        all.assets(),
        paused,
        open,
        horizon ->
            forecasts.computeIfAbsent(
                settings.isGiven(window.model()) ? 1 : horizon,
                steps -> forecast(model, state, steps, places)));
  }

  private DMatrixRMaj forecast(Model model, Recursion state, int steps, int[] places) {
    double[] summed =
        Matrices.row(
            ReturnMoments.covariances(
                model.meanTerms(), places.length, ReturnMoments.expectedShocks(state, steps)),
            steps);
    Vech vech = Vech.of(all.dimension());
    return vech.math(
        Vectors.spread(
            Vectors.scaled(rowsAYear / steps / all.unit() / all.unit(), summed),
            vech.positions(places),
            vech.length(),
            0));
  }
}
