package org.vecgarch.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;

/**
 * One day of the paper's minimum-variance portfolio. Returns and variances are in fractions,
 * whatever the data's units.
 *
 * @param turnover the sum of the absolute trades that restore the weights after the day before; 0
 *     on the first day
 */
public record MinimumVariance(
    List<Double> weights, double netReturn, double conditionalVariance, double turnover) {

  /** The weights w ∝ (exp(H) − 1)⁻¹·1 for each day, and what they earned. */
  public static List<MinimumVariance> of(Panel panel, CovariancePath path) {
    DMatrixRMaj returns = panel.inUnits(false).returns();
    List<MinimumVariance> days = new ArrayList<>();
    double[] ones = Vectors.filled(panel.dimension(), 1);
    for (int t = 0; t < path.days(); t++) {
      DMatrixRMaj net = path.covariance(t);
      Arrays.setAll(net.data, e -> Math.expm1(net.data[e] / (panel.unit() * panel.unit())));
      double[] raw = Matrices.times(Matrices.inverse(net), ones);
      double[] weights = Vectors.scaled(1 / Vectors.sum(raw), raw);
      List<Double> boxed = Arrays.stream(weights).boxed().toList();
      double turnover = t == 0 ? 0 : days.get(t - 1).tradesTo(boxed, Matrices.row(returns, t - 1));
      days.add(
          new MinimumVariance(
              boxed,
              Vectors.dot(
                  weights, Arrays.stream(Matrices.row(returns, t)).map(Math::expm1).toArray()),
              1 / Vectors.sum(raw),
              turnover));
    }
    return days;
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
