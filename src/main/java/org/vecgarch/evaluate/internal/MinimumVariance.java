package org.vecgarch.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.internal.forecast.LeastVariance;

/**
 * One day of the paper's minimum-variance portfolio. Returns and variances are in fractions,
 * whatever the data's units.
 */
public record MinimumVariance(List<Double> weights, double netReturn, double conditionalVariance) {
  /** The weights w ∝ (exp(H) − 1)⁻¹·1 for each day, and what they earned. */
  public static List<MinimumVariance> of(Panel panel, CovariancePath path) {
    return of(panel, path, false);
  }

  /** The same, or the least variance without short sales. */
  public static List<MinimumVariance> of(Panel panel, CovariancePath path, boolean longOnly) {
    DMatrixRMaj returns = panel.inUnits(false).returns();
    Vech vech = Vech.of(panel.dimension());
    List<MinimumVariance> days = new ArrayList<>();
    for (int t = 0; t < path.days(); t++) {
      double[] entries = path.vech(t);
      Arrays.setAll(entries, k -> Math.expm1(entries[k] / (panel.unit() * panel.unit())));
      DMatrixRMaj net = vech.math(entries);
      double[] weights = LeastVariance.weights(net, longOnly);
      double[] gains = Matrices.row(returns, t);
      Arrays.setAll(gains, i -> Math.expm1(gains[i]));
      days.add(
          new MinimumVariance(
              Arrays.stream(weights).boxed().toList(),
              Vectors.dot(weights, gains),
              Vectors.dot(weights, Matrices.times(net, weights))));
    }
    return days;
  }

  /**
   * For each day, the sum of the absolute trades that restore the weights after the day before; 0
   * on the first.
   */
  public static double[] turnover(List<MinimumVariance> days, Panel panel) {
    DMatrixRMaj returns = panel.inUnits(false).returns();
    return IntStream.range(0, days.size())
        .mapToDouble(
            t ->
                t == 0
                    ? 0
                    : days.get(t - 1).tradesTo(days.get(t).weights, Matrices.row(returns, t - 1)))
        .toArray();
  }

  /**
   * The trades from this day's weights, after they drifted with its log-returns, to the next day's.
   */
  private double tradesTo(List<Double> next, double[] logReturns) {
    return IntStream.range(0, logReturns.length)
        .mapToDouble(
            i -> Math.abs(next.get(i) - weights.get(i) * Math.exp(logReturns[i]) / (1 + netReturn)))
        .sum();
  }

  /** The sample variance of the net returns. */
  public static double variance(List<MinimumVariance> days) {
    return days.size() < 2
        ? Double.NaN
        : Vectors.variance(days.stream().mapToDouble(MinimumVariance::netReturn).toArray());
  }
}
