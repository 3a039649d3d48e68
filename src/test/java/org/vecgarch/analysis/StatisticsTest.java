package org.vecgarch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.SeriesTests;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** The tests' statistics, against statsmodels and the published formulas. */
class StatisticsTest {
  @Test
  void theDescriptionMeetsStatsmodels() {
    List<HypothesisTest> tests = Description.of(SharedData.paper(1)).assets().get(0).tests();
    // The description's test of autocorrelation is robust, and statsmodels has only the plain one.
    double plain = SeriesTests.ljungBox(SharedData.paper(1).returns().data, 10, 0).statistic();
    Checks.assertClose(
        IntStream.range(0, tests.size())
            .mapToDouble(k -> 1 / (k == 2 ? plain : tests.get(k).statistic()))
            .toArray(),
        DoubleStream.of(-14.41547, 2853.157, 33.19634, 1168.853, 289.7384)
            .map(value -> 1 / value)
            .toArray(),
        1e-6);
    assertThat(tests.get(1).statistic()).isCloseTo(2853.157, within(0.001));
    assertThat(tests.get(3).statistic()).isCloseTo(1168.853, within(0.001));
  }

  /** No study can say this, since a truth's mean must be stationary. */
  @Test
  void theUnitRootTestKeepsItsSizeOnRandomWalks() {
    Model white =
        Samples.model(
            "ccc",
            "'omega': [1, 1], 'alpha': [0, 0], 'beta': [0, 0], 'target': [[1, 0], [0, 1]], 'nu':"
                + " 5");
    double size =
        IntStream.range(0, 1000)
            .map(
                seed -> {
                  double[] walk =
                      Matrices.column(white.simulate(1258, 1, seed).returns().returns(), 0);
                  Arrays.parallelPrefix(walk, Double::sum);
                  return SeriesTests.dickeyFuller(walk, 5).pValue() < 0.05 ? 1 : 0;
                })
            .average()
            .orElseThrow();
    assertThat(size).isBetween(0.03, 0.08);
  }

  @ParameterizedTest
  @CsvSource({
    "'AAPL,ABT,AMZN', 11.860, 0.065",
    "'AA,AAPL,ABT,AEP,ALL,AMGN,AMZN,AVP', 15.222, 0.019"
  })
  void constantCorrelationMeetsEngleAndSheppardsFormula(String assets, double statistic, double p) {
    HypothesisTest test =
        Analysis.of("dcc", SharedData.paper(8).select(Names.split(assets)), FitOptions.standard())
            .tests()
            .overall()
            .get(0);
    assertThat(test.statistic()).isCloseTo(statistic, within(0.003));
    assertThat(test.pValue()).isCloseTo(p, within(0.0005));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bekk", "dcc", "vec"})
  void spilloverIsFoundInItsOwnDirectionAlone(String model) {
    Model truth =
        Samples.model(
            "bekk",
            "'C': [[0.3, 0], [0.1, 0.3]], 'A': [[0.3, 0], [0.2, 0.25]], 'B': [[0.9, 0], [0, 0.88]],"
                + " 'mu': [0, 0], 'Phi': [[0, 0.2], [0, 0]]");
    Map<String, Double> p =
        Analysis.of(
                model,
                truth.simulate(4000, 200, 1).returns(),
                FitOptions.standard().with("mean", "var"))
            .tests()
            .overall()
            .stream()
            .collect(Collectors.toMap(HypothesisTest::name, HypothesisTest::pValue));
    assertThat(
            List.of(
                p.get("volatility spillover from X to Y"),
                p.get("volatility spillover, jointly"),
                p.get("mean spillover from Y to X")))
        .allMatch(value -> value < 1e-4);
    assertThat(
            List.of(p.get("volatility spillover from Y to X"), p.get("mean spillover from X to Y")))
        .allMatch(value -> value > 0.01);
  }

  @Test
  void asymmetryIsFoundInItsOwnAssetAlone() {
    Model truth =
        Samples.model(
            "ccc",
            "'omega': [0.05, 0.05], 'alpha': [0.02, 0.1], 'beta': [0.85, 0.85], 'gamma': [0.16, 0],"
                + " 'target': [[1, 0.4], [0.4, 1]]");
    FitTests tests =
        Analysis.of("ccc", truth.simulate(3000, 200, 1).returns(), FitOptions.standard()).tests();
    assertThat(tests.byAsset().get(0).get(2).pValue()).isLessThan(1e-4);
    assertThat(tests.byAsset().get(1).get(2).pValue()).isGreaterThan(0.01);
  }

  @Test
  void aConstantOrShortSeriesGetsAReasonAndNoNumber() {
    DMatrixRMaj returns = Samples.shipped(2, 100).returns();
    IntStream.range(0, 100).forEach(t -> returns.set(t, 1, 0.001));
    Description constant = Description.of(Samples.panel(returns));
    assertThat(constant.assets().get(1).tests())
        .allMatch(test -> Double.isNaN(test.pValue()) && !test.note().isEmpty());
    assertThat(constant.correlations().get(0, 1)).isNaN();
    assertThat(Description.of(Samples.shipped(1, 8)).assets().get(0).tests().get(0).statistic())
        .isNaN();
  }

  @Test
  void anAsymmetricBekkIsSentToTheNullThatKeepsItsAsymmetry() {
    Model truth = ModelFile.read(Path.of("conf/no-spillover-3.json"));
    Analysis analysis =
        Analysis.of(
            "asymmetric-bekk",
            truth.simulate(3000, 200, 1).returns(),
            FitOptions.standard().withStart(Start.INTERIOR));
    assertThat(analysis.standardErrors().notes())
        .anyMatch(note -> note.endsWith("against asymmetric-diagonal-bekk."));
    assertThat(analysis.tests().all()).allMatch(test -> test.note().isEmpty());
  }
}
