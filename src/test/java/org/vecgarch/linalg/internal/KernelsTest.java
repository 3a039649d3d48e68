package org.vecgarch.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

/** Both sets of kernels against plain loops. */
class KernelsTest {
  private static final List<Kernels> BOTH = List.of(new VectorKernels(), new EjmlKernels());

  private static PanelMatrix panels(DMatrixRMaj symmetric) {
    PanelMatrix out = new PanelMatrix(symmetric.numRows);
    out.assemble(0, Checks.entries(symmetric::get));
    return out;
  }

  private static double[] solve(Kernels kernels, DMatrixRMaj matrix, double[] target) {
    double[] x = target.clone();
    kernels.cholesky(panels(matrix)).orElseThrow().accept(x);
    return x;
  }

  @Property(seed = "1")
  void productsMatch(
      @ForAll @IntRange(min = 1, max = 700) int rows,
      @ForAll @IntRange(min = 1, max = 300) int depth,
      @ForAll @IntRange(min = 1, max = 40) int columns,
      @ForAll boolean transposed) {
    Random random = new Random(depth);
    DMatrixRMaj a = Samples.gaussian(rows, depth, random);
    DMatrixRMaj b = Samples.gaussian(depth, columns, random);
    DMatrixRMaj before = Samples.gaussian(rows, columns, random);
    DMatrixRMaj expected = before.copy();
    Arrays.setAll(
        expected.data,
        e ->
            before.data[e]
                - 2 * Vectors.dot(Matrices.row(a, e / columns), Matrices.column(b, e % columns)));
    Function<DMatrixRMaj, Block> view =
        m -> transposed ? Block.of(Matrices.transpose(m)).transpose() : Block.of(m);
    for (Kernels kernels : BOTH) {
      DMatrixRMaj c = before.copy();
      kernels.multiplyAdd(-2, view.apply(a), view.apply(b), Block.of(c));
      Checks.assertClose(c, expected, 1e-13);
      Block wide = padded(before);
      kernels.multiplyAdd(-2, view.apply(a), view.apply(b), wide);
      Checks.assertClose(wide.data(), padded(expected).data(), 1e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 15, 16, 17, 48, 65, 80, 97, 257, 530})
  void choleskySolves(int order) {
    Random random = new Random(order);
    DMatrixRMaj matrix = Samples.positiveDefinite(order, random);
    double[] x = Samples.gaussian(order, 1, random).data;
    BOTH.forEach(
        kernels -> Checks.assertClose(solve(kernels, matrix, Matrices.times(matrix, x)), x, 1e-12));
  }

  @Test
  void anIndefiniteMatrixIsRefusedAndItsMemoryServesAgain() {
    for (Kernels kernels : BOTH) {
      PanelMatrix matrix = new PanelMatrix(21);
      matrix.assemble(0, Checks.entries((i, j) -> j == 18 ? Double.NaN : 1));
      assertThat(kernels.cholesky(matrix)).isEmpty();
      matrix.assemble(0, Checks.entries((i, j) -> i.equals(j) ? 4 : 0));
      double[] x = Vectors.filled(21, 8);
      kernels.cholesky(matrix).orElseThrow().accept(x);
      assertThat(x).containsOnly(2);
    }
  }

  @Property(seed = "2")
  void recursionsMatch(@ForAll @IntRange(min = 1, max = 21) int width, @ForAll boolean down) {
    Random random = new Random(width);
    DMatrixRMaj drive = Samples.gaussian(6, width, random);
    DMatrixRMaj m = Samples.gaussian(width, width, random);
    double[][] expected = Matrices.toArrays(drive);
    for (int step = 1; step < 6; step++) {
      int t = down ? step : 5 - step;
      Vectors.add(
          1, Matrices.times(Matrices.transpose(m), expected[down ? t - 1 : t + 1]), expected[t]);
    }
    for (Kernels kernels : BOTH) {
      Block rows = padded(drive);
      kernels.recur(rows, padded(m), down);
      Checks.assertClose(rows.copy(), new DMatrixRMaj(expected), 1e-13);
    }
  }

  @Test
  void productsOfPairsMatch() {
    double[] a = Samples.gaussian(200, 1, new Random(1)).data;
    double[] expected = new double[60];
    Arrays.setAll(
        expected,
        e ->
            e < 48
                ? a[3 + e / 16 * 50 + e % 16] * a[7 + e % 16]
                    + a[19 + e / 16 * 50 + e % 16] * a[23 + e % 16]
                : 0);
    for (Kernels kernels : BOTH) {
      double[] out = new double[60];
      kernels.addPairs(3, a, 3, 50, a, 7, out, 0);
      Checks.assertClose(out, expected, 1e-15);
    }
  }

  private static Block padded(DMatrixRMaj m) {
    Block out = Block.padded(m.numRows, m.numCols);
    out.add(1, m);
    return out;
  }

  @Test
  void threadsDoNotDisturbEachOther() {
    DMatrixRMaj matrix = Samples.positiveDefinite(150, new Random(1));
    Supplier<double[]> work =
        () -> solve(Kernels.best(), Matrices.times(matrix, matrix), Vectors.filled(150, 1));
    double[] alone = work.get();
    assertThat(IntStream.range(0, 40).parallel().mapToObj(k -> work.get()).toList())
        .allSatisfy(x -> assertThat(x).isEqualTo(alone));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 17, 33, 150, 610})
  void aRoughFactorSolvesNearlyOnAnyNumberOfThreads(int order) {
    Random random = new Random(order);
    DMatrixRMaj matrix = Samples.positiveDefinite(order, random);
    double[] target = Samples.gaussian(order, 1, random).data;
    IntFunction<double[]> solved =
        threads ->
            Workers.with(
                threads,
                () -> {
                  RoughFactor factor = Kernels.best().rough(order);
                  assertThat(factor.factor(panels(matrix))).isTrue();
                  double[] x = target.clone();
                  factor.accept(x);
                  return x;
                });
    Checks.assertClose(Matrices.times(matrix, solved.apply(1)), target, 1e-5);
    assertThat(solved.apply(3)).isEqualTo(solved.apply(1));
  }

  /**
   * Eigenvalues of 1e9 beside ones of 1 are lost in a factorisation in single precision, and not in
   * rounding a finished one.
   */
  @Test
  void aRoughFactorOfAnIllConditionedMatrixFallsBackOnDoublePrecision() {
    Random random = new Random(1);
    DMatrixRMaj matrix =
        Matrices.shifted(1, 1e9, Matrices.secondMoment(Samples.gaussian(40, 100, random)));
    RoughFactor factor = Kernels.best().rough(100);
    assertThat(factor.factor(panels(matrix))).isTrue();
    double[] x = Samples.gaussian(100, 1, random).data;
    double[] exact = Matrices.solve(matrix, x);
    factor.accept(x);
    Checks.assertClose(x, exact, 0.01);
    assertThat(factor.factor(panels(Matrices.scaled(-1, matrix)))).isFalse();
  }
}
