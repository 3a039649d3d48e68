package org.vecgarch.study.internal.montecarlo;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomDataGenerator;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Law;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.study.internal.fitting.Filtered;

/**
 * The chance, under the truth, that the equally weighted portfolio loses no more than a model's
 * value at risk.
 */
final class TrueCoverage {
  /**
   * Neighbouring days have nearly the same chance, so one in so many is taken, unless breaches are
   * only counted.
   */
  private static final int STRIDE = 10;

  /** Of m draws, the k-th lowest is undercut by a further one with a chance of k/(m + 1). */
  private static final int RANK = 10;

  private final int replication;
  private final Law law;
  private final double level;
  private final double quantile;
  private final Optional<UnivariateLaw> margin;
  private final Supplier<RandomDataGenerator> random;

  /**
   * {@code margin} is the true law of every portfolio, if they all have the same. Otherwise the
   * breaches are counted.
   */
  TrueCoverage(
      int replication,
      Law law,
      double level,
      Optional<UnivariateLaw> margin,
      Supplier<RandomDataGenerator> random) {
    this.replication = replication;
    this.law = law;
    this.level = level;
    this.margin = margin;
    this.random = random;
    quantile = law.elliptical().map(own -> own.quantile(1 - level)).orElse(Double.NaN);
  }

  /** Adds each day's chance. The {@code shocks} are the returns less their true mean. */
  void add(Filtered days, CovariancePath truth, DMatrixRMaj shocks, Moments chances) {
    Vech vech = Vech.of(shocks.numCols);
    double[] ones = Vectors.filled(shocks.numCols, 1);
    double[] all = vech.outer(ones);
    double[] outcomes = Matrices.times(shocks, ones);
    double[] errors = Matrices.times(days.shocks(), ones);
    Optional<RandomDataGenerator> draws =
        Optional.of(random).filter(any -> Double.isNaN(quantile)).map(Supplier::get);
    int stride = draws.isPresent() || margin.isPresent() ? STRIDE : 1;
    // Other days in each replication, or a truth with a period could always be met in one phase.
    for (int t = replication % Math.min(stride, outcomes.length);
        t < outcomes.length;
        t += stride) {
      double[] forecast = days.path().vech(t);
      double limit =
          outcomes[t]
              - errors[t]
              + (draws.isPresent()
                  ? simulate(law.sampler(forecast, draws.get()), ones.length)
                  : quantile * Math.sqrt(vech.inner(all, forecast)));
      if (Double.isFinite(limit)) {
        chances.add(
            margin.isPresent()
                ? 1
                    / (1
                        + Math.exp(
                            margin
                                .get()
                                .logOdds(limit / Math.sqrt(vech.inner(all, truth.vech(t))))))
                : outcomes[t] < limit ? 0 : 1);
      }
    }
  }

  private double simulate(Consumer<double[]> sampler, int assets) {
    double[] shock = new double[assets];
    double[] sums = new double[(int) Math.round(RANK / (1 - level)) - 1];
    for (int path = 0; path < sums.length; path++) {
      sampler.accept(shock);
      sums[path] = Vectors.sum(shock);
    }
    Arrays.sort(sums);
    return sums[RANK - 1];
  }
}
