package org.vecgarch.study.internal.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.evaluate.internal.PortfolioContest;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.internal.Breadth;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.RegressionRow;
import org.vecgarch.study.internal.task.Output;

/** The R² contest as rows. */
public final class Contest {
  /** Portfolios in one task, and in memory at once. */
  public static final int BLOCK = 1000;

  /** One model in the contest. */
  public record Entrant(Key key, CovariancePath path) {}

  private record Draw(long seed, int dimension, int from, int to) {}

  private record Drawn(Draw draw, DMatrixRMaj weights) {}

  /** Every replication of a Monte Carlo study meets the same portfolios. */
  private static volatile Optional<Drawn> last = Optional.empty();

  private Contest() {}

  private static DMatrixRMaj weights(Draw draw) {
    Drawn drawn =
        last.filter(known -> known.draw.equals(draw))
            .orElseGet(
                () ->
                    new Drawn(
                        draw,
                        PortfolioContest.weights(draw.seed, draw.dimension, draw.from, draw.to)));
    last = Optional.of(drawn);
    return drawn.weights;
  }

  /**
   * With one asset all portfolios are the same, and a wide panel's contest would need every model's
   * whole path.
   */
  public static boolean isHeld(int dimension) {
    return dimension > 1 && !Breadth.isWide(dimension);
  }

  /** Runs some of the portfolios, on the days that all assets share. */
  public static void run(
      Panel panel,
      List<Entrant> entrants,
      long seed,
      int from,
      int to,
      Consumer<RegressionRow> out) {
    if (!isHeld(panel.dimension()) || entrants.isEmpty() || panel.quantity() != Quantity.RETURNS) {
      return;
    }
    DMatrixRMaj returns = panel.returns();
    List<CovariancePath> paths = entrants.stream().map(Entrant::path).toList();
    if (panel.hasGaps()) {
      int[] shared = Gaps.sharedDays(returns);
      if (shared.length < Panel.FEWEST_DAYS) {
        return;
      }
      returns = Matrices.rows(returns, shared);
      paths =
          paths.stream()
              .map(
                  path ->
                      CovariancePath.of(path.dimension(), Matrices.rows(path.vechRows(), shared)))
              .toList();
    }
    PortfolioContest contest = new PortfolioContest(returns, paths);
    for (int first = from; first < to; first += BLOCK) {
      DMatrixRMaj scores =
          contest.rSquared(
              weights(new Draw(seed, panel.dimension(), first, Math.min(first + BLOCK, to))));
      for (int p = 0; p < scores.numRows; p++) {
        double best = Double.NaN;
        for (double score : Matrices.row(scores, p)) {
          best = Double.isFinite(score) && !(best >= score) ? score : best;
        }
        for (int m = 0; m < entrants.size(); m++) {
          out.accept(
              new RegressionRow(
                  entrants.get(m).key,
                  first + p + 1,
                  scores.get(p, m),
                  Ties.between(scores.get(p, m), best)));
        }
      }
    }
  }

  public static Output output(List<Integer> dimensions, int models, int portfolios) {
    return Output.table(
        RegressionRow.class,
        (double) dimensions.stream().filter(Contest::isHeld).count() * models * portfolios,
        1);
  }

  public static double seconds(int dimension, int days, int models, int portfolios) {
    return !isHeld(dimension)
        ? 0
        : (double) portfolios * models * (3e-6 + days * (5e-9 + 3e-11 * dimension * dimension));
  }

  /** Each model's share of wins, counted as rows go by. A portfolio's winners share it. */
  public static final class WinRates implements Consumer<RegressionRow> {
    private final Map<String, Moments> wins = new HashMap<>();
    private final List<RegressionRow> round = new ArrayList<>();
    private int winners;

    @Override
    public void accept(RegressionRow row) {
      if (!round.isEmpty() && round.get(0).portfolio() != row.portfolio()) {
        settle();
      }
      round.add(row);
      winners += row.isWinner() ? 1 : 0;
    }

    private void settle() {
      for (RegressionRow row : round) {
        wins.computeIfAbsent(row.key().model(), model -> new Moments())
            .add(row.isWinner() ? 1.0 / winners : 0);
      }
      winners = 0;
      round.clear();
    }

    /** NaN for a model that took no part. */
    public double of(String model) {
      settle();
      return wins.getOrDefault(model, new Moments()).mean();
    }
  }
}
