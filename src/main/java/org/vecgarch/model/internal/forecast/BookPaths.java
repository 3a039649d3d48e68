package org.vecgarch.model.internal.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Risk;

/**
 * Simulated profits of a book. Over one step, the first-order profit of the same paths is a control
 * variate wherever its risk has a formula, so only the curvature of simple returns is left to
 * chance.
 */
final class BookPaths {
  private static final int JACKKNIFE_GROUPS = 10;

  /** Each position's profit on each path. */
  private static final class Profits {
    private final DMatrixRMaj positions;
    private final double[] totals;

    Profits(DMatrixRMaj positions) {
      this.positions = positions;
      totals = Matrices.times(positions, Vectors.filled(positions.numCols, 1));
    }

    /**
     * The positions' mean losses beyond their shares of the book's, on the paths between two
     * quantiles.
     */
    double[] excess(double[] shares, double from, double to) {

      double[] sorted = Arrays.stream(totals).sorted().toArray();
      double lowest = sorted[(int) (from * sorted.length)];
      double highest = sorted[(int) (to * sorted.length)];
      int[] paths =
          IntStream.range(0, totals.length)
              .filter(path -> totals[path] >= lowest && totals[path] <= highest)
              .toArray();
      double[] losses =
          Vectors.scaled(-1.0 / paths.length, Matrices.columnSums(Matrices.rows(positions, paths)));
      return Vectors.plus(losses, -Vectors.sum(losses), shares);
    }
  }

  private final Forecast forecast;
  private final double level;
  private final int steps;

  /** The money that one unit of each log-return earns, to first order. */
  private final double[] exposures;

  private final Profits simple;
  private final Optional<Profits> control;

  BookPaths(Forecast forecast, double[] amounts, double level, int steps, int paths) {
    this.forecast = forecast;
    this.level = level;
    this.steps = steps;
    Forecaster forecaster = forecast.forecaster();
    double unit = forecaster.model().basis().percent() ? 100 : 1;
    double[] means = steps == 1 ? forecast.mean(1) : forecast.summedMean();
    exposures = Vectors.scaled(1 / unit, amounts);
    DMatrixRMaj draws = forecast.draws(steps, paths);
    simple =
        new Profits(
            Matrices.mapColumns(
                draws,
                (i, shocks) ->
                    Arrays.stream(shocks)
                        .map(
                            shock ->
                                amounts[i] == 0
                                    ? 0
                                    : amounts[i] * Math.expm1((means[i] + shock) / unit))
                        .toArray()));
    control =
        Optional.of(draws)
            .filter(any -> steps == 1 && forecaster.hasUnitRisk(forecaster.options().method()))
            .map(
                any ->
                    new Profits(
                        Matrices.mapColumns(
                            draws, (i, shocks) -> Vectors.scaled(exposures[i], shocks))));
  }

  BookRisk risk() {
    double[] moments =
        Matrices.times(
            steps == 1 ? forecast.covariance(1) : forecast.summedCovariance(), exposures);
    double variance = Vectors.dot(exposures, moments);
    double[] shares =
        IntStream.range(0, moments.length)
            .mapToDouble(i -> exposures[i] * moments[i] / variance)
            .toArray();
    Risk known = new Risk(0, 0, 0);
    Risk knownError = known;
    if (control.isPresent()) {
      known = forecast.risk(exposures, level, 1);
      known = known.rescaled(-Vectors.dot(exposures, forecast.mean(1)), known.volatility());
      knownError = forecast.riskError(exposures, level, 1);
    }
    Risk total =
        new Risk(
            Math.sqrt(variance),
            known.valueAtRisk() + simulated(EmpiricalTail::valueAtRisk, -1),
            known.expectedShortfall() + simulated(EmpiricalTail::shortfall, -1));
    if (Double.isInfinite(total.expectedShortfall())) {
      throw new InputException("the model's simulated prices explode; take fewer steps");
    }
    double tail = 1 - level;
    double[] atQuantile = excess(shares, tail / 2, 3 * tail / 2);
    double[] beyond = excess(shares, 0, tail);
    return new BookRisk(
        steps,
        simple.positions.numRows,
        total,
        new Risk(
            Double.NaN,
            Math.hypot(knownError.valueAtRisk(), error(EmpiricalTail::valueAtRisk)),
            Math.hypot(knownError.expectedShortfall(), error(EmpiricalTail::shortfall))),
        IntStream.range(0, shares.length)
            .mapToObj(
                i ->
                    new Risk(
                        shares[i] * total.volatility(),
                        shares[i] * total.valueAtRisk() + atQuantile[i],
                        shares[i] * total.expectedShortfall() + beyond[i]))
            .toList());
  }

  /**
   * Under an elliptical law the control's excess is zero but for chance. Under history it need not
   * be.
   */
  private double[] excess(double[] shares, double from, double to) {
    double[] own = simple.excess(shares, from, to);
    return control
        .filter(any -> forecast.forecaster().options().method() == ForecastOptions.Method.MODEL)
        .map(linear -> Vectors.plus(own, -1, linear.excess(shares, from, to)))
        .orElse(own);
  }

  /** A loss less the control's, without one group of the paths; −1 takes them all. */
  private double simulated(ToDoubleBiFunction<EmpiricalTail, Double> loss, int without) {
    ToDoubleFunction<Profits> of =
        profits ->
            loss.applyAsDouble(
                new EmpiricalTail(
                    IntStream.range(0, profits.totals.length)
                        .filter(path -> path % JACKKNIFE_GROUPS != without)
                        .mapToDouble(path -> profits.totals[path])
                        .toArray()),
                level);
    return of.applyAsDouble(simple) - control.map(of::applyAsDouble).orElse(0.0);
  }

  private double error(ToDoubleBiFunction<EmpiricalTail, Double> loss) {
    return Math.sqrt(
        (JACKKNIFE_GROUPS - 1)
            * Vectors.variance(
                IntStream.range(0, JACKKNIFE_GROUPS)
                    .mapToDouble(group -> simulated(loss, group))
                    .toArray()));
  }
}
