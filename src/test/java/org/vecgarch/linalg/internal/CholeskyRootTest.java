package org.vecgarch.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.linalg.Vech;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class CholeskyRootTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 32, 33, 64, 70, 131})
  void itAgreesWithEjmlWhenReused(int n) {
    Random random = new Random(n);
    Vech vech = Vech.of(n);
    CholeskyRoot root = new CholeskyRoot(n);
    for (int round = 0; round < 2; round++) {
      DMatrixRMaj matrix = Samples.positiveDefinite(n, random);
      double[] x = Samples.gaussian(n, 1, random).data;
      assertThat(root.factor(Vectors.filled(vech.length(), n == 1 ? Double.NaN : 1))).isFalse();
      assertThat(root.factor(vech.vech(matrix))).isTrue();
      assertThat(root.logDeterminant())
          .isCloseTo(Matrices.logDeterminantFromRoot(Matrices.root(matrix)), within(1e-10));
      double[] inverse = new double[vech.length()];
      root.invert(inverse);
      Checks.assertClose(inverse, vech.vech(Matrices.inverse(matrix)), 1e-12);
      Checks.assertClose(
          Matrices.solve(matrix, x), Matrices.times(Matrices.inverse(matrix), x), 1e-12);
      double[] coloured = x.clone();
      root.colour(coloured);
      Checks.assertClose(coloured, Matrices.times(Matrices.root(matrix), x), 1e-12);
    }
  }
}
