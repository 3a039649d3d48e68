package org.vecgarch.study.fitting;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Losses;
import org.vecgarch.evaluate.MinimumVariance;
import org.vecgarch.evaluate.Pair;
import org.vecgarch.linalg.Matrices;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.study.Output;
import org.vecgarch.study.table.Day;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.Rows;
import org.vecgarch.study.table.Rows.CorrelationRow;
import org.vecgarch.study.table.Rows.CovarianceRow;
import org.vecgarch.study.table.Rows.Criteria;
import org.vecgarch.study.table.Rows.PairRow;
import org.vecgarch.study.table.Rows.PortfolioRow;
import org.vecgarch.study.table.Rows.VolatilityRow;

/**
 * A model's covariances over some days of a panel, and the rows and criteria made from them.
 *
 * @param offset how many days of the whole data come before these
 */
public record Filtered(
    Model model, Panel panel, DMatrixRMaj shocks, CovariancePath path, int offset) {

  public static Filtered of(Model model, Panel panel, int offset) {
    DMatrixRMaj shocks = model.shocks(panel);
    return new Filtered(model, panel, shocks, CovariancePath.of(model.dynamics(), shocks), offset);
  }

  public Filtered days(int from, int to) {
    return new Filtered(
        model,
        panel.rows(from, to),
        Matrices.rows(shocks, from, to),
        path.days(from, to),
        offset + from);
  }

  public Day day(int t) {
    return Day.of(panel, t, offset);
  }

  /** Each day's expected returns, from the days before it. */
  public DMatrixRMaj means() {
    return Matrices.plus(panel.returns(), -1, shocks);
  }

  public double[] logDensities() {
    return path.logDensities(shocks, model.distribution());
  }

  /** The minimum-variance portfolio, or no days at all if some covariance is singular. */
  public List<MinimumVariance> portfolio() {
    return portfolio(panel, path);
  }

  public static List<MinimumVariance> portfolio(Panel panel, CovariancePath path) {
    try {
      return MinimumVariance.of(panel, path);
    } catch (ArithmeticException singular) {
      return List.of();
    }
  }

  public Criteria criteria() {

    return new Criteria(
        path.days(),
        Vectors.sum(logDensities()),
        Vectors.mean(Losses.qlike(shocks, path)),
        MinimumVariance.variance(portfolio()),
        Vectors.mean(Losses.proxy(shocks, path)));
  }

  /** What the three writers below give for every model on some days of each dimension. */
  public static Stream<Output> outputs(List<Integer> dimensions, int models, int days) {
    double paths = (double) models * days;
    return Stream.of(
        Output.table(
            PortfolioRow.class,
            paths * dimensions.size(),
            2 + dimensions.stream().mapToInt(n -> n).average().orElseThrow()),
        Output.table(
            CovarianceRow.class, paths * dimensions.stream().mapToDouble(Vech::length).sum(), 1),
        Output.table(VolatilityRow.class, paths * Collections.max(dimensions), 1.5),
        Output.table(CorrelationRow.class, paths, 1),
        Output.table(
            PairRow.class,
            paths * Pair.among(Pair.leading(Collections.max(dimensions))).size(),
            1));
  }

  public void writePortfolio(Key key, Consumer<Record> out) {
    List<MinimumVariance> days = portfolio();
    for (int t = 0; t < days.size(); t++) {
      out.accept(
          new PortfolioRow(
              key,
              day(t),
              days.get(t).weights(),
              days.get(t).netReturn(),
              days.get(t).conditionalVariance()));
    }
  }

  public void writeCovariances(Key key, Consumer<Record> out) {
    List<String> assets = panel.assets();
    for (int t = 0; t < path.days(); t++) {
      for (int j = 0; j < assets.size(); j++) {
        for (int i = j; i < assets.size(); i++) {
          out.accept(
              new CovarianceRow(key, day(t), assets.get(i), assets.get(j), path.get(t, i, j)));
        }
      }
    }
  }

  public void writeVolatilitiesAndCorrelations(Key key, Consumer<Record> out) {
    List<String> assets = panel.assets();
    int n = assets.size();
    List<Pair> pairs = Pair.among(Pair.leading(n));

    for (int t = 0; t < path.days(); t++) {
      for (int i = 0; i < n; i++) {
        out.accept(
            new VolatilityRow(
                key,
                day(t),
                assets.get(i),
                Math.sqrt(path.get(t, i, i)),
                Math.abs(shocks.get(t, i))));
      }
      for (Pair pair : pairs) {
        out.accept(
            new PairRow(
                key,
                day(t),
                assets.get(pair.first()),
                assets.get(pair.second()),
                pair.correlation(path, t)));
      }
      if (n > 1) {
        out.accept(
            new CorrelationRow(
                key,
                day(t),
                (Vectors.sum(Matrices.correlation(path.covariance(t)).data) - n)
                    / (n * (n - 1.0))));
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
