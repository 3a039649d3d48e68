package org.vecgarch.study.internal.backtest;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.internal.LossComparison;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.BasketRows.RankRow;

/**
 * One criterion over all panels. Baskets that share their days share their luck, so each day's
 * terms are summed over the baskets, and the tests are of that one series.
 */
final class Pool implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Makes a loss of the criterion. */
  private final int sign;

  /** By day, each model's terms. */
  private final TreeMap<Integer, double[]> sums = new TreeMap<>();

  private final int[][] ahead;
  private int panels;

  Pool(int sign, int models) {
    this.sign = sign;
    ahead = new int[models][models];
  }

  /** One panel: for each model, terms on those days that add up to its criterion. */
  void add(List<Integer> days, List<double[]> terms) {
    if (days.isEmpty() || !terms.stream().allMatch(Vectors::isFinite)) {
      return;
    }
    panels++;
    double[] totals = terms.stream().mapToDouble(Vectors::sum).toArray();
    for (int m = 0; m < ahead.length; m++) {
      for (int t = 0; t < days.size(); t++) {
        sums.computeIfAbsent(days.get(t), any -> new double[ahead.length])[m] += terms.get(m)[t];
      }
      for (int rival = 0; rival < ahead.length; rival++) {
        ahead[m][rival] +=
            sign * totals[m] < sign * totals[rival] && !Ties.between(totals[m], totals[rival])
                ? 1
                : 0;
      }
    }
  }

  Pool merge(Pool later) {
    panels += later.panels;
    later.sums.forEach(
        (day, terms) -> sums.merge(day, terms, (own, more) -> Vectors.plus(own, 1, more)));
    for (int e = 0; e < ahead.length * ahead.length; e++) {
      ahead[e / ahead.length][e % ahead.length] += later.ahead[e / ahead.length][e % ahead.length];
    }
    return this;
  }

  void write(String criterion, Settings settings, int dimension, Consumer<Record> out) {
    List<String> models = settings.contestants();
    // Scaled so that a series' mean is the mean over the panels.
    LossComparison all =
        new LossComparison(
            IntStream.range(0, models.size())
                .mapToObj(
                    m ->
                        sums.values().stream()
                            .mapToDouble(terms -> sign * terms[m] * sums.size() / panels)
                            .toArray())
                .toList());
    UnaryOperator<String> note =
        own -> panels == 0 ? "no panel has this criterion for every model" : own;
    double[] p =
        all.confidenceSet(
            settings.backtest().resamples(),
            Digest.random(settings.fit().seed(), "bootstrap/baskets"));
    double confidence = settings.backtest().confidence();
    for (int m = 0; m < p.length; m++) {
      double own = all.mean(m);
      int rank =
          1 + (int) IntStream.range(0, p.length).filter(other -> all.mean(other) < own).count();
      out.accept(
          new RankRow(
              dimension,
              criterion,
              models.get(m),
              rank,
              panels,
              sign * own,
              p[m],
              confidence,
              LossComparison.isInSet(p[m], confidence),
              note.apply(all.tooFew())));
    }
    for (Pair pair : all.pairs()) {
      LossComparison.Difference lead = all.between(pair.first(), pair.second());
      out.accept(
          new LeadRow(
              dimension,
              criterion,
              models.get(pair.first()),
              models.get(pair.second()),
              panels,
              ahead[pair.first()][pair.second()],
              0 + sign * lead.mean(),
              lead.standardError(),
              lead.test().pValue(),
              note.apply(lead.note())));
    }
  }
}
