package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.LossComparison;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.BasketRows.MemberRow;
import org.vecgarch.study.internal.table.BasketRows.RankRow;
import org.vecgarch.study.internal.table.Dated;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Tally;

/** The models' ranking over all baskets and origins, on the days that each has a forecast for. */
@SuppressWarnings("serial") // javac takes any package named internal for one of the JDK's own.
final class Ranking {
  private Ranking() {}

  /**
   * The last stage of a study of baskets, each of which has so many tasks of the {@code source},
   * and scored days.
   */
  static Stage stage(
      Settings settings, List<List<String>> baskets, String source, int tasks, int days) {
    List<String> models = settings.contestants();
    List<String> criteria =
        Stream.concat(
                Stream.of(Loss.QLIKE.name(), Loss.LOG_LIKELIHOOD.name()),
                Loss.further(settings).stream())
            .toList();
    Aggregation<Tally<String, Pool>> pools =
        new Aggregation<>(
            source, baskets.size() * tasks, tasks, rows -> of(rows, models, criteria));
    Stage.Work work =
        (task, earlier, out) -> {
          IntStream.range(0, baskets.size())
              .forEach(
                  k -> baskets.get(k).forEach(asset -> out.accept(new MemberRow(k + 1, asset))));
          earlier
              .aggregate(pools)
              .values()
              .forEach(
                  (criterion, pool) -> pool.write(criterion, settings, baskets.get(0).size(), out));
        };
    return new Stage(
            "ranking",
            1,
            task -> 1e-5 * days * models.size() * (baskets.size() + 30),
            Stream.of(MemberRow.class, RankRow.class, LeadRow.class).map(Output::small).toList(),
            work)
        .aggregating();
  }

  /** From the rows of one basket. */
  private static Tally<String, Pool> of(
      TableReader rows, List<String> models, List<String> criteria) {
    Tally<String, Pool> pools = new Tally<>(Pool::merge);
    List<LossRow> losses = rows.list(LossRow.class);
    for (String name : criteria) {
      Pool pool =
          pools.at(
              name,
              () -> new Pool(name.equals(Loss.LOG_LIKELIHOOD.name()) ? -1 : 1, models.size()));
      add(pool, models, losses, row -> row.losses().getOrDefault(name, Double.NaN), terms -> terms);
    }
    Pool variance = pools.at("log_portfolio_variance", () -> new Pool(1, models.size()));
    add(
        variance,
        models,
        rows.list(PortfolioRow.class),
        row -> row.portfolio().netReturn(),
        Ranking::logVariance);
    return pools;
  }

  /** {@code terms} turns one model's numbers of one panel into the terms of its criterion. */
  private static <R extends Dated> void add(
      Pool pool,
      List<String> models,
      List<R> rows,
      ToDoubleFunction<R> value,
      UnaryOperator<double[]> terms) {
    List<R> known = rows.stream().filter(row -> Double.isFinite(value.applyAsDouble(row))).toList();
    for (List<R> origin : Groups.of(known, row -> row.key().originDay()).values()) {
      Aligned<R> panel = Aligned.of(models, origin);
      pool.add(panel.days(), panel.series(value).stream().map(terms).toList());
    }
  }

  /**
   * The delta method's terms: they add up to the log of the variance, and vary as each day's
   * influence on it does.
   */
  private static double[] logVariance(double[] returns) {
    int days = returns.length;
    double mean = Vectors.mean(returns);
    double variance = days < LossComparison.FEWEST_DAYS ? Double.NaN : Vectors.variance(returns);
    return Arrays.stream(returns)
        .map(
            value ->
                (Math.log(variance) - 1) / days
                    + (value - mean) * (value - mean) / variance / (days - 1))
        .toArray();
  }
}
