package org.vecgarch.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.vecgarch.linalg.Vech;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

/** The identities of the paper's section 2. */
class OperatorPropertiesTest {
  private static DMatrixRMaj symmetric(int n, Random random) {
    return Matrices.symmetric(Samples.gaussian(n, n, random));
  }

  private static DMatrixRMaj diagonal(DMatrixRMaj m) {
    return CommonOps_DDRM.diag(CommonOps_DDRM.extractDiag(m, null).data);
  }

  @Test
  void vechStacksTheLowerTriangleColumnByColumn() {
    assertThat(Vech.of(3).vech(new DMatrixRMaj(new double[][] {{1, 2, 3}, {2, 4, 5}, {3, 5, 6}})))
        .containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Property(seed = "1")
  void vechAndMathHaveThePapersAdjoints(
      @ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Vech vech = Vech.of(n);
    DMatrixRMaj a = symmetric(n, random);
    double[] m = Samples.gaussian(vech.length(), 1, random).data;
    assertThat(vech.math(vech.vech(a)).data).isEqualTo(a.data);
    assertThat(Vectors.dot(vech.vech(a), m))
        .isCloseTo(
            Vectors.dot(Matrices.plus(a, 1, diagonal(a)).data, vech.math(m).data) / 2,
            within(1e-12));
    assertThat(Vectors.dot(a.data, vech.math(m).data))
        .isCloseTo(Vectors.dot(vech.mathAdjoint(a), m), within(1e-12));
    Checks.assertClose(
        vech.mathAdjoint(a),
        Vectors.scaled(2, vech.vech(Matrices.plus(a, -0.5, diagonal(a)))),
        1e-14);
    Checks.assertClose(
        vech.vechAdjoint(m, 0),
        Matrices.scaled(0.5, Matrices.plus(vech.math(m), 1, diagonal(vech.math(m)))),
        1e-14);
    assertThat(Vectors.norm(vech.vech(a))).isLessThanOrEqualTo(Vectors.norm(a.data));
    assertThat(Vectors.norm(vech.math(m).data)).isLessThanOrEqualTo(Math.sqrt(2) * Vectors.norm(m));
  }

  @Property(seed = "2")
  void sigmaActsAsTheLoadingDoes(@ForAll @IntRange(min = 1, max = 5) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Vech vech = Vech.of(n);
    DMatrixRMaj loading = Samples.gaussian(vech.length(), vech.length(), random);
    DMatrixRMaj h = symmetric(n, random);
    DMatrixRMaj sigma = Sigma.of(vech).apply(loading);
    DMatrixRMaj bullet = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      for (int l = 0; l < n; l++) {
        DMatrixRMaj block = CommonOps_DDRM.extract(sigma, k * n, k * n + n, l * n, l * n + n);
        assertThat(MatrixFeatures_DDRM.isSymmetric(block)).isTrue();
        bullet.set(k, l, Vectors.dot(block.data, h.data));
      }
    }
    assertThat(MatrixFeatures_DDRM.isSymmetric(sigma)).isTrue();
    Checks.assertClose(vech.vech(bullet), Matrices.times(loading, vech.vech(h)), 1e-12);
  }

  @Property(seed = "3")
  void sigmaHasAnAdjointAndAnInverse(@ForAll @IntRange(min = 1, max = 5) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Sigma sigma = Sigma.of(Vech.of(n));
    DMatrixRMaj loading = Samples.gaussian(Vech.length(n), Vech.length(n), random);
    DMatrixRMaj any = Samples.gaussian(n * n, n * n, random);
    DMatrixRMaj symmetric = Matrices.symmetric(any);
    assertThat(Vectors.dot(sigma.apply(loading).data, any.data))
        .isCloseTo(Vectors.dot(loading.data, sigma.adjoint(any).data), within(1e-10));
    assertThat(Vectors.dot(sigma.loading(symmetric).data, loading.data))
        .isCloseTo(Vectors.dot(symmetric.data, sigma.loadingAdjoint(loading).data), within(1e-10));
    Checks.assertClose(sigma.loading(sigma.apply(loading)), loading, 1e-14);
  }

  @Property(seed = "4")
  void aPositiveMatrixKeepsCovariancesPositive(
      @ForAll @IntRange(min = 1, max = 4) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Vech vech = Vech.of(n);
    DMatrixRMaj loading = Sigma.of(vech).loading(Samples.positiveDefinite(n * n, random));
    assertThat(
            Spectrum.of(
                    vech.math(
                        Matrices.times(loading, vech.vech(Samples.positiveDefinite(n, random)))))
                .smallest())
        .isPositive();
  }

  @Property(seed = "5")
  void spectralRadiusMatchesTheEigenvalues(
      @ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
    DMatrixRMaj a = Samples.gaussian(n, n, new Random(seed));
    var eigen = DecompositionFactory_DDRM.eig(n, false, false);
    assertThat(eigen.decompose(a.copy())).isTrue();
    assertThat(Matrices.spectralRadius(a))
        .isCloseTo(
            IntStream.range(0, n)
                .mapToDouble(k -> eigen.getEigenvalue(k).getMagnitude())
                .max()
                .orElseThrow(),
            within(1e-9));
  }

  @Property(seed = "15")
  void aSpectrumRecoversKnownEigenvaluesInOrder(
      @ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
    Random random = new Random(seed);
    // Few values, so that some repeat.
    double[] known = random.ints(n, -2, 3).asDoubleStream().toArray();
    DMatrixRMaj matrix =
        Matrices.symmetric(
            Matrices.congruence(
                RandomMatrices_DDRM.orthogonal(n, n, random), CommonOps_DDRM.diag(known)));
    double[] descending =
        Arrays.stream(known).map(value -> -value).sorted().map(value -> -value).toArray();
    assertThat(Spectrum.of(matrix).values()).containsExactly(descending, within(1e-12));
    assertThat(Spectrum.of(matrix).map(value -> value).data)
        .containsExactly(matrix.data, within(1e-12));
    assertThat(Spectrum.countBelow(matrix, 0.5))
        .isEqualTo(Arrays.stream(known).filter(value -> value < 0.5).count());
  }
}
