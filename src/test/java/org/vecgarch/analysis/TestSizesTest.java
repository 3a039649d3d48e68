package org.vecgarch.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vecgarch.Samples;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;

/**
 * Under t(5) shocks and 1,258 days, each test rejects a true hypothesis 3% to 8% of the time at the
 * 5% level, or says that it does not.
 */
@Tag("slow")
class TestSizesTest {
  private static final int DAYS = 1258;

  private static void assertSizes(
      int replications, Predicate<HypothesisTest> isTrue, IntFunction<List<HypothesisTest>> tests) {
    Map<String, List<HypothesisTest>> byKind =
        IntStream.range(0, replications)
            .parallel()
            .mapToObj(tests)
            .flatMap(List::stream)
            .filter(isTrue.and(test -> Double.isFinite(test.pValue())))
            .collect(
                Collectors.groupingBy(
                    test -> test.name().replaceFirst(" (of [XY]|from . to .)$", ""),
                    TreeMap::new,
                    Collectors.toList()));
    assertThat(byKind)
        .isNotEmpty()
        .allSatisfy(
            (name, own) -> {
              double size =
                  own.stream()
                      .mapToInt(test -> test.pValue() < 0.05 ? 1 : 0)
                      .average()
                      .orElseThrow();
              System.out.printf(Locale.ROOT, "Size of %s: %.3f of %d%n", name, size, own.size());
              if (!own.get(0).note().contains("rejects too often")) {
                assertThat(size).as(name).isBetween(0.03, 0.08);
              }
            });
  }

  private static Model constantCorrelation(double alpha, double beta) {
    return Samples.model(
        "ccc",
        "'omega': [0.03, 0.03], 'alpha': [%s, %1$s], 'beta': [%s, %2$s], 'target': [[1, 0.4], [0.4, 1]], 'nu': 5"
            .formatted(alpha, beta));
  }

  private static List<HypothesisTest> describe(Panel panel) {
    return Description.of(panel).assets().stream()
        .flatMap(asset -> asset.tests().stream())
        .toList();
  }

  @Test
  void ofAFit() {
    Model truth = constantCorrelation(0.07, 0.9);
    assertSizes(
        1000,
        test -> true,
        seed ->
            Analysis.of(
                    "ccc",
                    truth.simulate(DAYS, 200, seed).returns(),
                    FitOptions.standard().withMean(FitOptions.Mean.VAR))
                .tests()
                .all());
  }

  @Test
  void ofVolatilitySpillover() {
    Model truth =
        Samples.model(
            "diagonal-bekk",
            "'C': [[0.2, 0], [0.08, 0.18]], 'A': [0.28, 0.25], 'B': [0.94, 0.95], 'nu': 5");
    assertSizes(
        400,
        test -> test.name().contains("spillover"),
        seed ->
            Analysis.of("bekk", truth.simulate(DAYS, 200, seed).returns(), FitOptions.standard())
                .tests()
                .overall());
  }

  @Test
  void ofADescription() {
    Model white = constantCorrelation(0, 0);
    Model clustered = constantCorrelation(0.07, 0.9);
    assertSizes(
        1000,
        test -> test.name().matches("Ljung.*|ARCH.*"),
        seed -> describe(white.simulate(DAYS, 1, seed).returns()));
    assertSizes(
        500,
        test -> test.name().equals("Ljung-Box(10)"),
        seed -> describe(clustered.simulate(DAYS, 200, seed).returns()));
    assertSizes(
        1000,
        test -> test.name().startsWith("Jarque"),
        seed ->
            describe(
                white.withDistribution(Distribution.NORMAL).simulate(DAYS, 1, seed).returns()));
    assertSizes(
        1000,
        test -> test.name().startsWith("ADF"),
        seed -> {
          DMatrixRMaj walks = white.simulate(DAYS, 1, seed).returns().returns();
          IntStream.range(2, walks.data.length).forEach(e -> walks.data[e] += walks.data[e - 2]);
          return describe(Samples.panel(walks));
        });
  }
}
