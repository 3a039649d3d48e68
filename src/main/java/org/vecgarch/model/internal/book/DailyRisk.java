package org.vecgarch.model.internal.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.model.internal.risk.Tail;

/**
 * A book's risk over one day after another. A day's historical tail is what that day's book would
 * have made on the days before it.
 */
public final class DailyRisk {
  /** One statement's weights, and its standardised returns so far. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  private record History(double[] weights, List<Double> returns) {
    void add(double[] shocks, double[] covariance) {
      returns.add(Forecaster.standardised(weights, shocks, covariance));
    }
  }

  private final Forecaster forecaster;
  private final HeldBook book;
  private final TreeMap<Integer, History> histories = new TreeMap<>();
  private final History market;

  /** The model's risk at a volatility of one, by level. */
  private final Map<Double, Risk> units = new HashMap<>();

  /** For the rows {@code from} to {@code to} − 1. */
  public DailyRisk(Forecaster forecaster, HeldBook book, int from, int to) {
    this.forecaster = forecaster;
    this.book = book;
    IntStream.range(from, to)
        .forEach(
            row ->
                histories.computeIfAbsent(
                    book.statement(row), any -> new History(book.ofModel(row), new ArrayList<>())));
    market = new History(Vectors.filled(forecaster.model().assets().size(), 1), new ArrayList<>());
  }

  /** Adds a day to the tails: its shocks of one day, and the vech of their forecast. */
  public void learn(double[] shocks, double[] covariance) {
    histories.values().forEach(history -> history.add(shocks, covariance));
    market.add(shocks, covariance);
  }

  /**
   * A row's risk by its level, which is NaN where the history is too short. Empty if nothing is
   * held.
   */
  public Optional<DoubleFunction<Risk>> on(
      int row, double[] means, double[] covariance, ForecastOptions.Method method) {
    histories.headMap(book.statement(row)).clear();
    HeldBook.Held held = book.at(row, covariance);
    return Optional.of(held)
        .filter(any -> !held.isEmpty())
        .map(any -> linear(row, held.weights(), means, covariance, method))
        .map(linear -> level -> book.risk(held, linear.apply(level), means, covariance, 1));
  }

  private DoubleFunction<Risk> linear(
      int row,
      double[] weights,
      double[] means,
      double[] covariance,
      ForecastOptions.Method method) {
    double volatility = Math.sqrt(Vech.of(weights.length).variance(covariance, weights));
    double mean = Vectors.dot(weights, Gaps.orZero(means));
    if (method == ForecastOptions.Method.HISTORICAL) {
      // A book of young assets alone borrows the tails of all.
      Optional<ParetoTail> tail =
          ParetoTail.of(
              Vectors.of(histories.firstEntry().getValue().returns),
              () -> Vectors.of(market.returns));
      return level ->
          tail.map(own -> Risk.of(own, 0, 1, level))
              .orElse(new Risk(1, Double.NaN, Double.NaN))
              .rescaled(mean, volatility);
    }
    if (forecaster.hasUnitRisk(method)) {
      return level ->
          units
              .computeIfAbsent(level, any -> forecaster.unitRisk(weights, level, method))
              .rescaled(mean, volatility);
    }
    Tail simulated = forecaster.day(covariance, weights, "" + (row + 1));
    return level -> Risk.of(simulated, mean, volatility, level);
  }
}
