package org.vecgarch.study.internal.backtest;

import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.study.internal.table.BacktestRows.UniverseRow;
import org.vecgarch.study.internal.table.Key;

/** The assets that one origin fits and holds, judged from its training window alone. */
record Universe(Panel training, int leastHistory) {
  /** Those that have not left, and have enough returns. A whole window is always enough. */
  List<String> assets() {
    List<String> old = Fittable.of(training).withHistory(Math.min(leastHistory, training.days()));
    return training.alive().stream().filter(old::contains).toList();
  }

  private int[] histories() {
    return Gaps.counts(Gaps.ofOneDay(training.returns()));
  }

  void write(Key key, Consumer<Record> out) {
    int[] histories = histories();
    List<String> all = training.assets();
    assets()
        .forEach(asset -> out.accept(new UniverseRow(key, asset, histories[all.indexOf(asset)])));
  }
}
