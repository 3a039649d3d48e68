package org.vecgarch.model.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Random;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class JointRotationTest {
  @ParameterizedTest
  @org.junit.jupiter.params.provider.ValueSource(strings = {"garch", "gjr", "egarch"})
  void theGradientInRotationMarginsAndDegreesMatchesDifferences(String name) {
    Margin form = MarginForms.of(FitOptions.standard().with("margins", name));
    for (boolean student : new boolean[] {false, true}) {
      JointRotation likelihood =
          new JointRotation(Samples.garch(120, 3, 0.1, 0.8, new Random(1)), form, student);
      double[] start =
          likelihood.coordinates(
              MarginSet.of(Collections.nCopies(3, form.like(0.1, 0.15, 0.7, 0.4))),
              new Distribution(7));
      double[] x = Vectors.plus(start, 0.1, Samples.gaussian(start.length, 1, new Random(2)).data);
      Checks.assertGradient(likelihood, x);
      assertThat(MatrixFeatures_DDRM.isOrthogonal(likelihood.rotation(x), 1e-12)).isTrue();
    }
  }
}
