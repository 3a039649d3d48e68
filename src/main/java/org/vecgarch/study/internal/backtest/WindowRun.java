package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.DailyRows;
import org.vecgarch.study.internal.fitting.Filtered;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BacktestRows.HorizonLossRow;
import org.vecgarch.study.internal.table.BacktestRows.LongOnlyRow;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.Sample;

/** One model at one origin: its fit, and its forecasts up to the next refit. */
record WindowRun(
    Settings settings, Fitting fitting, DailyRows daily, Window window, Consumer<Record> out) {
  /**
   * A rival: what makes its model of a universe, and how many days before the origin give its
   * tails.
   */
  record Given(Function<Panel, Model> model, int history) {}

  /**
   * {@code all} has the window's assets on every day, and {@code weights} are theirs. A rival's
   * model is {@code given} for the universe.
   */
  void write(Panel all, double[] weights, Optional<Given> given) {
    Key key = window.key(all);
    List<String> universe = window.universe(all, settings).assets();
    if (universe.isEmpty()) {
      return;
    }
    Panel data = all.select(universe);
    Panel training = data.rows(window.from(), window.origin());
    Optional<Model> found =
        given
            .map(rival -> rival.model.apply(data))
            .or(() -> fit(key, data.rows(window.from(), window.to()), training));
    if (found.isEmpty()) {
      return;
    }
    Model model = found.get();
    Settings.Risks plan =
        settings.isGiven(key.model())
            ? settings
                .backtest()
                .risks()
                .ofCovariances(given.map(rival -> rival.history > 0).orElse(true))
            : settings.backtest().risks();
    // What a paused asset earns is known at its next quote, which may come after the next refit.
    Filtered.Cursor cursor =
        fitting.cursor(
            key,
            model,
            data.rows(
                window.from(),
                data.hasGaps() || plan.horizons().size() > 1 ? data.days() : window.to()),
            window.from(),
            out);
    WindowRisks risks =
        new WindowRisks(
            settings,
            plan,
            key,
            model,
            new TestedBook(
                all,
                universe,
                plan.weights().isEmpty() ? Optional.empty() : Optional.of(weights),
                window),
            out);
    int known = window.origin() - given.map(Given::history).orElse(training.days());
    Criteria fitted = cursor.advance(training.days(), days -> risks.learn(days, known));
    if (given.isEmpty()) {
      out.accept(new WindowScoreRow(key, Sample.IN, fitted));
    }
    risks.writePeriods(cursor);
    out.accept(
        new WindowScoreRow(
            key,
            Sample.OUT,
            cursor.advance(
                window.to() - window.from(),
                days -> {
                  daily.write(key, all.assets(), days, out);
                  writeLosses(key, days);
                  risks.writeDays(days);
                  writeLongOnly(key, DailyRows.places(all.assets(), days), days);
                })));
  }

  private Optional<Model> fit(Key key, Panel all, Panel training) {
    Optional<Fit> best = fitting.fit(key, all, training.days(), out);
    best.ifPresent(fit -> fitting.parameters(key, fit, training, Optional.empty(), out));
    return best.map(Fit::model);
  }

  private void writeLongOnly(Key key, int[] places, Filtered days) {
    List<MinimumVariance> bound =
        settings.omit().containsAll(List.of("long_only", "portfolio_scores"))
            ? List.of()
            : days.portfolio(true);
    for (int t = 0; t < bound.size(); t++) {
      out.accept(new LongOnlyRow(key, days.day(t), DailyRows.spread(bound.get(t), places)));
    }
  }

  private void writeLosses(Key key, Filtered days) {
    List<Loss> all = Loss.of(settings, Loss.Reach.DAILY);
    boolean contests =
        Contest.isHeld(key.dimension()) && days.path().dimension() == key.dimension();
    for (int t = 0; t < days.path().days(); t++) {
      Map<String, Double> losses = new HashMap<>();
      for (Loss loss : all) {
        losses.put(loss.name(), days.of(loss)[t]);
      }
      out.accept(new LossRow(key, days.day(t), losses));
      out.accept(new HorizonLossRow(key, days.day(t), 1, days.of(Loss.QLIKE)[t]));
      if (contests && !Gaps.any(Matrices.row(days.shocks(), t))) {
        out.accept(
            new Backtest.PathRow(
                key.model(),
                days.day(t).day(),
                Arrays.stream(days.path().vech(t)).boxed().toList()));
      }
    }
  }
}
