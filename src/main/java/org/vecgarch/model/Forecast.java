package org.vecgarch.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Colouring;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.Futures;
import org.vecgarch.model.internal.NewName;
import org.vecgarch.model.internal.Newcomer;
import org.vecgarch.model.internal.ReturnMoments;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.model.internal.risk.EmpiricalTail;
import org.vecgarch.model.internal.risk.LeastVariance;
import org.vecgarch.model.internal.risk.Tail;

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
  private final Forecaster.Outset start;
  private final DMatrixRMaj means;

  private final Vech vech;
  private final Dynamics.Exactness exactness;

  /** The places in the model of the assets that it covers. */
  private final int[] covered;

  /** Those that it covers after them. */
  private final List<Newcomer> newcomers;

  /** The shocks' covariances along the expected path, then the returns' with their sum. */
  private final DMatrixRMaj expectedShocks;

  private final DMatrixRMaj expected;

  /** What leads and lags do to the sum of the steps. */
  private final Optional<DMatrixRMaj> mixing;

  private Optional<Futures> covariances = Optional.empty();
  private final Map<Run, List<EmpiricalTail>> tails = new HashMap<>();

  public Forecast(Forecaster forecaster, Forecaster.Outset start, DMatrixRMaj means) {
    this(forecaster, start, means, IntStream.range(0, means.numCols).toArray(), List.of());
  }

  private Forecast(
      Forecaster forecaster,
      Forecaster.Outset start,
      DMatrixRMaj means,
      int[] covered,
      List<Newcomer> newcomers) {
    this.newcomers = newcomers;
    this.covered = covered;
    this.forecaster = forecaster;
    this.start = start;
    this.means = means;

    model = forecaster.model();
    vech = Vech.of(means.numCols);
    exactness =
        model.law().elliptical().map(model.dynamics()::exactness).orElse(Dynamics.Exactness.NONE);
    expectedShocks = ReturnMoments.expectedShocks(start.state(), means.numRows);
    expected = ReturnMoments.covariances(model.meanTerms(), means.numCols, expectedShocks);
    mixing =
        forecaster.mixing(vech.deviations(Matrices.row(expected, means.numRows)), means.numRows);
  }

  /** In the order of each matrix's rows. */
  public List<String> assets() {
    return Stream.concat(
            Arrays.stream(covered).mapToObj(model.assets()::get),
            newcomers.stream().map(Newcomer::name))
        .toList();
  }

  /**
   * The same forecast of some of the model's assets, in the order given. One whose quotes have
   * ended carries its move since then.
   */
  public Forecast of(List<String> names) {
    names.forEach(forecaster::requireKnown);
    if (names.isEmpty() || names.stream().distinct().count() < names.size()) {
      throw new InputException("a forecast needs at least one asset, and each only once");
    }
    int[] places = names.stream().mapToInt(model.assets()::indexOf).toArray();
    return Arrays.equals(places, covered) && newcomers.isEmpty()
        ? this
        : new Forecast(forecaster, start, means, places, List.of());
  }

  /** With some assets that the model lacks. */
  public Forecast with(List<NewName> names) {
    return names.isEmpty()
        ? this
        : new Forecast(
            forecaster,
            start,
            means,
            covered,
            names.stream().map(known -> forecaster.newcomer(known, start.state())).toList());
  }

  public void requireCovers(String asset) {
    if (!assets().contains(asset)) {
      forecaster.requireKnown(asset);
      throw new InputException(
          "the asset '%s' is not among those chosen for the forecast; choose it too, or leave it out"
              .formatted(asset));
    }
  }

  /** What some weights hold of the model's assets. */
  private double[] spread(double[] weights, double level) {
    Risk.require(assets(), weights, level);
    return spread(weights);
  }

  private double[] spread(double[] weights) {
    double[] all =
        Vectors.spread(Arrays.copyOf(weights, covered.length), covered, vech.dimension(), 0);
    IntStream.range(0, newcomers.size())
        .forEach(k -> Vectors.add(weights[covered.length + k], newcomers.get(k).loadings(), all));
    return all;
  }

  /** From rows of the model's assets to rows of its own. */
  private DMatrixRMaj ofCovered(DMatrixRMaj rows) {
    Stream<DMatrixRMaj> added =
        newcomers.stream()
            .map(own -> DMatrixRMaj.wrap(rows.numRows, 1, Matrices.times(rows, own.loadings())));
    return CommonOps_DDRM.concatColumnsMulti(
        Stream.concat(Stream.of(Matrices.columns(rows, covered)), added)
            .toArray(DMatrixRMaj[]::new));
  }

  private DMatrixRMaj betweenCovered(DMatrixRMaj matrix) {
    return ofCovered(Matrices.transpose(ofCovered(matrix)));
  }

  /** What the newcomers add to each asset's variance over some steps. */
  private double[] ownVariances(int steps) {
    return Vectors.concatenate(
        new double[covered.length],
        newcomers.stream().mapToDouble(own -> steps * own.ownVariance()).toArray());
  }

  private int steps(int row) {
    return row == horizon() ? horizon() : 1;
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
    return ofCovered(Matrices.rows(means, row(step), step)).data;
  }

  /** The expected returns, summed over the whole horizon. */
  public double[] summedMean() {
    return Matrices.columnSums(ofCovered(means));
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

  /**
   * The covariance of the log-returns summed over the whole horizon, with any leads and lags
   * between the assets.
   */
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
    return summedRisk(weights, level, forecaster.options().method());
  }

  /** The same with the model's tails, or with historical ones. */
  public Risk summedRisk(double[] weights, double level, ForecastOptions.Method method) {
    return riskAt(weights, level, horizon(), summedMean(), method);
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

  public Forecaster forecaster() {
    return forecaster;
  }

  /** Whether the sum of the steps allows for leads and lags that the data show. */
  public boolean hasLeadsAndLags() {
    return mixing.isPresent();
  }

  /**
   * A row for each path: the returns of the first step or of the whole horizon, less their means,
   * for the risk of a portfolio.
   */
  public DMatrixRMaj draws(double[] weights, int steps, int paths) {
    Simulator simulator =
        forecaster
            .simulators(forecaster.options().method(), start, spread(weights))
            .apply(forecaster.random(start));
    DMatrixRMaj plain = simulator.sums(start.state(), steps, paths);
    DMatrixRMaj sums =
        mixing
            .filter(any -> steps > 1)
            .map(own -> Matrices.timesTransposed(plain, own))
            .orElse(plain);
    int[] paused =
        Arrays.stream(covered)
            .filter(i -> start.pending()[vech.position(i, i)] > 0)
            .sorted()
            .toArray();
    Consumer<double[]> colour =
        Colouring.of(
            new CholeskyRoot(paused.length), Vectors.at(start.pending(), vech.positions(paused)));
    for (int path = 0; path < paths && paused.length > 0; path++) {
      double[] moves =
          Arrays.stream(paused).mapToDouble(i -> simulator.random().nextGaussian()).toArray();
      colour.accept(moves);
      for (int k = 0; k < paused.length; k++) {
        sums.add(path, paused[k], moves[k]);
      }
    }
    DMatrixRMaj draws = ofCovered(sums);
    double[] own = ownVariances(steps);
    for (int i = covered.length; i < own.length; i++) {
      for (int path = 0; path < paths; path++) {
        draws.add(path, i, Math.sqrt(own[i]) * simulator.random().nextGaussian());
      }
    }
    return draws;
  }

  private DMatrixRMaj covarianceAt(int row) {
    DMatrixRMaj own =
        vech.math((isExact(row) ? expected : simulated().covariances()).data, row * vech.length());
    DMatrixRMaj mixed =
        mixing
            .filter(any -> row == horizon())
            .map(by -> Matrices.symmetric(Matrices.congruence(by, own)))
            .orElse(own);
    return Matrices.plus(
        betweenCovered(
            row == 0 || row == horizon()
                ? Matrices.plus(mixed, 1, vech.math(start.pending()))
                : mixed),
        1,
        CommonOps_DDRM.diag(ownVariances(steps(row))));
  }

  private DMatrixRMaj errorAt(int row) {
    return isExact(row)
        ? new DMatrixRMaj(assets().size(), assets().size())
        : betweenCovered(vech.math(simulated().errors().data, row * vech.length()));
  }

  private Risk riskAt(
      double[] weights, double level, int row, double[] mean, ForecastOptions.Method method) {
    double[] all = spread(weights, level);
    double drift = Vectors.dot(weights, mean);
    if (hasFormula(row, method)) {
      return forecaster
          .unitRisk(all, level, method)
          .rescaled(drift, Risk.volatility(covarianceAt(row), weights));
    }
    Tail tail = tails(method, all).get(row);
    double volatility = Risk.volatility(covarianceAt(row), weights);
    // The paths lack what the newcomers add.
    double own =
        Math.pow(Risk.volatility(CommonOps_DDRM.diag(ownVariances(steps(row))), weights), 2);
    return own == 0
        ? Risk.of(tail, drift, volatility, level)
        : Risk.of(tail, 0, Math.sqrt(volatility * volatility - own), level)
            .rescaled(drift, volatility);
  }

  private Risk riskErrorAt(double[] weights, double level, int row) {
    double[] all = spread(weights, level);
    ForecastOptions.Method method = forecaster.options().method();
    Risk history =
        forecaster
            .unitError(all, level, method)
            .rescaled(0, Risk.volatility(covarianceAt(row), weights));
    if (hasFormula(row, method)) {
      return new Risk(Double.NaN, history.valueAtRisk(), history.expectedShortfall());
    }
    EmpiricalTail tail = tails(method, all).get(row);
    return new Risk(
        Double.NaN,
        Math.hypot(history.valueAtRisk(), tail.valueAtRiskError(level)),
        Math.hypot(history.expectedShortfall(), tail.shortfallError(level)));
  }

  private synchronized Futures simulated() {
    if (covariances.isEmpty()) {
      covariances =
          Optional.of(
              simulate(
                  ForecastOptions.Method.MODEL,
                  new double[vech.dimension()],
                  forecaster.covariancePaths(horizon())));
    }
    return covariances.orElseThrow();
  }

  private Futures simulate(ForecastOptions.Method method, double[] weights, int paths) {
    return Futures.simulate(
        forecaster.simulators(method, start, weights),
        forecaster.random(start).nextLong(),
        start,
        horizon(),
        paths,
        weights,
        mixing.map(by -> Matrices.times(Matrices.transpose(by), weights)).orElse(weights),
        Optional.of(expectedShocks).filter(any -> exactness == Dynamics.Exactness.VARIANCES));
  }

  /** Every portfolio meets the same random numbers. Only the last is kept. */
  private synchronized List<EmpiricalTail> tails(ForecastOptions.Method method, double[] weights) {
    Run run = new Run(method, Arrays.stream(weights).boxed().toList());
    if (!tails.containsKey(run)) {
      tails.keySet().removeIf(other -> other.method == method);
      tails.put(run, simulate(method, weights, paths()).tails());
    }
    return tails.get(run);
  }
}
