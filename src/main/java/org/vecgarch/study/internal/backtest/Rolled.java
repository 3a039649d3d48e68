package org.vecgarch.study.internal.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Fit;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.book.Holdings;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.FitRow;

/**
 * One window's fit, and its forecasts up to the next refit. They are those of a backtest.
 *
 * @param fit empty if no asset has enough history
 */
public record Rolled(Key key, Optional<FitRow> fit, List<Outlook> outlooks) {
  static Rolled of(
      Settings settings,
      Fitting fitting,
      Window window,
      Panel all,
      Optional<Holdings> holdings,
      int horizon,
      int step) {
    Key key = window.key(all);
    List<String> universe = window.universe(all, settings).assets();
    if (universe.isEmpty()) {
      return new Rolled(key, Optional.empty(), List.of());
    }
    Panel data = all.select(universe).rows(window.from(), window.to());
    List<FitRow> fits = new ArrayList<>();
    List<Outlook> outlooks = new ArrayList<>();
    Progress.inTurn(
            0,
            2,
            () ->
                fitting.fit(
                    key, data, window.origin() - window.from(), row -> fits.add((FitRow) row)))
        .map(Fit::model)
        .ifPresent(
            model -> {
              WindowRisks risks =
                  new WindowRisks(
                      settings.backtest().risks(),
                      settings.fit().seed(),
                      window,
                      model,
                      all,
                      holdings);
              DMatrixRMaj daily = Gaps.ofOneDay(model.shocks(data));
              Filter filter = Filter.of(model, data);
              filter.walk(
                  (t, today) -> {
                    int row = window.from() + t;
                    if (row >= window.origin()
                        && (row - settings.backtest().window()) % step == 0) {
                      Progress.report(
                          0.5 + 0.5 * (row - window.origin()) / (window.to() - window.origin()));
                      outlooks.add(
                          horizon == 1
                              ? risks.day(row, today)
                              : Progress.watch(
                                  share -> {}, () -> risks.period(row, filter.state(), horizon)));
                    }
                    risks.learn(Matrices.row(daily, t), today);
                  });
            });
    return new Rolled(key, fits.stream().max(Comparator.comparing(FitRow::isBest)), outlooks);
  }
}
