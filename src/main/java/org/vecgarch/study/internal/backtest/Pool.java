package org.vecgarch.study.internal.backtest;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.internal.ConfidenceSet;
import org.vecgarch.evaluate.internal.DieboldMariano;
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

  private final String criterion;

  /** Makes a loss of the criterion. */
  private final int sign;

  /** By day, each model's terms. */
  private final TreeMap<Integer, double[]> sums = new TreeMap<>();

  private final int[][] ahead;
  private int panels;

  Pool(String criterion, int sign, int models) {
    this.criterion = criterion;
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

  void merge(Pool later) {
    panels += later.panels;
    later.sums.forEach(
        (day, terms) -> sums.merge(day, terms, (own, more) -> Vectors.plus(own, 1, more)));
    for (int e = 0; e < ahead.length * ahead.length; e++) {
      ahead[e / ahead.length][e % ahead.length] += later.ahead[e / ahead.length][e % ahead.length];
    }
  }

  void write(Settings settings, List<String> models, int dimension, Consumer<Record> out) {
    // Scaled so that a series' mean is the mean over the panels.
    List<double[]> series =
        Ties.merged(
            IntStream.range(0, models.size())
                .mapToObj(
                    m ->
                        sums.values().stream()
                            .mapToDouble(terms -> terms[m] * sums.size() / panels)
                            .toArray())
                .toList());
    String tooFew =
        panels == 0
            ? "no panel has this criterion for every model"
            : BacktestSummary.tooFew(sums.size());
    double[] means = series.stream().mapToDouble(Vectors::mean).toArray();
    double[] pValues =
        tooFew.isEmpty()
            ? ConfidenceSet.pValues(
                series.stream().map(own -> Vectors.scaled(sign, own)).toList(),
                settings.backtest().resamples(),
                Digest.random(settings.fit().seed(), "bootstrap/baskets"))
            : Vectors.filled(models.size(), Double.NaN);
    double confidence = settings.backtest().confidence();
    for (int m = 0; m < models.size(); m++) {
      double own = means[m];
      int rank = 1 + (int) Arrays.stream(means).filter(other -> sign * other < sign * own).count();
      out.accept(
          new RankRow(
              dimension,
              criterion,
              models.get(m),
              rank,
              panels,
              own,
              pValues[m],
              confidence,
              !(pValues[m] + confidence < 1),
              tooFew));
      for (int rival = 0; rival < models.size(); rival++) {
        if (rival != m) {
          double[] differences = Vectors.plus(series.get(m), -1, series.get(rival));
          String note = BacktestSummary.untestable(differences, tooFew);
          out.accept(
              new LeadRow(
                  dimension,
                  criterion,
                  models.get(m),
                  models.get(rival),
                  panels,
                  ahead[m][rival],
                  own - means[rival],
                  note.isEmpty() ? DieboldMariano.standardError(differences) : Double.NaN,
                  note.isEmpty() ? DieboldMariano.test(differences).pValue() : Double.NaN,
                  note));
        }
      }
    }
  }
}
