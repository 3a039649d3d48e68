package org.vecgarch.model.internal.bekk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.evaluate.internal.SpilloverShares;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** The full BEKKs' search among local optima. */
class BekkOptimaTest {
  private static Outcome fit(String file, String assets, String from, String to, String... more) {
    return Outcome.of(
        Stream.concat(
                Stream.of("fit", SharedData.file(file).toString(), "--model=bekk", "--json"),
                Stream.concat(
                    Stream.of("--assets=" + assets, "--from=" + from, "--to=" + to),
                    Stream.of(more)))
            .toArray(String[]::new));
  }

  private static Outcome stocks(String assets, String... more) {
    return fit("stocks30-2000-2019.csv", assets, "2009-07-01", "2014-06-30", more);
  }

  @ParameterizedTest
  @CsvSource({
    "stocks30-2000-2019.csv, 'HAS,PGR', 2009-07-01, 2014-06-30, 7426.21",
    "stocks30-2000-2019.csv, 'COP,NKE', 2009-07-01, 2014-06-30, 7380.26",
    "stocks30-2000-2019.csv, 'AZO,BXP', 2009-07-01, 2014-06-30, 7488.49",
    "stocks30-2000-2019.csv, 'OXY,CAT', 2015-01-01, 2019-12-31, 7001.50",
    "stocks30-2000-2019.csv, 'AZO,BXP', 2015-01-01, 2019-12-31, 7430.35",
    "etf18-2006-2022.csv, 'DBC,VTI', 2015-01-01, 2019-12-31, 8511.88"
  })
  void theDefaultReachesTheBestKnownOptimumAndTellsOfOthers(
      String file, String assets, String from, String to, double best) {
    JsonNode fit = fit(file, assets, from, to).json();
    assertThat(fit.get("log_likelihood").asDouble()).isGreaterThan(best - 0.01);
    assertThat(fit.get("message").asText()).contains("several local optima", "about spillover");
    assertThat(fit.at("/optima/1/log_likelihood").asDouble())
        .isLessThan(fit.get("log_likelihood").asDouble());
  }

  @ParameterizedTest
  @ValueSource(strings = {"COP,NKE", "NKE,COP"})
  void theOrderOfTheAssetsDoesNotMatter(String assets) {
    JsonNode fit = stocks(assets, "--mean=var", "--mean-estimator=least-squares").json();
    assertThat(fit.get("log_likelihood").asDouble()).isCloseTo(7391.76, within(0.01));
    assertThat(fit.get("message").asText()).contains("they disagree about spillover");
  }

  @Test
  void theStartsAreObeyed(@TempDir Path folder) {
    String saved = folder.resolve("best.json").toString();
    Outcome one = stocks("HAS,PGR", "--starts=interior");
    assertThat(one.json().get("log_likelihood").asDouble()).isCloseTo(7403.30, within(0.01));
    assertThat(one.err()).contains("From one start");
    JsonNode auto = stocks("HAS,PGR", "--save=" + saved).json();
    assertThat(stocks("HAS,PGR", "--threads=3").json()).isEqualTo(auto);
    JsonNode listed = stocks("HAS,PGR", "--starts=interior,random-1," + saved).json();
    assertThat(listed.get("starts")).hasSize(3);
    assertThat(listed.get("log_likelihood").asDouble()).isCloseTo(7426.21, within(0.01));
    assertThat(listed.get("message").asText()).contains("interior by 22.9", "about spillover");
    assertThat(stocks("HAS,PGR", "--starts=all").json().get("gradient_calls").asInt())
        .isGreaterThan(3 * auto.get("gradient_calls").asInt());
    stocks("HAS,PGR", "--starts=ogarch").assertRefused("bekk has no place for the start 'ogarch'");
  }

  @ParameterizedTest
  @CsvSource({"false, Infinity", "true, Infinity", "false, 5", "true, 5"})
  void thePairsKernelEqualsTheGeneralOne(boolean asymmetric, double degrees) {
    DMatrixRMaj returns = Matrices.scaled(60, Samples.shipped(2, 83).returns());
    BekkLayout layout = (asymmetric ? BekkEstimator.ASYMMETRIC_BEKK : BekkEstimator.BEKK).layout(2);
    DMatrixRMaj small = CommonOps_DDRM.diag(0.3, 0.2);
    double[] x = layout.pack(small, small, CommonOps_DDRM.diag(0.9, 0.85), small);
    FullChart chart = new FullChart(layout);
    double[] theta =
        chart.point(Vectors.plus(x, 0.05, Samples.gaussian(x.length, 1, new Random(1)).data));
    Distribution law = new Distribution(degrees);
    double[] fast = new double[theta.length];
    double[] plain = new double[theta.length];
    Optional<DMatrixRMaj> falls =
        Optional.of(AsymmetricDynamics.falls(returns)).filter(any -> asymmetric);
    assertThat(PairLikelihood.of(returns, falls, law).evaluate(theta, fast))
        .isCloseTo(
            chart.likelihood(returns).objective(LawChoice.fixed(law)).evaluate(theta, plain),
            within(1e-9));
    Checks.assertClose(fast, plain, 1e-11);
  }

  @Test
  void aTransformedModelKeepsASingularIntercept() {
    DMatrixRMaj w = new DMatrixRMaj(new double[][] {{0, 2, 0}, {0, 0, 3}, {0.5, 0, 0}});
    for (double[][] rows :
        List.of(
            new double[3][3],
            new double[][] {{1, 0, 0}, {0, 0, 0}, {2, 3, 0}},
            new double[][] {{1, 0, 0}, {-2, 0, 0}, {3, 0, 0}})) {
      DMatrixRMaj c = new DMatrixRMaj(rows);
      DMatrixRMaj moved = new BekkMatrices(c, w, w, w).transformed(w).c();
      assertThat(Matrices.timesTransposed(moved, moved).data)
          .containsExactly(
              Matrices.congruence(w, Matrices.timesTransposed(c, c)).data, within(1e-12));
    }
  }

  @Test
  void theSharesOfSpilloverAreTheWeightsOfTheSquaredShocks() {
    Model model =
        Samples.model(
            "bekk",
            "'C': [[0.3, 0], [0.1, 0.3]], 'A': [[0.3, 0], [0.1, 0.2]], 'B': [[0.9, 0], [0, 0.9]]");
    assertThat(SpilloverShares.of(model).data)
        .containsExactly(new double[] {1, 0, 0.2, 0.8}, within(1e-9));
  }
}
