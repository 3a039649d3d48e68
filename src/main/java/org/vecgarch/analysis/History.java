package org.vecgarch.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.correlation.Covariance;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.risk.LeastVariance;

/**
 * A fit's covariances day by day, in sample. A row is made from the days before it. Pairs are named
 * A:B, and come in the order (1,2), (1,3), …, (2,3), … of the paired assets. An asset's cells are
 * NaN before it enters and after it leaves.
 */
public final class History {
  /**
   * How much of the variance of one asset's returns goes when another is sold against it.
   *
   * @param meanRatio of the fit's daily hedge ratios
   * @param constantRatio the regression's slope, which hindsight would choose
   * @param meanWeight of the first asset, by {@link #pairWeights}
   */
  public record Hedge(
      String asset,
      String against,
      double meanRatio,
      double effectiveness,
      double constantRatio,
      double constantEffectiveness,
      double meanWeight) {}

  private final Model model;
  private final Recursion start;
  private final DMatrixRMaj shocks;
  private final DMatrixRMaj returns;
  private final List<String> paired;
  private final DMatrixRMaj volatilities;
  private final double[] meanCorrelations;
  private final CovariancePath path;
  private final List<Life> lives;

  History(Model model, Panel panel, List<String> paired) {
    this.model = model;
    start = model.start(panel);
    this.paired = List.copyOf(paired);
    returns = Gaps.ofOneDay(panel.select(paired).returns());
    lives = panel.select(model.assets()).lives();
    shocks = model.shocks(panel);
    Vech vech = Vech.of(shocks.numCols);
    int[] places = vech.positions(places());
    DMatrixRMaj rows = new DMatrixRMaj(shocks.numRows, places.length);
    volatilities = shocks.createLike();
    volatilities.fill(Double.NaN);
    meanCorrelations = new double[shocks.numRows];
    new Filter(start.copy(), shocks)
        .walk(
            (t, today) -> {
              int[] alive = alive(t);
              double[] deviations = vech.deviations(today);
              Arrays.stream(alive).forEach(i -> volatilities.set(t, i, deviations[i]));
              meanCorrelations[t] = vech.meanCorrelation(today, alive);
              IntStream.range(0, places.length).forEach(k -> rows.set(t, k, today[places[k]]));
            });
    path = CovariancePath.of(paired.size(), rows).within(panel.select(paired).lives(), 0);
  }

  private int[] alive(int day) {
    return IntStream.range(0, lives.size()).filter(i -> lives.get(i).holds(day)).toArray();
  }

  /** The assets whose pairs are given. */
  public List<String> paired() {
    return paired;
  }

  /** Their places among all assets. */
  public int[] places() {
    return paired.stream().mapToInt(model.assets()::indexOf).toArray();
  }

  /** The covariances of the {@link #paired} assets. */
  public CovariancePath path() {
    return path;
  }

  /** A column for each asset. */
  public Series volatilities() {
    return new Series(model.assets(), volatilities.copy());
  }

  /** Over the pairs of all assets; NaN with one asset. */
  public double[] meanCorrelations() {
    return meanCorrelations.clone();
  }

  /** A column for each pair. */
  public Series correlations() {
    return ofPairs(Pair.among(paired.size()), (pair, t) -> pair.correlation(path, t));
  }

  /** With the variances: (1,1), (1,2), …, (2,2), …. */
  public Series covariances() {
    return ofPairs(
        Pair.withOwn(paired.size()), (pair, t) -> path.get(t, pair.first(), pair.second()));
  }

  /**
   * For A:B, how much of B to sell against one unit of A. The pairs in order are followed by each
   * of them turned round.
   */
  public Series hedgeRatios() {
    return ofPairs(Pair.bothWays(paired.size()), this::ratio);
  }

  private double ratio(Pair pair, int day) {
    return path.get(day, pair.first(), pair.second()) / path.get(day, pair.second(), pair.second());
  }

  /**
   * For A:B, Kroner and Ng's weight of A in the portfolio of the two that has the lowest variance
   * without short sales. They come in the order of {@link #hedgeRatios}, and are NaN unless the
   * data are returns.
   */
  public Series pairWeights() {
    return ofPairs(Pair.bothWays(paired.size()), this::weight);
  }

  private double weight(Pair pair, int day) {
    double covariance = path.get(day, pair.first(), pair.second());
    double first = path.get(day, pair.first(), pair.first()) - covariance;
    double second = path.get(day, pair.second(), pair.second()) - covariance;
    return model.basis().quantity() == Quantity.RETURNS
        ? Math.min(1, Math.max(0, second / (first + second)))
        : Double.NaN;
  }

  private Series ofPairs(
      List<Pair> pairs, java.util.function.ToDoubleBiFunction<Pair, Integer> value) {
    DMatrixRMaj values = new DMatrixRMaj(path.days(), pairs.size());
    Arrays.setAll(
        values.data, e -> value.applyAsDouble(pairs.get(e % pairs.size()), e / pairs.size()));
    return new Series(pairs.stream().map(pair -> pair.name(paired)).toList(), values);
  }

  /** In the order of {@link #hedgeRatios}. */
  public List<Hedge> hedges() {
    return Pair.bothWays(paired.size()).stream().map(this::hedge).toList();
  }

  private Hedge hedge(Pair pair) {
    int[] days =
        Gaps.seen(
            Vectors.plus(
                Matrices.column(returns, pair.first()),
                1,
                Matrices.column(returns, pair.second())));
    double weight =
        IntStream.range(0, path.days())
            .mapToDouble(t -> weight(pair, t))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    if (days.length < Fittable.FEWEST_OWN) {
      double none = Double.NaN;
      return new Hedge(
          paired.get(pair.first()), paired.get(pair.second()), none, none, none, none, weight);
    }
    double[] held = Vectors.at(Matrices.column(returns, pair.first()), days);
    double[] sold = Vectors.at(Matrices.column(returns, pair.second()), days);
    double[] ratios = Arrays.stream(days).mapToDouble(t -> ratio(pair, t)).toArray();
    double[] hedged = new double[held.length];
    Arrays.setAll(hedged, t -> held[t] - ratios[t] * sold[t]);
    double slope = new Covariance().covariance(held, sold) / Vectors.variance(sold);
    return new Hedge(
        paired.get(pair.first()),
        paired.get(pair.second()),
        Vectors.mean(ratios),
        1 - Vectors.variance(hedged) / Vectors.variance(held),
        slope,
        1 - Vectors.variance(Vectors.plus(held, -slope, sold)) / Vectors.variance(held),
        weight);
  }

  /** Each day's minimum-variance portfolio of all assets that are alive. */
  public Series weights(boolean longOnly) {
    Vech vech = Vech.of(shocks.numCols);
    double[][] rows = new double[shocks.numRows][];
    new Filter(start.copy(), shocks)
        .walk(
            (t, today) ->
                rows[t] = LeastVariance.weights(vech.math(today), alive(t), longOnly, Double.NaN));
    return new Series(model.assets(), new DMatrixRMaj(rows));
  }
}
