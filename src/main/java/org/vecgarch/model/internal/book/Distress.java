package org.vecgarch.model.internal.book;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.internal.risk.Tail;

/**
 * One asset beside an index on the next step, in the model's units. The index has the tail of its
 * own history, and the asset is Gaussian given the index.
 *
 * @param marginalShortfall the asset's expected loss where the index is beyond its value at risk
 * @param covar the index's value at risk where the asset is beyond its own
 */
public record Distress(String asset, double beta, double marginalShortfall, double covar) {
  /**
   * Of every value at risk here. At 99% the joint event would come once in forty years, and could
   * not be tested.
   */
  public static final double LEVEL = 0.95;

  /** The index's quantiles, evenly in the log of their chances. */
  private static final double[] CHANCES =
      IntStream.rangeClosed(0, 400).mapToDouble(k -> Math.pow(1e-6, 1 - k / 400.0)).toArray();

  /** For each of a forecast's other assets. */
  public static List<Distress> of(Forecast forecast, String index) {
    forecast.requireCovers(index);
    forecast.forecaster().requireKnown(index);
    List<String> modelled = forecast.forecaster().model().assets();
    Tail tail =
        forecast
            .forecaster()
            .history(modelled.stream().mapToDouble(asset -> asset.equals(index) ? 1 : 0).toArray());
    DMatrixRMaj covariance = forecast.covariance(1);
    double[] means = forecast.mean(1);
    List<String> assets = forecast.assets();
    int m = assets.indexOf(index);
    double volatility = Math.sqrt(covariance.get(m, m));
    double shortfall = tail.shortfall(LEVEL);
    return IntStream.range(0, assets.size())
        .filter(i -> i != m)
        .mapToObj(
            i -> {
              double beta = covariance.get(i, m) / covariance.get(m, m);
              return new Distress(
                  assets.get(i),
                  beta,
                  beta * volatility * shortfall - means[i],
                  volatility * covar(tail, beta * volatility / Math.sqrt(covariance.get(i, i)))
                      - means[m]);
            })
        .toList();
  }

  /** At a volatility of one. */
  public static double covar(Tail index, double correlation) {
    double[] losses =
        IntStream.range(1, CHANCES.length)
            .mapToDouble(k -> index.valueAtRisk(1 - (CHANCES[k - 1] + CHANCES[k]) / 2))
            .toArray();
    double rest = Math.sqrt(Math.max(1e-12, 1 - correlation * correlation));
    // The chance of each of the index's losses, together with the asset's beyond a limit.
    DoubleFunction<double[]> joint =
        limit ->
            IntStream.range(0, losses.length)
                .mapToDouble(
                    k ->
                        (CHANCES[k + 1] - CHANCES[k])
                            * Erf.erfc((limit - correlation * losses[k]) / rest / Math.sqrt(2))
                            / 2)
                .toArray();
    double[] chances =
        joint.apply(
            new BrentSolver(1e-3)
                .solve(200, limit -> Vectors.sum(joint.apply(limit)) - (1 - LEVEL), -20, 20, 1.6));
    double left = (1 - LEVEL) * Vectors.sum(chances);
    int k = 0;
    while (chances[k] < left) {
      left -= chances[k++];
    }
    return index.valueAtRisk(1 - CHANCES[k] - left / chances[k] * (CHANCES[k + 1] - CHANCES[k]));
  }
}
