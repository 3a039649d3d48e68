package org.vecgarch.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Sigma;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Strip;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.VecSettings;
import org.vecgarch.optim.internal.Differentiable;

/** Assertions on arrays and derivatives. */
public final class Checks {
  private static final double STEP = 1e-6;

  private Checks() {}

  /** The distance between two arrays is at most a share of the expected one's length. */
  public static void assertCloseInNorm(double[] actual, double[] expected, double share) {
    assertThat(actual).hasSameSizeAs(expected);
    assertThat(Vectors.norm(Vectors.plus(actual, -1, expected)))
        .isLessThanOrEqualTo(share * Vectors.norm(expected));
  }

  /**
   * The same, and so that large entries cannot hide an error in a small one, each is held to ten
   * times that share of its own size, or of a thousandth of the largest if that is more.
   */
  public static void assertClose(double[] actual, double[] expected, double share) {
    assertCloseInNorm(actual, expected, share);
    double floor = 1e-3 * Arrays.stream(expected).map(Math::abs).max().orElse(0);
    for (int k = 0; k < expected.length; k++) {
      if (!(Math.abs(actual[k] - expected[k])
          <= 10 * share * Math.max(Math.abs(expected[k]), floor))) {
        throw new AssertionError("entry %s is %s, not %s".formatted(k, actual[k], expected[k]));
      }
    }
  }

  public static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected, double share) {
    assertClose(actual.data, expected.data, share);
  }

  /** The central difference of a function along a direction. */
  public static double[] along(UnaryOperator<double[]> function, double[] x, double[] direction) {
    return Vectors.scaled(
        0.5 / STEP,
        Vectors.plus(
            function.apply(Vectors.plus(x, STEP, direction)),
            -1,
            function.apply(Vectors.plus(x, -STEP, direction))));
  }

  public static double[] unit(int size, int k) {
    double[] out = new double[size];
    out[k] = 1;
    return out;
  }

  public static void assertGradient(Differentiable function, double[] x) {
    assertGradient(function, x, STEP);
  }

  /** A large value needs a longer step, or rounding spoils the differences. */
  public static void assertGradient(Differentiable function, double[] x, double step) {
    double[] analytic = new double[x.length];
    assertThat(function.evaluate(x, analytic)).isFinite();
    double[] numeric = new double[x.length];
    Arrays.setAll(
        numeric,
        k ->
            along(
                    y -> new double[] {function.evaluate(y, new double[x.length])},
                    x,
                    Vectors.scaled(step / STEP, unit(x.length, k)))[0]
                * (STEP / step));
    assertClose(analytic, numeric, 1e-6);
  }

  /** The paper's six constraints, written out anew, in the units that a fit's settings give. */
  public static void assertFeasibleVec(Model model, FitOptions options) {
    LinearDynamics vec = (LinearDynamics) model.dynamics();
    Vech vech = Vech.of(model.assets().size());
    Sigma sigma = Sigma.of(vech);
    DMatrixRMaj moment = model.basis().secondMoment();
    double[] units =
        options.vec().scale() == VecSettings.Scale.EACH
            ? Matrices.deviations(moment)
            : Vectors.filled(moment.numRows, 1);
    DMatrixRMaj entries = CommonOps_DDRM.diag(vech.outer(units));
    UnaryOperator<DMatrixRMaj> loading =
        own -> Matrices.times(Matrices.inverse(entries), own, entries);
    DMatrixRMaj scale = Matrices.inverse(CommonOps_DDRM.diag(units));
    for (DMatrixRMaj own : List.of(vec.shockLoading(), vec.memoryLoading())) {
      assertThat(Spectrum.of(sigma.apply(loading.apply(own))).smallest()).isGreaterThan(-1e-13);
    }
    assertThat(NormOps_DDRM.inducedP2(loading.apply(vec.transition()))).isLessThan(1);
    assertThat(NormOps_DDRM.inducedP2(loading.apply(vec.memoryLoading()))).isLessThan(1);
    Spectrum intercept = Spectrum.of(Matrices.congruence(scale, vech.math(vec.intercept())));
    assertThat(intercept.smallest()).isPositive();
    assertThat(intercept.largest())
        .isLessThan(2 * NormOps_DDRM.normF(Matrices.congruence(scale, moment)));
  }

  public static DMatrixRMaj parameter(Model model, String name) {
    return model.parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  /** Adds a matrix to strips, entry by entry. */
  public static Consumer<Strip> entries(ToDoubleBiFunction<Integer, Integer> entry) {
    return strip -> {
      for (int i = strip.firstRow(); i < strip.end(); i++) {
        for (int j = 0; j <= i; j++) {
          strip.add(i, j, entry.applyAsDouble(i, j));
        }
      }
    };
  }

  /**
   * The loss in simple returns, given that the log-returns over the horizon are at their value at
   * risk.
   */
  public static double simpleValueAtRisk(Forecast forecast, double[] weights, double level) {
    DMatrixRMaj covariance = forecast.summedCovariance();
    double[] moments = Matrices.times(covariance, weights);
    double variance = Vectors.dot(weights, moments);
    double[] means = forecast.summedMean();
    double surprise =
        -forecast.summedRisk(weights, level).valueAtRisk() - Vectors.dot(weights, means);
    return IntStream.range(0, weights.length)
        .mapToDouble(
            i ->
                -weights[i]
                    * Math.expm1(
                        means[i]
                            + moments[i] / variance * surprise
                            + (covariance.get(i, i) - moments[i] * moments[i] / variance) / 2))
        .sum();
  }
}
