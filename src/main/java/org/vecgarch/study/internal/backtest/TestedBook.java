package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.SimpleReturns;

/**
 * The portfolio whose risk a window tests: a user's weights, or else equal ones among the model's
 * assets that can be held.
 *
 * <p>An asset that is too young for the model is held all the same. Its risk is that of the model's
 * assets in equal parts, plus a variance of its own from its days so far.
 */
final class TestedBook {
  /**
   * A young asset's own variance is shrunk towards a typical asset's with the weight of so many
   * days.
   */
  private static final int TYPICAL_DAYS = 20;

  /**
   * What is held from one close.
   *
   * @param weights of the model's assets, with the young ones' shared among them
   * @param ownVariance what the young ones add each day
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  record Held(double[] weights, double ownVariance) {}

  private final Panel all;
  private final Panel modelled;
  private final Window window;
  private final Optional<double[]> given;
  private final int[] places;
  private final int[] young;
  private final DMatrixRMaj holdings;
  private final DMatrixRMaj daily;

  TestedBook(Panel all, List<String> universe, Optional<double[]> given, Window window) {
    this.all = all;
    this.given = given;
    this.window = window;
    modelled = all.select(universe);
    places = universe.stream().mapToInt(all.assets()::indexOf).toArray();
    young =
        IntStream.range(0, all.dimension())
            .filter(
                i ->
                    given.isPresent()
                        && given.get()[i] != 0
                        && !universe.contains(all.assets().get(i)))
            .toArray();
    holdings = Gaps.holdings(all.returns());
    daily = Gaps.ofOneDay(all.returns());
  }

  /** The model's assets on every day. */
  Panel modelled() {
    return modelled;
  }

  Window window() {
    return window;
  }

  /** The weights of the model's assets when all are held, up to a factor. */
  double[] ofModel() {
    return given
        .map(own -> Vectors.at(own, places))
        .orElseGet(() -> Vectors.filled(places.length, 1));
  }

  /**
   * Of all assets. One without a quote at the close before is not held, and a user's others are not
   * rescaled.
   */
  private double[] weights(int row) {
    double[] earned = Matrices.row(holdings, row);
    int[] held =
        given.isPresent()
            ? Gaps.seen(earned)
            : Arrays.stream(places).filter(i -> !Double.isNaN(earned[i])).toArray();
    return Gaps.only(given.orElseGet(() -> Vectors.filled(earned.length, 1.0 / held.length)), held);
  }

  /** Given the vech of that day's forecast. */
  Held at(int row, double[] covariance) {
    double[] weights = weights(row);
    double[] own = Vectors.at(weights, places);
    int[] held = Arrays.stream(young).filter(i -> weights[i] != 0).toArray();
    if (held.length == 0) {
      return new Held(own, 0);
    }
    Vech vech = Vech.of(places.length);
    double[] equal = Vectors.filled(places.length, 1.0 / places.length);
    double common = vech.variance(covariance, equal);
    double typical =
        Math.max(
            common,
            Math.pow(Vectors.norm(vech.deviations(covariance)), 2) / places.length - common);
    double variance = 0;
    for (int i : held) {
      double[] apart =
          Gaps.known(
              IntStream.range(window.from(), row)
                  .mapToDouble(
                      t ->
                          daily.get(t, i)
                              - Vectors.mean(
                                  Gaps.known(Vectors.at(Matrices.row(daily, t), places))))
                  .toArray());
      variance +=
          weights[i]
              * weights[i]
              * (TYPICAL_DAYS * typical + Vectors.dot(apart, apart))
              / (TYPICAL_DAYS + apart.length);
    }
    return new Held(Vectors.plus(own, Vectors.sum(Vectors.at(weights, held)), equal), variance);
  }

  /** Each asset's log-return over some rows, if it is held before the first. */
  private double[] summed(int row, int rows) {
    return Matrices.columnSums(
        DMatrixRMaj.wrap(
            rows, all.dimension(), Gaps.orZero(Matrices.rows(holdings, row, row + rows).data)));
  }

  /** What the portfolio earns over them: simple returns, in the data's units. */
  double profit(int row, int rows) {
    return Vectors.dot(
        weights(row),
        Arrays.stream(summed(row, rows))
            .map(sum -> isOfReturns() ? all.unit() * Math.expm1(sum / all.unit()) : sum)
            .toArray());
  }

  private boolean isOfReturns() {
    return all.quantity() == Quantity.RETURNS;
  }

  /** The risk of that profit, from that of the model's log-returns over so many rows. */
  Risk risk(Held held, Risk linear, double[] means, double[] covariance, int rows) {
    double mean = Vectors.dot(held.weights, Gaps.orZero(means));
    Risk whole =
        linear
            .rescaled(-mean, linear.volatility())
            .rescaled(mean, Math.sqrt(Math.pow(linear.volatility(), 2) + rows * held.ownVariance));
    return isOfReturns()
        ? new SimpleReturns(held.weights, means, covariance, all.unit()).of(whole)
        : whole;
  }
}
