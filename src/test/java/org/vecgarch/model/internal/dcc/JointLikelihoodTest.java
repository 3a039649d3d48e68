package org.vecgarch.model.internal.dcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class JointLikelihoodTest {
  private static final DMatrixRMaj SHOCKS = Matrices.scaled(50, Samples.shipped(3, 90).returns());

  @ParameterizedTest
  @CsvSource({"garch, 0", "gjr, 2", "egarch, 3", "gjr, 3"})
  void itEqualsThePlainRecursionAndHasItsGradient(String form, int weights) {
    MarginSet margins =
        MarginSet.of(
            Collections.nCopies(
                3,
                MarginForms.of(FitOptions.standard().with("margins", form))
                    .like(0.1, 0.15, 0.7, 0.4)));
    DccDynamics start =
        new DccDynamics(
            margins,
            CorrelationTargets.of(margins.standardise(SHOCKS)),
            Arrays.copyOf(new double[] {0.8, 0.06, 0.04}, weights),
            Matrices.secondMoment(SHOCKS));
    JointLikelihood likelihood = new JointLikelihood(start, SHOCKS);
    JointSearch chart = JointSearch.of(start);
    double[] x = chart.coordinates(start);
    Checks.assertGradient(likelihood.through(chart).objective(LawChoice.STUDENT), x);
    assertThat(
            likelihood.at(chart.point(x), LawChoice.NORMAL, Density.Need.VALUE).density().value())
        .isCloseTo(
            -Vectors.sum(
                CovariancePath.of(likelihood.dynamics(chart.point(x)), SHOCKS)
                    .logDensities(SHOCKS, Distribution.NORMAL)),
            within(1e-9));
  }
}
