package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class GapFitTest {
  @TempDir Path folder;

  private static Panel hidden(Panel whole, BiPredicate<Integer, Integer> isHidden) {
    DMatrixRMaj mask = whole.returns();
    Arrays.setAll(
        mask.data, e -> isHidden.test(e / mask.numCols, e % mask.numCols) ? Double.NaN : 0);
    return whole.withGapsOf(Panel.withGaps(whole.assets(), List.of(), mask, false));
  }

  @ParameterizedTest
  @MethodSource("org.vecgarch.model.GapFilterTest#models")
  void everyModelFitsSavesAndForecastsABook(String choice) throws IOException {
    String[] words = (choice + " ").split(" ", 2);
    Panel panel = Samples.kept(Samples.book(folder, 4, 300)).select(List.of("SIM3", "SIM4"));
    Analysis analysis =
        Analysis.of(
            words[0],
            panel,
            Samples.options(words[1].strip()).with("mean", "ar").withStart(Start.INTERIOR));
    Model model = ModelFile.fromJson(ModelFile.toJson(analysis.model()), "m");
    assertThat(model.filter(panel).logDensities(model.shocks(panel), model.law()))
        .hasSize(300)
        .satisfies(
            days ->
                assertThat(Vectors.sum(days))
                    .isCloseTo(analysis.fit().logLikelihood(), within(1e-7)));
    assertThat(model.forecast(panel, 1).assets()).containsExactly("SIM4");
    assertThat(Gaps.counts(analysis.history().volatilities().values())).containsExactly(260, 300);
    assertThat(analysis.message().contains("that all assets share"))
        .isEqualTo(!words[0].matches("multiscale|ewma|ledoit-wolf|ccc|a?dcc(-nl)?"));
  }

  @Test
  void dccRecoversItsTruthOnAverageThroughHolidaysAndALateEntry() {
    Model truth =
        Samples.model(
            "dcc",
            "'omega': [0.03, 0.05], 'alpha': [0.07, 0.1], 'beta': [0.9, 0.85], 'a': 0.04, 'b':"
                + " 0.92, 'target': [[1, 0.6], [0.6, 1]], 'nu': 8");
    Map<String, DMatrixRMaj> found =
        IntStream.rangeClosed(1, 8)
            .boxed()
            .flatMap(
                seed -> {
                  Random random = new Random(seed);
                  Panel panel =
                      hidden(
                          truth.simulate(8000, 200, seed).returns(),
                          (t, i) -> random.nextDouble() < 0.04 || (i == 1 && t < 2000));
                  return Models.fit("dcc", panel, Samples.options("distribution=t"))
                      .model()
                      .parameters()
                      .stream();
                })
            .collect(
                Collectors.toMap(
                    Parameter::name,
                    one -> Matrices.scaled(1.0 / 8, one.value()),
                    (sum, one) -> Matrices.plus(sum, 1, one)));
    assertThat(found.get("a").get(0)).isCloseTo(0.04, within(0.012));
    assertThat(found.get("b").get(0)).isCloseTo(0.92, within(0.03));
    assertThat(found.get("target").get(0, 1)).isCloseTo(0.6, within(0.04));
    assertThat(found.get("alpha").data).containsExactly(new double[] {0.07, 0.1}, within(0.025));
    assertThat(found.get("nu").get(0)).isCloseTo(8, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ccc", "dcc", "dcc-nl"})
  void borrowedMarginsDoNotDependOnTheOrderOfTheAssets(String name) {
    Panel panel = hidden(Samples.shipped(4, 600), (t, i) -> i > 1 && t < 500);
    Panel reversed = panel.select(List.of("SIM4", "SIM3", "SIM2", "SIM1"));
    assertThat(Models.fit(name, reversed, FitOptions.standard()).logLikelihood())
        .isCloseTo(Models.fit(name, panel, FitOptions.standard()).logLikelihood(), within(1e-4));
  }

  @Test
  void aYoungAssetsScaleIsRelativeToTheOthersOnItsDays() {
    DMatrixRMaj shocks = Samples.correlated(Samples.gaussian(2000, 12, new Random(1)), 0.4);
    Arrays.setAll(shocks.data, e -> shocks.data[e] * (e / 12 < 1700 ? 1 : 3));
    DMatrixRMaj whole = Matrices.secondMoment(shocks);
    DMatrixRMaj found =
        SampleMoments.of(hidden(Samples.panel(shocks), (t, i) -> i == 0 && t < 1700).returns());
    assertThat(found.get(0, 0) / whole.get(0, 0)).isCloseTo(1, within(0.1));
    assertThat(Matrices.correlation(found).get(0, 5)).isCloseTo(0.4, within(0.08));
  }

  @Test
  void theMomentIsPositiveDefiniteWhateverTheGaps() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      int[] entries = random.ints(8, -60, 70).toArray();
      Panel panel =
          hidden(
              Samples.panel(Samples.correlated(Samples.gaussian(100, 8, random), 0.9)),
              (t, i) -> t < entries[i] || t > entries[i] + 90 || random.nextDouble() < 0.05);
      assertThat(Matrices.cholesky(SampleMoments.of(panel.returns())))
          .as("seed " + seed)
          .isPresent();
    }
  }

  /** The loss is in log-likelihood a day, over the 125 days after each window. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"multiscale, 0.5", "dcc-nl, 1"})
  void tenYoungStocksOfThirtyCostLittle(String name, double most) {
    Panel all = SharedData.stocks30();
    double loss =
        IntStream.iterate(0, first -> first < all.days() - 1383, first -> first + 500)
            .mapToDouble(
                first -> {
                  Panel whole = all.rows(first, first + 1383);
                  ToDoubleFunction<Panel> score =
                      panel -> {
                        Model model =
                            Models.fit(name, panel.rows(0, 1258), FitOptions.standard()).model();
                        return (model.logLikelihood(panel)
                                - model.logLikelihood(panel.rows(0, 1258)))
                            / 125;
                      };
                  return score.applyAsDouble(whole)
                      - score.applyAsDouble(hidden(whole, (t, i) -> i % 3 == 0 && t < 1258 - 70));
                })
            .average()
            .orElseThrow();
    System.out.println(name + " loses " + loss + " a day");
    assertThat(loss).isBetween(0.0, most);
  }

  @ParameterizedTest
  @ValueSource(strings = {"multiscale", "dcc-nl"})
  void shrinkageTakesMoreAssetsThanDays(String name) {
    Panel panel = Samples.panel(Samples.correlated(Samples.gaussian(260, 80, new Random(2)), 0.3));
    Model model =
        ModelFile.fromJson(
            ModelFile.toJson(Models.fit(name, panel.rows(0, 60), FitOptions.standard()).model()),
            "m");
    // The truth's mean distance is 80, and a singular estimate's is unbounded.
    DMatrixRMaj next = model.forecast(panel.rows(0, 60), 1).covariance(1);
    assertThat(
            Vectors.dot(
                Matrices.inverse(next).data,
                Matrices.secondMoment(panel.rows(60, 260).returns()).data))
        .isBetween(60.0, 140.0);
    assertThatThrownBy(() -> Models.fit("dcc", panel.rows(0, 60), FitOptions.standard()))
        .hasMessageContaining("multiscale and dcc-nl need only 30");
  }

  @Test
  void aModelWithoutSharedDaysIsRefused() {
    Panel panel =
        hidden(Samples.shipped(3, 300), (t, i) -> (i == 1 && t > 140) || (i == 2 && t < 160));
    assertThatThrownBy(() -> Models.fit("bekk", panel, FitOptions.standard()))
        .hasMessageContaining("share, which are 0 of 300");
    assertThat(
            Analysis.of("dcc", panel, FitOptions.standard()).tests().overall().get(0).statistic())
        .isNaN();
  }

  @Test
  void aFitsFolderHasEveryDayAndEmptyCellsOutsideAnAssetsLife() throws IOException {
    Path out = folder.resolve("fit");
    Outcome fit =
        Outcome.of(
                "fit",
                Samples.book(folder, 4, 400).toString(),
                "--gaps",
                "keep",
                "--model",
                "dcc",
                "--out",
                out.toString())
            .succeeded();
    for (String name : List.of("volatilities.csv", "weights.csv")) {
      List<String> lines = Files.readAllLines(out.resolve(name));
      assertThat(lines).hasSize(401);
      assertThat(lines.get(55)).matches("[^,]+,[^,]+,,[^,]+,[^,]+");
      assertThat(lines.get(400)).matches("[^,]+,[^,]+,[^,]+,,[^,]+");
    }
    assertThat(fit.out() + Files.readString(out.resolve("fit.json"))).doesNotContain("NaN");
  }
}
