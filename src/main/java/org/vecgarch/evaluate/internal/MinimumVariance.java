package org.vecgarch.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.internal.risk.LeastVariance;

/**
 * One day of the paper's minimum-variance portfolio. Returns and variances are in fractions,
 * whatever the data's units.
 */
public record MinimumVariance(List<Double> weights, double netReturn, double conditionalVariance) {
  /** The weights w ∝ (exp(H) − 1)⁻¹·1 for each day, and what they earned. */
  public static List<MinimumVariance> of(Panel panel, CovariancePath path) {
    return of(panel.returns(), panel.unit(), path, false);
  }

  /**
   * The same, or the least variance without short sales. {@code holdings} are returns in which
   * {@code unit} is 100%, and NaN for an asset that cannot be held.
   */
  public static List<MinimumVariance> of(
      DMatrixRMaj holdings, double unit, CovariancePath path, boolean longOnly) {
    List<MinimumVariance> days = new ArrayList<>();
    hold(
        holdings,
        unit,
        path,
        longOnly,
        (net, weights, gain) ->
            days.add(
                new MinimumVariance(
                    Arrays.stream(weights).boxed().toList(),
                    gain,
                    Vectors.dot(weights, Matrices.times(Vech.of(net).math(net), weights)))));
    return days;
  }

  /** The net returns alone, with short sales. */
  public static double[] netReturns(DMatrixRMaj holdings, double unit, CovariancePath path) {
    DoubleStream.Builder gains = DoubleStream.builder();
    hold(holdings, unit, path, false, (net, weights, gain) -> gains.add(gain));
    return gains.build().toArray();
  }

  /**
   * Hears of one day: the vech of the net returns' covariance, the weights and what they earned.
   */
  @FunctionalInterface
  private interface Holder {
    void on(double[] net, double[] weights, double gain);
  }

  private static void hold(
      DMatrixRMaj holdings, double unit, CovariancePath path, boolean longOnly, Holder holder) {
    DMatrixRMaj returns = Matrices.scaled(1 / unit, holdings);
    Vech vech = Vech.of(path.dimension());
    CholeskyRoot root = new CholeskyRoot(path.dimension());
    for (int t = 0; t < path.days(); t++) {
      double[] net = path.vech(t);
      Arrays.setAll(net, k -> Math.expm1(net[k] / (unit * unit)));
      double[] gains = Matrices.row(returns, t);
      double[] weights =
          longOnly || Gaps.any(gains)
              ? LeastVariance.weights(vech.math(net), Gaps.seen(gains), longOnly, 0)
              : LeastVariance.weights(net, root);
      Arrays.setAll(gains, i -> Double.isNaN(gains[i]) ? 0 : Math.expm1(gains[i]));
      holder.on(net, weights, Vectors.dot(weights, gains));
    }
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
