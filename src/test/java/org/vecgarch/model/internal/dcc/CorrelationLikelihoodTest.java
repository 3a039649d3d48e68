package org.vecgarch.model.internal.dcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class CorrelationLikelihoodTest {
  private static final DMatrixRMaj RESIDUALS =
      Matrices.scaled(100, Samples.correlated(Samples.gaussian(70, 3, new Random(1)), 0.5));

  @Test
  void theGradientMatchesDifferences() {
    for (LawChoice tails : List.of(LawChoice.NORMAL, LawChoice.fixed(new Distribution(5)))) {
      Checks.assertGradient(
          CorrelationLikelihood.of(RESIDUALS).objective(tails), new double[] {0.9, 0.05});
      Checks.assertGradient(
          CorrelationLikelihood.of(RESIDUALS).objective(tails), new double[] {0.85, 0.04, 0.06});
    }
  }

  @Test
  void theRecursionEqualsTheTextbookOne() {
    CorrelationTargets targets = CorrelationTargets.of(RESIDUALS);
    Vech vech = targets.vech();
    CorrelationState state = new CorrelationState(targets, new double[] {0.85, 0.04, 0.06});
    double[] q = targets.second();
    for (double[] e : Matrices.toArrays(RESIDUALS)) {
      double[] next =
          Vectors.plus(
              Vectors.scaled(1 - 0.04 - 0.85, targets.second()), -0.06, targets.negative());
      Vectors.add(0.04, vech.outer(e), next);
      Vectors.add(
          0.06, vech.outer(Arrays.stream(e).map(value -> Math.min(value, 0)).toArray()), next);
      q = Vectors.plus(next, 0.85, q);
      state.observe(e, 0);
      Checks.assertClose(state.q, q, 1e-12);
    }
  }

  @Property(seed = "1", tries = 30)
  void aPairWrittenOutEqualsTheGeneralLikelihood(@ForAll @IntRange(min = 5, max = 300) int days) {
    Random random = new Random(days);
    CorrelationLikelihood likelihood =
        CorrelationLikelihood.of(
            Matrices.times(Samples.gaussian(days, 2, random), Samples.gaussian(2, 2, random)));
    double[] weights = {0.9 * random.nextDouble(), 0.1 * random.nextDouble()};
    Likelihood.Result general = likelihood.at(weights, LawChoice.NORMAL, Density.Need.GRADIENT);
    double[] gradient = new double[2];
    assertThat(likelihood.objective(LawChoice.NORMAL).evaluate(weights, gradient))
        .isCloseTo(general.density().value(), withinPercentage(1e-8));
    Checks.assertClose(gradient, general.gradient(), 1e-9);
    assertThat(likelihood.value(new double[] {0.9, 9}, LawChoice.NORMAL)).isInfinite();
  }

  @Test
  void streamingChangesNeitherTheValueNorTheGradient() {
    CorrelationLikelihood likelihood =
        CorrelationLikelihood.of(
            Matrices.scaled(
                100, Samples.correlated(Samples.garch(150, 40, 0.1, 0.8, new Random(1)), 0.3)));
    double[] weights = {0.9, 0.01, 0.005};
    for (LawChoice tails : List.of(LawChoice.NORMAL, LawChoice.STUDENT)) {
      double[] held = new double[3];
      double[] streamed = new double[3];
      assertThat(likelihood.streamed(tails).evaluate(weights, streamed))
          .isCloseTo(likelihood.objective(tails).evaluate(weights, held), within(1e-8))
          .isCloseTo(likelihood.value(weights, tails), within(1e-8));
      Checks.assertClose(streamed, held, 1e-9);
    }
  }

  @Property(seed = "2", tries = 30)
  void batchesOfDaysEqualOneDayAtATime(@ForAll @IntRange(min = 20, max = 130) int days) {
    Random random = new Random(days);
    CorrelationLikelihood likelihood =
        CorrelationLikelihood.of(
            Matrices.scaled(
                100, Samples.correlated(Samples.gaussian(days, 3 + days % 7, random), 0.4)));
    double[] weights =
        Arrays.copyOf(
            new double[] {0.85 * random.nextDouble(), 0.1 * random.nextDouble(), 0.02},
            2 + days % 2);
    LawChoice tails = days % 3 == 0 ? LawChoice.fixed(new Distribution(6)) : LawChoice.NORMAL;
    double[] batched = new double[weights.length];
    double[] daily = new double[weights.length];
    assertThat(likelihood.objective(tails).evaluate(weights, batched))
        .isCloseTo(likelihood.streamed(tails).evaluate(weights, daily), within(1e-8));
    Checks.assertClose(batched, daily, 1e-9);
    assertThat(likelihood.value(new double[] {0.9, 9}, tails)).isInfinite();
  }
}
