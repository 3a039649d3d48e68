package org.vecgarch.model.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.vecgarch.Checks;
import org.vecgarch.Samples;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.garch.Garch;
import org.vecgarch.model.garch.GarchLikelihood;

class JointRotationTest {
  @Test
  void theGradientInRotationAndGarchMatchesDifferences() {
    JointRotation likelihood = new JointRotation(Samples.garch(120, 3, 0.1, 0.8, new Random(1)));
    double[] own = GarchLikelihood.coordinates(new Garch(0.1, 0.15, 0.7));
    double[] x =
        Vectors.concatenate(
            own, Vectors.scaled(0.9, own), Vectors.scaled(1.1, own), new double[] {0.2, -0.1, 0.3});
    Checks.assertGradient(likelihood, x);
    assertThat(MatrixFeatures_DDRM.isOrthogonal(likelihood.rotation(x), 1e-12)).isTrue();
  }
}
