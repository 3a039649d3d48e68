package org.vecgarch.analysis.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.vecgarch.analysis.internal.SpilloverDraws.Draw;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.optim.internal.Parallel;

/**
 * How sure some figures of connectedness are.
 *
 * @param pValue of the hypothesis that nothing spills over, against a direction
 * @param draws the fewer of the two kinds that were not lost
 */
public record SpilloverBands(List<Band> bands, double direction, double pValue, int draws) {
  public static final double CONFIDENCE = 0.9;

  /** The fewest draws that reach both tails. */
  public static final int FEWEST = 19;

  /**
   * One figure, with the mean and the 95th percentile of what the same estimator shows without
   * spillover.
   */
  public record Band(
      double estimate, double lower, double upper, double noSpillover, double noSpilloverUpper) {
    public boolean holds(double value) {
      return lower <= value && value <= upper;
    }
  }

  /** Draws on all cores. */
  public static SpilloverBands of(
      double[] estimates, int assets, SpilloverDraws source, int draws) {
    int kinds = Double.isNaN(source.direction()) ? 1 : 2;
    List<Optional<Draw>> all =
        Parallel.map(kinds * draws, k -> source.draw(k % kinds == 0, k / kinds));
    return of(estimates, assets, source, all.stream().flatMap(Optional::stream).toList());
  }

  /**
   * A refit's error changes much with the truth. So a band holds the refits' own percentiles, and
   * the estimate less their errors, both with the fit's spillover and with none.
   */
  public static SpilloverBands of(
      double[] estimates, int assets, SpilloverDraws source, List<Draw> all) {
    double direction = source.direction();
    List<Draw> own = all.stream().filter(draw -> Double.isNaN(draw.direction())).toList();
    List<Draw> without = all.stream().filter(draw -> !Double.isNaN(draw.direction())).toList();
    List<Band> bands =
        IntStream.range(0, estimates.length)
            .mapToObj(
                k -> {
                  double[] ends =
                      Vectors.concatenate(
                          new double[] {estimates[k]},
                          tails(
                              own,
                              draw ->
                                  estimates[k]
                                      - source.caution()
                                          * (draw.estimates()[k] - draw.truths()[k])),
                          tails(own, draw -> estimates[k] + draw.estimates()[k] - draw.truths()[k]),
                          without.isEmpty()
                              ? new double[0]
                              : tails(
                                  without,
                                  draw -> estimates[k] - draw.estimates()[k] + draw.truths()[k]));
                  boolean isNet = k > assets * (assets + 2) && k <= assets * (assets + 3);
                  boolean isSent = k > assets * assets && k <= assets * (assets + 1);
                  DoubleSummaryStatistics range = Arrays.stream(ends).summaryStatistics();
                  return new Band(
                      estimates[k],
                      Math.max(isNet ? -100 : 0, range.getMin()),
                      Math.min(isNet || isSent ? 100.0 * assets : 100, range.getMax()),
                      without.stream()
                          .mapToDouble(draw -> draw.estimates()[k])
                          .average()
                          .orElse(Double.NaN),
                      tails(without, draw -> draw.estimates()[k])[1]);
                })
            .toList();
    double p =
        Double.isNaN(direction)
            ? Double.NaN
            : Exceedances.pValue(
                direction, without.stream().mapToDouble(Draw::direction).toArray());
    return new SpilloverBands(
        bands, direction, p, without.isEmpty() ? own.size() : Math.min(own.size(), without.size()));
  }

  /** NaN if the draws are too few. */
  private static double[] tails(List<Draw> draws, ToDoubleFunction<Draw> value) {
    Percentile percentile = new Percentile();
    percentile.setData(draws.stream().mapToDouble(value).toArray());
    return DoubleStream.of(1 - CONFIDENCE, 1 + CONFIDENCE)
        .map(share -> draws.size() < FEWEST ? Double.NaN : percentile.evaluate(50 * share))
        .toArray();
  }
}
