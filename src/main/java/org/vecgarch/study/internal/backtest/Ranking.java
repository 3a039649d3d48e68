package org.vecgarch.study.internal.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BasketRows.LeadRow;
import org.vecgarch.study.internal.table.BasketRows.MemberRow;
import org.vecgarch.study.internal.table.BasketRows.RankRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Aggregation;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;

/** The models' ranking over all baskets and origins, on the days that each has a forecast for. */
final class Ranking implements Aggregation.Partial<Ranking> {
  private static final long serialVersionUID = 1L;

  private final Pool qlike;
  private final Pool likelihood;
  private final Pool variance;

  /** One number of each model, by origin and day. */
  private record Panels(List<String> models, Map<Integer, Map<Integer, double[]>> origins) {
    Panels(List<String> models) {
      this(models, new TreeMap<>());
    }

    void put(Key key, Day day, double value) {
      origins.computeIfAbsent(key.originDay(), any -> new TreeMap<>())
              .computeIfAbsent(day.day(), any -> Vectors.filled(models.size(), Double.NaN))[
              models.indexOf(key.model())] =
          value;
    }

    /** {@code terms} turns one model's numbers into the terms of its criterion. */
    void addTo(Pool pool, UnaryOperator<double[]> terms) {
      for (Map<Integer, double[]> days : origins.values()) {
        days.values().removeIf(values -> !Vectors.isFinite(values));
        pool.add(
            List.copyOf(days.keySet()),
            IntStream.range(0, models.size())
                .mapToObj(
                    m ->
                        terms.apply(
                            days.values().stream().mapToDouble(values -> values[m]).toArray()))
                .toList());
      }
    }
  }

  private Ranking(int models) {
    qlike = new Pool("qlike", 1, models);
    likelihood = new Pool("log_likelihood", -1, models);
    variance = new Pool("log_portfolio_variance", 1, models);
  }

  /**
   * The last stage of a study of baskets, each of which has so many tasks of the {@code source},
   * and scored days.
   */
  static Stage stage(
      Settings settings, List<List<String>> baskets, String source, int tasks, int days) {
    List<String> models = settings.contestants();
    int size = baskets.get(0).size();
    return new Stage(
            "ranking",
            1,
            task -> 1e-5 * days * models.size() * (baskets.size() + 30),
            List.of(
                Output.table(MemberRow.class, (double) baskets.size() * size, 1),
                Output.table(RankRow.class, 3.0 * models.size(), 2),
                Output.table(LeadRow.class, 3.0 * models.size() * models.size(), 3)),
            (task, earlier, out) -> {
              IntStream.range(0, baskets.size())
                  .forEach(
                      k ->
                          baskets.get(k).forEach(asset -> out.accept(new MemberRow(k + 1, asset))));
              Ranking all =
                  earlier.aggregate(
                      new Aggregation<Ranking>(
                          source, baskets.size() * tasks, tasks, rows -> of(rows, models)));
              List.of(all.qlike, all.likelihood, all.variance)
                  .forEach(pool -> pool.write(settings, models, size, out));
            })
        .aggregating();
  }

  /** From the rows of one basket. */
  private static Ranking of(TableReader rows, List<String> models) {
    Panels losses = new Panels(models);
    Panels densities = new Panels(models);
    Panels returns = new Panels(models);
    rows.forEach(
        LossRow.class,
        row -> {
          losses.put(row.key(), row.day(), row.qlike());
          densities.put(row.key(), row.day(), row.logLikelihood());
        });
    rows.forEach(PortfolioRow.class, row -> returns.put(row.key(), row.day(), row.netReturn()));
    Ranking ranking = new Ranking(models.size());
    losses.addTo(ranking.qlike, UnaryOperator.identity());
    densities.addTo(ranking.likelihood, UnaryOperator.identity());
    returns.addTo(ranking.variance, Ranking::logVariance);
    return ranking;
  }

  /**
   * The delta method's terms: they add up to the log of the variance, and vary as each day's
   * influence on it does.
   */
  private static double[] logVariance(double[] returns) {
    int days = returns.length;
    double mean = Vectors.mean(returns);
    double variance = days < BacktestSummary.FEWEST_DAYS ? Double.NaN : Vectors.variance(returns);
    return Arrays.stream(returns)
        .map(
            value ->
                (Math.log(variance) - 1) / days
                    + (value - mean) * (value - mean) / variance / (days - 1))
        .toArray();
  }

  @Override
  public Ranking merge(Ranking later) {
    qlike.merge(later.qlike);
    likelihood.merge(later.likelihood);
    variance.merge(later.variance);
    return this;
  }
}
