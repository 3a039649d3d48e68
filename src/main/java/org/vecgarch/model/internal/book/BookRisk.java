package org.vecgarch.model.internal.book;

import java.util.List;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Forecaster;

/**
 * The risk of amounts of money, which earn simple returns. Each position's contributions are
 * Euler's, and add up to the total.
 *
 * @param profits each simulated path's
 * @param total its volatility is of the first-order profit, since the exponential of a Student-t
 *     has no variance
 * @param error the standard errors of the total's two losses
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record BookRisk(
    int steps, double level, double[] profits, Risk total, Risk error, List<Risk> contributions) {
  /** Paths times assets, each of which is kept. */
  private static final int MOST_DRAWS = 20_000_000;

  /**
   * At each level, on the same paths of the first step or of the whole horizon. The losses are NaN
   * if the paths are too few for a level.
   */
  public static List<BookRisk> of(
      Forecast forecast, double[] amounts, List<Double> levels, boolean summed) {
    levels.forEach(level -> Risk.require(forecast.assets(), amounts, level));
    int steps = summed ? forecast.horizon() : 1;
    BookPaths paths = new BookPaths(forecast, amounts, steps, paths(forecast.forecaster(), steps));
    return levels.stream().map(paths::risk).toList();
  }

  public int paths() {
    return profits.length;
  }

  /** The paths of one step share a factor of the covariance, which makes them cheap. */
  private static int paths(Forecaster forecaster, int steps) {
    int n = forecaster.model().assets().size();
    if (forecaster.options().paths() == 0) {
      return steps == 1
          ? Math.max(20_000, Math.min(200_000, 4_000_000 / n))
          : forecaster.paths(steps);
    }
    int paths = forecaster.paths(steps);
    if ((long) paths * n > MOST_DRAWS) {
      throw new InputException(
          "%s paths of %s assets are too many to simulate for positions; their product can be at most %s"
              .formatted(paths, n, MOST_DRAWS));
    }
    return paths;
  }
}
