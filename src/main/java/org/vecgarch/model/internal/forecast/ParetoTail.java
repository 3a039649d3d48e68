package org.vecgarch.model.internal.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Risk;

/**
 * The law of a portfolio's standardised returns, as its history shows it. The worst tenth get a
 * generalised Pareto law, by probability-weighted moments, since so few days beyond a value at risk
 * would measure it badly.
 */
public final class ParetoTail {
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

  /** The loss that is exceeded with this chance. */
  private double loss(double chance) {
    return chance < probability
        ? threshold + scale * Math.expm1(shape * Math.log(probability / chance)) / shape
        : -EmpiricalTail.at(sorted, chance * (sorted.length + 1));
  }

  /** At a volatility of one. */
  public Risk risk(double level) {
    double chance = 1 - level;
    double inTail = Math.min(chance, probability);
    double tail = (loss(inTail) + scale - shape * threshold) / (1 - shape);
    double body =
        IntStream.range(0, 100)
            .mapToDouble(k -> loss(inTail + (chance - inTail) * (k + 0.5) / 100))
            .average()
            .orElseThrow();
    return new Risk(1, loss(chance), (inTail * tail + (chance - inTail) * body) / chance);
  }

  /** Its standard errors, which are those of an exponential tail with as many days. */
  Risk error(double level) {
    Risk risk = risk(level);
    double error =
        (risk.expectedShortfall() - risk.valueAtRisk()) / Math.sqrt(sorted.length * (1 - level));
    return new Risk(1, error, Math.sqrt(2) * error);
  }

  /**
   * A new return. The sample's drift is taken off, since a sum of days would multiply its error.
   */
  double draw(RandomGenerator random) {
    return -loss(1 - random.nextDouble()) - mean;
  }
}
