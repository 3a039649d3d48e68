package org.vecgarch.model.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;
import org.vecgarch.support.SharedData;

class FastIcaTest {
  /**
   * On these two panels the fixed-point steps cycle. At a solution, E[tanh(y_j)·y_k] is symmetric
   * but for each source's sign.
   */
  @ParameterizedTest
  @CsvSource({"2, 1000", "3, 2000"})
  void itSettlesWhereItsStepsCycle(int group, int first) {
    Panel all = SharedData.stocks30();
    DMatrixRMaj returns =
        all.select(IntStream.range(0, 6).mapToObj(i -> all.assets().get(group + 5 * i)).toList())
            .rows(first, first + 1258)
            .returns();
    Spectrum spectrum = Spectrum.of(Matrices.secondMoment(returns));
    DMatrixRMaj white =
        Matrices.divideColumns(
            Matrices.times(returns, spectrum.vectors()),
            Arrays.stream(spectrum.values()).map(Math::sqrt).toArray());
    FastIca.Result result = FastIca.rotate(white, 1);
    assertThat(result.converged()).isTrue();
    DMatrixRMaj sources = Matrices.times(white, result.rotation());
    DMatrixRMaj bent =
        DMatrixRMaj.wrap(1258, 6, Arrays.stream(sources.data).map(Math::tanh).toArray());
    DMatrixRMaj moments = Matrices.transposedTimes(sources, bent);
    assertThat(IntStream.range(0, 36))
        .allMatch(
            e -> Math.abs(Math.abs(moments.data[e]) - Math.abs(moments.get(e % 6, e / 6))) < 1e-3);
  }
}
