package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.law.Copula;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.table.BacktestRows.ForecastRow;
import org.vecgarch.support.Samples;

class CopulaTest {
  private static final String PARAMETERS =
      "'omega': [0.05, 0.1], 'alpha': [0.1, 0.15], 'beta': [0.85, 0.75], 'margin_nu': [5, 9],"
          + " 'margin_skew': [-0.3, 0.2], 'a': 0.05, 'b': 0.9, 'target': [[1, 0.5], [0.5, 1]],"
          + " 'copula_nu': 4";
  private static final Model TRUTH =
      Samples.model("dcc", "margin-distribution=skew-t copula=t", PARAMETERS);

  @Test
  void gaussianMarginsUnderAGaussianCopulaAreDcc() {
    Panel panel = Samples.shipped(3, 600);
    assertThat(Models.fit("dcc", panel, Samples.options("copula=gaussian")).logLikelihood())
        .isCloseTo(Models.fit("dcc", panel, FitOptions.standard()).logLikelihood(), within(1e-4));
  }

  @Test
  void studentMarginsUnderTheirOwnCopulaAreTheMultivariateStudent() {
    Distribution student = new Distribution(5);
    Copula copula =
        Copula.of(List.of(Elliptical.marginOf(student), Elliptical.marginOf(student)), student);
    double[] covariance = {4, -1, 0.5};
    double[] shock = {-9, 0.3};
    assertThat(copula.logDensity(covariance, shock))
        .isCloseTo(student.logDensity(covariance, shock), within(1e-7));
  }

  /** The 1% quantile of this skewed Student-t is arch's. */
  @Test
  void oneAssetsValueAtRiskIsItsOwnQuantile() {
    Forecast forecast = TRUTH.forecast(TRUTH.simulate(50, 0, 1).returns(), 1);
    double[] weights = {1, 0};
    double error = forecast.riskError(weights, 0.99, 1).valueAtRisk();
    double exact = 3.07977 * forecast.volatilities(1)[0];
    assertThat(error).isBetween(0.001 * exact, 0.02 * exact);
    assertThat(forecast.risk(weights, 0.99, 1).valueAtRisk()).isCloseTo(exact, within(4 * error));
  }

  /** Both assets fall far on the same day, which a Gaussian law leaves out. */
  @Test
  void aBacktestsValueAtRiskHasItsLevelWhereAGaussianOnesHasNot() {
    MemoryRun run =
        MemoryRun.of(
            TRUTH.simulate(6000, 200, 2).returns(),
            "study=backtest",
            "backtest.window=2000",
            "backtest.refit=4000",
            "backtest.risk=model",
            "backtest.paths=500",
            "backtest.weights=X=0.8,Y=0.2",
            "portfolios=0",
            "standard-errors=false",
            "models=[dcc, {name = copula, model = dcc, margin-distribution = skew-t, copula = t}]");
    Map<String, Double> rates =
        run.list(ForecastRow.class).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.key().model(),
                    Collectors.averagingDouble(row -> row.breach() ? 1 : 0)));
    assertThat(rates.get("copula")).isBetween(0.006, 0.0145);
    assertThat(rates.get("dcc")).isGreaterThan(0.016);
  }

  @Test
  void itsShocksCannotBeReplaced() {
    assertThatThrownBy(() -> TRUTH.withDistribution(Distribution.NORMAL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot be replaced");
  }
}
