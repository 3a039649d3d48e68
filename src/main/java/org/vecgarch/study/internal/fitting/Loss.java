package org.vecgarch.study.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.BacktestRows.LossRow;
import org.vecgarch.study.internal.table.BacktestRows.WindowScoreRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Study;

/**
 * What a forecast loses on each day. One that is added to the list here with the reach {@link
 * Reach#EVERYWHERE} is scored, tested and reported in every kind of study.
 *
 * @param name that of its column
 */
public record Loss(String name, Reach reach, Function<Filtered, double[]> daily) {
  /**
   * Where a loss goes. Those that the paper's criteria rest on have their own places in the
   * summaries.
   */
  public enum Reach {
    /** A backtest's table of losses. */
    DAILY,
    /** Also its Diebold–Mariano tests and its Model Confidence Set. */
    TESTED,
    /**
     * Also the scores of every study, with their summaries and a table in each report. Lower is
     * better.
     */
    EVERYWHERE
  }

  public static final Loss LOG_LIKELIHOOD =
      new Loss("log_likelihood", Reach.DAILY, Filtered::logDensities);
  public static final Loss QLIKE = new Loss("qlike", Reach.TESTED, Filtered::qlike);
  public static final Loss PROXY =
      new Loss("proxy", Reach.DAILY, days -> Losses.proxy(days.shocks(), days.path()));

  /** The minimum-variance portfolio's squared net return. */
  public static final Loss PORTFOLIO =
      new Loss(
          "portfolio",
          Reach.TESTED,
          days -> Arrays.stream(days.netReturns()).map(net -> net * net).toArray());

  /**
   * The name under which a backtest tests its value at risk and expected shortfall. It is a loss of
   * a book, and of no covariance.
   */
  public static final String FISSLER_ZIEGEL = "fissler_ziegel";

  private static final List<Loss> ALL =
      List.of(
          LOG_LIKELIHOOD,
          QLIKE,
          new Loss("frobenius", Reach.TESTED, days -> Losses.frobenius(days.shocks(), days.path())),
          PROXY,
          PORTFOLIO);

  /** A study's losses that reach at least so far. */
  public static List<Loss> of(Settings settings, Reach reach) {
    Stream<Loss> own =
        settings.losses().stream()
            .map(entry -> new Loss(entry.name(), Reach.EVERYWHERE, days -> days.by(entry)));
    return Stream.concat(ALL.stream(), own)
        .filter(loss -> loss.reach.compareTo(reach) >= 0)
        .toList();
  }

  /** The names of those that go everywhere. */
  public static List<String> further(Settings settings) {
    return of(settings, Reach.EVERYWHERE).stream().map(Loss::name).toList();
  }

  /** The columns that they add to a table. */
  public static List<Study.Column> columns(Settings settings, Class<?> table) {
    List<Loss> own =
        table == LossRow.class
            ? of(settings, Reach.DAILY)
            : table == ScoreRow.class || table == WindowScoreRow.class
                ? of(settings, Reach.EVERYWHERE)
                : List.of();
    return own.stream().map(loss -> new Study.Column(loss.name, double.class)).toList();
  }

  public double in(LossRow row) {
    return row.losses().getOrDefault(name, Double.NaN);
  }
}
