package org.vecgarch.model.internal.book;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.risk.EmpiricalTail;

/**
 * Simulated profits of a book. Over one step, the first-order profit of the same paths is a control
 * variate wherever its risk has a formula, so only the curvature of simple returns is left to
 * chance.
 */
final class BookPaths {
  private static final int JACKKNIFE_GROUPS = 10;
  private static final int FEWEST_IN_BAND = 30;

  /** In standard errors. */
  private static final double SURE = 3;

  private final Forecast forecast;

  private final int steps;

  /** The money that one unit of each log-return earns, to first order. */
  private final double[] exposures;

  private final SimpleReturns positions;

  /** The same at the paths' own covariance, which a family may have corrected for its forecast. */
  private final Supplier<SimpleReturns> ofPaths;

  /** A row for each path, and a column for each position. */
  private final DMatrixRMaj profits;

  /** Each path's profit, and its first-order part. */
  private final double[] simple;

  private final Optional<double[]> control;

  BookPaths(Forecast forecast, double[] amounts, int steps, int paths) {
    this.forecast = forecast;

    this.steps = steps;
    Forecaster forecaster = forecast.forecaster();
    double unit = forecaster.model().basis().percent() ? 100 : 1;
    double[] means = steps == 1 ? forecast.mean(1) : forecast.summedMean();
    exposures = Vectors.scaled(1 / unit, amounts);
    positions =
        new SimpleReturns(
            exposures,
            means,
            Vech.of(means.length)
                .vech(steps == 1 ? forecast.covariance(1) : forecast.summedCovariance()),
            unit);
    DMatrixRMaj draws = forecast.draws(exposures, steps, paths);
    ofPaths =
        new Lazy<>(
            () ->
                new SimpleReturns(
                    exposures,
                    means,
                    Vech.of(means.length).vech(Matrices.secondMoment(draws)),
                    unit));
    profits =
        Matrices.mapColumns(
            draws,
            (i, shocks) ->
                Arrays.stream(shocks)
                    .map(
                        shock ->
                            amounts[i] == 0
                                ? 0
                                : amounts[i] * Math.expm1((means[i] + shock) / unit))
                    .toArray());
    simple = Matrices.times(profits, Vectors.filled(amounts.length, 1));
    control =
        Optional.of(draws)
            .filter(any -> steps == 1 && forecaster.hasUnitRisk(forecaster.options().method()))
            .map(any -> Matrices.times(draws, exposures));
  }

  BookRisk risk(double level) {
    double variance = Vech.of(exposures.length).variance(positions.covariance(), exposures);
    double[] shares = positions.shares();
    Risk known = new Risk(0, 0, 0);
    Risk knownError = tailError(Math.sqrt(variance), level);
    if (control.isPresent()) {
      known = forecast.risk(exposures, level, 1);
      known = known.rescaled(-Vectors.dot(exposures, forecast.mean(1)), known.volatility());
    }
    Risk total =
        new Risk(
            Math.sqrt(variance),
            known.valueAtRisk() + simulated(tail -> tail.valueAtRisk(level), -1),
            known.expectedShortfall() + simulated(tail -> tail.shortfall(level), -1));
    if (Double.isInfinite(total.expectedShortfall())) {
      throw new InputException("the model's simulated prices explode; take fewer steps");
    }
    double[] atQuantile = contributions(total.valueAtRisk(), level, 0.5, 1.5);
    double[] beyond = contributions(total.expectedShortfall(), level, 0, 1);
    return new BookRisk(
        steps,
        level,
        EmpiricalTail.moved(simple, level, total.valueAtRisk()),
        total,
        new Risk(
            Double.NaN,
            Math.hypot(knownError.valueAtRisk(), error(tail -> tail.valueAtRisk(level))),
            Math.hypot(knownError.expectedShortfall(), error(tail -> tail.shortfall(level)))),
        IntStream.range(0, shares.length)
            .mapToObj(i -> new Risk(shares[i] * total.volatility(), atQuantile[i], beyond[i]))
            .toList());
  }

  /** What the few days in a historical tail leave open, whatever the paths. */
  private Risk tailError(double volatility, double level) {
    if (!forecast.forecaster().hasUnitRisk(forecast.forecaster().options().method())) {
      return new Risk(volatility, 0, 0);
    }
    Risk error = forecast.riskError(exposures, level, 1);
    return new Risk(
            forecast.risk(exposures, level, 1).volatility(),
            error.valueAtRisk(),
            error.expectedShortfall())
        .rescaled(0, volatility);
  }

  /**
   * Each position's expected loss, given the book's. A mean over the few paths in the tail would
   * change with the seed, so it only corrects the formula where it is beyond doubt. The paths'
   * ranks run between two multiples of the tail's size.
   */
  private double[] contributions(double loss, double level, double from, double to) {
    double[] own = positions.contributions(loss);
    if (control.isPresent()) {
      return own;
    }
    double tail = (1 - level) * simple.length;
    int[] band =
        IntStream.range(0, simple.length)
            .boxed()
            .sorted(Comparator.comparingDouble(path -> simple[path]))
            .limit((long) (to * tail))
            .skip((long) (from * tail))
            .mapToInt(path -> path)
            .toArray();
    if (band.length < FEWEST_IN_BAND) {
      return own;
    }
    double[] book = Vectors.at(simple, band);
    double[] shares = positions.shares();
    double[] expected = ofPaths.get().contributions(-Vectors.mean(book));
    for (int i = 0; i < own.length; i++) {
      double[] held = Vectors.at(Matrices.column(profits, i), band);
      double gap = -Vectors.mean(held) - expected[i];
      double doubt =
          SURE * SURE * Vectors.variance(Vectors.plus(held, -shares[i], book)) / band.length;
      own[i] += gap * gap > doubt ? gap - doubt / gap : 0;
    }
    return Vectors.plus(own, loss - Vectors.sum(own), shares);
  }

  /** A loss less the control's, without one group of the paths; −1 takes them all. */
  private double simulated(ToDoubleFunction<EmpiricalTail> loss, int without) {
    ToDoubleFunction<double[]> of =
        all ->
            loss.applyAsDouble(
                new EmpiricalTail(
                    IntStream.range(0, all.length)
                        .filter(path -> path % JACKKNIFE_GROUPS != without)
                        .mapToDouble(path -> all[path])
                        .toArray()));
    return of.applyAsDouble(simple) - control.map(of::applyAsDouble).orElse(0.0);
  }

  private double error(ToDoubleFunction<EmpiricalTail> loss) {
    return Math.sqrt(
        (JACKKNIFE_GROUPS - 1)
            * Vectors.variance(
                IntStream.range(0, JACKKNIFE_GROUPS)
                    .mapToDouble(group -> simulated(loss, group))
                    .toArray()));
  }
}
