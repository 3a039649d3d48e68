package org.vecgarch.study.internal.montecarlo;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.Description;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.Cell;
import org.vecgarch.study.internal.table.MonteCarloRows.RejectionRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TestRow;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Tally;

/**
 * The tests of each fit, and how often they reject: their size under a true hypothesis, and else
 * their power.
 */
final class Rejections {
  /** One test of one model at one level. */
  record Decision(Cell cell, String test, double level) implements Serializable {
    RejectionRow row(Moments rate) {
      return new RejectionRow(cell, test, level, rate.count(), rate.mean(), rate.shareError());
    }
  }

  private Rejections() {}

  /** About how many tests one fit has. */
  static double count(int dimension) {
    return 4 + dimension * (8.0 + Math.min(dimension, 10));
  }

  /** The tests of spillover and asymmetry fit two more margins to each asset. */
  static double seconds(int dimension, int days) {
    return 9e-6 * days * dimension * (1 + dimension / 8.0);
  }

  /** Those that {@code fit} and {@code describe} print. */
  static void writeTests(Key key, Analysis analysis, Consumer<Record> out) {
    for (HypothesisTest test : analysis.tests().all()) {
      out.accept(row(key, test.name(), test));
    }
    analysis
        .portmanteau()
        .ifPresent(
            test ->
                out.accept(
                    new TestRow(
                        key,
                        "Hosking(%s) of the residuals".formatted(test.lags()),
                        test.result().statistic(),
                        test.result().pValue(),
                        "")));
    for (Description.Asset asset : Description.of(analysis.panel()).assets()) {
      asset
          .tests()
          .forEach(test -> out.accept(row(key, test.name() + " of " + asset.name(), test)));
    }
  }

  private static TestRow row(Key key, String name, HypothesisTest test) {
    return new TestRow(key, name, test.statistic(), test.pValue(), test.note());
  }

  static Aggregation.Fold<Tally<Decision, Moments>> over(int designs, List<Double> levels) {
    return rows -> {
      Tally<Decision, Moments> rates = new Tally<>(Moments::merge);
      rows.scan(
          TestRow.class,
          (row, task) -> {
            Cell cell = Cell.of(row.key(), task % designs + 1);
            for (double level : levels) {
              rates
                  .at(new Decision(cell, row.test(), level), Moments::new)
                  .add(Double.isNaN(row.pValue()) ? Double.NaN : row.pValue() < level ? 1 : 0);
            }
          });
      return rates;
    };
  }
}
