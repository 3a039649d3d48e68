package org.vecgarch.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.Internal;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.forecast.EmpiricalTail;
import org.vecgarch.model.internal.forecast.Forecaster;
import org.vecgarch.model.internal.forecast.Futures;
import org.vecgarch.model.internal.forecast.LeastVariance;
import org.vecgarch.model.internal.forecast.ReturnMoments;

/**
 * A model's means and covariances of the returns after its data ends. Steps count from 1. With an
 * autoregressive mean, a covariance includes what earlier shocks pass on.
 *
 * <p>Whatever has no exact formula is simulated from a seed, when it is first asked for. Each such
 * figure has a standard error, which is zero for an exact one.
 */
public final class Forecast {
  private record Run(ForecastOptions.Method method, List<Double> weights) {}

  private final Forecaster forecaster;
  private final Model model;
  private final Recursion origin;
  private final DMatrixRMaj means;
  private final String stream;
  private final Vech vech;
  private final Dynamics.Exactness exactness;

  /** The shocks' covariances along the expected path, then the returns' with their sum. */
  private final DMatrixRMaj expectedShocks;

  private final DMatrixRMaj expected;

  private Optional<Futures> covariances = Optional.empty();
  private final Map<Run, List<EmpiricalTail>> tails = new HashMap<>();

  @Internal
  public Forecast(Forecaster forecaster, Recursion origin, DMatrixRMaj means, String stream) {
    this.forecaster = forecaster;
    this.origin = origin;
    this.means = means;
    this.stream = stream;
    model = forecaster.model();
    vech = Vech.of(means.numCols);
    exactness =
        model.law().elliptical().map(model.dynamics()::exactness).orElse(Dynamics.Exactness.NONE);
    expectedShocks = new DMatrixRMaj(means.numRows, vech.length());
    Recursion recursion = origin.copy();
    for (int step = 0; step < means.numRows; step++) {
      double[] covariance = recursion.covariance().clone();
      System.arraycopy(
          covariance, 0, expectedShocks.data, step * covariance.length, covariance.length);
      recursion.expect(covariance);
    }
    expected = ReturnMoments.covariances(model.meanTerms(), means.numCols, expectedShocks);
  }

  /** In the order of each matrix's rows. */
  public List<String> assets() {
    return model.assets();
  }

  /** The number of steps. */
  public int horizon() {
    return means.numRows;
  }

  /** How many paths a simulated figure rests on; 0 if no figure is simulated. */
  public int paths() {
    return hasFormula(horizon(), forecaster.options().method()) ? 0 : forecaster.paths(horizon());
  }

  /** Whether the covariances beyond the first step are simulated. */
  public boolean simulatesCovariances() {
    return !isExact(horizon());
  }

  private int row(int step) {
    return Objects.checkIndex(step - 1, horizon());
  }

  private boolean isFirst(int row) {
    return row == 0 || horizon() == 1;
  }

  private boolean hasFormula(int row, ForecastOptions.Method method) {
    return isFirst(row) && forecaster.hasUnitRisk(method);
  }

  private boolean isExact(int row) {
    return isFirst(row) || exactness == Dynamics.Exactness.ALL;
  }

  /** The expected returns; NaN once the regressors have run out. */
  public double[] mean(int step) {
    return Matrices.row(means, row(step));
  }

  /** The expected returns, summed over the whole horizon. */
  public double[] summedMean() {
    return Matrices.columnSums(means);
  }

  /** Of one step's returns. */
  public DMatrixRMaj covariance(int step) {
    return covarianceAt(row(step));
  }

  /** The standard error of each entry of a {@link #covariance}. */
  public DMatrixRMaj covarianceError(int step) {
    return errorAt(row(step));
  }

  /** Those of a {@link #covariance}. */
  public DMatrixRMaj correlation(int step) {
    return Matrices.correlation(covariance(step));
  }

  /** The roots of its diagonal. */
  public double[] volatilities(int step) {
    return Matrices.deviations(covariance(step));
  }

  /** The covariance of the log-returns summed over the whole horizon. */
  public DMatrixRMaj summedCovariance() {
    return covarianceAt(horizon());
  }

  /** The standard error of each entry of the {@link #summedCovariance}. */
  public DMatrixRMaj summedCovarianceError() {
    return errorAt(horizon());
  }

  /**
   * The risk of the portfolio return w'z on one day, at a level such as 0.99. The losses are NaN if
   * the paths are too few for the level.
   */
  public Risk risk(double[] weights, double level, int step) {
    return riskAt(weights, level, row(step), mean(step), forecaster.options().method());
  }

  /** The risk of the return summed over the whole horizon. */
  public Risk summedRisk(double[] weights, double level) {
    return riskAt(weights, level, horizon(), summedMean(), forecaster.options().method());
  }

  /**
   * The standard errors of a {@link #risk}'s two losses, from its paths and its historical
   * residuals, at the model's parameters. Its volatility is NaN: see {@link #covarianceError}.
   */
  public Risk riskError(double[] weights, double level, int step) {
    return riskErrorAt(weights, level, row(step));
  }

  /** As {@link #riskError}, for the {@link #summedRisk}. */
  public Risk summedRiskError(double[] weights, double level) {
    return riskErrorAt(weights, level, horizon());
  }

  /** The weights, adding up to one, with the least variance on the first step. */
  public double[] minimumVarianceWeights(boolean longOnly) {
    return LeastVariance.weights(covariance(1), longOnly);
  }

  private DMatrixRMaj covarianceAt(int row) {
    return vech.math(
        (isExact(row) ? expected : simulated().covariances()).data, row * vech.length());
  }

  private DMatrixRMaj errorAt(int row) {
    return isExact(row)
        ? vech.math(new double[vech.length()])
        : vech.math(simulated().errors().data, row * vech.length());
  }

  @Internal
  public Risk riskAt(
      double[] weights, double level, int row, double[] mean, ForecastOptions.Method method) {
    Risk.require(model, weights, level);
    double drift = Vectors.dot(weights, mean);
    if (hasFormula(row, method)) {
      return forecaster
          .unitRisk(weights, level, method)
          .rescaled(drift, Risk.volatility(covarianceAt(row), weights));
    }
    return Risk.of(
        tails(method, weights).get(row), drift, Risk.volatility(covarianceAt(row), weights), level);
  }

  private Risk riskErrorAt(double[] weights, double level, int row) {
    Risk.require(model, weights, level);
    ForecastOptions.Method method = forecaster.options().method();
    Risk history =
        forecaster
            .unitError(weights, level, method)
            .rescaled(0, Risk.volatility(covarianceAt(row), weights));
    if (hasFormula(row, method)) {
      return new Risk(Double.NaN, history.valueAtRisk(), history.expectedShortfall());
    }
    EmpiricalTail tail = tails(method, weights).get(row);
    return new Risk(
        Double.NaN,
        Math.hypot(history.valueAtRisk(), tail.valueAtRiskError(level)),
        Math.hypot(history.expectedShortfall(), tail.shortfallError(level)));
  }

  private synchronized Futures simulated() {
    if (covariances.isEmpty()) {
      tails(ForecastOptions.Method.MODEL, new double[vech.dimension()]);
    }
    return covariances.orElseThrow();
  }

  /**
   * Every portfolio meets the same paths, so the first run under the model also gives the
   * covariances. Only the last portfolio is kept.
   */
  private synchronized List<EmpiricalTail> tails(ForecastOptions.Method method, double[] weights) {
    Run run = new Run(method, Arrays.stream(weights).boxed().toList());
    if (!tails.containsKey(run)) {
      tails.keySet().removeIf(other -> other.method == method);
      Futures futures =
          Futures.simulate(
              forecaster.simulator(method, stream),
              origin,
              horizon(),
              paths(),
              weights,
              Optional.of(expectedShocks).filter(any -> exactness == Dynamics.Exactness.VARIANCES));
      tails.put(run, futures.tails());
      covariances =
          covariances.or(
              () -> Optional.of(futures).filter(any -> method == ForecastOptions.Method.MODEL));
    }
    return tails.get(run);
  }
}
