package org.vecgarch.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/**
 * Under t(5) shocks and 1,258 days, each test rejects a true hypothesis 3% to 8% of the time at the
 * 5% level, or says that it does not.
 */
@Tag("slow")
class TestSizesTest {
  private static final int DAYS = 1258;

  private static void assertSizes(
      int replications, Predicate<HypothesisTest> isTrue, IntFunction<List<HypothesisTest>> tests) {
    assertSizes(replications, isTrue, 0.03, tests);
  }

  private static void assertSizes(
      int replications,
      Predicate<HypothesisTest> isTrue,
      double least,
      IntFunction<List<HypothesisTest>> tests) {
    Map<String, List<HypothesisTest>> byKind =
        IntStream.range(0, replications)
            .parallel()
            .mapToObj(tests)
            .flatMap(List::stream)
            .filter(isTrue.and(test -> Double.isFinite(test.pValue())))
            .collect(
                Collectors.groupingBy(
                    test -> test.name().replaceFirst(" (of [XY]|from A[A-Z]+ to .*)$", ""),
                    TreeMap::new,
                    Collectors.toList()));
    assertThat(byKind.keySet()).isNotEmpty();
    byKind.forEach(
        (name, own) -> {
          double size =
              own.stream().mapToInt(test -> test.pValue() < 0.05 ? 1 : 0).average().orElseThrow();
          System.out.printf(Locale.ROOT, "Size of %s: %.3f of %d%n", name, size, own.size());
          if (!own.get(0).note().contains("rejects too often")) {
            assertThat(size).as(name).isBetween(least, 0.08);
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

  /** The test does not depend on the model that is fitted, so a quick one serves. */
  private static List<HypothesisTest> spillover(Model truth, int seed) {
    return Analysis.of("ewma", truth.simulate(DAYS, 200, seed).returns(), FitOptions.standard())
        .tests()
        .overall()
        .stream()
        .filter(test -> test.name().contains("spillover"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-spillover-1", "no-spillover-2", "no-spillover-3", "dcc", "dcc-8"})
  void ofVolatilitySpillover(String name) {
    Model truth =
        switch (name) {
          case "dcc" ->
              Samples.model(
                  "dcc",
                  "'omega': [0.03, 0.02], 'alpha': [0.07, 0.1], 'beta': [0.9, 0.88], 'a': 0.04,"
                      + " 'b': 0.94, 'target': [[1, 0.6], [0.6, 1]], 'nu': 5");
          case "dcc-8" ->
              Models.fit(
                      "dcc",
                      SharedData.paper(8),
                      FitOptions.standard().withShocks(FitOptions.Shocks.T))
                  .model();
          default -> ModelFile.read(Path.of("src/test/resources/truths", name + ".json"));
        };
    System.out.println(name);
    // With many assets the joint test is conservative.
    boolean wide = truth.assets().size() > 2;
    assertSizes(wide ? 400 : 2000, test -> true, wide ? 0 : 0.03, seed -> spillover(truth, seed));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.45", "0.2, 0.7"})
  void theTestOfSpilloverHasPower(double loading, double least) {
    Model truth =
        Samples.model(
            "bekk",
            "'C': [[0.2, 0], [0.08, 0.18]], 'A': [[0.28, 0], [%s, 0.25]], 'B': [[0.94, 0], [0, 0.93]], 'nu': 5"
                .formatted(loading));
    double power =
        IntStream.range(0, 1000)
            .parallel()
            .map(seed -> spillover(truth, seed).get(1).pValue() < 0.05 ? 1 : 0)
            .average()
            .orElseThrow();
    System.out.printf(Locale.ROOT, "Power at A[2,1] = %s: %.3f%n", loading, power);
    assertThat(power).isGreaterThan(least);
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
