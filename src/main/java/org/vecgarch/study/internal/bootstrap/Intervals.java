package org.vecgarch.study.internal.bootstrap;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BootstrapRows.Estimand;
import org.vecgarch.study.internal.table.BootstrapRows.IntervalRow;
import org.vecgarch.study.internal.table.Key;

/** One fit's percentile intervals, and what is known of how well they cover. */
record Intervals(Settings.Resampling plan, Key key, Model model, FitOptions options) {
  /** Refits that are lost may be the odd ones, which an interval needs. */
  private static final double MOST_LOST = 0.05;

  /** A warning if too many refits were lost; else empty. */
  static String losses(Settings.Resampling plan, int draws) {
    return draws < (1 - MOST_LOST) * plan.replications()
        ? "only %s of %s refits converged".formatted(draws, plan.replications())
        : "";
  }

  void write(Targets targets, List<double[]> draws, Consumer<Record> out) {
    List<Targets.Target> all = targets.list();
    double[] estimates = targets.values(model);
    double tail = (1 - plan.confidence()) / 2;
    boolean onBoundary =
        !Models.estimator(model.name()).activeConstraints(model, options).isEmpty();
    for (int k = 0; k < estimates.length; k++) {
      int place = k;
      Targets.Target target = all.get(k);
      double[] values =
          draws.stream().mapToDouble(draw -> draw[place]).filter(Double::isFinite).toArray();
      Percentile percentile = new Percentile();
      percentile.setData(values);
      boolean enough = tail * (values.length + 1) > 1 - 1e-9;
      double lower = enough ? percentile.evaluate(100 * tail) : Double.NaN;
      double upper = enough ? percentile.evaluate(100 * (1 - tail)) : Double.NaN;
      String withheld =
          obstacle(target.quantity(), onBoundary, estimates[k] < lower || estimates[k] > upper);
      String note =
          Stream.of(
                  enough
                      ? ""
                      : "%s refits are too few for an interval at this confidence"
                          .formatted(values.length),
                  withheld,
                  losses(plan, values.length),
                  model.dynamics().hasPrior()
                      ? "the model's prior biases the refits, and coverage has not been measured"
                          + " for it"
                      : "")
              .filter(text -> !text.isEmpty())
              .findFirst()
              .orElse("");
      out.accept(
          new IntervalRow(
              key.dimension(),
              key.model(),
              target.quantity(),
              target.name(),
              target.step(),
              estimates[k],
              withheld.isEmpty() ? lower : Double.NaN,
              withheld.isEmpty() ? upper : Double.NaN,
              plan.confidence(),
              values.length,
              note.isEmpty(),
              note));
    }
  }

  /**
   * Why an interval is withheld. Covariances and correlations held their coverage under every truth
   * of docs/bootstrap.md, and the others did not.
   */
  private String obstacle(Estimand quantity, boolean onBoundary, boolean missesEstimate) {
    boolean robust = quantity == Estimand.COVARIANCE || quantity == Estimand.CORRELATION;
    if (!robust && (onBoundary || model.dynamics().hasPrior())) {
      return onBoundary
          ? "there is no interval, since the fit is on a boundary, where too few would hold the"
              + " truth"
          : "there is no interval, since the model's prior biases the refits";
    }
    return missesEstimate
        ? "there is no interval, since the refits are biased: it would not hold the estimate"
        : "";
  }
}
