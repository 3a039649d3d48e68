package org.vecgarch.model.internal.mean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class MeanTest {
  private static final FitOptions AR = FitOptions.standard().with("mean", "ar");
  private static final FitOptions VAR = FitOptions.standard().with("mean", "var");
  private static final Model PLAIN =
      Models.fit("ccc", Samples.shipped(2, 700), FitOptions.standard().with("mean", "constant"))
          .model()
          .withoutHistory();
  private static final Model TWO_LAGS =
      PLAIN.withMeanTerms(
          new MeanTerms(
              false,
              new DMatrixRMaj(new double[][] {{0.4, 0.2, -0.2, 0}, {-0.1, 0.3, 0, 0.2}}),
              List.of(),
              new DMatrixRMaj(2, 0)));

  @Test
  void anAutoregressionMeetsRugarch() {
    Fit fit = Models.fit("garch", SharedData.demGbp(), AR);
    assertThat(fit.logLikelihood()).isCloseTo(-1104.575, within(0.02));
    assertThat(Checks.parameter(fit.model(), "phi").get(0)).isCloseTo(0.05138, within(0.001));
  }

  @Test
  void aVarMeetsRmgarch() {
    FitOptions leastSquares = VAR.with("mean-estimator", "least-squares");
    Fit fit =
        Models.fit("dcc", SharedData.paper(8).select(List.of("AAPL", "ABT", "AMZN")), leastSquares);
    assertThat(fit.logLikelihood()).isCloseTo(9272.790, within(0.5));
    assertThat(Matrices.row(Checks.parameter(fit.model(), "Phi"), 0))
        .containsExactly(new double[] {-0.023897, -0.127491, 0.060671}, within(1e-6));
    assertThat(Matrices.times(fit.model().meanTerms().levelToIntercept(), fit.model().mean())[0])
        .isCloseTo(0.0015262, within(1e-7));
    assertThat(Models.fit("dcc", SharedData.paper(8), leastSquares).logLikelihood())
        .isCloseTo(26500.665, within(0.5));
  }

  @Test
  void bicFindsTheLagsAndAJointFitIsNoWorse() {
    Panel panel = TWO_LAGS.simulate(2000, 100, 1).returns();
    Fit chosen = Models.fit("ccc", panel, VAR.with("lags", "bic"));
    assertThat(chosen.model().meanTerms().lags()).isEqualTo(2);
    assertThat(
            Models.fit("ccc", panel, VAR.with("lags", "2").with("joint", "true")).logLikelihood())
        .isGreaterThan(chosen.logLikelihood());
  }

  @Test
  void theScoresAtFixedCovariancesMatchDifferences() {
    Panel panel = TWO_LAGS.simulate(200, 0, 2).returns();
    Model model = TWO_LAGS.withDistribution(new Distribution(6));
    MeanScores scores = new MeanScores(model, panel);
    CovariancePath path = model.filter(panel);
    DMatrixRMaj differences =
        Information.differences(
            new double[scores.size()],
            shift -> path.logDensities(scores.moved(shift).shocks(panel), model.distribution()));
    Checks.assertClose(
        Matrices.rows(scores.atFixedCovariances().scores(), 2, 200),
        Matrices.rows(differences, 2, 200),
        1e-5);
  }

  @Test
  void forecastsAgreeWithSimulatedFutures() {
    Panel past = TWO_LAGS.simulate(100, 0, 3).returns();
    Forecast forecast = ModelFile.fromJson(ModelFile.toJson(TWO_LAGS), "it").forecast(past, 4);
    Random random = new Random(4);
    int paths = 40_000;
    DMatrixRMaj sums = new DMatrixRMaj(paths, 2);
    DMatrixRMaj lasts = new DMatrixRMaj(paths, 2);
    Forecast shocks =
        PLAIN.forecast(
            Panel.of(
                PLAIN.assets(),
                List.of(),
                Matrices.minusRow(TWO_LAGS.shocks(past), Vectors.scaled(-1, PLAIN.mean())),
                false),
            4);
    DMatrixRMaj centred = Matrices.minusRow(past.returns(), PLAIN.mean());
    for (int path = 0; path < paths; path++) {
      double[] lags = Vectors.concatenate(Matrices.row(centred, 99), Matrices.row(centred, 98));
      for (int step = 1; step <= 4; step++) {
        double[] next =
            Vectors.plus(
                Matrices.times(TWO_LAGS.meanTerms().lagLoadings(), lags),
                1,
                Matrices.times(
                    Matrices.root(shocks.covariance(step)), Samples.gaussian(2, 1, random).data));
        lags = Vectors.concatenate(next, Arrays.copyOf(lags, 2));
        for (int i = 0; i < 2; i++) {
          sums.add(path, i, next[i] + PLAIN.mean()[i]);
          lasts.set(path, i, next[i] + PLAIN.mean()[i]);
        }
      }
    }
    Checks.assertClose(
        forecast.summedCovariance(),
        Matrices.secondMoment(Matrices.minusRow(sums, forecast.summedMean())),
        0.03);
    Checks.assertClose(
        forecast.covariance(4),
        Matrices.secondMoment(Matrices.minusRow(lasts, forecast.mean(4))),
        0.03);
    double[] weights = {0.5, 0.5};
    double limit = -forecast.summedRisk(weights, 0.95).valueAtRisk();
    assertThat(
            Arrays.stream(Matrices.times(sums, weights)).filter(sum -> sum < limit).count()
                / (double) paths)
        .isCloseTo(0.05, within(0.004));
  }

  @Test
  void aMeanThatTheDataCannotCarryIsRefused() {
    Panel panel = Samples.shipped(3, 60);
    assertThatThrownBy(() -> Models.fit("ewma", panel, VAR.with("lags", "8")))
        .hasMessageContaining("too few rows");
    DMatrixRMaj twins = new DMatrixRMaj(60, 2);
    Arrays.fill(twins.data, 0, 40, 1);
    assertThatThrownBy(
            () ->
                Models.fit(
                    "ewma", panel.withRegressors(Regressors.of(List.of("a", "b"), twins)), AR))
        .hasMessageContaining("collinear");
  }

  @Test
  void aVarHoldsAnAutoregressionOfItsOwnLags() {
    Panel panel = Samples.shipped(3, 100);
    FitOptions options = FitOptions.standard().with("lags", "2");
    Mean own = new LeastSquares(panel, options.with("mean", "ar")).fit();
    Mean all = new LeastSquares(panel, options.with("mean", "var")).fit();
    Checks.assertClose(all.holding(own).shocks(panel), own.shocks(panel), 1e-12);
  }
}
