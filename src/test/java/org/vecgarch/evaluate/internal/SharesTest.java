package org.vecgarch.evaluate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.LinearDynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class SharesTest {
  /** The first series moves the second, two days later. */
  private static DMatrixRMaj oneWay() {
    DMatrixRMaj rows = Samples.gaussian(4000, 2, new Random(1));
    IntStream.range(2, 4000).forEach(t -> rows.add(t, 1, 5 + 0.5 * rows.get(t - 2, 0)));
    return rows;
  }

  @Test
  void theVarIsOrdinaryLeastSquares() {
    DMatrixRMaj rows = Matrices.rows(oneWay(), 0, 80);
    OLSMultipleLinearRegression plain = new OLSMultipleLinearRegression();
    plain.newSampleData(
        Arrays.copyOfRange(Matrices.column(rows, 1), 2, 80),
        IntStream.range(2, 80)
            .mapToObj(
                t -> Vectors.concatenate(Matrices.row(rows, t - 1), Matrices.row(rows, t - 2)))
            .toArray(double[][]::new));
    VectorAutoregression fit = VectorAutoregression.fit(rows, 2).orElseThrow();
    Checks.assertClose(
        Matrices.row(fit.coefficients(), 1),
        Arrays.copyOfRange(plain.estimateRegressionParameters(), 1, 5),
        1e-10);
    assertThat(78 * fit.covariance().get(1, 1))
        .isCloseTo(plain.calculateResidualSumOfSquares(), within(1e-9));
    IntStream.range(0, 80).forEach(t -> rows.set(t, 0, 0.1));
    assertThat(VectorAutoregression.fit(rows, 2)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Decomposition.class)
  void aKnownLagShowsOnlyWithinTheHorizon(Decomposition form) {
    assertThat(VectorAutoregression.lagsByBic(oneWay())).isEqualTo(2);
    VectorAutoregression fit = VectorAutoregression.fit(oneWay(), 2).orElseThrow();
    assertThat(fit.shares(form, 2).data)
        .containsExactly(new double[] {100, 0, 0, 100}, within(0.5));
    assertThat(fit.shares(form, 3).data)
        .containsExactly(new double[] {100, 0, 20, 80}, within(2.0));
  }

  @Test
  void theFormsShareACorrelationDifferently() {
    DMatrixRMaj covariance = new DMatrixRMaj(new double[][] {{1, 1.2}, {1.2, 4}});
    DMatrixRMaj lags = new DMatrixRMaj(2, 2);
    assertThat(Decomposition.CHOLESKY.shares(lags, covariance, 5).data)
        .containsExactly(new double[] {100, 0, 36, 64}, within(1e-9));
    assertThat(Decomposition.GENERALISED.shares(lags, covariance, 5).get(0, 1))
        .isCloseTo(36 / 1.36, within(1e-9));
  }

  private static DMatrixRMaj shares(Model model, Panel panel, Decomposition form) {
    return new VolatilityShares(model, form, 10)
        .at(new Filter(model.dynamics().start(), model.shocks(panel)).end());
  }

  @ParameterizedTest
  @EnumSource(Decomposition.class)
  void aLinearModelsSharesAreThoseOfItsClosedForm(Decomposition form) {
    Panel panel = Samples.shipped(3, 400);
    Model model = Models.fit("diagonal-bekk", panel, FitOptions.standard()).model();
    Recursion state = new Filter(model.dynamics().start(), model.shocks(panel)).end();
    DMatrixRMaj impacts = form.impacts(Vech.of(3).math(state.covariance()));
    DMatrixRMaj squares = new DMatrixRMaj(3, 3);
    for (int j = 0; j < 3; j++) {
      CovariancePath path =
          Diagnostics.impulseResponse(
              (LinearDynamics) model.dynamics(),
              new DMatrixRMaj(3, 3),
              Matrices.column(impacts, j),
              10);
      for (int e = 0; e < 30; e++) {
        squares.add(e % 3, j, Math.pow(path.get(e / 3, e % 3, e % 3), 2));
      }
    }
    Checks.assertClose(shares(model, panel, form), Decomposition.inPerCent(squares), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "garch,garch,1e-9",
    "garch,egarch,1e-9",
    "dcc,gjr,0.01",
    "diagonal-bekk,,1",
    "bekk,,1",
    "vec,,1"
  })
  void independentSeriesAreNotConnected(String name, String margins, double most) {
    Panel panel = Samples.panel(Samples.garch(4000, 2, 0.1, 0.85, new Random(4)));
    Model model =
        Models.fit(name, panel, Samples.options(margins == null ? "" : "margins=" + margins))
            .model();
    assertThat(shares(model, panel, Decomposition.GENERALISED).data)
        .containsExactly(new double[] {100, 0, 0, 100}, within(most));
  }

  @ParameterizedTest
  @CsvSource({"vec", "bekk"})
  void aOneWaySpilloverHasItsDirection(String name) {
    Random random = new Random(5);
    DMatrixRMaj returns = new DMatrixRMaj(3000, 2);
    double[] variances = {1, 1};
    for (int t = 0; t < 3000; t++) {
      double first = Math.sqrt(variances[0]) * random.nextGaussian();
      double second = Math.sqrt(variances[1]) * random.nextGaussian();
      returns.set(t, 0, first / 100);
      returns.set(t, 1, second / 100);
      variances[0] = 0.05 + 0.05 * first * first + 0.15 * second * second + 0.75 * variances[0];
      variances[1] = 0.05 + 0.12 * second * second + 0.83 * variances[1];
    }
    Panel panel = Samples.panel(returns);
    DMatrixRMaj shares =
        shares(
            Models.fit(name, panel, FitOptions.standard()).model(),
            panel,
            Decomposition.GENERALISED);
    assertThat(shares.get(0, 1)).isGreaterThan(50);
    assertThat(shares.get(1, 0)).isLessThan(2);
  }
}
