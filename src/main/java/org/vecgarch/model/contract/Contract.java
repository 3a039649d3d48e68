package org.vecgarch.model.contract;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Part;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.plugin.DistributionFamily;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * What every model, margin and distribution must do, checked on simulated returns. Each method
 * throws an {@link AssertionError} that says what is broken, so any test framework can call it.
 *
 * <pre>{@code
 * Contract.check("mine", FitOptions.standard());
 * Contract.check("dcc", FitOptions.standard().with("margins", "my-margin"));
 * }</pre>
 */
public final class Contract {
  private static final int DAYS = 500;
  private static final int ASSETS = 3;
  private static final int PATHS = 4000;

  private final String name;
  private final FitOptions options;
  private final Panel all;
  private final Panel sample;
  private final Model model;

  private Contract(String name, FitOptions options) {
    this.name = name;
    this.options = options;
    all = returns(1);
    sample = all.rows(0, DAYS);
    model = Models.fit(name, sample, options).model();
  }

  /**
   * Checks saving, forecasts, look-ahead, gaps and gradients, for a family with the parts that the
   * options choose.
   */
  public static void check(String model, FitOptions options) {
    for (Part part : Assembly.of(model, options).parts()) {
      if (part instanceof DistributionFamily family) {
        checkDensity(UnivariateLaw.of(family, options.specification()));
      }
    }
    Contract contract = new Contract(model, options);
    contract.saving();
    contract.forecasts();
    contract.lookAhead();
    contract.gaps();
    if (Models.estimator(model).hasMargins()) {
      contract.margin();
    }
  }

  /** Checks an author's own gradient against central differences, at a point of order one. */
  public static void checkGradient(
      ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient, double[] point) {
    requireClose(
        "the gradient is not that of the function",
        gradient.apply(point.clone()),
        Information.slopes(point, function),
        1e-5);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }

  private static void requireClose(String fault, double[] actual, double[] expected, double share) {
    require(
        actual.length == expected.length
            && Vectors.norm(Vectors.plus(actual, -1, expected)) <= share * Vectors.norm(expected),
        "%s: %s, where %s was expected".formatted(fault, shown(actual), shown(expected)));
  }

  private static String shown(double[] values) {
    return Arrays.toString(Arrays.copyOf(values, Math.min(values.length, 8)));
  }

  /**
   * Correlated GJR returns. Another future changes the rows after the sample's, and the regressors
   * there.
   */
  private Panel returns(long future) {
    RandomGenerator past = Digest.random(1, "contract");
    RandomGenerator later = Digest.random(future, "contract/future");
    List<String> names = options.get(Specification.VARIANCE_REGRESSORS);
    DMatrixRMaj rows = new DMatrixRMaj(DAYS + 20, ASSETS);
    DMatrixRMaj regressors = new DMatrixRMaj(rows.numRows, names.size());
    double[] variances = Vectors.filled(ASSETS, 1);
    for (int t = 0; t < rows.numRows; t++) {
      RandomGenerator random = t < DAYS ? past : later;
      double added = 0;
      for (int k = 0; k < names.size(); k++) {
        regressors.set(t, k, (t == DAYS ? past : random).nextDouble());
        added += 0.1 * regressors.get(t, k);
      }
      double common = random.nextGaussian();
      for (int i = 0; i < ASSETS; i++) {
        variances[i] += added;
        double shock = Math.sqrt(variances[i]) * (0.6 * common + 0.8 * random.nextGaussian());
        rows.set(t, i, 0.01 * (1 + i) * shock);
        variances[i] = 0.07 + (shock < 0 ? 0.18 : 0.08) * shock * shock + 0.8 * variances[i];
      }
    }
    return Panel.of(List.of("A", "B", "C"), List.of(), rows, false)
        .withRegressors(names.isEmpty() ? Regressors.NONE : Regressors.of(names, regressors));
  }

  private void saving() {
    String text = ModelFile.toJson(model);
    Model restored = ModelFile.fromJson(text, "the saved model");
    require(
        ModelFile.toJson(restored).equals(text), "a saved model comes back with other parameters");
    requireClose(
        "a saved model gives other covariances",
        restored.filter(all).vechRows().data,
        model.filter(all).vechRows().data,
        1e-12);
    requireClose(
        "a saved model gives another log-likelihood",
        new double[] {restored.logLikelihood(all)},
        new double[] {model.logLikelihood(all)},
        1e-12);
  }

  private void forecasts() {
    int horizon = 3;
    Forecast forecast =
        model.forecast(
            sample, horizon, new ForecastOptions(ForecastOptions.Method.MODEL, PATHS, 1));
    Vech vech = Vech.of(ASSETS);
    require(
        Matrices.cholesky(forecast.covariance(horizon)).isPresent(),
        "a forecast is not positive definite");
    Recursion origin = Filter.of(model, sample).end();
    double[] today = origin.covariance().clone();
    requireClose(
        "the first forecast is not the next day's covariance",
        today,
        model.filter(all).vech(DAYS),
        1e-12);
    RandomDataGenerator random = RandomDataGenerator.of(Digest.random(1, "contract/paths"));
    DMatrixRMaj later = new DMatrixRMaj(PATHS, vech.length());
    double[] shock = new double[ASSETS];
    for (int path = 0; path < PATHS; path++) {
      Recursion copy = origin.copy();
      for (int step = 1; step < horizon; step++) {
        model.law().sampler(copy.covariance(), random).accept(shock);
        copy.observe(shock);
      }
      System.arraycopy(copy.covariance(), 0, later.data, path * later.numCols, later.numCols);
    }
    requireClose("moving a copy of a recursion moves the original", origin.covariance(), today, 0);
    if (!model.meanTerms().hasMemory()) {
      double[] claimed = vech.vech(forecast.covariance(horizon));
      for (int k = 0; k < claimed.length; k++) {
        double[] draws = Matrices.column(later, k);
        require(
            Math.abs(claimed[k] - Vectors.mean(draws))
                <= 7 * Math.sqrt(Vectors.variance(draws) / PATHS) + 1e-9 * Math.abs(claimed[k]),
            "a forecast of three days is not the mean of simulated ones, so the recursion's expect"
                + " is not as exact as it claims");
      }
    }
  }

  private void lookAhead() {
    Panel other = returns(2);
    require(
        ModelFile.toJson(Models.fit(name, other.rows(0, DAYS), options).model())
            .equals(ModelFile.toJson(model)),
        "a second fit to the same days gives another model, so it keeps state, draws without its"
            + " seed or looks ahead");
    requireClose(
        "a day's covariance depends on that day's returns or later ones",
        model.filter(other).days(0, DAYS + 1).vechRows().data,
        model.filter(all).days(0, DAYS + 1).vechRows().data,
        0);
  }

  private void gaps() {
    DMatrixRMaj returns = sample.returns();
    for (int t = 0; t < DAYS / 10; t++) {
      returns.set(t, 0, Double.NaN);
      returns.set(10 * t + 1, 1, Double.NaN);
    }
    Panel quoted = sample.withGapsOf(Panel.withGaps(sample.assets(), List.of(), returns, false));
    require(
        Double.isFinite(Models.fit(name, quoted, options).logLikelihood()),
        "a panel with gaps has no likelihood, so a day that is only expected breaks the recursion");
  }

  private static double[] variances(Margin margin, double[] series, double first) {
    double[] out = new double[series.length];
    margin.forward(series, first, out);
    return out;
  }

  private void margin() {
    Margin form = MarginForms.of(options.on(sample));
    double[] x = form.like(0.1, 0.15, 0.7, 0.4).coordinates();
    Arrays.setAll(x, k -> x[k] + 0.02);
    Margin margin = form.at(x);
    double[] series = Vectors.scaled(100, Matrices.column(sample.returns(), 0));
    double[] weights = Vectors.scaled(50, Matrices.column(sample.returns(), 1));
    double[] path = variances(margin, series, 1.3);
    double[] inSeries = new double[DAYS];
    double[] inValues = margin.backward(series, path, weights, inSeries);
    checkGradient(
        at -> Vectors.dot(weights, variances(form.at(at), series, 1.3)),
        at -> form.pullBack(at, inValues),
        x);
    checkGradient(
        moved -> Vectors.dot(weights, variances(margin, moved, 1.3)), moved -> inSeries, series);
    requireClose(
        "a margin's coordinates lead to another margin",
        form.at(margin.coordinates()).values(),
        margin.values(),
        1e-6);
    requireClose(
        "a scaled margin is another process",
        variances(margin.scaled(9), Vectors.scaled(3, series), 9 * 1.3),
        Vectors.scaled(9, path),
        1e-10);
    requireClose(
        "a mirrored margin is another process",
        variances(margin.mirrored(), Vectors.scaled(-1, series), 1.3),
        path,
        1e-10);
  }

  private static void checkDensity(UnivariateLaw start) {
    List<Unknown> unknowns = start.family().shape();
    for (double shift : new double[] {0, 0.3}) {
      UnivariateLaw law =
          start.with(
              unknowns.stream()
                  .mapToDouble(one -> one.start() + shift * (one.upper() - one.start()))
                  .toArray());
      requireClose(
          "the total probability, mean and variance of " + law.family().id() + " are wrong",
          IntStream.range(0, 3)
              .mapToDouble(
                  power ->
                      law.partialMoment(power, false)
                          + (power == 1 ? -1 : 1) * law.partialMoment(power, true))
              .toArray(),
          new double[] {1, 0, 1},
          1e-4);
    }
  }
}
