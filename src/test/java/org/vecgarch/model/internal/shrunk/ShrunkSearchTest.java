package org.vecgarch.model.internal.shrunk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.support.Checks;
import org.vecgarch.support.HardCase;
import org.vecgarch.support.Samples;

class ShrunkSearchTest {
  @Test
  void thePenalisedGradientMatchesDifferences() {
    for (LawChoice tails : List.of(LawChoice.NORMAL, LawChoice.STUDENT)) {
      DMatrixRMaj returns = HardCase.MANY_ZERO_RETURNS.panel(2, 400, 1).returns();
      ShrunkSearch search = new ShrunkSearch(returns, tails);
      Checks.assertGradient(
          search.penalised(7),
          Vectors.plus(
              Vectors.scaled(0.98, search.point()),
              0.003,
              Samples.gaussian(23, 1, new Random(1)).data));
    }
  }

  @Test
  void theAnchorsGradientMatchesDifferences() {
    DMatrixRMaj returns = Matrices.scaled(60, Samples.shipped(3, 100).returns());
    Anchor anchor = new Anchor(new Cones(3), Matrices.secondMoment(returns));
    Checks.assertGradient(
        LinearLikelihood.of(returns).through(anchor).objective(LawChoice.NORMAL),
        new double[] {-3, -4, -5, -0.2, -4, -5, -3});
  }

  @Test
  void theDivergenceIsBurgs() {
    Random random = new Random(1);
    List<DMatrixRMaj> anchor =
        List.of(
            Samples.positiveDefinite(4, random),
            Samples.positiveDefinite(4, random),
            Samples.positiveDefinite(2, random));
    Cones cones = new Cones(2);
    Shrinkage shrinkage = new Shrinkage(cones, anchor);
    Checks.assertClose(shrinkage.point(shrinkage.origin()), cones.theta(anchor), 1e-12);
    double[] x = shrinkage.origin();
    x[21] = 0.4;
    x[22] = 1.3;
    DMatrixRMaj ratio =
        Matrices.times(
            Vech.of(2).math(cones.layout().intercept(shrinkage.point(x))),
            Matrices.inverse(anchor.get(2)));
    assertThat(shrinkage.penalised((theta, gradient) -> 0, 1).evaluate(x, new double[23]))
        .isCloseTo(
            CommonOps_DDRM.trace(ratio) - Math.log(CommonOps_DDRM.det(ratio)) - 2, within(1e-10));
  }
}
