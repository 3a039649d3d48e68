package org.vecgarch.model.internal.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.Risk;

/**
 * Makes one model's forecasts from any origin. It keeps what historical simulation needs of the
 * days that it was given.
 */
public final class Forecaster {
  private static final double SECONDS = 3;

  private static final int FEWEST_IN_TAIL = 5;

  /** Paths times steps, each of which is kept. */
  private static final int MOST_DRAWS = 20_000_000;

  /** A few rows around a holiday say nothing of their frequency. */
  private static final int FEWEST_FOR_A_FREQUENCY = 5;

  private final Model model;
  private final Panel past;
  private final ForecastOptions options;
  private Optional<DMatrixRMaj> residuals = Optional.empty();
  private final Map<List<Double>, EmpiricalTail> histories = new HashMap<>();

  public Forecaster(Model model, Panel past, ForecastOptions options) {
    this.model = model;
    this.past = past;
    this.options = options;
  }

  public Model model() {
    return model;
  }

  public ForecastOptions options() {
    return options;
  }

  /** About what one step of one path costs. */
  public static double seconds(int assets, boolean elliptical) {
    return 2e-7 + assets * ((elliptical ? 6e-8 : 5e-7) + assets * (6e-9 + 1e-11 * assets));
  }

  /**
   * {@code state} is the model's after the panel, and is not changed. {@code stream} sets this
   * origin's draws apart from others'.
   */
  public Forecast from(Recursion state, Panel panel, int horizon, String stream) {
    return new Forecast(this, state.copy(), ReturnMoments.means(model, panel, horizon), stream);
  }

  /** Of the assets that are alive, from the end of the days that it was given. */
  public Forecast forecast(int horizon) {
    if (horizon < 1) {
      throw new InputException("the horizon must be at least 1, not " + horizon);
    }
    requireSameFrequency();
    List<String> alive = past.hasGaps() ? past.select(model.assets()).alive() : model.assets();
    if (alive.isEmpty()) {
      throw new InputException("none of the model's assets is quoted at the end of the data");
    }
    return from(
            CovariancePath.after(model.on(past).dynamics(), model.shocks(past)), past, horizon, "")
        .of(alive);
  }

  /** Why a forecast does not cover an asset. */
  public InputException refusalOf(String asset) {
    if (!model.assets().contains(asset)) {
      return new InputException(
          "the model has not seen the asset '%s'; fit it again with that asset, or leave it out. The nearest name that it has is '%s'"
              .formatted(asset, Names.nearest(asset, model.assets())));
    }
    if (past.alive().contains(asset)) {
      return new InputException(
          "the asset '%s' is not among those chosen for the forecast; choose it too, or leave it out"
              .formatted(asset));
    }
    int end = past.lives().get(past.assets().indexOf(asset)).to();
    return new InputException(
        "the asset '%s' has no forecast, since %s; leave it out"
            .formatted(
                asset,
                end == 0
                    ? "the data have no return of it"
                    : "its quotes end "
                        + past.label(end - 1)
                            .map(date -> "on " + date)
                            .orElse("at return " + end)));
  }

  /** Whether so many returns have a quantile at this level. */
  public static boolean reaches(int returns, double level) {
    return EmpiricalTail.reaches(returns, level);
  }

  /** A warning, if historical simulation from so many returns has few of them in its tail. */
  public static Optional<String> thinTail(int returns, double level) {
    double expected = returns * (1 - level);
    return Optional.of(
            "Warning: historical simulation at the level %s rests on the worst %s of %s returns, so its VaR and ES are rough, and often too low. %s returns would give %s."
                .formatted(
                    level,
                    Math.max(1, (int) (expected + 1e-6)),
                    returns,
                    Math.round(FEWEST_IN_TAIL / (1 - level)),
                    FEWEST_IN_TAIL))
        .filter(any -> expected < FEWEST_IN_TAIL - 1e-6);
  }

  /**
   * The risk of a forecast's summed return by either method, from paths that it shares with its
   * covariances where it can.
   */
  public static Risk summedRisk(
      Forecast forecast, double[] weights, double level, ForecastOptions.Method method) {
    return forecast.riskAt(weights, level, forecast.horizon(), forecast.summedMean(), method);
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

  public synchronized Simulator simulator(ForecastOptions.Method method, String stream) {
    RandomGenerator random = Digest.random(options.seed(), "forecast/" + stream);
    if (method == ForecastOptions.Method.MODEL) {
      return Simulator.of(model, random);
    }
    residuals = residuals.or(() -> Optional.of(Simulator.residuals(model, past)));
    return Simulator.resampling(model, residuals.orElseThrow(), random);
  }

  /** Whether one step's risk is its volatility times a {@link #unitRisk}, on every day. */
  public boolean hasUnitRisk(ForecastOptions.Method method) {
    return method == ForecastOptions.Method.HISTORICAL || model.law().elliptical().isPresent();
  }

  /** One day's simulated returns of a portfolio, for a law that has no {@link #unitRisk}. */
  public EmpiricalTail day(double[] covariance, double[] weights, String stream) {
    return EmpiricalTail.simulate(
        model.law(), covariance, weights, paths(1), Digest.random(options.seed(), "day/" + stream));
  }

  /**
   * One step's risk of a portfolio with a mean of zero and a volatility of one, if it {@link
   * #hasUnitRisk}.
   */
  public synchronized Risk unitRisk(double[] weights, double level, ForecastOptions.Method method) {
    Risk.require(model.assets(), weights, level);
    if (method == ForecastOptions.Method.MODEL || Vectors.norm(weights) == 0) {
      return Risk.unit(model.law().elliptical().orElse(Distribution.NORMAL), level);
    }
    EmpiricalTail tail = history(weights);
    if (Double.isNaN(tail.valueAtRisk(level))) {
      throw new InputException(
          "too few rows: historical simulation at the level %s needs %s returns, and there are %s"
              .formatted(level, Math.round(level / (1 - level)), past.days()));
    }
    return new Risk(1, tail.valueAtRisk(level), tail.shortfall(level));
  }

  /**
   * The standard errors that a {@link #unitRisk} has from the few days in its tail. They are at
   * least an exponential tail's, since a handful of days can lie close together by chance.
   */
  public synchronized Risk unitError(
      double[] weights, double level, ForecastOptions.Method method) {
    if (method == ForecastOptions.Method.MODEL || Vectors.norm(weights) == 0) {
      return new Risk(1, 0, 0);
    }
    Risk own = unitRisk(weights, level, method);
    Risk assumed = Risk.unit(model.law().elliptical().orElse(Distribution.NORMAL), level);
    double least =
        Math.max(
                own.expectedShortfall() - own.valueAtRisk(),
                assumed.expectedShortfall() - assumed.valueAtRisk())
            / Math.sqrt(past.days() * (1 - level));
    EmpiricalTail tail = history(weights);
    return new Risk(
        1,
        Math.max(least, tail.valueAtRiskError(level)),
        Math.max(Math.sqrt(2) * least, tail.shortfallError(level)));
  }

  private EmpiricalTail history(double[] weights) {
    return histories.computeIfAbsent(
        Arrays.stream(weights).boxed().toList(), any -> standardised(weights));
  }

  /** With gaps, each day's portfolio is of the assets that have a return of one day. */
  private EmpiricalTail standardised(double[] weights) {
    DMatrixRMaj shocks = model.shocks(past);
    DMatrixRMaj daily = Gaps.ofOneDay(shocks);
    Vech vech = Vech.of(weights.length);
    double[] whole = vech.outer(weights);
    double[] standardised =
        Matrices.times(
            DMatrixRMaj.wrap(daily.numRows, daily.numCols, Gaps.orZero(daily.data)), weights);
    CovariancePath.scan(
        model.on(past).dynamics(),
        shocks,
        (t, today) -> {
          double[] row = Matrices.row(daily, t);
          double[] outer = Gaps.any(row) ? vech.outer(Gaps.only(weights, Gaps.seen(row))) : whole;
          standardised[t] /= Math.sqrt(vech.inner(outer, today));
        });
    return new EmpiricalTail(past.hasGaps() ? Gaps.known(standardised) : standardised);
  }

  /** Each day's expected returns, from the days before it alone. */
  public DMatrixRMaj means(Panel panel) {
    DMatrixRMaj centred = model.meanTerms().filled(model.centred(panel), panel.regressors());
    Regressors values = panel.regressors().select(model.meanTerms().regressors());
    return new DMatrixRMaj(
        IntStream.range(0, panel.days())
            .mapToObj(
                t ->
                    Vectors.plus(
                        model.mean(), 1, model.meanTerms().expected(centred, t, values, t)))
            .toArray(double[][]::new));
  }

  public void requireSameFrequency() {
    Frequency own = model.basis().frequency();
    Frequency given = past.frequency();
    if (own.isRegular()
        && given.isRegular()
        && own != given
        && past.days() >= FEWEST_FOR_A_FREQUENCY) {
      throw new InputException(
          "the model was fitted to %s returns, and these are %s; %s"
              .formatted(
                  Names.of(own),
                  Names.of(given),
                  given.compareTo(own) < 0
                      ? "use " + Choices.hint("frequency", Names.of(own))
                      : "give " + Names.of(own) + " data"));
    }
  }
}
