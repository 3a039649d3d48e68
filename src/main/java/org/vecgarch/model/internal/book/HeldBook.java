package org.vecgarch.model.internal.book;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Newcomer;

/**
 * A book along a panel: a user's holdings, or else equal weights among the model's assets that can
 * be held. An asset that is too young for the model is held all the same, as a {@link Newcomer}.
 */
public final class HeldBook {
  /**
   * What is held from one close.
   *
   * @param weights of the model's assets, with the young ones' shared among them
   * @param ownVariance what the young ones add each day
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  public record Held(double[] weights, double ownVariance) {
    public boolean isEmpty() {
      return Vectors.norm(weights) == 0;
    }
  }

  private final Panel all;
  private final Optional<Holdings> given;
  private final int[] places;
  private final int[] young;
  private final Function<String, int[]> peers;
  private final DMatrixRMaj earned;
  private final DMatrixRMaj daily;
  private final DMatrixRMaj modelled;

  /** {@code peers} gives the places in the model of the assets that a young one is like. */
  public HeldBook(
      Panel all, List<String> universe, Optional<Holdings> given, Function<String, int[]> peers) {
    this.all = all;
    this.given = given;
    this.peers = peers;
    places = universe.stream().mapToInt(all.assets()::indexOf).toArray();
    young =
        IntStream.range(0, all.dimension())
            .filter(i -> !universe.contains(all.assets().get(i)))
            .toArray();
    earned = Gaps.holdings(all.returns());
    daily = Gaps.ofOneDay(all.returns());
    modelled = Matrices.columns(daily, places);
  }

  /** The statement that a row's book rests on, or −1 if there is none yet. */
  int statement(int row) {
    return given.map(own -> own.books()[row]).orElse(0);
  }

  /** A row's weights of the model's assets when all are held, up to a factor. */
  double[] ofModel(int row) {
    return given
        .map(own -> Vectors.at(own.at(row), places))
        .orElseGet(() -> Vectors.filled(places.length, 1));
  }

  /**
   * Of all assets. One without a quote at the close before is not held, and a user's others are not
   * rescaled.
   */
  private double[] weights(int row) {
    double[] today = Matrices.row(earned, row);
    int[] held =
        given.isPresent()
            ? Gaps.seen(today)
            : Arrays.stream(places).filter(i -> !Double.isNaN(today[i])).toArray();
    return Gaps.only(
        given
            .map(own -> own.at(row))
            .orElseGet(() -> Vectors.filled(today.length, 1.0 / held.length)),
        held);
  }

  /** Given the vech of that day's forecast. */
  public Held at(int row, double[] covariance) {
    double[] weights = weights(row);
    double[] own = Vectors.at(weights, places);
    double variance = 0;
    for (int i : Arrays.stream(young).filter(k -> weights[k] != 0).toArray()) {
      String name = all.assets().get(i);
      Newcomer newcomer =
          Newcomer.of(
              name, peers.apply(name), Matrices.column(daily, i), modelled, row, covariance);
      Vectors.add(weights[i], newcomer.loadings(), own);
      variance += weights[i] * weights[i] * newcomer.ownVariance();
    }
    return new Held(own, variance);
  }

  /** What it earns over some rows, by simple returns; NaN if they reach beyond the data. */
  public double profit(int row, int rows) {
    if (row + rows > all.days()) {
      return Double.NaN;
    }
    double[] summed =
        Matrices.columnSums(
            DMatrixRMaj.wrap(
                rows, all.dimension(), Gaps.orZero(Matrices.rows(earned, row, row + rows).data)));
    return Vectors.dot(
        weights(row),
        Arrays.stream(summed)
            .map(sum -> isOfReturns() ? all.unit() * Math.expm1(sum / all.unit()) : sum)
            .toArray());
  }

  private boolean isOfReturns() {
    return all.quantity() == Quantity.RETURNS;
  }

  /** The risk of that profit, from that of the model's log-returns over so many rows. */
  public Risk risk(Held held, Risk linear, double[] means, double[] covariance, int rows) {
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
