package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.GapFilter;
import org.vecgarch.model.internal.NegativeParts;
import org.vecgarch.support.Samples;

class GapFilterTest {
  @TempDir Path folder;

  /**
   * Conditions the joint Gaussian of all days' shocks on every quote so far. Above 16 assets the
   * factor is blocked.
   */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "3, 3", "3, 4", "4, 5", "40, 6"})
  void itAgreesWithConditioningOnAllThatWasSeen(int n, int seed) {
    Random random = new Random(seed);
    int days = 7;
    RealMatrix joint = MatrixUtils.createRealMatrix(n * days, n * days);
    double[] all = Samples.gaussian(n * days, 1, random).data;
    List<double[]> sums = new ArrayList<>();
    int[] last = new int[n];
    Arrays.fill(last, -1);
    GapFilter filter = new GapFilter(n);
    double density = 0;
    for (int t = 0; t < days; t++) {
      DMatrixRMaj today = Samples.positiveDefinite(n, random);
      joint.setSubMatrix(Matrices.toArrays(today), n * t, n * t);
      double[] shock = Vectors.filled(n, Double.NaN);
      for (int i = 0; i < n; i++) {
        if (random.nextDouble() < 0.6 || t + i == 0) {
          double[] sum = new double[n * days];
          for (int day = last[i] < 0 ? t : last[i] + 1; day <= t; day++) {
            sum[n * day + i] = 1;
          }
          sums.add(sum);
          shock[i] = Vectors.dot(sum, all);
          last[i] = t;
        }
      }
      GapFilter.Seen seen = filter.see(Vech.of(n).vech(today), shock);
      density += seen.logDensity(Distribution.NORMAL);

      RealMatrix map = MatrixUtils.createRealMatrix(sums.toArray(double[][]::new));
      LUDecomposition variance = new LUDecomposition(map.multiply(joint).multiplyTransposed(map));
      RealMatrix precision = variance.getSolver().getInverse();
      double[] quotes = map.operate(all);
      RealMatrix cross =
          joint.getSubMatrix(n * t, n * t + n - 1, 0, n * days - 1).multiplyTransposed(map);
      DMatrixRMaj explained =
          new DMatrixRMaj(cross.multiply(precision).multiplyTransposed(cross).getData());
      assertThat(seen.mean())
          .containsExactly(cross.operate(precision.operate(quotes)), within(1e-9));
      assertThat(seen.uncertainty())
          .containsExactly(Vech.of(n).vech(Matrices.plus(today, -1, explained)), within(1e-9));
      assertThat(-2 * density)
          .isCloseTo(
              sums.size() * Math.log(2 * Math.PI)
                  + Math.log(variance.getDeterminant())
                  + Vectors.dot(quotes, precision.operate(quotes)),
              within(1e-8));
    }
  }

  /** The figures are a numpy sketch's of the formulas in docs/gaps.md, at the prior's centre. */
  @Test
  void multiscaleFollowsAnIndependentProgram() throws IOException {
    Panel panel =
        Samples.kept(
            Samples.prices(
                folder,
                4,
                120,
                (row, asset) ->
                    switch (asset) {
                      case 0 -> row != 34;
                      case 1 -> row >= 70;
                      case 2 -> (row < 31 || row > 36) && row != 117 && row != 118;
                      default -> row <= 100;
                    }));
    DMatrixRMaj moment =
        Matrices.scaled(
            4e-4,
            Matrices.shifted(0.7, 0.3, Matrices.outer(Vectors.filled(4, 1), Vectors.filled(4, 1))));
    List<String> names =
        List.of(
            "own_1 own_10 own_100 common_1 common_10 common_100 market_1 market_10 market_100 own_fall_10 own_fall_100 market_fall_1 market_fall_10 half_life fast_odds factor_odds"
                .split(" "));
    double[] centre = {
      0.016,
      0.002,
      0.008,
      0.067,
      0.047,
      0.029,
      -0.056,
      0.023,
      0.026,
      0.013,
      0.009,
      0.017,
      0.087,
      130,
      0.074,
      Math.exp(-2)
    };
    List<Parameter> parameters =
        new ArrayList<>(List.of(Parameter.of("mode", Vectors.filled(4, 0.5))));
    IntStream.range(0, centre.length)
        .forEach(k -> parameters.add(Parameter.of(names.get(k), centre[k])));
    Dynamics dynamics =
        Models.estimator("multiscale")
            .restore(new SavedParameters(parameters, moment, Specification.STANDARD));
    assertThat(
            Vectors.scaled(1e4, new Filter(dynamics.start(), panel.returns()).end().covariance()))
        .containsExactly(
            new double[] {
              5.466727753066238,
              2.272204660142438,
              1.0545352414660778,
              1.4183146440421242,
              5.0856175103490955,
              0.9016633525509002,
              1.174472308231968,
              2.2025020939729885,
              0.7897267975280723,
              2.2137402604610776
            },
            within(1e-8));
  }

  static Stream<String> models() {
    return Stream.concat(
        Models.names().stream(),
        Stream.of(
            "dcc margins=egarch",
            "adcc margins=aparch",
            "dcc margin-distribution=skew-t copula=t"));
  }

  /**
   * A gap that hides nothing must give the recursion of whole days, and one that hides all its
   * expected path.
   */
  @ParameterizedTest
  @MethodSource("models")
  void everyModelMovesThroughGapsAsItDoesWithout(String choice) {
    String[] words = (choice + " ").split(" ", 2);
    Panel panel = Samples.shipped(2, 150);
    Model model =
        Models.fit(words[0], panel, Samples.options(words[1].strip()).withStart(Start.INTERIOR))
            .model();
    Recursion whole = new Filter(model.dynamics().start(), panel.returns()).end();
    Recursion certain = whole.copy();
    whole.observe(new double[] {-0.03, 0.02});
    certain.observe(new double[] {-0.03, 0.02}, new double[3]);
    assertThat(certain.covariance()).containsExactly(whole.covariance(), within(1e-16));
    if (model.dynamics().exactness(Distribution.NORMAL) == Dynamics.Exactness.ALL) {
      certain.observe(new double[2], whole.covariance().clone());
      whole.expect(whole.covariance().clone());
      assertThat(certain.covariance()).containsExactly(whole.covariance(), within(1e-16));
    }
  }

  @Test
  void theNegativePartsAreThoseOfSimulatedShocks() {
    Random random = new Random(1);
    double[] simulated = new double[3];
    for (int k = 0; k < 400_000; k++) {
      Vectors.add(
          1 / 4e5,
          Vech.of(2).outer(new double[] {-0.7, Math.min(0, 0.5 + 2 * random.nextGaussian())}),
          simulated);
    }
    assertThat(NegativeParts.expected(new double[] {-0.7, 0.5}, new double[] {0, 0, 4}))
        .containsExactly(simulated, within(0.01));
  }

  @Test
  void aMeanCountsOnceForEachDayOfAReturn() {
    Model model = Samples.model("ewma", "'decay': 0.94, 'mu': [1, 1], 'phi': [[0.5], [0]]");
    double none = Double.NaN;
    Panel panel =
        Panel.withGaps(
            model.assets(),
            List.of(),
            new DMatrixRMaj(new double[][] {{5, none}, {none, 3}, {none, none}, {9.5, 3}}),
            true);
    // X is expected to return 3, 2 and 1.5 after its 5.
    assertThat(model.shocks(panel).data).containsExactly(4, none, none, 2, none, none, 3, 1);
  }
}
