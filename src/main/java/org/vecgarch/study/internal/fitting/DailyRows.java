package org.vecgarch.study.internal.fitting;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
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
    double paths = (double) settings.models().size() * days;
    return Stream.of(
        portfolios(PortfolioRow.class, dimensions, days),
        Output.table(
            CovarianceRow.class,
            paths * dimensions.stream().mapToDouble(n -> Vech.length(settings.paired(n))).sum(),
            1),
        Output.table(VolatilityRow.class, paths * largest, 1.5),
        Output.table(CorrelationRow.class, paths, 1),
        Output.table(PairRow.class, paths * Vech.length(settings.paired(largest) - 1), 1));
  }

  public Output portfolios(Class<? extends Record> type, List<Integer> dimensions, int days) {
    return Output.table(
        type,
        (double) settings.models().size() * days * dimensions.size(),
        2 + dimensions.stream().mapToInt(n -> n).average().orElseThrow());
  }

  public void write(Key key, Filtered days, Consumer<Record> out) {
    List<MinimumVariance> portfolio = days.portfolio();
    for (int t = 0; t < portfolio.size(); t++) {
      out.accept(
          new PortfolioRow(
              key,
              days.day(t),
              portfolio.get(t).weights(),
              portfolio.get(t).netReturn(),
              portfolio.get(t).conditionalVariance()));
    }
    List<String> assets = days.panel().assets();
    int paired = settings.paired(assets.size());
    List<Pair> entries = settings.omit().contains("covariances") ? List.of() : Pair.withOwn(paired);
    List<Pair> pairs =
        key.dimension() < largest || settings.omit().contains("pair_correlations")
            ? List.of()
            : Pair.among(paired);
    CovariancePath path = days.path();
    for (int t = 0; t < path.days(); t++) {
      Day day = days.day(t);
      for (Pair pair : entries) {
        out.accept(
            new CovarianceRow(
                key,
                day,
                assets.get(pair.second()),
                assets.get(pair.first()),
                path.get(t, pair.first(), pair.second())));
      }
      for (Pair pair : pairs) {
        out.accept(
            new PairRow(
                key,
                day,
                assets.get(pair.first()),
                assets.get(pair.second()),
                pair.correlation(path, t)));
      }
      for (int i = 0; i < assets.size() && key.dimension() == largest; i++) {
        out.accept(
            new VolatilityRow(
                key,
                day,
                assets.get(i),
                Math.sqrt(path.get(t, i, i)),
                Math.abs(days.shocks().get(t, i))));
      }
      if (key.dimension() == largest && largest > 1) {
        out.accept(new CorrelationRow(key, day, Vech.of(largest).meanCorrelation(path.vech(t))));
      }
    }
  }

  public static void writeReturns(Panel panel, Consumer<Record> out) {
    DMatrixRMaj returns = panel.returns();
    List<String> assets = panel.assets();
    for (int e = 0; e < returns.getNumElements(); e++) {
      out.accept(
          new Rows.ReturnRow(
              Day.of(panel, e / assets.size(), 0), assets.get(e % assets.size()), returns.data[e]));
    }
  }
}
