package org.vecgarch.model.internal.risk;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The law of a portfolio's standardised returns, as its history shows it. The worst tenth get a
 * generalised Pareto law, by probability-weighted moments, since so few days beyond a value at risk
 * would measure it badly.
 */
public final class ParetoTail implements Tail {
  /** Fewer returns have no tail. */
  public static final int FEWEST = 100;

  private static final double SHARE = 0.1;

  /**
   * The shape is shrunk towards this with the weight of so many days, which steadies the shortfall.
   */
  private static final double USUAL_SHAPE = 0.05;

  private static final double USUAL_WEIGHT = 60;

  /** The days on which a path still shows its start. */
  private static final int BURN_IN = 50;

  private final double[] sorted;
  private final double mean;
  private final double threshold;
  private final double probability;
  private final double shape;
  private final double scale;

  /** From standardised returns in order of time, with NaN where there is none. */
  public ParetoTail(double[] returns) {
    double[] known = Gaps.known(returns);
    sorted = Arrays.copyOfRange(known, Math.min(BURN_IN, known.length / 5), known.length);
    Arrays.sort(sorted);
    mean = Vectors.mean(sorted);
    int k = (int) (SHARE * sorted.length);
    threshold = -sorted[k];
    probability = (k + 1.0) / (sorted.length + 1);
    double excess = 0;
    double weighted = 0;
    for (int rank = 0; rank < k; rank++) {
      double beyond = (-sorted[rank] - threshold) / k;
      excess += beyond;
      weighted += beyond * (rank + 0.35) / k;
    }
    double own = excess > 0 ? 2 - excess / (excess - 2 * weighted) : USUAL_SHAPE;
    shape = (k * own + USUAL_WEIGHT * USUAL_SHAPE) / (k + USUAL_WEIGHT);
    scale = excess * (1 - shape);
  }

  /**
   * A portfolio of young assets alone borrows the tail of all. Empty if those are too few as well.
   */
  public static Optional<ParetoTail> of(double[] own, Supplier<double[]> all) {
    return Stream.<Supplier<double[]>>of(() -> own, all)
        .map(Supplier::get)
        .filter(returns -> Gaps.seen(returns).length >= FEWEST)
        .findFirst()
        .map(ParetoTail::new);
  }

  /** The loss that is exceeded with this chance. */
  private double loss(double chance) {
    return chance < probability
        ? threshold + scale * Math.expm1(shape * Math.log(probability / chance)) / shape
        : -EmpiricalTail.at(sorted, chance * (sorted.length + 1));
  }

  @Override
  public double valueAtRisk(double level) {
    return loss(1 - level);
  }

  @Override
  public double shortfall(double level) {
    double chance = 1 - level;
    double inTail = Math.min(chance, probability);
    double tail = (loss(inTail) + scale - shape * threshold) / (1 - shape);
    double body =
        IntStream.range(0, 100)
            .mapToDouble(k -> loss(inTail + (chance - inTail) * (k + 0.5) / 100))
            .average()
            .orElseThrow();
    return (inTail * tail + (chance - inTail) * body) / chance;
  }

  /** That of an exponential tail with as many days. */
  @Override
  public double valueAtRiskError(double level) {
    return (shortfall(level) - valueAtRisk(level)) / Math.sqrt(sorted.length * (1 - level));
  }

  @Override
  public double shortfallError(double level) {
    return Math.sqrt(2) * valueAtRiskError(level);
  }

  /**
   * A new return. The sample's drift is taken off, since a sum of days would multiply its error.
   */
  public double draw(RandomGenerator random) {
    return -loss(1 - random.nextDouble()) - mean;
  }
}
