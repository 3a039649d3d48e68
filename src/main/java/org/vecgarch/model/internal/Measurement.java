package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;

/**
 * How a day's measure m goes with its shock e and its variance h, as in Hansen, Huang and Shek's
 * measurement equation: scale·m = ((1 − slope)·h + slope·e²)·η, where η is lognormal with a mean of
 * one. Dynamics see only scale·m, and simulations draw it from here.
 *
 * @param scales give each asset's measure the mean of its squared shocks, which hold the night too
 * @param spread the standard deviation of log η
 * @param correlation that of two assets' log η
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Measurement(double[] scales, double slope, double spread, double correlation) {
  private static final String SCALE = "measure_scale";
  private static final String SLOPE = "measure_slope";
  private static final String SPREAD = "measure_spread";
  private static final String CORRELATION = "measure_correlation";
  private static final double STEEPEST = 0.99;
  private static final double STEP = 1e-5;

  /** The scales alone. An asset with few measures takes the median of the others'. */
  public static Measurement scaling(DMatrixRMaj measure, DMatrixRMaj shocks) {
    DMatrixRMaj daily = Gaps.ofOneDay(shocks);
    double[] scales =
        IntStream.range(0, daily.numCols)
            .mapToDouble(i -> scale(Matrices.column(measure, i), Matrices.column(daily, i)))
            .toArray();
    double[] known = Arrays.stream(Gaps.known(scales)).sorted().toArray();
    if (known.length == 0) {
      throw new InputException(
          "too few rows: no asset has the measure on %s of these %s days"
              .formatted(Panel.FEWEST_DAYS, shocks.numRows));
    }
    Arrays.setAll(scales, i -> Double.isNaN(scales[i]) ? known[known.length / 2] : scales[i]);
    return new Measurement(scales, 0, 0, 0);
  }

  private static double scale(double[] measure, double[] shocks) {
    int[] days = Gaps.seen(Vectors.plus(measure, 1, shocks));
    double squares = Math.pow(Vectors.norm(Vectors.at(shocks, days)), 2);
    return days.length < Panel.FEWEST_DAYS || squares == 0
        ? Double.NaN
        : squares / Vectors.sum(Vectors.at(measure, days));
  }

  /** With their measure as dynamics take it. */
  public Regressors scaled(Regressors regressors) {
    return regressors
        .measure()
        .map(
            own ->
                regressors.withMeasure(
                    Matrices.mapColumns(own, (i, series) -> Vectors.scaled(scales[i], series))))
        .orElse(regressors);
  }

  /**
   * With the rest fitted by least squares in log η, given dynamics that know the scaled measure.
   */
  public Measurement along(Dynamics dynamics, DMatrixRMaj scaled, DMatrixRMaj shocks) {
    int n = shocks.numCols;
    Vech vech = Vech.of(n);
    DMatrixRMaj daily = Gaps.ofOneDay(shocks);
    double[] logRatios = new double[daily.getNumElements()];
    double[] squares = new double[logRatios.length];
    new Filter(dynamics.start(), shocks)
        .walk(
            (t, today) -> {
              for (int i = 0; i < n; i++) {
                double own = today[vech.position(i, i)];
                logRatios[t * n + i] = Math.log(scaled.get(t, i) / own);
                squares[t * n + i] = Math.pow(daily.get(t, i), 2) / own;
              }
            });
    double best = lowest(at -> Vectors.variance(Gaps.known(logNoise(logRatios, squares, at))));
    double[] noise = logNoise(logRatios, squares, best);
    return new Measurement(
        scales,
        best,
        Math.sqrt(Vectors.variance(Gaps.known(noise))),
        meanCorrelation(DMatrixRMaj.wrap(daily.numRows, n, noise)));
  }

  /** The slope at which a function of it turns upwards, or else the nearer end. */
  private static double lowest(UnivariateFunction function) {
    UnivariateFunction rise = at -> (function.value(at + STEP) - function.value(at)) / STEP;
    if (rise.value(0) >= 0) {
      return 0;
    }
    return rise.value(STEEPEST) <= 0
        ? STEEPEST
        : new BrentSolver(STEP).solve(100, rise, 0, STEEPEST);
  }

  private static double[] logNoise(double[] logRatios, double[] squares, double slope) {
    return IntStream.range(0, squares.length)
        .mapToDouble(e -> logRatios[e] - Math.log(1 - slope + slope * squares[e]))
        .toArray();
  }

  private static double meanCorrelation(DMatrixRMaj noise) {
    double[] all = Gaps.known(noise.data);
    double mean = Vectors.mean(all);
    double products = 0;
    double pairs = 0;
    for (double[] row : Matrices.toArrays(noise)) {
      double[] day = Arrays.stream(Gaps.known(row)).map(value -> value - mean).toArray();
      products += Math.pow(Vectors.sum(day), 2) - Vectors.dot(day, day);
      pairs += day.length * (day.length - 1.0);
    }
    return products > 0 && pairs > 0 ? Math.min(1, products / pairs / Vectors.variance(all)) : 0;
  }

  /** The scaled measures that are expected of a day with this vech of H and this shock. */
  public double[] expected(double[] covariance, double[] shock) {
    Vech vech = Vech.of(shock.length);
    double[] out = new double[shock.length];
    Arrays.setAll(
        out, i -> (1 - slope) * covariance[vech.position(i, i)] + slope * shock[i] * shock[i]);
    return out;
  }

  /** A draw about them. */
  public double[] draw(double[] covariance, double[] shock, RandomGenerator random) {
    double[] out = expected(covariance, shock);
    double common = Math.sqrt(correlation) * random.nextGaussian() - spread / 2;
    double own = Math.sqrt(1 - correlation);
    Arrays.setAll(out, i -> out[i] * Math.exp(spread * (common + own * random.nextGaussian())));
    return out;
  }

  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(SCALE, scales),
        Parameter.of(SLOPE, slope),
        Parameter.of(SPREAD, spread),
        Parameter.of(CORRELATION, correlation));
  }

  /** Empty for a model without a measure. */
  public static Optional<Measurement> restore(SavedParameters saved) {
    if (!saved.specification().sets(Specification.MEASURE)) {
      return Optional.empty();
    }
    Measurement own =
        new Measurement(
            saved.vector(SCALE, saved.dimension()),
            saved.scalar(SLOPE),
            saved.scalar(SPREAD),
            saved.scalar(CORRELATION));
    if (Arrays.stream(own.scales).anyMatch(scale -> scale <= 0)
        || own.spread < 0
        || Math.abs(own.slope - 0.5) > 0.5
        || Math.abs(own.correlation - 0.5) > 0.5) {
      throw new InputException(
          "'%s' and '%s' must be positive, and '%s' and '%s' from 0 to 1"
              .formatted(SCALE, SPREAD, SLOPE, CORRELATION));
    }
    return Optional.of(own);
  }
}
