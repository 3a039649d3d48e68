package org.vecgarch.model.internal.bekk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.NegativeParts;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.likelihood.Stationarity;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class BekkLikelihoodTest {
  private static final DMatrixRMaj RETURNS = Matrices.scaled(60, Samples.shipped(3, 80).returns());
  private static final Vech VECH = Vech.of(3);
  private static final DMatrixRMaj C =
      new DMatrixRMaj(new double[][] {{0.3, 0, 0}, {0.1, 0.25, 0}, {-0.05, 0.1, 0.2}});
  private static final DMatrixRMaj A = CommonOps_DDRM.diag(0.3, 0.2, 0.25);
  private static final DMatrixRMaj B = CommonOps_DDRM.diag(0.9, 0.93, 0.88);

  @Test
  void theRestrictedGradientsMatchDifferences() {
    for (BekkEstimator form : List.of(BekkEstimator.SCALAR_BEKK, BekkEstimator.DIAGONAL_BEKK)) {
      BekkLayout layout = new BekkLayout(form, VECH);
      DiagonalLikelihood likelihood = new DiagonalLikelihood(layout, RETURNS);
      Checks.assertGradient(
          likelihood.through(likelihood.stationary()).objective(LawChoice.STUDENT),
          likelihood.angles(layout.pack(C, A, B)));
    }
  }

  @Test
  void theFullLikelihoodEqualsThePlainRecursionAndHasItsGradient() {
    BekkLayout layout = new BekkLayout(BekkEstimator.BEKK, VECH);
    double[] x =
        Vectors.plus(layout.pack(C, A, B), 0.01, Samples.gaussian(24, 1, new Random(1)).data);
    Differentiable fast = LinearLikelihood.of(RETURNS).objective(LawChoice.NORMAL);
    Dynamics plain =
        new BekkDynamics(
            BekkEstimator.BEKK,
            layout.c(x),
            layout.a(x),
            layout.b(x),
            Matrices.secondMoment(RETURNS));
    assertThat(Likelihood.through(fast, new FullChart(layout)).evaluate(x, new double[24]))
        .isCloseTo(
            -Vectors.sum(
                CovariancePath.of(plain, RETURNS).logDensities(RETURNS, Distribution.NORMAL)),
            within(1e-9));
    Differentiable guarded =
        Likelihood.through(Stationarity.guard(fast, new Theta(VECH), 3), new FullChart(layout));
    Checks.assertGradient(guarded, x);
    assertThat(guarded.evaluate(layout.pack(C, A, Matrices.scaled(1.08, B)), new double[24]))
        .isInfinite();
  }

  @ParameterizedTest
  @EnumSource(names = "ASYMMETRIC.*", mode = EnumSource.Mode.MATCH_ALL)
  void theAsymmetricLikelihoodsEqualThePlainRecursionAndHaveTheirGradients(BekkEstimator form) {
    BekkLayout layout = form.layout(3);
    double[] start = layout.pack(C, A, B, CommonOps_DDRM.diag(0.2, 0.3, 0.25));
    double[] x = Vectors.plus(start, 0.01, Samples.gaussian(start.length, 1, new Random(1)).data);
    FullChart chart = new FullChart(layout);
    DiagonalLikelihood diagonal = new DiagonalLikelihood(layout, RETURNS);
    Likelihood fast = form.isFull() ? chart.likelihood(RETURNS).through(chart) : diagonal;
    Dynamics plain =
        new AsymmetricDynamics(
            new BekkDynamics(
                form, layout.c(x), layout.a(x), layout.b(x), Matrices.secondMoment(RETURNS)),
            layout.g(x));
    assertThat(fast.objective(LawChoice.NORMAL).evaluate(x, new double[x.length]))
        .isCloseTo(
            -Vectors.sum(
                CovariancePath.of(plain, RETURNS).logDensities(RETURNS, Distribution.NORMAL)),
            within(1e-9));
    if (form.isFull()) {
      Checks.assertGradient(
          Likelihood.through(
              chart.guard(chart.likelihood(RETURNS).objective(LawChoice.STUDENT), 3), chart),
          x);
    } else {
      Checks.assertClose(diagonal.stationary().point(diagonal.angles(x)), x, 1e-9);
      Checks.assertGradient(
          diagonal.through(diagonal.stationary()).objective(LawChoice.STUDENT), diagonal.angles(x));
    }
  }

  @Test
  void theExpectedFallsMatchSimulatedOnes() {
    DMatrixRMaj shocks = Matrices.timesTransposed(Samples.gaussian(400_000, 3, new Random(2)), C);
    Checks.assertClose(
        NegativeParts.expected(Matrices.timesTransposed(C, C)),
        Matrices.secondMoment(AsymmetricDynamics.falls(shocks)),
        0.01);
  }

  @Test
  void withOneAssetTheAsymmetricBekkIsGjr() {
    assertThat(
            Models.fit("asymmetric-bekk", SharedData.paper(1), FitOptions.standard())
                .logLikelihood())
        .isCloseTo(2871.334, within(0.02));
  }

  @ParameterizedTest
  @EnumSource
  void aShiftedConstantHasThePlainRecursionsLikelihoodAndItsGradient(BekkEstimator form) {
    Random random = new Random(4);
    DMatrixRMaj values = Samples.gaussian(RETURNS.numRows, 2, random);
    IntStream.range(0, values.numRows).forEach(t -> values.set(t, 0, t / 30 % 2));
    Covariates covariates = Covariates.of(Regressors.of(List.of("dummy", "level"), values));
    BekkLayout layout = form.layout(3);
    DMatrixRMaj returns =
        Matrices.divideColumns(RETURNS, Matrices.deviations(Matrices.secondMoment(RETURNS)));
    Dynamics plain =
        layout
            .unpack(layout.pack(C, A, B, Matrices.scaled(0.5, A)))
            .withPositiveLoadings(form, Matrices.secondMoment(returns));
    List<DMatrixRMaj> shifts = List.of(Matrices.scaled(0.5, C), Matrices.scaled(-0.2, C));
    ShiftedLikelihood fast = new ShiftedLikelihood(form, returns, covariates);
    double[] x = fast.unknowns(plain, shifts);
    assertThat(fast.objective(LawChoice.NORMAL).evaluate(x, new double[x.length]))
        .isCloseTo(
            -Vectors.sum(
                CovariancePath.of(new ShiftedDynamics(plain, shifts, covariates), returns)
                    .logDensities(returns, Distribution.NORMAL)),
            within(1e-9));
    Checks.assertGradient(fast.objective(LawChoice.STUDENT), x);
  }
}
