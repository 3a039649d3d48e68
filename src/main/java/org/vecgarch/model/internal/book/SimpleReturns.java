package org.vecgarch.model.internal.book;

import java.util.stream.IntStream;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Risk;

/**
 * From log-returns to what amounts earn, to second order, where the returns are elliptical.
 *
 * @param unit the log-return that stands for 100%
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record SimpleReturns(double[] amounts, double[] means, double[] covariance, double unit) {
  private static final int ROUNDS = 6;

  private double[] moments(double[] exposures) {
    double[] moments = new double[exposures.length];
    Vech.of(exposures.length).times(covariance, exposures, moments);
    return moments;
  }

  /** Each position's share of the first-order profit's variance. */
  double[] shares() {
    double[] moments = moments(amounts);
    double variance = Vectors.dot(amounts, moments);
    return IntStream.range(0, moments.length)
        .mapToDouble(i -> amounts[i] * moments[i] / variance)
        .toArray();
  }

  /**
   * What each position is expected to lose, given the loss of the amounts times the log-returns.
   */
  public double[] losses(double linearLoss) {
    return lossesAt(growth(amounts, linearLoss));
  }

  /**
   * What each position is expected to lose, given the book's loss. Each round conditions on the
   * plane that touches that loss at the last round's returns.
   */
  double[] contributions(double loss) {
    double[] growth = growth(amounts, loss);
    for (int round = 0; round < ROUNDS; round++) {
      double[] at = growth;
      double[] exposures =
          IntStream.range(0, at.length)
              .mapToDouble(i -> amounts[i] * Math.exp(at[i] / unit))
              .toArray();
      double[] rest = rest(exposures);
      double linear =
          IntStream.range(0, at.length)
              .filter(i -> amounts[i] != 0)
              .mapToDouble(i -> exposures[i] * (rest[i] - at[i]))
              .sum();
      growth = growth(exposures, linear + loss - Vectors.sum(lossesAt(at)));
    }
    double[] own = lossesAt(growth);
    return Vectors.plus(own, loss - Vectors.sum(own), shares());
  }

  /** What the variance that a profit leaves open adds to each expected log-return. */
  private double[] rest(double[] exposures) {
    double[] moments = moments(exposures);
    double variance = Vectors.dot(exposures, moments);
    Vech vech = Vech.of(amounts.length);
    return IntStream.range(0, amounts.length)
        .mapToDouble(
            i ->
                (covariance[vech.position(i, i)] - moments[i] * moments[i] / variance) / (2 * unit))
        .toArray();
  }

  /** The log of each expected gross return, given the loss of exposures times the log-returns. */
  private double[] growth(double[] exposures, double linearLoss) {
    double[] moments = moments(exposures);
    double[] rest = rest(exposures);
    double variance = Vectors.dot(exposures, moments);
    double surprise =
        -linearLoss
            - IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] != 0)
                .mapToDouble(i -> exposures[i] * means[i])
                .sum();
    return IntStream.range(0, amounts.length)
        .mapToDouble(
            i -> amounts[i] == 0 ? 0 : means[i] + moments[i] / variance * surprise + rest[i])
        .toArray();
  }

  private double[] lossesAt(double[] growth) {
    return IntStream.range(0, amounts.length)
        .mapToDouble(i -> amounts[i] == 0 ? 0 : -amounts[i] * unit * Math.expm1(growth[i] / unit))
        .toArray();
  }

  /** The risk of the amounts' simple returns, from that of their log-returns. */
  public Risk of(Risk linear) {
    return new Risk(
        linear.volatility(),
        Vectors.sum(losses(linear.valueAtRisk())),
        Vectors.sum(losses(linear.expectedShortfall())));
  }
}
