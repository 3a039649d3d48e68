package org.vecgarch.study.internal.fitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.table.Rows.CorrelationRow;
import org.vecgarch.study.internal.table.Rows.CovarianceRow;
import org.vecgarch.study.internal.table.Rows.PairRow;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.Rows.VolatilityRow;
import org.vecgarch.study.internal.task.Output;

/**
 * The tables with a row for each day, which comparisons and backtests share.
 *
 * @param largest the study's largest dimension, which alone has volatilities and correlations
 */
public record DailyRows(Settings settings, int largest) {
  /** For every model on some days of each dimension. */
  public Stream<Output> outputs(List<Integer> dimensions, int days) {
    double paths = (double) settings.contestants().size() * days;
    double ofLargest = paths * Collections.frequency(dimensions, largest);
    return Stream.of(
        portfolios(PortfolioRow.class, dimensions, days),
        Output.table(
            CovarianceRow.class,
            paths * dimensions.stream().mapToDouble(n -> Vech.length(settings.paired(n))).sum(),
            1),
        Output.table(VolatilityRow.class, ofLargest * largest, 1.5),
        Output.table(CorrelationRow.class, ofLargest, 1),
        Output.table(PairRow.class, ofLargest * Vech.length(settings.paired(largest) - 1), 1));
  }

  public Output portfolios(Class<? extends Record> type, List<Integer> dimensions, int days) {
    return Output.table(
        type,
        (double) settings.contestants().size() * days * dimensions.size(),
        2 + dimensions.stream().mapToInt(n -> n).average().orElseThrow());
  }

  /** {@code assets} are the dimension's, of which the model may have only some. */
  public void write(Key key, List<String> assets, Filtered days, Consumer<Record> out) {
    List<MinimumVariance> portfolio = days.portfolio();
    int[] places = places(assets, days);
    for (int t = 0; t < portfolio.size(); t++) {
      out.accept(new PortfolioRow(key, days.day(t), spread(portfolio.get(t), places)));
    }
    int paired = settings.paired(assets.size());
    List<Pair> entries = settings.omit().contains("covariances") ? List.of() : Pair.withOwn(paired);
    List<Pair> pairs =
        key.dimension() < largest || settings.omit().contains("pair_correlations")
            ? List.of()
            : Pair.among(paired);
    CovariancePath path = days.path();
    DMatrixRMaj holdings = days.holdings();
    for (int t = 0; t < path.days(); t++) {
      Day day = days.day(t);
      // A forecast cannot know that an asset's last quote was its last.
      BitSet shown = new BitSet();
      for (int i = 0; i < places.length; i++) {
        shown.set(
            i,
            places[i] >= 0
                && (days.isAlive(t, places[i])
                    || (key.originDay() != null && !Double.isNaN(holdings.get(t, places[i])))));
      }
      for (Pair pair : among(entries, shown)) {
        out.accept(
            new CovarianceRow(
                key,
                day,
                assets.get(pair.second()),
                assets.get(pair.first()),
                path.get(t, places[pair.first()], places[pair.second()])));
      }
      for (Pair pair : among(pairs, shown)) {
        out.accept(
            new PairRow(
                key,
                day,
                assets.get(pair.first()),
                assets.get(pair.second()),
                new Pair(places[pair.first()], places[pair.second()]).correlation(path, t)));
      }
      if (key.dimension() == largest) {
        writeVolatilities(key, days, t, shown.stream().map(i -> places[i]).toArray(), out);
      }
    }
  }

  private static List<Pair> among(List<Pair> pairs, BitSet shown) {
    return pairs.stream()
        .filter(pair -> shown.get(pair.first()) && shown.get(pair.second()))
        .toList();
  }

  private static void writeVolatilities(
      Key key, Filtered days, int t, int[] shown, Consumer<Record> out) {
    CovariancePath path = days.path();
    List<String> assets = days.assets();
    for (int i : shown) {
      out.accept(
          new VolatilityRow(
              key,
              days.day(t),
              assets.get(i),
              Math.sqrt(path.get(t, i, i)),
              Math.abs(days.shocks().get(t, i))));
    }
    if (shown.length > 1) {
      out.accept(
          new CorrelationRow(
              key, days.day(t), Vech.of(path.dimension()).meanCorrelation(path.vech(t), shown)));
    }
  }

  /** Each asset's place in the model, or −1. */
  public static int[] places(List<String> assets, Filtered days) {
    return assets.stream().mapToInt(days.assets()::indexOf).toArray();
  }

  /** With zero for the assets that the model lacks. */
  public static MinimumVariance spread(MinimumVariance day, int[] places) {
    List<Double> weights =
        Arrays.stream(places)
            .mapToObj(place -> place < 0 ? Double.valueOf(0) : day.weights().get(place))
            .toList();
    return new MinimumVariance(weights, day.netReturn(), day.conditionalVariance());
  }

  public static void writeReturns(Panel panel, Consumer<Record> out) {
    DMatrixRMaj returns = panel.returns();
    List<String> assets = panel.assets();
    for (int e : Gaps.seen(returns.data)) {
      out.accept(
          new Rows.ReturnRow(
              Day.of(panel, e / assets.size(), 0), assets.get(e % assets.size()), returns.data[e]));
    }
  }
}
