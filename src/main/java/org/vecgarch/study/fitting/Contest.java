package org.vecgarch.study.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Moments;
import org.vecgarch.evaluate.PortfolioContest;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.study.Output;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.Rows.RegressionRow;

/** The R² contest as rows. */
public final class Contest {
  /** Portfolios in one task, and in memory at once. */
  public static final int BLOCK = 1000;

  /** One model in the contest. */
  public record Entrant(Key key, CovariancePath path) {}

  private Contest() {}

  /** Runs some of the portfolios. With one asset they are all the same, and there is no contest. */
  public static void run(
      Panel panel,
      List<Entrant> entrants,
      long seed,
      int from,
      int to,
      Consumer<RegressionRow> out) {
    if (panel.dimension() < 2 || entrants.isEmpty()) {
      return;
    }
    PortfolioContest contest =
        new PortfolioContest(panel.returns(), entrants.stream().map(Entrant::path).toList());
    for (int first = from; first < to; first += BLOCK) {
      DMatrixRMaj scores =
          contest.rSquared(
              PortfolioContest.weights(
                  seed, panel.dimension(), first, Math.min(first + BLOCK, to)));
      for (int p = 0; p < scores.numRows; p++) {
        int winner = 0;
        for (int m = 1; m < entrants.size(); m++) {
          winner = scores.get(p, m) > scores.get(p, winner) ? m : winner;
        }
        for (int m = 0; m < entrants.size(); m++) {
          out.accept(
              new RegressionRow(entrants.get(m).key, first + p + 1, scores.get(p, m), m == winner));
        }
      }
    }
  }

  public static Output output(List<Integer> dimensions, int models, int portfolios) {
    return Output.table(
        RegressionRow.class,
        (double) dimensions.stream().filter(n -> n > 1).count() * models * portfolios,
        1);
  }

  public static double seconds(int dimension, int days, int models, int portfolios) {
    return dimension < 2
        ? 0
        : (double) portfolios * models * (3e-6 + days * (5e-9 + 3e-11 * dimension * dimension));
  }

  /** Each model's share of wins, counted as rows go by. */
  public static final class WinRates implements Consumer<RegressionRow> {
    private final Map<String, Moments> wins = new HashMap<>();

    @Override
    public void accept(RegressionRow row) {
      wins.computeIfAbsent(row.key().model(), model -> new Moments()).add(row.isWinner());
    }

    /** NaN for a model that took no part. */
    public double of(String model) {
      return wins.getOrDefault(model, new Moments()).mean();
    }
  }
}
