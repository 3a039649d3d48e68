package org.vecgarch.study.internal.backtest;

import java.util.List;
import org.vecgarch.data.Panel;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Key;

/**
 * One model on some assets: rows {@code from} to {@code origin} − 1 are fitted, and those up to
 * {@code to} − 1 forecast.
 */
record Window(List<String> assets, String model, int from, int origin, int to) {
  int dimension() {
    return assets.size();
  }

  Key key(Panel data) {
    return new Key(
        null,
        null,
        data.date(origin - 1).orElse(null),
        data.time(origin - 1).orElse(null),
        origin,
        dimension(),
        model);
  }

  Universe universe(Panel data, Settings settings) {
    return new Universe(data.rows(from, origin), settings.backtest().leastHistory());
  }

  /**
   * Whether its fit is kept, so that rules can be added later. A function's path is too large to
   * keep in case.
   */
  boolean isKept(Settings settings) {
    return !settings.isGiven(model) || !settings.backtest().rules().isEmpty();
  }
}
