package org.vecgarch.study.internal.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.LossComparison;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.study.internal.config.RuleEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.FrontierRow;
import org.vecgarch.study.internal.table.BacktestRows.InvestmentRow;
import org.vecgarch.study.internal.table.BacktestRows.RuleReturnRow;
import org.vecgarch.study.internal.table.BacktestRows.Traded;
import org.vecgarch.study.internal.table.TableReader;

/** How each model did with each rule, on the days that are scored. */
record PortfolioScores(Settings settings, int dimension, double rowsAYear) {
  /** The yearly turnovers at which models are compared. */
  private static final List<Double> TURNOVERS = List.of(1.0, 2.0, 4.0, 8.0, 16.0);

  /** One model's returns with one rule, and the trades before each. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  record Account(String model, double[] returns, double[] trades) {
    double[] squares() {
      double mean = Vectors.mean(returns);
      return Arrays.stream(returns).map(value -> (value - mean) * (value - mean)).toArray();
    }
  }

  /** The accounts must be of the same days. */
  List<InvestmentRow> of(Traded traded, boolean longOnly, List<Account> accounts) {
    if (accounts.isEmpty()) {
      return List.of();
    }
    LossComparison variances = new LossComparison(accounts.stream().map(Account::squares).toList());
    double cost = settings.backtest().risks().cost();
    return IntStream.range(0, accounts.size())
        .mapToObj(
            m -> {
              Account own = accounts.get(m);
              double variance = Vectors.variance(own.returns);
              double turnover = Vectors.sum(own.trades) / (own.trades.length - 1);
              double[] net = Vectors.plus(own.returns, -cost, own.trades);
              return new InvestmentRow(
                  dimension,
                  own.model,
                  traded,
                  longOnly,
                  variance,
                  Vectors.mean(own.returns),
                  turnover,
                  Vectors.variance(net),
                  Vectors.mean(net),
                  Math.sqrt(rowsAYear * variance),
                  rowsAYear * turnover,
                  spread(own.returns),
                  rowsAYear * (cost * turnover + settings.backtest().riskAversion() / 2 * variance),
                  variances.between(m, variances.best()).test().pValue(),
                  variances.areTied(m, variances.best()) ? "the steadiest" : variances.tooFew());
            })
        .toList();
  }

  /** A month of few rows gives way to ten of them. */
  private double spread(double[] returns) {
    int month = (int) Math.max(10, Math.round(rowsAYear / 12));
    double[] volatilities =
        IntStream.range(0, returns.length / month)
            .mapToDouble(
                k ->
                    Vectors.norm(Arrays.copyOfRange(returns, k * month, (k + 1) * month))
                        * Math.sqrt(rowsAYear / month))
            .toArray();
    return volatilities.length < 2 ? Double.NaN : Math.sqrt(Vectors.variance(volatilities));
  }

  /** Those of {@code backtest.rules}. A portfolio that ended early gets no figures. */
  void writeRules(List<String> models, Set<Integer> days, TableReader rows, Consumer<Record> out) {
    Map<Traded, List<RuleReturnRow>> all =
        Groups.of(
            rows.list(RuleReturnRow.class, row -> days.contains(row.day().day())),
            RuleReturnRow::traded);
    List<InvestmentRow> scores = new ArrayList<>();
    for (RuleEntry entry : settings.backtest().rules()) {
      Traded traded = new Traded(entry.name(), entry.penalty());
      Map<String, String> failures =
          rows.list(Trader.FailureRow.class, row -> row.traded().equals(traded)).stream()
              .collect(Collectors.toMap(Trader.FailureRow::model, Trader.FailureRow::message));
      Aligned<RuleReturnRow> own =
          Aligned.of(
              models.stream().filter(model -> !failures.containsKey(model)).toList(),
              all.getOrDefault(traded, List.of()));
      List<double[]> returns = own.series(RuleReturnRow::portfolioReturn);
      List<double[]> trades = own.series(RuleReturnRow::trades);
      scores.addAll(
          of(
              traded,
              entry.lower() >= 0,
              IntStream.range(0, returns.size())
                  .mapToObj(m -> new Account(own.models().get(m), returns.get(m), trades.get(m)))
                  .toList()));
      double none = Double.NaN;
      models.stream()
          .filter(failures::containsKey)
          .forEach(
              model ->
                  out.accept(
                      new InvestmentRow(
                          dimension,
                          model,
                          traded,
                          entry.lower() >= 0,
                          none,
                          none,
                          none,
                          none,
                          none,
                          none,
                          none,
                          none,
                          none,
                          none,
                          failures.get(model))));
    }
    scores.forEach(out);
    Groups.of(scores, row -> List.of(row.traded().rule(), row.model()))
        .values()
        .forEach(own -> writeFrontier(own, out));
  }

  /** The log of the variance is taken as linear in the turnover between two penalties. */
  private void writeFrontier(List<InvestmentRow> own, Consumer<Record> out) {
    List<InvestmentRow> sorted =
        own.stream().sorted(Comparator.comparingDouble(InvestmentRow::turnover)).toList();
    for (int k = 1; k < sorted.size(); k++) {
      InvestmentRow less = sorted.get(k - 1);
      InvestmentRow more = sorted.get(k);
      for (double turnover : TURNOVERS) {
        double share =
            (turnover - less.yearlyTurnover()) / (more.yearlyTurnover() - less.yearlyTurnover());
        if (share >= 0 && share < 1) {
          out.accept(
              new FrontierRow(
                  dimension,
                  less.model(),
                  less.traded().rule(),
                  turnover,
                  rowsAYear
                      * less.variance()
                      * Math.pow(more.variance() / less.variance(), share)));
        }
      }
    }
  }
}
