package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.ForecastOptions.Method;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.risk.EmpiricalTail;
import org.vecgarch.model.internal.risk.LeadLag;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.model.internal.risk.Tail;

/**
 * Makes one model's forecasts from any origin. It keeps what the days that it was given tell of
 * tails, leads and lags.
 */
public final class Forecaster {
  private static final double SECONDS = 3;

  private static final int COVARIANCE_PATHS = 20_000;

  /** Paths times steps, each of which is kept. */
  private static final int MOST_DRAWS = 20_000_000;

  /**
   * What a simulated day may do, unless the data have a larger one: so many of the sample's
   * volatilities, or of today's. An explosive margin's paths would have no shortfall otherwise.
   */
  private static final double USUAL_VOLATILITIES = 10;

  private static final double TODAYS_VOLATILITIES = 6;

  /**
   * Where a forecast starts.
   *
   * @param pending the vech of the covariance of what paused assets have moved since their last
   *     quotes
   * @param stream sets this origin's draws apart from others'
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  public record Outset(Recursion state, double[] pending, String stream) {}

  private final Model model;
  private final Panel past;
  private final ForecastOptions options;
  private final DMatrixRMaj shocks;
  private final DMatrixRMaj daily;
  private final Map<List<Double>, ParetoTail> histories = new HashMap<>();
  private Optional<DMatrixRMaj> standardised = Optional.empty();
  private Optional<LeadLag> leadLag = Optional.empty();

  public Forecaster(Model model, Panel past, ForecastOptions options) {
    this.model = model;
    this.past = past;
    this.options =
        new ForecastOptions(options.method().on(past.days()), options.paths(), options.seed());
    shocks = model.shocks(past);
    daily = Gaps.ofOneDay(shocks);
  }

  public Model model() {
    return model;
  }

  /** With the method that was chosen. */
  public ForecastOptions options() {
    return options;
  }

  /** About what one step of one path costs. */
  public static double seconds(int assets, boolean elliptical) {
    return 2e-7 + assets * ((elliptical ? 6e-8 : 5e-7) + assets * (6e-9 + 1e-11 * assets));
  }

  /** {@code state} is the model's after the panel, and is not changed. */
  public Forecast from(Recursion state, Panel panel, int horizon, String stream) {
    return new Forecast(
        this,
        new Outset(state.copy(), new double[state.covariance().length], stream),
        ReturnMoments.means(model, panel, panel.days(), panel.days() + horizon));
  }

  /**
   * Of the assets that are alive, from the end of the days that it was given. A paused asset's
   * first step is its move since its last quote.
   */
  public Forecast forecast(int horizon) {
    if (horizon < 1) {
      throw new InputException("the horizon must be at least 1, not " + horizon);
    }
    List<String> alive = alive();
    if (alive.isEmpty()) {
      throw new InputException("none of the model's assets is quoted at the end of the data");
    }
    Filter filter = walk();
    DMatrixRMaj means = ReturnMoments.means(model, past, past.days(), past.days() + horizon);
    double[] moved = filter.gaps().pendingMean();
    IntStream.range(0, moved.length)
        .forEach(i -> means.add(0, i, moved[i] + pause(i) * model.mean()[i]));
    return new Forecast(
            this, new Outset(filter.state(), filter.gaps().pendingCovariance(), ""), means)
        .of(alive);
  }

  /** The rows since an asset's last quote. */
  public int pause(int asset) {
    return (int)
        IntStream.iterate(
                shocks.numRows - 1, t -> t >= 0 && Double.isNaN(shocks.get(t, asset)), t -> t - 1)
            .count();
  }

  /** Goes through the days, standardising each asset's shocks. */
  private synchronized Filter walk() {
    Filter filter = new Filter(model.start(past), shocks);
    standardised = Optional.of(CommonOps_DDRM.elementDiv(daily, filter.volatilities(), null));
    return filter;
  }

  /** The {@link LeadLag#mixing} of a sum of days, unless they are as good as independent. */
  public synchronized Optional<DMatrixRMaj> mixing(double[] volatilities, int days) {
    if (days == 1 || past.days() < ParetoTail.FEWEST) {
      return Optional.empty();
    }
    if (standardised.isEmpty()) {
      walk();
    }
    leadLag = leadLag.or(() -> standardised.map(LeadLag::new));
    return leadLag.filter(LeadLag::isFound).map(found -> found.mixing(volatilities, days));
  }

  /** Refuses an asset that no forecast can cover. */
  public void requireKnown(String asset) {
    if (!model.assets().contains(asset)) {
      throw new InputException(
          "the model has not seen the asset '%s'; give its prices so far, name a proxy for it with --proxies, or fit again%s"
              .formatted(
                  asset,
                  Names.likely(asset, model.assets())
                      .map(". The nearest name that it has is '%s'"::formatted)
                      .orElse("")));
    }
    if (pause(model.assets().indexOf(asset)) == past.days()) {
      throw new InputException(
          "the asset '%s' has no forecast, since the data have no return of it; leave it out"
              .formatted(asset));
    }
  }

  public int paths(int horizon) {
    int affordable =
        (int)
            Math.max(
                1000,
                Math.min(
                    200_000,
                    SECONDS
                        / horizon
                        / seconds(model.assets().size(), model.law().elliptical().isPresent())));
    int paths =
        options.paths() > 0
            ? options.paths()
            : Math.max(ForecastOptions.FEWEST_PATHS, Math.min(affordable, MOST_DRAWS / horizon));
    if ((long) paths * horizon > MOST_DRAWS) {
      throw new InputException(
          "%s paths of %s steps are too many to simulate; their product can be at most %s"
              .formatted(paths, horizon, MOST_DRAWS));
    }
    return paths / Futures.BATCHES * Futures.BATCHES;
  }

  /** A mean needs far fewer paths than a tail, unless their number was given. */
  public int covariancePaths(int horizon) {
    return options.paths() > 0 ? paths(horizon) : Math.min(COVARIANCE_PATHS, paths(horizon));
  }

  /** The random numbers of the forecasts from one origin. */
  public RandomGenerator random(Outset start) {
    return Digest.random(options.seed(), "forecast/" + start.stream);
  }

  /** For the risk of a portfolio, on any random numbers. */
  public Function<RandomGenerator, Simulator> simulators(
      Method method, Outset start, double[] weights) {
    double[] today = Vech.of(weights.length).deviations(start.state.covariance());
    double[] usual = Matrices.deviations(model.basis().secondMoment());
    double[] limits =
        IntStream.range(0, weights.length)
            .mapToDouble(
                i ->
                    Arrays.stream(Gaps.known(Matrices.column(daily, i)))
                        .map(Math::abs)
                        .reduce(
                            Math.max(TODAYS_VOLATILITIES * today[i], USUAL_VOLATILITIES * usual[i]),
                            Math::max))
            .toArray();
    return random ->
        (method == Method.MODEL
                ? Simulator.of(model, random)
                : Simulator.historical(model, weights, history(weights), random))
            .bounded(limits);
  }

  /** Whether one step's risk is its volatility times a {@link #unitRisk}, on every day. */
  public boolean hasUnitRisk(Method method) {
    return method == Method.HISTORICAL || model.law().elliptical().isPresent();
  }

  /** One day's simulated returns of a portfolio, for a law that has no {@link #unitRisk}. */
  public Tail day(double[] covariance, double[] weights, String stream) {
    Consumer<double[]> sampler =
        model
            .law()
            .sampler(
                covariance, RandomDataGenerator.of(Digest.random(options.seed(), "day/" + stream)));
    double[] shock = new double[weights.length];
    double[] returns = new double[paths(1)];
    for (int path = 0; path < returns.length; path++) {
      sampler.accept(shock);
      returns[path] = Vectors.dot(weights, shock);
    }
    return new EmpiricalTail(returns);
  }

  /**
   * One step's risk of a portfolio with a mean of zero and a volatility of one, if it {@link
   * #hasUnitRisk}.
   */
  public Risk unitRisk(double[] weights, double level, Method method) {
    Risk.require(model.assets(), weights, level);
    return method == Method.MODEL
        ? Risk.unit(model.law().elliptical().orElse(Distribution.NORMAL), level)
        : Risk.of(history(weights), 0, 1, level);
  }

  /** The standard errors that a {@link #unitRisk} has from the few days in its tail. */
  public Risk unitError(double[] weights, double level, Method method) {
    return method == Method.MODEL
        ? new Risk(1, 0, 0)
        : new Risk(
            1, history(weights).valueAtRiskError(level), history(weights).shortfallError(level));
  }

  /** The law of a portfolio's standardised returns. */
  public synchronized ParetoTail history(double[] weights) {
    Supplier<double[]> all = () -> standardised(Vectors.filled(weights.length, 1));
    Supplier<InputException> tooFew =
        () ->
            new InputException(
                "too few rows: historical simulation needs %s returns, and there are %s"
                    .formatted(ParetoTail.FEWEST, Gaps.seen(all.get()).length));
    return histories.computeIfAbsent(
        Arrays.stream(weights).boxed().toList(),
        any -> ParetoTail.of(standardised(weights), all).orElseThrow(tooFew));
  }

  private double[] standardised(double[] weights) {
    double[] out = new double[shocks.numRows];
    new Filter(model.start(past), shocks)
        .walk((t, today) -> out[t] = standardised(weights, Matrices.row(daily, t), today));
    return out;
  }

  /**
   * A portfolio's shock over its volatility, from the assets that have a return of one day. NaN if
   * it holds none of them.
   */
  public static double standardised(double[] weights, double[] shocks, double[] covariance) {
    double[] held = Gaps.only(weights, Gaps.seen(shocks));
    return Vectors.dot(held, Gaps.orZero(shocks))
        / Math.sqrt(Vech.of(held.length).variance(covariance, held));
  }

  /** Each day's expected returns, from the days before it alone. */
  public DMatrixRMaj means(Panel panel) {
    return ReturnMoments.means(model, panel, 0, panel.days());
  }

  /** The places in the model of the assets that a new one is like. */
  public int[] peers(String proxy) {
    if (!proxy.isEmpty()) {
      requireKnown(proxy);
    }
    return (proxy.isEmpty() ? alive() : List.of(proxy))
        .stream().mapToInt(model.assets()::indexOf).toArray();
  }

  private List<String> alive() {
    return past.hasGaps() ? past.select(model.assets()).alive() : model.assets();
  }

  /** {@code state} is the model's after the days that it was given. */
  public Newcomer newcomer(NewName known, Recursion state) {
    return Newcomer.of(
        known.name(), peers(known.proxy()), known.on(past), daily, past.days(), state.covariance());
  }

  /** The days that it was given. */
  public Panel past() {
    return past;
  }
}
