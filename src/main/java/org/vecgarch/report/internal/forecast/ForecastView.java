package org.vecgarch.report.internal.forecast;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.risk.LeastVariance;

/**
 * A forecast and what was asked of it, for printing in any form.
 *
 * @param exposure empty for positions in money, and for a model of levels or values unless weights
 *     were given
 * @param index the asset that the others' distress is measured against
 */
public record ForecastView(
    Panel panel,
    Forecast forecast,
    Optional<Exposure> exposure,
    Optional<Book> book,
    Optional<String> index,
    boolean longOnly) {
  Model model() {
    return forecast.forecaster().model();
  }

  ForecastOptions options() {
    return forecast.forecaster().options();
  }

  /** The steps, and then their sum. */
  List<Integer> rows() {
    return IntStream.concat(steps(), IntStream.of(Exposure.SUMMED)).boxed().toList();
  }

  IntStream steps() {
    return IntStream.rangeClosed(1, forecast.horizon());
  }

  DMatrixRMaj covariance(int step) {
    return step == Exposure.SUMMED ? forecast.summedCovariance() : forecast.covariance(step);
  }

  /** The minimum-variance weights of a step, if the model is of returns. */
  Optional<double[]> leastVariance(int step) {
    return hasPortfolios()
        ? Optional.of(LeastVariance.weights(covariance(step), longOnly))
        : Optional.empty();
  }

  boolean hasPortfolios() {
    return model().basis().quantity() == Quantity.RETURNS;
  }

  boolean simulatesFirstStep() {
    return options().method() == ForecastOptions.Method.MODEL
        && model().law().elliptical().isEmpty();
  }

  /** On the first step. */
  double volatility(double[] weights) {
    return Math.sqrt(Vectors.dot(weights, Matrices.times(covariance(1), weights)));
  }

  /** Why some steps have no mean and no losses, if so. */
  public Optional<String> gap() {
    return steps()
        .filter(step -> Double.isNaN(forecast.mean(step)[0]))
        .mapToObj(
            step ->
                "No mean, VaR or ES from step %s on: the regressors lack their future values. Add a row for each period after %s to their file."
                    .formatted(step, panel.label(panel.days() - 1).orElse("the data")))
        .findFirst()
        .or(
            () ->
                exposure
                    .filter(own -> Double.isNaN(own.risk(Exposure.SUMMED).valueAtRisk()))
                    .map(
                        own ->
                            "No VaR or ES%s: %s paths are too few for the level; raise --paths."
                                .formatted(
                                    simulatesFirstStep() ? "" : " beyond one step",
                                    forecast.paths())))
        .or(
            () ->
                book.stream()
                    .flatMap(own -> own.risks().stream())
                    .filter(own -> Double.isNaN(own.total().valueAtRisk()))
                    .findFirst()
                    .map(
                        own ->
                            "No VaR or ES: %s paths are too few for the level; raise --paths."
                                .formatted(own.paths())));
  }
}
