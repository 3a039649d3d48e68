package org.vecgarch.model.internal.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Bars;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class MultiscaleTest {
  private static Posterior posterior(int n, boolean student, double share, boolean measured) {
    DMatrixRMaj returns =
        Matrices.scaled(
            100, Samples.correlated(Samples.garch(90, n, 0.1, 0.85, new Random(n)), 0.4));
    returns.set(70, 0, -25);
    DMatrixRMaj moment = Matrices.secondMoment(returns);
    DMatrixRMaj measure = Samples.gaussian(90, n, new Random(5));
    // A few are missing, and on one day all.
    Arrays.setAll(
        measure.data, e -> e % 7 == 3 || e / n == 40 ? Double.NaN : Math.exp(measure.data[e]));
    return new Posterior(
        returns,
        Optional.of(measure).filter(any -> measured),
        new LongRun(
            Vech.of(n), Vech.of(n).vech(moment), Matrices.column(Spectrum.of(moment).vectors(), 0)),
        Prior.of(measured, n),
        student,
        share);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 1, false",
    "2, true, 1, false",
    "5, false, 1, false",
    "36, true, 1, false",
    "5, true, 0.3, false",
    "1, false, 1, true",
    "5, true, 0.3, true",
    "5, false, 1, true"
  })
  void theGradientMatchesFiniteDifferences(int n, boolean student, double share, boolean measured) {
    Posterior posterior = posterior(n, student, share, measured);
    double[] x = Samples.gaussian(posterior.size(), 1, new Random(3)).data;
    Checks.assertGradient(posterior, x, 1e-4);
  }

  @Test
  void gainsThatWouldRunAwayArePenalised() {
    Posterior posterior = posterior(5, false, 1, false);
    double[] x = posterior.start();
    double[] slopes = new double[x.length];
    assertThat(posterior.gains(x).runaway(1, slopes)).isZero();
    x[Gains.MARKET + 2] = -9;
    double lasting = Math.hypot(0.056 / 0.5, 0.01 / (1 - Math.pow(0.5, 0.01)));
    assertThat(posterior.gains(x).runaway(1, slopes))
        .isCloseTo(Math.pow(lasting - 0.5, 2), within(1e-9));
    Checks.assertGradient(posterior, x, 1e-4);
    // The middle gain is now zero, where a kink would show.
    x[Gains.MARKET + 1] = -2.3;
    Checks.assertGradient(posterior, x, 1e-4);
  }

  private static double size(double r) {
    return r * r * 1.225 / (1 + 0.075 * r * r) - 1;
  }

  /** The manual's formulas on whole matrices. */
  @ParameterizedTest
  @CsvSource({"none", "range"})
  void theRecursionMatchesAPlainTwin(String measure, @TempDir Path folder) throws IOException {
    Panel panel = Bars.read(Bars.file(folder, 3, 300));
    Model model = Models.fit("multiscale", panel, Samples.options("measure=" + measure)).model();
    ToDoubleFunction<String> p =
        name ->
            model.parameters().stream()
                .filter(one -> one.name().equals(name))
                .mapToDouble(one -> one.value().get(0))
                .sum();
    double[] units = Matrices.deviations(model.basis().secondMoment());
    double[] mode = Checks.parameter(model, "mode").data;
    DMatrixRMaj target = Matrices.correlation(model.basis().secondMoment());
    DMatrixRMaj slow = target;
    DMatrixRMaj fast = target;
    DMatrixRMaj x = new DMatrixRMaj(3, 3);
    double[] y = new double[3];
    CovariancePath path = model.filter(panel);
    for (int t = 0; t < panel.days(); t++) {
      double odds = p.applyAsDouble("fast_odds");
      DMatrixRMaj q =
          Matrices.scaled(
              1 / (1.01 + odds), Matrices.plus(Matrices.plus(slow, odds, fast), 0.01, target));
      double v = Math.sqrt(Vectors.dot(mode, Matrices.times(q, mode)));
      double[] beta = Vectors.scaled(1 / v, Matrices.times(q, mode));
      DMatrixRMaj rest = Matrices.plus(q, -1, Matrices.outer(beta, beta));
      double g = Math.exp(Vectors.sum(y));
      double[] d =
          IntStream.range(0, 3)
              .mapToDouble(i -> units[i] * Math.exp(Matrices.columnSums(x)[i] / 2))
              .toArray();
      DMatrixRMaj h = new DMatrixRMaj(3, 3);
      Arrays.setAll(
          h.data,
          k ->
              d[k / 3]
                  * d[k % 3]
                  * (g * beta[k / 3] * beta[k % 3]
                      + rest.data[k] / (k % 4 == 0 ? 1 : 1 + p.applyAsDouble("factor_odds"))));
      Checks.assertClose(path.covariance(t), h, 1e-10);
      double[] e = Matrices.row(Matrices.divideColumns(panel.returns(), d), t);
      double m = Vectors.dot(e, mode) / v / Math.sqrt(g);
      double[] r =
          IntStream.range(0, 3).mapToDouble(i -> e[i] * d[i] / Math.sqrt(h.get(i, i))).toArray();

      double left =
          IntStream.range(0, 3)
                  .mapToDouble(
                      i ->
                          size(
                              Math.sqrt(
                                  (Math.pow(e[i] - Math.sqrt(g) * m * beta[i], 2) + 1e-6)
                                      / (rest.get(i, i) + 1e-6))))
                  .sum()
              / 3;
      move(x, y, p, r, m, left);
      if (model.measure().isPresent()) {
        measure(
            x,
            p,
            h,
            Checks.parameter(model, "measure_scale").data,
            Matrices.row(panel.measure(measure), t));
      }
      double[] calm =
          IntStream.range(0, 3)
              .mapToDouble(
                  i ->
                      (e[i] + (1 - Math.sqrt(g)) * m * beta[i])
                          * Math.sqrt(1.015 / (1 + 0.005 * r[i] * r[i])))
              .toArray();
      DMatrixRMaj news = Matrices.outer(calm, calm);
      slow =
          Matrices.plus(
              news, Math.pow(0.5, 1 / p.applyAsDouble("half_life")), Matrices.plus(slow, -1, news));
      fast = Matrices.plus(news, Math.sqrt(0.5), Matrices.plus(fast, -1, news));
    }
  }

  @Test
  void aLongSampleOverrulesThePrior() {
    Model fitted = Models.fit("multiscale", Samples.shipped(4, 600), FitOptions.standard()).model();
    Model truth =
        ModelFile.fromJson(
            ModelFile.toJson(fitted)
                .replaceFirst("\"own_1\": [^,]+", "\"own_1\": 0.1")
                .replaceFirst("\"market_fall_10\": [^,]+", "\"market_fall_10\": 0.02"),
            "the truth");
    Model found =
        Models.fit("multiscale", truth.simulate(12_000, 0, 1).returns(), FitOptions.standard())
            .model();
    assertThat(Checks.parameter(found, "own_1").get(0)).isCloseTo(0.1, within(0.02));
    assertThat(Checks.parameter(found, "market_fall_10").get(0)).isCloseTo(0.02, within(0.02));
  }

  @Test
  void oneWrongPriceHardlyMovesTheGains() {
    Panel panel = Samples.shipped(6, 1258);
    DMatrixRMaj spoiled = panel.returns();
    spoiled.set(800, 2, -1);
    Function<Panel, double[]> gains =
        data ->
            Models.fit("multiscale", data, FitOptions.standard()).model().parameters().stream()
                .limit(Gains.HALF_LIFE)
                .mapToDouble(one -> one.value().get(0))
                .toArray();
    Checks.assertClose(gains.apply(Samples.panel(spoiled)), gains.apply(panel), 0.3);
    assertThat(Models.estimator("multiscale").warning(6, 100)).isPresent();
  }

  private static void measure(
      DMatrixRMaj x, ToDoubleFunction<String> p, DMatrixRMaj h, double[] scales, double[] ranges) {
    double[] scores =
        IntStream.range(0, 3)
            .mapToDouble(i -> 0.8 * scales[i] * ranges[i] / h.get(i, i))
            .map(q -> 2.046 * q / (1 + 0.3 * q) - 1)
            .toArray();
    double mean = Vectors.mean(scores);
    for (int k = 0; k < 3; k++) {
      int life = (int) Math.pow(10, k);
      for (int i = 0; i < 3; i++) {
        x.add(
            k,
            i,
            p.applyAsDouble("own_measure_" + life) * (scores[i] - mean)
                + p.applyAsDouble("common_measure_" + life) * mean);
      }
    }
  }

  private static void move(
      DMatrixRMaj x, double[] y, ToDoubleFunction<String> p, double[] r, double m, double left) {
    double mean = Arrays.stream(r).map(MultiscaleTest::size).sum() / 3;
    for (int k = 0; k < 3; k++) {
      int life = (int) Math.pow(10, k);
      double decay = Math.pow(0.5, 1.0 / life);
      for (int i = 0; i < 3; i++) {
        x.set(
            k,
            i,
            decay * x.get(k, i)
                + p.applyAsDouble("own_" + life) * (size(r[i]) - mean)
                + p.applyAsDouble("common_" + life) * mean
                + List.of(0.02, 0.015, 0.005).get(k) * (left - mean)
                - p.applyAsDouble("own_fall_" + life) * r[i] / Math.sqrt(1 + 0.075 * r[i] * r[i]));
      }
      y[k] =
          decay * y[k]
              + p.applyAsDouble("market_" + life) * (size(m) - mean)
              - p.applyAsDouble("market_fall_" + life) * m / Math.sqrt(1 + 0.075 * m * m);
    }
  }
}
