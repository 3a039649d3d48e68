package org.vecgarch.model.internal.dcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class NonlinearShrinkageTest {
  /** The best that any estimator with the sample's eigenvectors can do is u'Σu for each of them. */
  @Test
  void itComesCloseToTheOracleOfAKnownCovariance() {
    int n = 100;
    double[] values =
        IntStream.range(0, n).mapToDouble(i -> i < 20 ? 1 : i < 60 ? 3 : 10).toArray();
    DMatrixRMaj truth = CommonOps_DDRM.diag(values);
    DMatrixRMaj sample =
        Matrices.secondMoment(
            Matrices.divideColumns(
                Samples.gaussian(3 * n, n, new Random(1)),
                Arrays.stream(values).map(value -> 1 / Math.sqrt(value)).toArray()));
    DMatrixRMaj vectors = Spectrum.of(sample).vectors();
    DMatrixRMaj oracle =
        Matrices.congruence(
            vectors,
            CommonOps_DDRM.diag(
                CommonOps_DDRM.extractDiag(
                        Matrices.congruence(Matrices.transpose(vectors), truth), null)
                    .data));
    ToDoubleFunction<DMatrixRMaj> loss =
        estimate -> Math.pow(Vectors.norm(Matrices.plus(estimate, -1, truth).data), 2);
    assertThat(
            (loss.applyAsDouble(sample) - loss.applyAsDouble(NonlinearShrinkage.of(sample, 3 * n)))
                / (loss.applyAsDouble(sample) - loss.applyAsDouble(oracle)))
        .isBetween(0.9, 1.0);
  }

  @Test
  void withManyDaysItChangesLittleHoweverFarApartTheEigenvaluesAre() {
    DMatrixRMaj moment = CommonOps_DDRM.diag(1000, 1, 1e-6);
    assertThat(
            CommonOps_DDRM.elementDiv(
                    CommonOps_DDRM.extractDiag(NonlinearShrinkage.of(moment, 100_000), null),
                    CommonOps_DDRM.extractDiag(moment, null),
                    null)
                .data)
        .containsExactly(new double[] {1, 1, 1}, within(1e-3));
  }

  @Test
  void thePairsRecoverKnownDynamics() {
    Model truth =
        Samples.model(
            "dcc",
            "'omega': [0.05, 0.1], 'alpha': [0.1, 0.12], 'beta': [0.85, 0.78], 'a': 0.06, 'b': 0.9,"
                + " 'target': [[1, 0.4], [0.4, 1]]");
    Panel panel = truth.simulate(20_000, 100, 1).returns();
    Model found = Models.fit("dcc-nl", panel, FitOptions.standard()).model();
    assertThat(Checks.parameter(found, "a").get(0)).isCloseTo(0.06, within(0.01));
    assertThat(Checks.parameter(found, "b").get(0)).isCloseTo(0.9, within(0.02));
    Checks.assertGradient(
        CorrelationLikelihood.composite(
            CorrelationLikelihood.of(Samples.gaussian(100, 4, new Random(1))).shrunk().pairs()),
        new double[] {0.9, 0.03});
  }
}
